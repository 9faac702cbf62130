package mem

import (
	"bytes"
	"os"
	"runtime"
	"sync"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// hugePagesOnRequest reports whether the system gives huge pages to those who ask
// and to no others. If it gives them to all or to none, asking is pointless.
var hugePagesOnRequest = sync.OnceValue(func() bool {
	file, err := unix.Open("/sys/kernel/mm/transparent_hugepage/enabled", unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return false
	}
	defer unix.Close(file) //nolint:errcheck // only read
	var setting [64]byte
	_, err = unix.Read(file, setting[:])
	return err == nil && bytes.Contains(setting[:], []byte("[madvise]"))
})

// hugePace is about the system, so all solvers share it. It has no effect on any result.
var hugePace = pace{slow: 3 * time.Millisecond}

func wantHugePages() bool { return hugePagesOnRequest() && !hugePace.paused(time.Now()) }

// adviseHuge asks for huge pages for some of an array's memory, until the array is
// collected. The runtime then uses that memory for the host program's own values,
// whose few bytes must not keep a huge page each.
func adviseHuge[T any](array *T, pages []byte) {
	if unix.Madvise(pages, unix.MADV_HUGEPAGE) != nil {
		return // it was only advice
	}
	if populate(pages[:HugePage]); !wantHugePages() {
		_ = unix.Madvise(pages[HugePage:], unix.MADV_NOHUGEPAGE)
	}
	// An address as a number does not keep the array alive.
	type span struct{ start, length uintptr }
	runtime.AddCleanup(array, func(s span) {
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, s.start, s.length, unix.MADV_NOHUGEPAGE)
	}, span{address(pages), uintptr(len(pages))})
}

func populate(b []byte) {
	b = b[min(len(b), int(-address(b)%uintptr(os.Getpagesize()))):]
	for len(b) > 0 {
		page := b[:min(len(b), HugePage-int(address(b)%HugePage))]
		b = b[len(page):]
		// All of this is only advice, so errors do not matter.
		began := time.Now()
		paused := hugePagesOnRequest() && hugePace.paused(began)
		if paused && len(page) > HugePage/2 {
			_ = unix.Madvise(page, unix.MADV_NOHUGEPAGE)
		}
		_ = unix.Madvise(page, unix.MADV_POPULATE_WRITE)
		hugePace.note(began, time.Since(began), paused)
	}
}

func address(b []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(b))) }
