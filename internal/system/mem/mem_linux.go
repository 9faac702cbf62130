package mem

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

func populate(b []byte) {
	toPage := -uintptr(unsafe.Pointer(unsafe.SliceData(b))) % uintptr(os.Getpagesize())
	_ = unix.Madvise(b[min(len(b), int(toPage)):], unix.MADV_POPULATE_WRITE) // only advice, so an error does not matter
}
