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

// cached is the size of a table that stays in the cache anyway.
const cached = 512 << 10
