package graphio_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/samples"
)

// describeSamples returns a text's format, its matrix with rows between bars, and its notes.
func describeSamples(t *testing.T, text string, opts graphio.Options) string {
	t.Helper()
	d, err := graphio.Read(t.Context(), strings.NewReader(text), "input", opts)
	if err != nil {
		return err.Error()
	}
	var matrix bytes.Buffer
	if _, err := graphio.WriteGraph(&matrix, d, graphio.Matrix); err != nil {
		return err.Error()
	}
	return fmt.Sprint(d.Format, strings.NewReplacer("\t", " ", "\n", "|").Replace(matrix.String()), d.Notes)
}

func TestSamples(t *testing.T) {
	const wide = "id,l1,l2,l3,l4,l5,l6,l7\n"
	directed := graphio.Options{Distance: samples.Directed}
	for _, c := range []struct {
		text string
		opts graphio.Options
		want string
	}{
		{"FILE\tx\ty\tz\na\t1\tINF-2\tLNF\nb\t3\t2\t5\n", graphio.Options{}, "profiles a b|a 0 1|b 1 0|[]"},
		{"FILE\tx\ty\tz\na\t1\tINF-2\tLNF\nb\t3\t2\t5\n", directed, "profiles a b|a 0 2|b 1 0|[]"},
		{"## note\n#Name;ST;#country;x;y;z\r\n\"a;1\";1;UK;-2;-;7.0\r\n\r\nb;2;US;2;4;*7\r\n", graphio.Options{}, "a;1 0 1|b 1 0|"},
		{"FILE x y\na 9f86d081884c 12345678901\nb 9f86d081884d 12345678901\n", graphio.Options{}, "a 0 1|"},
		{"a,1,1,LNF\nb,1,2,LNF\n", graphio.Options{}, "profiles a b|a 0 1|"},
		{"Outbreak 2024,,\n\nFILE,x,y\na,1,2\nb,1,3\n", graphio.Options{}, "profiles a b|a 0 1|"},
		{wide + "a,1,1,1,1,1,1,1\nb,1,2,2,,0,1,1\n", graphio.Options{}, "a 0 2|b 2 0|[read the table as the allele profiles"},
		{"id,x,y\na,1,2\nb,1,3\n", graphio.Options{Format: graphio.Profiles}, "profiles a b|a 0 1|"},
		{"FILE,x,y\na,1,2\nb,1,3\nTotal,2,5\n", graphio.Options{}, `[read the last row, "Total", as a sample`},
		{">a first\nACGT\nNa\n\n>b\nACTT-C\n", graphio.Options{}, "fasta a b|a 0 2|b 2 0|"},
		{">a\nAN\n>b\nAC\n", directed, "a 0 1|b 0 0|"},

		{"FILE,a,b\na,0,5\nb,7,0\n", graphio.Options{}, "matrix a b|a 0 5|b 7 0|"},
		{"source,target,weight,c,d,e,f,g\n1,2,3,4,5,6,7,8\n2,3,4,5,6,7,8,9\n", graphio.Options{}, "csv 1 2 3|1 0 3 NA|"},

		{"FILE\tx\ty\na\t1\t2\nb\t1\n", graphio.Options{}, `3: the row of "b" has 2 cells, and the first row has 3`},
		{"FILE\tx\ty\na\t1\t2\na\t1\t3\n", graphio.Options{}, "already that of the sample on line 2"},
		{"FILE\tx\ty\na\t1\t2\nb\tLNF\t0\n", graphio.Options{}, `"b" has no calls`},
		{"FILE\tx\ty\na\t1\t2\nb\t1\t2?\n", graphio.Options{}, `"2?" in the column "y"`},
		{">a\nACGT\n>b\nACG\n", graphio.Options{}, `3: the sequence "b" has 3 sites, and "a" has 4`},
		{">a\nMKLE\n", graphio.Options{}, `"L" is no nucleotide`},
		{"digraph { a -> b }", directed, "--distance is for allele profiles"},
	} {
		if got := describeSamples(t, c.text, c.opts); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.text, got, c.want)
		}
	}
}

func TestDatesOnEveryKindOfGraph(t *testing.T) {
	opts := graphio.Options{Dates: filepath.Join(t.TempDir(), "dates.csv")}
	if err := os.WriteFile(opts.Dates, []byte("name,date\na,2020-03-31\nb,Mar 2020\nc,2020-03-01\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const want = "a 0 1 NA|b 1 0 1|c 1 1 0|"
	for text, want := range map[string]string{
		">a\nA\n>b\nC\n>c\nG\n":               want,
		",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n": want,
		"graph { a -- b -- c -- a }":          want,
		">a\nA\n>z\nA\n":                      `no date for 1 of the 2 vertices, such as "z"`,
		">y\nA\n>z\nA\n":                      "no name in the table",
	} {
		if got := describeSamples(t, text, opts); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestBeyondAMatrix(t *testing.T) {
	if strconv.IntSize == 32 {
		t.Skip("the indices need 64 bits")
	}
	n := 50000
	points := fmt.Appendf(nil, "TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", n)
	for v := range n {
		points = fmt.Appendf(points, "%d %d %d\n", v+1, 3*v, 4*v)
	}
	// The array is a hole in its file, but for the one cell.
	header := fmt.Sprintf("{'descr': '|i1', 'fortran_order': True, 'shape': (%d, %d), }\n", n, n)
	array := append(binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header))), header...)
	for name, start := range map[string][]byte{"points.tsp": points, "array.npy": array} {
		if name == "array.npy" && runtime.GOOS == "windows" {
			continue // it would fill the hole
		}
		path := filepath.Join(t.TempDir(), name)
		file, err := os.Create(path)
		if err == nil {
			_, err = file.Write(start)
		}
		if err == nil && name == "array.npy" {
			if _, err = file.WriteAt([]byte{0}, int64(len(start)+n*n-1)); err == nil {
				_, err = file.WriteAt([]byte{10}, int64(len(start)+(n-3)*n+n-1))
			}
		}
		if err != nil || file.Close() != nil {
			t.Fatal(err)
		}
		d, err := graphio.ReadFile(t.Context(), path, graphio.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if a, _ := d.Int64.Arc((n-1)*n + n - 3); a != (arbor.Arc[int64]{From: int32(n - 1), To: int32(n - 3), Weight: 10}) {
			t.Errorf("%s has the arc %v", name, a)
		}
	}
}
