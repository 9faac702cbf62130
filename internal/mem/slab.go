package mem

import (
	"reflect"
	"sync"
	"unsafe"
	"weak"
)

// Arrays too small for a huge page of their own, but not for many faults, share
// huge pages: they are cut from a slab, one after the other. Nothing is cut twice,
// so the collector frees a slab once none of its arrays is in use.
const (
	slabSize   = 4 * HugePage
	leastShare = 16 << 10
	cacheLine  = 64
)

var slab struct {
	sync.Mutex
	start weak.Pointer[byte]
	used  int
}

// scratch is Make for arrays that may share a slab.
func scratch[T any](n int) []T {
	size := sizeOf[T]()
	if !hasHugePages || n < leastShare/size || n > HugePage/size || hasPointers(reflect.TypeFor[T]()) {
		return Make[T](n)
	}
	return unsafe.Slice((*T)(cut(n*size)), n)
}

func cut(bytes int) unsafe.Pointer {
	slab.Lock()
	defer slab.Unlock()
	start := slab.start.Value()
	if start == nil || slab.used+bytes > slabSize {
		start = &Make[byte](slabSize)[0]
		slab.start, slab.used = weak.Make(start), 0
	}
	piece := unsafe.Add(unsafe.Pointer(start), slab.used)
	slab.used += (bytes + cacheLine - 1) / cacheLine * cacheLine
	return piece
}

// hasPointers reports whether the collector may have to look inside a value.
func hasPointers(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return t.Kind() > reflect.Complex128
	}
	for i := range t.NumField() {
		if hasPointers(t.Field(i).Type) {
			return true
		}
	}
	return false
}
