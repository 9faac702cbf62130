package arclist

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// populate has the system supply the pages of arcs now. It does not change the
// arcs, so others may write them meanwhile.
func populate(arcs []Arc) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(arcs))), len(arcs)*arcBytes)
	if skip := int(-address(arcs) % uintptr(os.Getpagesize())); skip < len(bytes) {
		_ = unix.Madvise(bytes[skip:], unix.MADV_POPULATE_WRITE) // only advice
	}
}
