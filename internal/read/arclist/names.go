package arclist

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/maphash"
	"math"
	"math/bits"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"unsafe"

	"github.com/arbor/arbor/internal/read/limit"
)

// These keep a file from choosing names that collide. No result depends on them.
var (
	seed  = maphash.MakeSeed()
	salts = [...]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64(), rand.Uint64()}
)

// endOfName is no part of any UTF-8.
const endOfName = 0xff

// A key stands for a name in the table. A name shorter than keyBytes is its own
// key, filled up with endOfName, so finding it touches only the table. The key of
// a longer name is its hash and its length.
type key struct{ a, b, c uint64 }

const keyBytes = 24

// filling has for each length the bytes of a key that come after the name.
var filling = func() (keys [keyBytes]key) {
	for length := range keys {
		word := func(start int) uint64 { return math.MaxUint64 << (8 * max(0, length-start)) }
		keys[length] = key{word(0), word(8), word(16)}
	}
	return keys
}()

// keyOf may read the bytes after the name, up to its capacity.
func keyOf(name []byte) key {
	if len(name) >= keyBytes {
		return key{maphash.Bytes(seed, name), uint64(len(name)), 0}
	}
	fill := &filling[len(name)]
	if cap(name) < keyBytes {
		name = append(make([]byte, 0, keyBytes), name...)
	}
	name = name[:keyBytes]
	le := binary.LittleEndian
	return key{le.Uint64(name) | fill.a, le.Uint64(name[8:]) | fill.b, le.Uint64(name[16:]) | fill.c}
}

// differences is 0 if the keys are the same. Unlike ==, it needs no branch.
func (k *key) differences(other *key) uint64 {
	return (k.a ^ other.a) | (k.b ^ other.b) | (k.c ^ other.c)
}

func (k key) isLong() bool { return k.c == 0 }

func (k key) hash() uint64 {
	high, low := bits.Mul64(k.a^salts[0], k.b^salts[1])
	high, low = bits.Mul64(high^low^salts[2], k.c^salts[3])
	return (high ^ low) * 0x9e3779b97f4a7c15
}

// A slot takes half a cache line. It never changes once its number is set, which
// happens last. So other threads can search the table while one adds to it.
type slot struct {
	key    key
	number atomic.Int32 // 1 + the name's index, or 0 if the slot is free
	start  uint32       // of a long name in text
}

// A nameTable is a hash table with linear probing. It has no pointers for the
// collector to follow. A copy goes on finding the names that it had.
type nameTable struct {
	slots []slot // a power of two of them, at most half in use
	shift uint8  // turns a hash into a position
	text  []byte // all names, each followed by endOfName
}

// home returns the position at which the search for a key starts. It is the first
// of the two slots in a cache line.
func (t *nameTable) home(k key) int32 { return int32(k.hash()>>(t.shift%64)) &^ 1 }

// spells reports whether the name is what starts at the given place in text.
func (t *nameTable) spells(start uint32, name []byte) bool {
	return uint64(start) < uint64(len(t.text)) && bytes.HasPrefix(t.text[start:], name)
}

// search returns the position and the number of the slot that has a name, or else of
// the free one that it would get.
func (t *nameTable) search(k key, name []byte) (at, number int32) {
	for at = t.home(k); ; at = (at + 1) & int32(len(t.slots)-1) {
		s := &t.slots[at]
		if number = s.number.Load(); number == 0 || s.key.differences(&k) == 0 && (!k.isLong() || t.spells(s.start, name)) {
			return at, number
		}
	}
}

// Names numbers strings of valid UTF-8 in the order in which they first come.
type Names struct {
	nameTable
	count int
}

// Len returns the number of names.
func (n *Names) Len() int { return n.count }

// Find returns the index of a name, and whether it is there.
func (n *Names) Find(name string) (int32, bool) {
	if n.count == 0 {
		return 0, false
	}
	text := []byte(name)
	_, number := n.search(keyOf(text), text)
	return max(number-1, 0), number != 0
}

// Intern returns the index of a name, and adds the name if it is new.
func (n *Names) Intern(name string, limits limit.Limits) (int32, error) {
	text := unsafe.Slice(unsafe.StringData(name), len(name)) // only read
	return n.intern(keyOf(text), text, &limits)
}

func (n *Names) intern(k key, name []byte, limits *limit.Limits) (index int32, err error) {
	if 2*n.count >= len(n.slots) {
		if err := n.grow(); err != nil {
			return 0, err
		}
	}
	at, number := n.search(k, name)
	if number != 0 {
		return number - 1, nil
	}
	start := len(n.text)
	if int64(start)+int64(len(name)) >= math.MaxUint32 {
		return 0, fmt.Errorf("%w: the names of the vertices take more than 4 GiB", limit.Err)
	}
	text, err := limit.Grow(n.text, len(name)+1, limit.Forecast{})
	if err != nil {
		return 0, err
	}
	n.text = append(append(text, name...), endOfName)
	n.count++
	s := &n.slots[at]
	if s.key = k; k.isLong() {
		s.start = uint32(start)
	}
	s.number.Store(int32(n.count))
	return int32(n.count - 1), limits.CheckVertices(int64(n.count))
}

func (n *Names) grow() error {
	slots, err := limit.Make[slot](max(64, 2*len(n.slots)))
	if err != nil {
		return err
	}
	old := n.slots
	n.slots, n.shift = slots, uint8(64-bits.TrailingZeros(uint(len(slots))))
	for i := range old {
		if old[i].number.Load() != 0 {
			at := n.home(old[i].key)
			for slots[at].number.Load() != 0 {
				at = (at + 1) & int32(len(slots)-1)
			}
			copy(slots[at:], old[i:i+1]) // no other thread has the new table yet
		}
	}
	return nil
}

// All returns the names in the order of their indices. They share the memory of
// n.text, whose bytes never change.
func (n *Names) All() []string {
	return strings.Split(unsafe.String(unsafe.SliceData(n.text), len(n.text)), string([]byte{endOfName}))[:n.count]
}
