package mem

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

const hasHugePages = true

func adviseHuge(b []byte) { _ = unix.Madvise(b, unix.MADV_HUGEPAGE) } // only advice

func populate(b []byte) {
	if skip := int(-uintptr(unsafe.Pointer(unsafe.SliceData(b))) % uintptr(os.Getpagesize())); skip < len(b) {
		_ = unix.Madvise(b[skip:], unix.MADV_POPULATE_WRITE) // only advice
	}
}
