//go:build !purego

package passes

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/kernel"
)

// skipClear is the start of nextDoubtful for 64-bit integers, eight columns at a time. It
// may return a column before the doubtful one.
func skipClear[W core.Weight](out, back []W, row *screen, columns *screenList, sign float64, j int) int {
	if core.IsFloat[W]() || unsafe.Sizeof(W(0)) != 8 || !cpu.X86.HasAVX512DQ || !kernel.Assembly() {
		return j
	}
	return skipClearAVX512(unsafe.Pointer(&out[0]), unsafe.Pointer(&back[0]), row, columns, sign, j)
}

//go:noescape
func skipClearAVX512(out, back unsafe.Pointer, row *screen, columns *screenList, sign float64, j int) int
