//go:build !(linux || windows || darwin || dragonfly || freebsd || netbsd || openbsd)

package mem

func systemLimit() uint64 { return assumedMemory }
