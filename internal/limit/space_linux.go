package limit

import (
	"math"

	"golang.org/x/sys/unix"
)

// canMap reports whether the address space has room for an array. Under a limit
// such as ulimit -v, the runtime has reserved much of it, and would abort.
func canMap(bytes int64) bool {
	const spare = 192 << 20 // the runtime reserves in large steps, and so do threads
	if bytes > math.MaxInt-spare {
		return false
	}
	space, err := unix.Mmap(-1, 0, int(bytes)+spare, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS|unix.MAP_NORESERVE)
	return err == nil && unix.Munmap(space) == nil
}
