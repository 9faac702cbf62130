//go:build unix

package runner

import (
	"os"
	"runtime"
	"syscall"
)

// A meter reads the memory of a process.
type meter struct{ pid int }

func newMeter(pid int) meter { return meter{pid} }

// finish returns the peak resident bytes of the process, which has ended.
func (meter) finish(state *os.ProcessState) int64 {
	if state == nil {
		return 0
	}
	peak := int64(state.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits wide on some targets
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}
