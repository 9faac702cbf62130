package mem

import (
	"bytes"
	"os"
	"runtime"
	"sync"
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

func wantHugePages() bool { return hugePagesOnRequest() }

// adviseHuge asks for huge pages for some of an array's memory, until the array is
// collected. The runtime then uses that memory for the host program's own values,
// whose few bytes must not keep a huge page each.
func adviseHuge[T any](array *T, pages []byte) {
	if unix.Madvise(pages, unix.MADV_HUGEPAGE) != nil {
		return // it was only advice
	}
	// An address as a number does not keep the array alive.
	type span struct{ start, length uintptr }
	runtime.AddCleanup(array, func(s span) {
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, s.start, s.length, unix.MADV_NOHUGEPAGE)
	}, span{address(pages), uintptr(len(pages))})
}

func populate(b []byte) {
	b = b[min(len(b), int(-address(b)%uintptr(os.Getpagesize()))):]
	_ = unix.Madvise(b, unix.MADV_POPULATE_WRITE) // only advice, so an error does not matter
}

func address(b []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(b))) }
