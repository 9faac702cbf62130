package atomicfile

import (
	"os"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// copyACL reports whether the two files have the same ACL, which it knows only if
// neither has one.
func copyACL(file, old *os.File) bool { return lacksACL(file) && lacksACL(old) }

// lacksACL asks for the size of a file's ACL, as described in getattrlist(2).
func lacksACL(file *os.File) bool {
	request := unix.Attrlist{Bitmapcount: unix.ATTR_BIT_MAP_COUNT, Commonattr: unix.ATTR_CMN_EXTENDED_SECURITY}
	var reply struct {
		_, _, size uint32 // after the length of the reply and the ACL's offset in it
		_          [4096]byte
	}
	_, _, errno := syscall.Syscall6(syscall.SYS_FGETATTRLIST, file.Fd(), uintptr(unsafe.Pointer(&request)), uintptr(unsafe.Pointer(&reply)), unsafe.Sizeof(reply), 0, 0)
	return errno == 0 && reply.size == 0
}
