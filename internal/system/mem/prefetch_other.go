//go:build !amd64 || purego

package mem

import "unsafe"

func prefetch(unsafe.Pointer, uintptr, unsafe.Pointer, uintptr, int) {}

func prefetchTwo(_, _ uintptr) {}
