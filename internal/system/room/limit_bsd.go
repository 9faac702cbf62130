//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package room

import (
	"encoding/binary"

	"golang.org/x/sys/unix"
)

func systemLimit() uint64 {
	// The first is macOS's name and the second NetBSD's. Both systems have the
	// third too, but cut it to 32 bits.
	for _, name := range []string{"hw.memsize", "hw.physmem64", "hw.physmem"} {
		switch value, _ := unix.SysctlRaw(name); len(value) {
		case 8:
			return binary.NativeEndian.Uint64(value)
		case 4:
			return uint64(binary.NativeEndian.Uint32(value))
		}
	}
	return assumedMemory
}
