package symmetric

import (
	"math/bits"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// twins finds the twin of an arc. In most lists it is the next or the previous arc, or lies half
// the list away, where the reader of an undirected file puts it. Otherwise join lists all twins.
type twins struct {
	listed []int32  // empty, or by arc: its twin
	table  []uint64 // for join
}

// needsTwin reports whether an arc counts and does not leave a root.
func needsTwin[K core.Key](a core.Arc[K], root []bool, order core.Order[K]) bool {
	return !root[a.From] && !root[a.To] && a.From != a.To && !core.Missing(order.Key(a.Weight))
}

func areTwins[K core.Key](a, b core.Arc[K]) bool {
	return a.From == b.To && a.To == b.From && a.Weight == b.Weight
}

// findLinks stores the links of the arcs from lo to hi-1, for which there must be room, and counts
// them. Of two twins the earlier gives the link. It reports false if an arc has no twin.
func findLinks[K core.Key](links []link, g *core.Graph[K], listed []int32, lo, hi int) (count int, ok bool) {
	arcs, root := g.Arcs, g.Root
	for i := lo; i < hi; i++ {
		a, twin := arcs[i], int32(core.None)
		key := g.Key(a.Weight)
		if root[a.To] || a.From == a.To || core.Missing(key) {
			continue
		}
		index := int32(i)
		switch {
		case root[a.From]:
		case len(listed) > 0:
			twin = listed[i]
		case i+1 < hi && areTwins(a, arcs[i+1]):
			i++
			twin = int32(i)
		default:
			if twin = nearbyTwin(arcs, i); twin == core.None {
				return 0, false
			}
		}
		links[count] = link{core.Ordinal(key), a.From, a.To, index, twin}
		count += core.Bit(uint32(twin) > uint32(index)) // which None is too
	}
	return count, true
}

// nearbyTwin returns the index of a twin in one of the usual places, or None.
func nearbyTwin[K core.Key](arcs []core.Arc[K], i int) int32 {
	half := len(arcs) / 2
	if j := (i + half) - 2*half*core.Bit(i >= half); areTwins(arcs[i], arcs[j]) {
		return int32(j)
	}
	for _, j := range [...]int{i - 1, i + 1} {
		if uint(j) < uint(len(arcs)) && areTwins(arcs[i], arcs[j]) {
			return int32(j)
		}
	}
	return core.None
}

// hashOf returns a hash that an arc shares with its twin.
func hashOf[K core.Key](a core.Arc[K]) uint64 {
	const odd, other = 0x9E3779B97F4A7C15, 0xD6E8FEB86659FD93
	ends := uint64(min(a.From, a.To))<<32 | uint64(max(a.From, a.To))
	hi, lo := bits.Mul64(ends*odd^core.Ordinal(a.Weight), other)
	return (hi ^ lo) * odd
}

// balanced counts the downward arcs, those that lead to a lower vertex. It returns ErrNotSymmetric
// unless their hashes add up to those of the upward ones. That rules out nearly every graph that
// only looks symmetric, in one quick pass. It proves nothing.
func balanced[K core.Key](run *core.Run, g *core.Graph[K]) (downwards int, err error) {
	type tally struct {
		sum       uint64
		downwards int
	}
	tallies := make([]tally, run.Tasks(g.Len()))
	err = core.Sweep(run, g, len(tallies), func(part int, _ int32, arcs []core.Arc[K]) error {
		t := tallies[part]
		for _, a := range arcs {
			if needsTwin(a, g.Root, g.Order) {
				down := core.Bit(a.From > a.To)
				t.sum += hashOf(a) * uint64(1-2*down)
				t.downwards += down
			}
		}
		tallies[part] = t
		return nil
	})
	var sum uint64
	for _, t := range tallies {
		sum, downwards = sum+t.sum, downwards+t.downwards
	}
	if err == nil && sum != 0 && !run.Forced(core.Join) {
		err = ErrNotSymmetric
	}
	return downwards, err
}

// A slot of join's table holds the low half of an arc's hash above its index plus one.
const (
	emptySlot = 0
	takenSlot = 1 << 32 // its arc has found a twin
)

// join lists the twins of all arcs, wherever they are. The downward arcs go into a hash table,
// and each upward arc takes its twin out.
func join[K core.Key](run *core.Run, g *core.Graph[K], t *twins) error {
	waiting, err := balanced(run, g)
	if err != nil {
		return err
	}
	run.Took(core.Join)
	if t.table, err = core.ResizeIfFits(t.table, 2*waiting+1); err != nil {
		return err
	}
	clear(t.table)
	t.listed = mem.Resize(t.listed, g.Len())
	// Many copies of one arc would make inserting quadratic. Another solver can have those.
	// Taking an arc out retraces the steps of putting it in, so it needs no limit of its own.
	steps := 8 * int64(g.Len())
	var b batch
	for _, down := range [...]bool{true, false} {
		for first := 0; first < g.Len(); first += len(b.arc) {
			fillBatch(&b, g, first, down, len(t.table))
			mem.PrefetchAll(t.table, b.slot[:b.size], 0)
			switch {
			case down:
				steps -= t.insert(&b)
			case takeTwins(t, &b, g.Arcs):
				waiting -= b.size
			default:
				return ErrNotSymmetric
			}
			if steps < 0 {
				return ErrNotSymmetric
			}
			if err := run.Step(); err != nil {
				return err
			}
		}
	}
	if waiting > 0 {
		return ErrNotSymmetric
	}
	return nil
}

// A batch is some arcs that all lead up or all down, whose cache misses can overlap.
type batch struct {
	size      int
	arc, slot [128]int32
	tag       [128]uint32
}

// fillBatch takes the downward or the upward arcs among the next few, from first on.
func fillBatch[K core.Key](b *batch, g *core.Graph[K], first int, down bool, slots int) {
	size := 0
	for i, a := range g.Arcs[first:min(g.Len(), first+len(b.arc))] {
		if !needsTwin(a, g.Root, g.Order) {
			continue
		}
		hash := hashOf(a)
		b.arc[size], b.tag[size], b.slot[size] = int32(first+i), uint32(hash), int32(hash>>32*uint64(slots)>>32)
		size += core.Bit((a.From > a.To) == down)
	}
	b.size = size
}

// next returns the slot to look at after this one.
func (t *twins) next(slot int32) int32 {
	if int(slot)+1 == len(t.table) {
		return 0
	}
	return slot + 1
}

// insert puts arcs in the table, and returns the steps that it took.
func (t *twins) insert(b *batch) (steps int64) {
	for i, slot := range b.slot[:b.size] {
		for ; t.table[slot] != emptySlot; slot = t.next(slot) {
			steps++
		}
		t.table[slot] = uint64(b.tag[i])<<32 | uint64(b.arc[i]+1)
	}
	return steps
}

// takeTwins takes the twins of arcs out of the table. It reports whether all have one.
// A slot with the same tag is taken at once, and the arcs are compared afterwards.
// Once in billions of steps a tag misleads, which only makes this give up.
func takeTwins[K core.Key](t *twins, b *batch, arcs []core.Arc[K]) bool {
	found := b.slot[:b.size]
	for i, slot := range found {
		for ; uint32(t.table[slot]>>32) != b.tag[i] || uint32(t.table[slot]) == 0; slot = t.next(slot) {
			if t.table[slot] == emptySlot {
				return false
			}
		}
		found[i], t.table[slot] = int32(t.table[slot])-1, takenSlot
	}
	mem.PrefetchAll(arcs, found, 0)
	mem.PrefetchAll(t.listed, found, 0)
	for i, twin := range found {
		a := arcs[b.arc[i]]
		if !areTwins(a, arcs[twin]) {
			return false
		}
		t.listed[b.arc[i]], t.listed[twin] = twin, b.arc[i]
	}
	return true
}
