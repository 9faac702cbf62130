package mem

import "unsafe"

func bytesOf[T any](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*sizeOf[T]())
}

// Populate has the system supply the pages of s now. It does not change s, so
// others may write it meanwhile.
func Populate[T any](s []T) { populate(bytesOf(s)) }

// Share lets a second thread, if one is allowed, populate the upper half of a
// large array that the caller is about to fill alone from the start.
func Share[T any](s []T, threads int) []T {
	if b := bytesOf(s); hasHugePages && threads > 1 && len(b) > hugePage {
		go populate(b[max(hugePage, len(b)/2):])
	}
	return s
}
