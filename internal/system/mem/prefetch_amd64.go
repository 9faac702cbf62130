//go:build !purego

package mem

import "unsafe"

//go:noescape
func prefetch(table unsafe.Pointer, size uintptr, index unsafe.Pointer, stride uintptr, count int)

func prefetchTwo(a, b uintptr)
