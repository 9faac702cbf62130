package arclist

import (
	"unsafe"

	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/read/limit"
)

// mentions turns the names in one block into indices in a list's [Names].
//
// Most names have come before. These are found while the block is parsed, beside
// other blocks. The rest wait for the commit, so new names are numbered in the
// order of the text, whatever the threads.
//
// A look-up waits for memory once, and twice for a long name. To hide that, names
// go through three steps in groups. While the slots of one group are fetched, the
// parser goes on, the group before is probed, and the one before that is settled.
type mentions struct {
	known   nameTable // as of some earlier commit
	indices []int32   // for each mention so far; unset for those in recent or unknown
	recent  [4][groupSize]mention
	unknown []mention
}

const groupSize = mem.Ahead

type mention struct {
	key    key
	name   []byte
	place  int32 // in indices
	number int32 // of the slot with its key, once probed
	fetch  int32 // what the next step needs: a position in slots, and then in text
}

const fetchOffset = unsafe.Offsetof(mention{}.fetch)

// reset starts a block. Known may be nil.
func (m *mentions) reset(known *nameTable) {
	m.known, m.indices, m.unknown = nameTable{}, m.indices[:0], m.unknown[:0]
	if known != nil {
		m.known = *known
	}
}

// add returns the place in m.indices where the name's index will be. The name must
// stay as it is until resolve.
func (m *mentions) add(name []byte) int32 {
	place := uint(len(m.indices))
	m.indices = append(m.indices, 0)
	this, k := &m.recent[place/groupSize%4][place%groupSize], keyOf(name)
	this.key, this.name, this.place, this.fetch = k, name, int32(place), m.known.home(k)
	if place%groupSize == groupSize-1 {
		m.advance(int(place / groupSize))
	}
	return int32(place)
}

// group returns the mentions of a recent group. There may be none.
func (m *mentions) group(g int) []mention {
	if g < 0 {
		return nil
	}
	return m.recent[g%4][:min(max(len(m.indices)-g*groupSize, 0), groupSize)]
}

// advance has group g and the two before it take their next steps.
func (m *mentions) advance(g int) {
	mem.Prefetch(m.known.slots, m.group(g), 0, fetchOffset)
	m.probe(m.group(g - 1))
	m.settle(m.group(g - 2))
}

func (m *mentions) probe(group []mention) {
	var long int32 // not 0 if a long name has been found
	for i := range group {
		this := &group[i]
		if this.number = 0; len(m.known.slots) == 0 {
			continue
		}
		at, number := m.known.probe(&this.key, this.fetch)
		if this.number, this.fetch = number, 0; number != 0 && this.key.isLong() {
			this.fetch, long = int32(m.known.slots[at].start), number
		}
	}
	if long != 0 {
		mem.Prefetch(m.known.text, group, 0, fetchOffset)
	}
}

func (m *mentions) settle(group []mention) {
	for i := range group {
		if this := &group[i]; this.number != 0 && (!this.key.isLong() || m.known.spells(uint32(this.fetch), this.name)) {
			m.indices[this.place] = this.number - 1
		} else {
			m.unknown = append(m.unknown, *this)
		}
	}
}

// finish settles the last groups of a block.
func (m *mentions) finish() {
	for step := range 3 {
		m.advance(len(m.indices)/groupSize + step)
	}
}

// resolve adds the new names to the list's, and puts indices in the place of the
// complements of places in the arcs.
func (m *mentions) resolve(names *Names, arcs []Arc, limits *limit.Limits) (err error) {
	for i := range m.unknown {
		m.unknown[i].fetch = names.home(m.unknown[i].key)
	}
	for i := range m.unknown {
		if i%groupSize == 0 {
			mem.Prefetch(names.slots, m.unknown, i, fetchOffset)
		}
		this := &m.unknown[i]
		if m.indices[this.place], err = names.intern(this.key, this.name, limits); err != nil {
			return err
		}
	}
	for i := range arcs {
		arc := &arcs[i]
		if arc.From < 0 {
			arc.From = ^m.indices[^arc.From]
		}
		if arc.To < 0 {
			arc.To = ^m.indices[^arc.To]
		}
	}
	return nil
}
