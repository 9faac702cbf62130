package auto

import (
	"math"
	"math/bits"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// cheapest is the memory of chooseCheapest.
type cheapest struct {
	source []int32
	more   []offer // the tables of any threads beyond two
}

// chooseCheapest starts the record: it gives each vertex its cheapest arc, the first of equals,
// in one pass that also checks the arcs. It returns the source of each vertex's arc, or None.
func chooseCheapest[K core.Key](run *core.Run, g *core.Graph[K], record *core.Record[K], c *cheapest) (source []int32, err error) {
	n := g.N
	record.Resize(n)
	// Each thread has a table of its own. An offer is as large as a node, so two tables fit
	// in the record and its room for cycles.
	tables := make([][]offer, partsFor(run, 3*n, g.Len()))
	c.more = mem.Resize(c.more, n*max(0, len(tables)-2))
	run.Do(len(tables), func(_, i int) {
		if i < 2 {
			tables[i] = mem.View[offer](record.Nodes[i*n : (i+1)*n])
		} else {
			tables[i] = c.more[(i-2)*n:][:n]
		}
		mem.Fill(tables[i], noOffer)
	})
	finests := slices.Repeat([]magnitude{noMagnitude}, len(tables))
	err = core.Sweep(run, g, len(tables), func(i int, first int32, arcs []core.Arc[K]) error {
		return offerAll(tables[i], arcs, first, g.Order, &finests[i])
	})
	if err != nil {
		return nil, err
	}
	record.Finest = slices.Min(finests).float()
	c.source = mem.Resize(c.source, n)
	run.Over(n, func(lo, hi int) {
		for _, table := range tables[1:] {
			keepLeast(tables[0][lo:hi], table[lo:hi])
		}
		accept(tables[0][lo:hi], g.Root[lo:hi], record.Nodes[lo:hi], c.source[lo:hi])
	})
	return c.source, nil
}

// partsFor returns how many threads should share a pass over m arcs, if each must set up and
// merge a table that takes as long as a pass over so many arcs.
func partsFor(run *core.Run, table, m int) int {
	return max(1, min(run.Threads, m/(2*run.Grain()), 1+m/table))
}

// An offer is an arc as a 128-bit number that is less for a cheaper arc, and among
// equals for an earlier one. The least offer for a vertex is then the same whichever
// thread saw which arcs, and is found without a branch.
type offer struct {
	ordinal uint64 // of the key
	link    uint64 // the arc's index above its source
}

// noOffer is greater than any offer. Its arc and source are None.
var noOffer = offer{math.MaxUint64, math.MaxUint64}

func (o offer) least(other offer) offer {
	_, borrow := bits.Sub64(other.link, o.link, 0)
	_, borrow = bits.Sub64(other.ordinal, o.ordinal, borrow)
	less := -borrow // all ones if the other is less, and then each bit that differs is flipped
	return offer{o.ordinal ^ (o.ordinal^other.ordinal)&less, o.link ^ (o.link^other.link)&less}
}

// offerAll offers arcs to their targets. It returns [core.ErrUnchecked] if it meets one that
// [core.Graph.Check] has to see.
func offerAll[K core.Key](best []offer, arcs []core.Arc[K], first int32, order core.Order[K], finest *magnitude) error {
	least := *finest
	for i := offerAllFast(best, arcs, first, order, &least); i < len(arcs); i++ {
		from, to, key := arcs[i].From, arcs[i].To, order.Key(arcs[i].Weight)
		if !valid(from, to, key, len(best)) {
			return core.ErrUnchecked
		}
		if from != to && core.Finite(key) {
			best[to] = best[to].least(offer{core.Ordinal(key), uint64(first+int32(i))<<32 | uint64(from)})
			least = withKey(least, key)
		}
	}
	*finest = least
	return nil
}

// valid reports whether an arc needs no closer look, in a graph of n vertices.
func valid[K core.Key](from, to int32, key K, n int) bool {
	return uint(from) < uint(n) && uint(to) < uint(n) && (core.Finite(key) || core.Missing(key))
}

func keepLeast(best, others []offer) {
	for v, o := range others[:len(best)] {
		best[v] = best[v].least(o)
	}
}

// accept turns vertices' least offers into their nodes, which lie in the same memory.
func accept[K core.Key](best []offer, root []bool, nodes []core.Node[K], source []int32) {
	for v, o := range best {
		if root[v] || o.link == noOffer.link {
			nodes[v], source[v] = core.Node[K]{Arc: core.None, Cycle: core.None}, core.None
			continue
		}
		nodes[v] = core.Node[K]{Cost: core.KeyOf[K](o.ordinal), Arc: int32(o.link >> 32), Cycle: core.None}
		source[v] = int32(o.link)
	}
}

// A magnitude orders floats by their distance from zero, with zero itself last. The least is
// noted in passing for [core.Record.Finest].
type magnitude uint64

const noMagnitude magnitude = math.MaxUint64

// withKey returns the lesser of m and the magnitude of a key, if keys are floats.
func withKey[K core.Key](m magnitude, key K) magnitude {
	if core.IsFloat[K]() {
		// The shift drops the sign, and subtracting one makes zero wrap round.
		return min(m, magnitude(math.Float64bits(float64(key))<<1-1))
	}
	return m
}

// float returns the float just below the magnitude, or the largest.
func (m magnitude) float() float64 {
	return math.Float64frombits(min(uint64(m)>>1, math.Float64bits(math.MaxFloat64)))
}
