package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/arbor/arbor/internal/system/room"
)

// postponeCollection puts off the first garbage collection until the heap is about
// 256 MiB, unless GOGC is set. A run allocates a few arrays that live to its end,
// so early collections free nothing, and on a small graph take as long as solving.
// Under a tight limit on address space, the garbage would abort the run.
func postponeCollection() {
	const roomNeeded = 1 << 30
	if os.Getenv("GOGC") != "" || room.Heap() < roomNeeded {
		return
	}
	const percent = 6400 // of the runtime's first goal, 4 MiB
	usual := debug.SetGCPercent(percent)
	postponed = runtime.AddCleanup(new([32]byte), func(usual int) { debug.SetGCPercent(usual) }, usual)
}

// postponed ends the postponement at the first collection.
var postponed runtime.Cleanup

// collectOften keeps the heap small, unless GOGC is set. Passes over a computed graph
// do leave garbage, and it costs little to collect, since their arrays hold no pointers.
func collectOften() {
	if os.Getenv("GOGC") == "" {
		const percent = 20
		postponed.Stop()
		debug.SetGCPercent(percent)
	}
}
