//go:build !purego

package auto

import (
	"unsafe"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/kernel"
)

// The loops that see every arc have versions in assembly, with the same results. The
// compiler needs two to three times the instructions for them, and cannot prefetch.
// Each function here stands in for the loop of the same name without "Fast". It does
// nothing, and says so, if it cannot.

// A sweep holds the arguments of a loop in assembly. Each uses some of them.
type sweep struct {
	arcs   unsafe.Pointer
	count  int
	ahead  int    // how many bytes beyond an arc lies the one to prefetch for
	flip   uint64 // turns a weight into a key, by exclusive or
	index  int    // of the first arc
	table  unsafe.Pointer
	size   int // of the table
	places unsafe.Pointer
	out    unsafe.Pointer
	origin unsafe.Pointer
	finest magnitude
}

// hugeBits is core.Huge, as its bits without the sign.
const hugeBits = (1023 + 990) << 53 //nolint:unused // the assembly reads it

func address[T any](s []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

func bitsOf[K core.Key](key K) uint64 { return rank(key, 0) }

// ahead returns sweep.ahead. It is 0 if there may be no memory to look at.
func ahead[T any](arcs []T) int {
	const distance = 32
	return distance * 16 * flag(cap(arcs)-len(arcs) >= distance)
}

// flipFor returns sweep.flip, and whether the assembly can work in that order.
func flipFor[K core.Key](order core.Order[K]) (flip uint64, ok bool) {
	return bitsOf(order.Key(0)), kernel.Assembly() && order.Scale*order.Scale == 1
}

// offerCheckedFast returns how many arcs it did. It stops at one that is not finite or valid.
func offerCheckedFast[K core.Key](best []offer, arcs []core.Arc[K], first int32, order core.Order[K], finest *magnitude) (done int) {
	flip, ok := flipFor(order)
	if !ok {
		return 0
	}
	s := sweep{arcs: address(arcs), count: len(arcs), ahead: ahead(arcs), flip: flip, index: int(first), table: address(best), size: len(best), finest: *finest}
	if core.IsFloat[K]() {
		done = offerCheckedFloats(&s)
	} else {
		done = offerCheckedIntegers(&s)
	}
	*finest = s.finest
	return done
}

// screenFast returns how many arcs it did, as offerCheckedFast does, and how many of
// them it has listed.
func screenFast[K core.Key](bars []bar, arcs []core.Arc[K], first int32, order core.Order[K], finest *magnitude, passed *[screened]uint8) (done, count int) {
	flip, ok := flipFor(order)
	if !ok {
		return 0, 0
	}
	s := sweep{arcs: address(arcs), count: len(arcs), flip: flip, index: int(draw(first)), table: address(bars), size: len(bars), out: unsafe.Pointer(passed), finest: *finest}
	if core.IsFloat[K]() {
		done = screenFloats(&s)
	} else {
		done = screenIntegers(&s)
	}
	*finest = s.finest
	return done, s.count
}

func offerAllFast[K core.Key](best []offer, arcs []core.Arc[K], origin []int32) bool {
	if !kernel.Assembly() {
		return false
	}
	offerAllKeys(&sweep{arcs: address(arcs), count: len(arcs), ahead: ahead(arcs), flip: ordinal[K](0), table: address(best), origin: address(origin)})
	return true
}

func takeFast[K core.Key](kept []core.Arc[K], origin []int32, exits []offer, places []place[K], arcs []core.Arc[K], first int32, order core.Order[K]) (count int, ok bool) {
	flip, ok := flipFor(order)
	s := sweep{
		arcs: address(arcs), count: len(arcs), ahead: ahead(arcs), flip: flip, index: int(first),
		table: address(exits), places: address(places), out: address(kept[:len(arcs)]), origin: address(origin[:len(arcs)]),
	}
	switch {
	case !ok:
		return 0, false
	case core.IsFloat[K]():
		return takeFloats(&s), true
	}
	return takeIntegers(&s), true
}

func rewriteFast[K core.Key](arcs []core.Arc[K], origin []int32, places []place[K]) (count int, ok bool) {
	s := sweep{arcs: address(arcs), count: len(arcs), ahead: ahead(arcs), places: address(places), origin: address(origin)}
	switch {
	case !kernel.Assembly():
		return 0, false
	case core.IsFloat[K]():
		return rewriteFloats(&s), true
	}
	return rewriteIntegers(&s), true
}

func countTargetsFast[K core.Key](counts []int32, arcs []core.Arc[K]) bool {
	if !kernel.Assembly() {
		return false
	}
	countTargetsOfArcs(&sweep{arcs: address(arcs), count: len(arcs), ahead: ahead(arcs), table: address(counts)})
	return true
}

func scatterFast[K core.Key](all []int32, sinks int, cursors []int32, arcs []core.Arc[K], first int32) bool {
	if !kernel.Assembly() {
		return false
	}
	scatterArcs(&sweep{
		arcs: address(arcs), count: len(arcs), ahead: ahead(arcs), index: int(first),
		table: address(cursors), size: len(cursors), out: unsafe.Add(address(all), 4*sinks),
	})
	return true
}

// A sorting holds the arguments of grower.sort in assembly.
type sorting struct {
	input          unsafe.Pointer // positions, or arcs
	count          int
	arcs, nodes    unsafe.Pointer // what positions refer to
	flip           uint64
	paid           uint64 // what the keys of arcs exceed their costs by
	offset         uint64
	visit, exit    unsafe.Pointer
	stack, tight   unsafe.Pointer // their ends, with room for all arcs
	first, earlier int32
	stacked, tied  int // the results
}

func (g *grower[K]) sorting(s *set[K], first int32) sorting {
	return sorting{
		offset: bitsOf(s.offset), visit: address(g.visit), exit: unsafe.Pointer(&s.exit), first: first, earlier: g.base - finished,
		stack: address(g.arcs[len(g.arcs):]), tight: address(g.tight[len(g.tight):]),
	}
}

// sortFast needs at least one arc.
func (g *grower[K]) sortFast(s *set[K], arcs []core.Incoming[K], offset K, first int32) bool {
	if !kernel.Assembly() {
		return false
	}
	w := g.sorting(s, first)
	w.input, w.count, w.paid = address(arcs), len(arcs), bitsOf(offset)
	if core.IsFloat[K]() {
		sortFloats(&w)
	} else {
		sortIntegers(&w)
	}
	g.arcs, g.tight = g.arcs[:len(g.arcs)+w.stacked], g.tight[:len(g.tight)+w.tied]
	return true
}

// lookUpFast needs at least one position, and lookAhead more of capacity.
func (g *grower[K]) lookUpFast(s *set[K], positions []int32, first int32) bool {
	graph := g.index.level.graph
	flip, ok := flipFor(graph.Order)
	if !ok || graph.Dense {
		return false
	}
	*(*[lookAhead]int32)(positions[len(positions) : len(positions)+lookAhead]) = [lookAhead]int32{} // it reads the arcs at these too
	w := g.sorting(s, first)
	w.input, w.count, w.arcs, w.nodes, w.flip = address(positions), len(positions), address(graph.Arcs), address(g.nodes), flip
	if core.IsFloat[K]() {
		lookUpFloats(&w)
	} else {
		lookUpIntegers(&w)
	}
	g.arcs, g.tight = g.arcs[:len(g.arcs)+w.stacked], g.tight[:len(g.tight)+w.tied]
	return true
}

func dropLoopsFast[K core.Key](arcs []core.Incoming[K], visit []int32, first int32, offset K) (kept, least int, ok bool) {
	if !kernel.Assembly() {
		return 0, 0, false
	}
	if core.IsFloat[K]() {
		offset = 0 // as in rank
	}
	kept, least = dropLoopsOfArcs(address(arcs), len(arcs), ahead(arcs), address(visit), first, bitsOf(offset))
	return kept, least, true
}

//go:noescape
func offerCheckedIntegers(s *sweep) int

//go:noescape
func offerCheckedFloats(s *sweep) int

//go:noescape
func screenIntegers(s *sweep) int

//go:noescape
func screenFloats(s *sweep) int

//go:noescape
func offerAllKeys(s *sweep)

//go:noescape
func takeIntegers(s *sweep) int

//go:noescape
func takeFloats(s *sweep) int

//go:noescape
func rewriteIntegers(s *sweep) int

//go:noescape
func rewriteFloats(s *sweep) int

//go:noescape
func countTargetsOfArcs(s *sweep)

//go:noescape
func scatterArcs(s *sweep)

//go:noescape
func sortIntegers(w *sorting)

//go:noescape
func sortFloats(w *sorting)

//go:noescape
func lookUpIntegers(w *sorting)

//go:noescape
func lookUpFloats(w *sorting)

//go:noescape
func dropLoopsOfArcs(arcs unsafe.Pointer, count, ahead int, visit unsafe.Pointer, first int32, offset uint64) (kept, least int)
