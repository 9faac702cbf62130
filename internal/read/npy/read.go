package npy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/read/limit"
)

// An Element is a type that arrays are read into and written from.
type Element interface {
	int64 | float32 | float64
}

// blockLen is the number of elements that are read at a time.
const blockLen = 1 << 16

// Read reads the elements that follow the header, converts them to T, and
// returns them with the last index varying fastest. It reads r to its end.
//
// size is an upper bound on the bytes left in r, or -1 if none is known. A
// header that promises more than that, or more than memory holds, is refused
// before anything is allocated.
func Read[T Element](r io.Reader, h Header, size int64) ([]T, error) {
	var zero T
	if _, integers := any(zero).(int64); integers && h.Kind == Float {
		return nil, errors.New("the array holds floats where integers are needed")
	}
	n := h.Len()
	if size >= 0 && int64(n)*int64(h.ItemSize) > size {
		return nil, errTruncated
	}
	raw := make([]byte, min(n, blockLen)*h.ItemSize)
	var values []T
	place := newPlacer(h)
	block := make([]T, min(n, blockLen))
	for done := 0; done < n; done += len(block) {
		block = block[:min(n-done, blockLen)]
		if err := readFull(r, raw[:len(block)*h.ItemSize]); err != nil {
			return nil, err
		}
		if values == nil { // not before some data has come
			var err error
			if values, err = limit.Make[T](n); err != nil {
				return nil, err
			}
		}
		if !h.Fortran {
			block = values[done : done+len(block)]
		}
		if err := decode(block, raw[:len(block)*h.ItemSize], h); err != nil {
			return nil, err
		}
		if h.Fortran {
			for _, value := range block {
				values[place.next()] = value
			}
		}
	}
	return values, expectEnd(r)
}

func expectEnd(r io.Reader) error {
	var extra [1]byte
	n, err := io.ReadFull(r, extra[:])
	if n > 0 {
		return errors.New("the .npy file goes on after its array")
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// A placer counts through the elements in Fortran order, and gives the position
// of each in C order.
type placer struct {
	shape, stride, index []int
	position             int
}

func newPlacer(h Header) placer {
	p := placer{shape: h.Shape, stride: make([]int, len(h.Shape)), index: make([]int, len(h.Shape))}
	stride := 1
	for axis, side := range slices.Backward(h.Shape) {
		p.stride[axis] = stride
		stride *= side
	}
	return p
}

func (p *placer) next() int {
	position := p.position
	for axis, side := range p.shape {
		p.position += p.stride[axis]
		if p.index[axis]++; p.index[axis] < side {
			break
		}
		p.position -= side * p.stride[axis]
		p.index[axis] = 0
	}
	return position
}

// decode converts raw, which it may change, into values.
func decode[T Element](values []T, raw []byte, h Header) error {
	size := h.ItemSize
	if h.BigEndian {
		for item := range slices.Chunk(raw, size) {
			slices.Reverse(item)
		}
	}
	switch {
	case h.Kind != Float:
		return decodeIntegers(values, raw, h)
	case size == 2:
		for i := range values {
			values[i] = T(halfToFloat(binary.LittleEndian.Uint16(raw[2*i:])))
		}
	case size == 4:
		for i := range values {
			values[i] = T(math.Float32frombits(binary.LittleEndian.Uint32(raw[4*i:])))
		}
	default:
		for i := range values {
			values[i] = T(math.Float64frombits(binary.LittleEndian.Uint64(raw[8*i:])))
		}
	}
	return nil
}

func decodeIntegers[T Element](values []T, raw []byte, h Header) error {
	spare := 64 - 8*h.ItemSize
	for i := range values {
		var word [8]byte
		copy(word[:], raw[i*h.ItemSize:][:h.ItemSize])
		bits := binary.LittleEndian.Uint64(word[:])
		switch {
		case h.Kind == Int:
			values[i] = T(int64(bits<<spare) >> spare)
		case bits > math.MaxInt64:
			return fmt.Errorf("the value %d does not fit a signed 64-bit integer", bits)
		default:
			values[i] = T(bits)
		}
	}
	return nil
}

// halfToFloat widens an IEEE 754 half-precision number.
func halfToFloat(bits uint16) float64 {
	exponent, fraction := int(bits>>10&31), float64(bits&1023)
	var value float64
	switch {
	case exponent == 0:
		value = math.Ldexp(fraction, -24)
	case exponent < 31:
		value = math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		value = math.Inf(1)
	default:
		value = math.NaN()
	}
	if bits>>15 == 1 {
		return -value
	}
	return value
}
