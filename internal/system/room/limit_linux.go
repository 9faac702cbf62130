package room

import (
	"math"
	"os"

	"golang.org/x/sys/unix"
)

func systemLimit() uint64 {
	limit := uint64(assumedMemory)
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) == nil {
		limit = uint64(info.Totalram) * uint64(info.Unit) //nolint:unconvert // 32 bits wide on some targets
	}
	var space unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &space) == nil {
		limit = min(limit, space.Cur)
	}
	return min(limit, cgroupLimit(os.DirFS("/")))
}

// CanMap reports whether the address space has room for an array. Under a limit
// such as ulimit -v, the runtime has reserved much of it, and would abort.
func CanMap(bytes int64) bool {
	const spare = 192 << 20 // the runtime reserves in large steps, and so do threads
	if bytes > math.MaxInt-spare {
		return false
	}
	space, err := unix.Mmap(-1, 0, int(bytes)+spare, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS|unix.MAP_NORESERVE)
	return err == nil && unix.Munmap(space) == nil
}
