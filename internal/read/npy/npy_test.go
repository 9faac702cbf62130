package npy

import (
	"bytes"
	"math"
	"slices"
	"testing"
)

func TestWriteAndRead(t *testing.T) {
	values := make([]int64, 3*blockLen+3)
	for i := range values {
		values[i] = int64(i) - 5
	}
	for _, shape := range [][]int{{len(values)}, {3, 1, blockLen + 1}} {
		var file bytes.Buffer
		if err := Write(&file, shape, values); err != nil {
			t.Fatal(err)
		}
		if header := file.Len() - 8*len(values); header%64 != 0 {
			t.Errorf("the data starts at byte %d", header)
		}
		h, err := ReadHeader(&file)
		if err != nil || !slices.Equal(h.Shape, shape) {
			t.Fatalf("header %+v, error %v", h, err)
		}
		if got, err := Read[int64](&file, h, -1); err != nil || !slices.Equal(got, values) {
			t.Errorf("shape %v: wrong values, error %v", shape, err)
		}
	}
}

func TestReadTypesAndOrders(t *testing.T) {
	for _, c := range []struct {
		header Header
		data   string
		want   []float64 // nil for an error
	}{
		{Header{Kind: Int, ItemSize: 1, Fortran: true, Shape: []int{2, 2, 2}}, "\x00\x04\x02\x06\x01\x05\x03\xff", []float64{0, 1, 2, 3, 4, 5, 6, -1}},
		{Header{Kind: Uint, ItemSize: 2, BigEndian: true}, "\xff\x00", []float64{0xff00}},
		{Header{Kind: Int, ItemSize: 4}, "\xfe\xff\xff\xff", []float64{-2}},
		{Header{Kind: Float, ItemSize: 2, Shape: []int{3}}, "\x00\x3e\x01\x00\x00\xfc", []float64{1.5, 0x1p-24, math.Inf(-1)}},
		{Header{Kind: Float, ItemSize: 4, BigEndian: true}, "\x3f\xc0\x00\x00", []float64{1.5}},
		{Header{Kind: Uint, ItemSize: 8}, "\x00\x00\x00\x00\x00\x00\x00\x80", nil},
		{Header{Kind: Int, ItemSize: 2}, "\x00", nil},
		{Header{Kind: Int, ItemSize: 1}, "\x00\x00", nil},
	} {
		got, err := Read[float64](bytes.NewReader([]byte(c.data)), c.header, -1)
		if (err != nil) != (c.want == nil) || err == nil && !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v, error %v", c.header, got, err)
		}
	}
}

func TestParseHeaderRefuses(t *testing.T) {
	for _, text := range []string{
		"{'descr': '<c8', 'fortran_order': False, 'shape': (1,)}",
		"{'descr': '|O', 'fortran_order': False, 'shape': (1,)}",
		"{'descr': [('a', '<f4')], 'fortran_order': False, 'shape': (1,)}",
		"{'descr': '<f4', 'shape': (1,)}",
		"{'descr': '<f4', 'fortran_order': False, 'shape': (-1,)}",
		"{'descr': '<f4', 'fortran_order': False, 'shape': (2000000000, 2000000000, 2000000000)}",
	} {
		if h, err := parseHeader(text); err == nil {
			t.Errorf("%s: got %+v", text, h)
		}
	}
}
