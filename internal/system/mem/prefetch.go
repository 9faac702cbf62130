package mem

import "unsafe"

// Ahead is a good number of elements to prefetch while the previous as many are
// being worked on.
const Ahead = 32

// Prefetch asks the processor to start loading table[i] for each index i in the
// next Ahead elements of list, from position at. An index is the int32 at the
// given byte offset of an element. It need not be in range.
//
// A loop that only reads its table waits for about ten cache misses at a time.
// With this it waits for none. It does nothing without assembly.
func Prefetch[T, E any](table []T, list []E, at int, offset uintptr) {
	if count := min(Ahead, len(list)-at); count > 0 && uintptr(len(table))*unsafe.Sizeof(table[0]) > cached {
		prefetch(unsafe.Pointer(&table[0]), unsafe.Sizeof(table[0]), unsafe.Add(unsafe.Pointer(&list[at]), offset), unsafe.Sizeof(list[0]), count)
	}
}

// Cached reports whether a table is small enough to stay in the cache anyway.
func Cached[T any](table []T) bool { return len(table)*sizeOf[T]() <= cached }

const cached = 256 << 10

// PrefetchAll is Prefetch for all elements of a list, which should be short.
func PrefetchAll[T, E any](table []T, list []E, offset uintptr) {
	if len(list) > 0 && !Cached(table) {
		prefetch(unsafe.Pointer(&table[0]), unsafe.Sizeof(table[0]), unsafe.Add(unsafe.Pointer(&list[0]), offset), unsafe.Sizeof(list[0]), len(list))
	}
}

// PrefetchTwo is Prefetch for the 64 bytes from a[i] on, and for b[j].
func PrefetchTwo[A, B any](a []A, i int32, b []B, j int32) {
	prefetchTwo(
		uintptr(unsafe.Pointer(unsafe.SliceData(a)))+uintptr(i)*unsafe.Sizeof(a[0]),
		uintptr(unsafe.Pointer(unsafe.SliceData(b)))+uintptr(j)*unsafe.Sizeof(b[0]),
	)
}
