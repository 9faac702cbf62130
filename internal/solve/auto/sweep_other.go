//go:build !amd64 || purego

package auto

import "github.com/arbor/arbor/internal/solve/core"

// Without assembly, all is left to the loops in Go. See sweep_amd64.go.

func offerAllFast[K core.Key]([]offer, []core.Arc[K], int32, core.Order[K], *magnitude) int {
	return 0
}

func screenFast[K core.Key]([]bar, []core.Arc[K], int32, core.Order[K], *magnitude, *[screened]uint8) (done, count int) {
	return 0, 0
}

func siftArcsFast(arcs []core.Incoming[uint64], visit []int32, base, bound uint64, first, lastExit int32) (kept, at int, newBound uint64) {
	return siftArcs(arcs, visit, base, bound, first, lastExit)
}
