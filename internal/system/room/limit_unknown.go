//go:build !(linux || windows || darwin || dragonfly || freebsd || netbsd || openbsd)

package room

func systemLimit() uint64 { return assumedMemory }
