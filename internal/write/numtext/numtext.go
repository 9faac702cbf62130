// Package numtext writes weights the same way in every output.
package numtext

import (
	"math"
	"strconv"
	"unsafe"

	"github.com/arbor/arbor"
)

// IsInteger reports whether W is an integer type.
func IsInteger[W arbor.Weight]() bool { return W(1)/2 == 0 }

// Append appends the shortest text that reads back as w. A finite weight is a
// valid JSON number, and plain digits always stand for exactly that integer.
func Append[W arbor.Weight](dst []byte, w W) []byte {
	if IsInteger[W]() {
		return strconv.AppendInt(dst, int64(w), 10)
	}
	f, bits := float64(w), 8*int(unsafe.Sizeof(w))
	exact := 1e15 // below which every integer has the shortest digits
	if bits == 32 {
		exact = 1e7
	}
	switch size := math.Abs(f); {
	case math.IsInf(f, 1):
		return append(dst, "Infinity"...)
	case math.IsInf(f, -1):
		return append(dst, "-Infinity"...)
	case size >= exact || size != 0 && size < 1e-6:
		return strconv.AppendFloat(dst, f, 'e', -1, bits)
	}
	return strconv.AppendFloat(dst, f, 'f', -1, bits)
}

// String returns what Append appends.
func String[W arbor.Weight](w W) string { return string(Append(nil, w)) }
