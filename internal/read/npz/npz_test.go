package npz

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/npy"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/unpack/ziptest"
)

type arrays = map[string]string

func array[T int8 | uint8 | int32 | int64 | float32 | bool](descr string, values ...T) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%d,)}", descr, len(values))
	data, _ := binary.Append(nil, binary.LittleEndian, values)
	return npy.Magic + "\x01\x00" + string([]byte{byte(len(header)), 0}) + header + string(data)
}

func ints(values ...int32) string { return array("<i4", values...) }

func word(text string) string { return array("|S3", []uint8(text)...) }

// with returns a 3×3 matrix of three entries, with some arrays replaced or added.
func with(changes arrays) arrays {
	matrix := arrays{
		"format.npy": word("csr"), "shape.npy": ints(3, 3), "data.npy": ints(5, 0, -7),
		"indptr.npy": ints(0, 2, 2, 3), "indices.npy": ints(1, 2, 0),
	}
	maps.Copy(matrix, changes)
	return matrix
}

// repeated has its first and last entries in the same cell.
func repeated(data string) arrays {
	return with(arrays{"format.npy": word("coo"), "row.npy": ints(1, 0, 1), "col.npy": ints(2, 1, 2), "data.npy": data})
}

func read(t *testing.T, members arrays) (string, error) {
	list := &arclist.List{Limits: limit.Limits{Vertices: 100, Arcs: 10, DecompressedBytes: 1 << 20}}
	m, err := Read(t.Context(), ziptest.Open(members), list)
	if err != nil {
		return "", err
	}
	text := fmt.Sprint(m.Vertices, m.Origins)
	for _, arc := range list.Arcs {
		weight := textio.Number{Bits: arc.Weight, Float: list.Float}.Value()
		if min(arc.From, arc.To) < 0 || int(max(arc.From, arc.To)) >= m.Vertices || math.IsNaN(weight) {
			t.Fatalf("the arc %v among %d vertices", arc, m.Vertices)
		}
		text += fmt.Sprintf(" %d>%d=%v", arc.From, arc.To, weight)
	}
	return text, nil
}

func TestRead(t *testing.T) {
	nan := float32(math.NaN())
	for _, c := range []struct {
		matrix arrays
		want   string
	}{
		{with(nil), "3 [] 0>1=5 0>2=0 2>0=-7"},
		{with(arrays{"format.npy": word("csc")}), "3 [] 1>0=5 2>0=0 0>2=-7"},
		{with(arrays{"format.npy": word("c\x00\x00\x00o\x00\x00\x00o\x00\x00\x00"), "coords.npy": ints(2, 0, 1, 0, 1, 2)}), "3 [] 2>0=5 0>1=0 1>2=-7"},
		{with(arrays{"indices.npy": ints(1, 1, 0)}), "3 [0 2] 0>1=5 2>0=-7"},
		{with(arrays{"indices.npy": ints(0, 1, 0), "data.npy": array("<f4", nan, 1, 2)}), "3 [] 0>0=0 0>1=1 2>0=2"},
		{repeated(ints(5, 1, -5)), "3 [0 1] 1>2=0 0>1=1"},
		{repeated(array("|b1", true, true, true)), "3 [0 1] 1>2=1 0>1=1"},
		{repeated(array[float32]("<f4", 1<<24, 0.5, 1)), "3 [0 1] 1>2=1.6777216e+07 0>1=0.5"},
	} {
		if got, err := read(t, c.matrix); got != c.want {
			t.Errorf("got %q and the error %v, want %q", got, err, c.want)
		}
	}
}

func TestRefuse(t *testing.T) {
	for _, c := range []struct {
		matrix arrays
		fault  string
	}{
		{arrays{"arr_0.npy": ints(1)}, "no sparse matrix"},
		{with(arrays{"format.npy": word("bsr")}), `"bsr" cannot be read`},
		{with(arrays{"format.npy": word("coo")}), `lacks the array "row"`},
		{with(arrays{"shape.npy": ints(3, 4)}), "square"},
		{with(arrays{"shape.npy": ints(101, 101)}), "--max-vertices"},
		{with(arrays{"data.npy": ints(make([]int32, 11)...)}), "--max-arcs"},
		{with(arrays{"data.npy": array[float32]("<c8", 1)}), "<c8"},
		{with(arrays{"data.npy": array("<f4", 1, float32(math.NaN()), 2)}), "[0, 2] is NaN"},
		{with(arrays{"indices.npy": ints(1, 3, 0)}), "the index 3"},
		{with(arrays{"indices.npy": ints(1, 2)}), "2 elements where 3"},
		{with(arrays{"indptr.npy": ints(0, 4, 2, 3)}), "does not rise"},
		{repeated(array[int8]("|i1", 100, 1, 100)), "no sum"},
		{repeated(array[uint8]("|u1", 200, 1, 56)), "no sum"},
		{repeated(array[int64]("<i8", math.MinInt64, 1, -1)), "no sum"},
	} {
		if got, err := read(t, c.matrix); err == nil || !strings.Contains(err.Error(), c.fault) {
			t.Errorf("got %q and the error %v, want one with %q", got, err, c.fault)
		}
	}
}

// FuzzRead changes the arrays and not the zip file, whose checksums would stop it.
func FuzzRead(f *testing.F) {
	for _, format := range []string{"csr", "csc", "coo"} {
		f.Add(word(format), ints(3, 3), ints(5, 0, -7), ints(0, 2, 2, 3), ints(1, 1, 0), ints(0, 0, 2))
	}
	f.Fuzz(func(t *testing.T, format, shape, data, starts, columns, rows string) {
		_, _ = read(t, arrays{ // which checks any arcs
			"format.npy": format, "shape.npy": shape, "data.npy": data, "indptr.npy": starts, "indices.npy": columns, "col.npy": columns, "row.npy": rows,
		})
	})
}
