package arclist

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"math"
	"math/bits"
	"strings"
	"unsafe"

	"github.com/arbor/arbor/internal/read/limit"
)

// seed keeps a file from choosing names that collide. No result depends on it.
var seed = maphash.MakeSeed()

// A hashedName is a name with its key. Names of up to seven bytes are their own
// keys, so that finding them touches the table only.
type hashedName struct {
	text []byte
	key  uint64 // never 0
}

const longName = 0xff << 56

func hashName(text []byte) hashedName {
	if len(text) >= 8 {
		return hashedName{text, maphash.Bytes(seed, text) | longName}
	}
	key := uint64(1)
	for _, c := range text {
		key = key<<8 | uint64(c)
	}
	return hashedName{text, key}
}

// Names numbers strings of valid UTF-8 in the order in which they first come. It
// is a hash table with linear probing, and has no pointers for the collector to
// follow.
type Names struct {
	slots  []slot // a power of two of them, at most half in use
	shift  int    // turns a scrambled key into a slot
	factor uint64 // scrambles keys
	text   []byte // all names, each followed by endOfName
	count  int
	warmth uint64 // keeps the loads of warm from being optimised away
}

// endOfName is no part of any UTF-8.
const endOfName = 0xff

type slot struct {
	key   uint64
	index int32
	start uint32 // in text
}

// Len returns the number of names.
func (n *Names) Len() int { return n.count }

// Intern returns the index of a name, and adds the name if it is new.
func (n *Names) Intern(name string, limits limit.Limits) (int32, error) {
	return n.intern(hashName([]byte(name)), &limits)
}

// warm loads what interning the names will need. Its loads do not wait for each
// other, so their cache misses overlap.
func (n *Names) warm(names []hashedName) {
	if n.count == 0 {
		return
	}
	warmth := uint64(0)
	for i := range names {
		warmth += n.slots[n.home(names[i].key)].key
	}
	for i := range names {
		if key := names[i].key; key >= longName {
			warmth += uint64(n.text[n.slots[n.home(key)].start])
		}
	}
	n.warmth = warmth
}

func (n *Names) intern(name hashedName, limits *limit.Limits) (int32, error) {
	if 2*n.count >= len(n.slots) {
		if err := n.grow(); err != nil {
			return 0, err
		}
	}
	for at := n.home(name.key); ; at = (at + 1) & (len(n.slots) - 1) {
		s := &n.slots[at]
		if s.key == name.key && (name.key < longName || isName(n.text[s.start:], name.text)) {
			return s.index, nil
		}
		if s.key == 0 {
			*s = slot{name.key, int32(n.count), uint32(len(n.text))}
			return s.index, n.add(name.text, limits)
		}
	}
}

func isName(text, name []byte) bool {
	return bytes.HasPrefix(text, name) && text[len(name)] == endOfName
}

func (n *Names) add(name []byte, limits *limit.Limits) (err error) {
	if int64(len(n.text))+int64(len(name)) >= math.MaxUint32 {
		return fmt.Errorf("%w: the names of the vertices take more than 4 GiB", limit.Err)
	}
	if n.text, err = limit.Grow(n.text, len(name)+1, limit.Forecast{}); err != nil {
		return err
	}
	n.text = append(append(n.text, name...), endOfName)
	n.count++
	return limits.CheckVertices(int64(n.count))
}

func (n *Names) home(key uint64) int {
	high, low := bits.Mul64(key, n.factor)
	return int((high ^ low) * 0x9e3779b97f4a7c15 >> n.shift)
}

func (n *Names) grow() error {
	slots, err := limit.Make[slot](max(64, 2*len(n.slots)))
	if err != nil {
		return err
	}
	old := n.slots
	n.slots, n.shift, n.factor = slots, 64-bits.TrailingZeros(uint(len(slots))), maphash.Bytes(seed, []byte{0})|1
	for _, s := range old {
		if s.key != 0 {
			at := n.home(s.key)
			for slots[at].key != 0 {
				at = (at + 1) & (len(slots) - 1)
			}
			slots[at] = s
		}
	}
	return nil
}

// All returns the names in the order of their indices. They share the memory of
// n.text, whose bytes never change.
func (n *Names) All() []string {
	return strings.Split(unsafe.String(unsafe.SliceData(n.text), len(n.text)), string([]byte{endOfName}))[:n.count]
}
