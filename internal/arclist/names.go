package arclist

import (
	"hash/maphash"
	"math/bits"
	"unsafe"

	"github.com/arbor/arbor/internal/limit"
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

// Names numbers strings in the order in which they first come. It is a hash
// table with linear probing, and has no pointers for the collector to follow.
type Names struct {
	slots  []slot // a power of two of them, at most half in use
	shift  int    // turns a scrambled key into a slot
	factor uint64 // scrambles keys
	text   []byte // all names, end to end
	ends   []int
}

type slot struct {
	key   uint64
	index int32
}

// Len returns the number of names.
func (n *Names) Len() int { return len(n.ends) }

// Intern returns the index of a name, and adds the name if it is new.
func (n *Names) Intern(name string, limits limit.Limits) (int32, error) {
	return n.intern(hashName([]byte(name)), limits)
}

func (n *Names) intern(name hashedName, limits limit.Limits) (int32, error) {
	if 2*len(n.ends) >= len(n.slots) {
		if err := n.grow(); err != nil {
			return 0, err
		}
	}
	for at := n.home(name.key); ; at = (at + 1) & (len(n.slots) - 1) {
		s := &n.slots[at]
		if s.key == name.key && (name.key < longName || n.name(int(s.index)) == string(name.text)) {
			return s.index, nil
		}
		if s.key == 0 {
			*s = slot{name.key, int32(len(n.ends))}
			return s.index, n.add(name.text, limits)
		}
	}
}

func (n *Names) add(name []byte, limits limit.Limits) (err error) {
	if n.text, err = limit.Append(n.text, limit.Forecast{}, name...); err != nil {
		return err
	}
	if n.ends, err = limit.Append(n.ends, limit.Forecast{}, len(n.text)); err != nil {
		return err
	}
	return limits.CheckVertices(int64(len(n.ends)))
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

// name shares the memory of n.text, whose bytes never change.
func (n *Names) name(index int) string {
	start := 0
	if index > 0 {
		start = n.ends[index-1]
	}
	text := n.text[start:n.ends[index]]
	return unsafe.String(unsafe.SliceData(text), len(text))
}

// AppendTo appends all names in the order of their indices.
func (n *Names) AppendTo(names []string) []string {
	for index := range n.ends {
		names = append(names, n.name(index))
	}
	return names
}
