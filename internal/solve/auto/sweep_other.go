//go:build !amd64 || purego

package auto

import "github.com/arbor/arbor/internal/solve/core"

// Without assembly these do nothing, and say so. See sweep_amd64.go.

func offerCheckedFast[K core.Key]([]offer, []core.Arc[K], int32, core.Order[K], *magnitude) int {
	return 0
}

func screenFast[K core.Key]([]bar, []core.Arc[K], int32, core.Order[K], *magnitude, *[screened]uint8) (done, count int) {
	return 0, 0
}

func offerAllFast[K core.Key]([]offer, []core.Arc[K], []int32) bool { return false }

func takeFast[K core.Key]([]core.Arc[K], []int32, []offer, []place[K], []core.Arc[K], int32, core.Order[K]) (int, bool) {
	return 0, false
}

func rewriteFast[K core.Key]([]core.Arc[K], []int32, []place[K]) (int, bool) { return 0, false }

func countTargetsFast[K core.Key]([]int32, []core.Arc[K]) bool { return false }

func scatterFast[K core.Key]([]int32, int, []int32, []core.Arc[K], int32) bool { return false }

func (*grower[K]) sortFast(*set[K], []core.Incoming[K], K, int32) bool { return false }

func (*grower[K]) lookUpFast(*set[K], []int32, int32) bool { return false }

func dropLoopsFast[K core.Key]([]core.Incoming[K], []int32, int32, K) (kept, least int, ok bool) {
	return 0, 0, false
}
