package arclist

import (
	"unsafe"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/system/mem"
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
	place  int32  // in indices
	slot   int32  // its home, and the next cache line if it is not there
	number int32  // from the slot with its key, or 0
	start  uint32 // likewise
}

const slotOffset, startOffset = unsafe.Offsetof(mention{}.slot), unsafe.Offsetof(mention{}.start)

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
	this.key, this.name, this.place, this.slot = k, name, int32(place), m.known.home(k)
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
	if len(m.known.slots) == 0 {
		m.unknown = append(m.unknown, m.group(g-2)...)
		return
	}
	mem.Prefetch(m.known.slots, m.group(g), 0, slotOffset)
	m.probe(m.group(g - 1))
	m.settle(m.group(g - 2))
}

// probe looks only at the cache line that has been fetched, and fetches what else
// settle will need.
func (m *mentions) probe(group []mention) {
	slots, starts := m.known.slots, uint32(0)
	for i := range group {
		this := &group[i]
		this.number, this.start = 0, 0
		if slots[this.slot].number.Load() == 0 {
			continue
		}
		second := int32(0) // written so that it compiles without a branch
		if slots[this.slot].key.differences(&this.key) != 0 {
			second = 1
		}
		s := &slots[this.slot+second]
		if number := s.number.Load(); number != 0 && s.key.differences(&this.key) == 0 {
			this.number, this.start, starts = number, s.start, starts|s.start
		} else {
			this.slot += 2
		}
	}
	mem.Prefetch(slots, group, 0, slotOffset)
	const usualEnd = 39 // a long name often lies across two cache lines
	if starts != 0 && len(m.known.text) > usualEnd {
		mem.Prefetch(m.known.text, group, 0, startOffset)
		mem.Prefetch(m.known.text[usualEnd:], group, 0, startOffset)
	}
}

func (m *mentions) settle(group []mention) {
	for i := range group {
		this := &group[i]
		if this.number == 0 || this.key.isLong() && !m.known.spells(this.start, this.name) {
			if _, this.number = m.known.search(this.key, this.name); this.number == 0 {
				m.unknown = append(m.unknown, *this)
			}
		}
		m.indices[this.place] = this.number - 1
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
		m.unknown[i].slot = names.home(m.unknown[i].key)
	}
	for i := range m.unknown {
		if i%groupSize == 0 {
			mem.Prefetch(names.slots, m.unknown, i, slotOffset)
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
