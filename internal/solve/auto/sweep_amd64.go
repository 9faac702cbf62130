//go:build !purego

package auto

import (
	"unsafe"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/kernel"
)

// Three loops have versions in assembly, with the same results: offerAll, the sieve's test of
// its bars, and siftArcs. The compiler needs two to three times the instructions for them,
// turns their choices into branches that cannot be predicted, and cannot prefetch.

// A sweep holds the arguments of a loop in assembly. Each uses some of them.
type sweep struct {
	arcs   unsafe.Pointer
	count  int
	ahead  int    // how many bytes beyond an arc lies the one to prefetch for
	flip   uint64 // turns a weight into a key, by exclusive or
	index  int    // of the first arc
	table  unsafe.Pointer
	size   int // of the table
	out    unsafe.Pointer
	finest magnitude
}

// hugeBits is core.Huge, as its bits without the sign.
const hugeBits = (1023 + 990) << 53 //nolint:unused // the assembly reads it

func address[T any](s []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

// ahead returns sweep.ahead. It is 0 if there may be no memory to look at.
func ahead[T any](arcs []T) int {
	const distance = 32
	return distance * 16 * core.Bit(cap(arcs)-len(arcs) >= distance)
}

// flipFor returns sweep.flip, and whether the assembly can work in that order.
func flipFor[K core.Key](order core.Order[K]) (flip uint64, ok bool) {
	return bitsOf(order.Key(0)), kernel.Assembly() && order.Scale*order.Scale == 1
}

// offerAllFast returns how many arcs it did. It stops at one that is not finite or valid, and
// leaves the rest to Go.
func offerAllFast[K core.Key](best []offer, arcs []core.Arc[K], first int32, order core.Order[K], finest *magnitude) (done int) {
	flip, ok := flipFor(order)
	if !ok {
		return 0
	}
	s := sweep{arcs: address(arcs), count: len(arcs), ahead: ahead(arcs), flip: flip, index: int(first), table: address(best), size: len(best), finest: *finest}
	if core.IsFloat[K]() {
		done = offerFloats(&s)
	} else {
		done = offerIntegers(&s)
	}
	*finest = s.finest
	return done
}

// screenFast returns how many arcs it did, as offerAllFast does, and how many of
// them it has listed as passing their bars.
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

//go:noescape
func offerIntegers(s *sweep) int

//go:noescape
func offerFloats(s *sweep) int

//go:noescape
func screenIntegers(s *sweep) int

//go:noescape
func screenFloats(s *sweep) int

// siftArcsFast is siftArcs without a branch.
//
//go:noescape
func siftArcsFast(arcs []core.Incoming[uint64], visit []int32, base, bound uint64, first, lastExit int32) (kept, at int, newBound uint64)
