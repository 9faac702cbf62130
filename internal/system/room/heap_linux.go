package room

import (
	"math"
	"os"
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Heap returns the size that the heap can reach under a limit such as ulimit -v,
// or the greatest int64 if there is none. The runtime reserves over a gigabyte for
// itself, so a limit of 1.4 GB leaves the heap between 4 and 130 MiB, by chance.
func Heap() int64 {
	var space unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &space) != nil || space.Cur > math.MaxInt64 {
		return math.MaxInt64
	}
	maps, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		return math.MaxInt64
	}
	return roomIn(string(maps), uint64(uintptr(unsafe.Pointer(unsafe.SliceData(maps)))), space.Cur)
}

// roomIn takes the process's mappings, and an address in its heap. The heap is a run
// of adjacent mappings, of which the runtime skips any inaccessible start, and has
// reserved any inaccessible end. It grows beyond that by whole arenas.
func roomIn(maps string, inHeap, limit uint64) int64 {
	const arena = 64 << 20
	spare := uint64(4 << 20)
	if strings.Contains(maps, "/libc.so") { // whose next threads may each take a stack, and one an arena of malloc's
		spare = 16<<20 + arena
	}
	var mapped, heap, runStart, runEnd uint64
	for line := range strings.Lines(maps) {
		from, rest, _ := strings.Cut(line, "-")
		to, access, _ := strings.Cut(rest, " ")
		start, _ := strconv.ParseUint(from, 16, 64)
		end, _ := strconv.ParseUint(to, 16, 64)
		if start != runEnd {
			if runStart = start; strings.HasPrefix(access, "---") {
				runStart = end
			}
		}
		if mapped, runEnd = mapped+end-start, end; runStart <= inHeap && inHeap < runEnd {
			heap = runEnd - runStart
		}
	}
	return int64(heap + (limit-min(limit, mapped+spare))/arena*arena)
}
