package proof

import (
	"math/bits"
	"unsafe"
)

// A memory supplies the large tables of one check. Looking things up all over a
// table is several times as fast on huge pages, which the heap does not ask for.
type memory struct{ mappings [][]byte }

// table returns n zeroed elements that are valid until m is released. They must
// hold no pointers.
func table[T any](m *memory, n int) []T {
	const large = 1 << 20
	if bytes := uint64(n) * uint64(unsafe.Sizeof(*new(T))); large <= bytes && bytes < 1<<(bits.UintSize-2) {
		if mapping := mapHugePages(int(bytes)); mapping != nil {
			m.mappings = append(m.mappings, mapping)
			return unsafe.Slice((*T)(unsafe.Pointer(&mapping[0])), n)
		}
	}
	return make([]T, n)
}

func (m *memory) release() {
	for _, mapping := range m.mappings {
		unmap(mapping)
	}
}
