package npy

import (
	"bytes"
	"io"
	"slices"
	"testing"
)

func TestMatrixInFile(t *testing.T) {
	var file bytes.Buffer
	if err := Write(&file, []int{3, 3}, []int64{0, 1, 2, 3, 4, 5, 6, 7, 8}); err != nil {
		t.Fatal(err)
	}
	content := file.Bytes()
	h, err := ReadHeader(&file)
	if err != nil {
		t.Fatal(err)
	}
	size, start := int64(len(content)), int64(len(content)-file.Len())
	for fortran, want := range map[bool][]int64{false: {3, 5, 6, 8}, true: {1, 7, 2, 8}} {
		h.Fortran = fortran
		m, err := OpenMatrix[int64](io.NewSectionReader(bytes.NewReader(content), 0, size), h, start)
		got := make([]int64, 4)
		if err != nil || m.Read(got, []int32{1, 2}, []int32{0, 2}) != nil || !slices.Equal(got, want) {
			t.Errorf("Fortran order %v: got %v, %v, want %v", fortran, got, err, want)
		}
	}
	if _, err := OpenMatrix[int64](io.NewSectionReader(bytes.NewReader(content), 0, size-1), h, start); err == nil {
		t.Error("a file that ends early passes")
	}
}
