package graphio_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

func ExampleRead() {
	file := strings.NewReader("From;To;Cost\nOslo;Bergen;4,5\nBergen;Tromsø;12\n")
	data, err := graphio.Read(context.Background(), file, "ferries.csv", graphio.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	arc, _ := data.Float64.Arc(0)
	fmt.Println(data.Name(int(arc.From)), data.Name(int(arc.To)), data.Weight, arc.Weight)
	// Output: Oslo Bergen Cost 4.5
}

type options = graphio.Options

// A readCase is a file and what reading it gives.
type readCase struct {
	name, text string // the case's name is also the file's
	opts       options
	want       string // as by spell
	note       string // part of the notes; there must be none if it is empty
	fault      string // part of the error
}

// spell writes a graph as "format vertices: source>target=weight …".
func spell(d *graphio.Data) string {
	vertices, _ := d.Size()
	return fmt.Sprintf("%s %d:%s%s%s", d.Format, vertices, spellArcs(d, d.Int64), spellArcs(d, d.Float64), spellArcs(d, d.Float32))
}

func spellArcs[W arbor.Weight](d *graphio.Data, g arbor.Input[W]) string {
	if g == nil {
		return ""
	}
	var text strings.Builder
	_, arcs := g.Size()
	for i := range arcs {
		if arc, ok := g.Arc(i); ok {
			fmt.Fprintf(&text, " %s>%s=%v", d.Name(int(arc.From)), d.Name(int(arc.To)), arc.Weight)
		}
	}
	return text.String()
}

func readText(t testing.TB, name, text string, opts options) (*graphio.Data, error) {
	return graphio.Read(t.Context(), strings.NewReader(text), name, opts)
}

func mustRead(t testing.TB, name, text string, opts options) *graphio.Data {
	t.Helper()
	d, err := readText(t, name, text, opts)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func runReadCases(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			d, err := readText(t, c.name, c.text, c.opts)
			if _, typed := errors.AsType[*graphio.Error](err); c.fault != "" {
				if !typed || !strings.Contains(err.Error(), c.fault) {
					t.Fatalf("error %v, want one with %q", err, c.fault)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := spell(d); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			if notes := strings.Join(d.Notes, "\n"); !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
				t.Errorf("notes %q, want %q", notes, c.note)
			}
		})
	}
}

func TestReadRefusesWrongOptions(t *testing.T) {
	for _, opts := range []options{
		{Format: "xls"}, {Header: "maybe"}, {Delimiter: '"'}, {Delimiter: '§'}, {Decimal: ';'}, {Encoding: "klingon"},
		{DefaultWeight: "heavy"}, {DefaultWeight: "nan"}, {Unweighted: true, Weight: "w"}, {Limits: graphio.Limits{Arcs: -1}},
	} {
		if _, err := graphio.ReadFile(t.Context(), "missing", opts); !errors.Is(err, graphio.ErrInvalidOption) {
			t.Errorf("%+v: error %v", opts, err)
		}
	}
}

func TestReadFileErrors(t *testing.T) {
	folder := t.TempDir()
	if _, err := graphio.ReadFile(t.Context(), filepath.Join(folder, "missing"), options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("missing file: error %v", err)
	}
	if _, err := graphio.ReadFile(t.Context(), folder, options{}); err == nil || strings.Count(err.Error(), folder) != 1 {
		t.Errorf("folder: error %v", err)
	}
}

func TestReadPassesOnFailure(t *testing.T) {
	for _, failure := range []error{io.ErrUnexpectedEOF, errors.New("the disk is gone")} {
		for _, rows := range []int{1, 1000, 100000} {
			input := io.MultiReader(strings.NewReader(strings.Repeat("1 2 3\n", rows)), iotest.ErrReader(failure))
			if _, err := graphio.Read(t.Context(), input, "-", options{}); !errors.Is(err, failure) {
				t.Errorf("%d rows: error %v, want %v", rows, err, failure)
			}
		}
	}
}

func TestReadProgressAndCancellation(t *testing.T) {
	text, path := strings.Repeat("1 2 3\n", 200000), filepath.Join(t.TempDir(), "g.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	var last int64
	if _, err := graphio.ReadFile(t.Context(), path, options{Threads: 4, Progress: func(n int64) { last = n }}); err != nil || last != int64(len(text)) {
		t.Errorf("error %v after %d of %d bytes", err, last, len(text))
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := graphio.ReadFile(ctx, path, options{Progress: func(n int64) {
		if last = n; n > 200000 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || last > 400000 {
		t.Errorf("error %v after %d bytes", err, last)
	}
}

func TestReadLimits(t *testing.T) {
	small := graphio.Limits{Vertices: 3, Arcs: 3, LineBytes: 40, Nesting: 3}
	for _, c := range []struct {
		name, text string
		limits     graphio.Limits
		flag       string
	}{
		{"g.wsoap", "2000000000 1\n0 1 1\n", graphio.Limits{}, "--max-vertices"},
		{"g.wsoap", "2 2000000000\n0 1 1\n", graphio.Limits{}, "--max-arcs"},
		{"-", "2000000000 1 0\n0 1 1\n", graphio.Limits{}, "--max-vertices"},
		{"-", "2 2000000000 0\n0 1 1\n", graphio.Limits{}, "--max-arcs"},
		{"-", "p sp 2000000000 0\n", graphio.Limits{Vertices: 1<<31 - 1}, "--max-vertices"},
		{"-", "%%MatrixMarket matrix array real general\n99999 99999\n", graphio.Limits{}, "--max-arcs"},
		{"-", "DIMENSION: 2000000000\n", graphio.Limits{}, "--max-vertices"},
		{"-", npyFile("<f4", false, "90000, 90000", nil), graphio.Limits{}, "--max-arcs"},
		{"-", "1 2\n3 4\n", small, "--max-vertices"},
		{"-", "a b\nc d\n", small, "--max-vertices"},
		{"-", "1 2\n1 2\n1 2\n1 2\n", small, "--max-arcs"},
		{"-", "% sym\n1 2\n2 3\n", small, "--max-arcs"},
		{"-", "a b\na " + strings.Repeat("c", 50) + "\n", small, "--max-line-bytes"},
		{"-", strings.Repeat("c", 1<<20), small, "--max-line-bytes"},
		{"-", "a,b\na,\"" + strings.Repeat("c\n", 1<<19), small, "--max-line-bytes"},
		{"-", `{"links": [[[]]]}`, small, "--max-nesting"},
		{"-", "digraph {{{{}}}}", small, "--max-nesting"},
		{"-", "<graphml><a><a><a/></a></a></graphml>", small, "--max-nesting"},
		{"-", "digraph {{a b} -> {a b}}", small, "--max-arcs"},
		{"-", gzipped(strings.Repeat("\n", 5000)), graphio.Limits{DecompressedBytes: 4999}, "--max-decompressed-bytes"},
	} {
		_, err := readText(t, c.name, c.text, options{Limits: c.limits})
		if !errors.Is(err, graphio.ErrLimit) || !strings.Contains(err.Error(), c.flag) {
			t.Errorf("%.40q: error %v, want one about %s", c.text, err, c.flag)
		}
	}
}

func TestDataNames(t *testing.T) {
	for text, names := range map[string][]string{
		"7 5\n5 6\n":                   {"5", "6", "7"},
		"2000000000 5\n5 90\n":         {"5", "90", "2000000000"},
		"007 7\n7 99999999999\n":       {"7", "007", "99999999999"},
		"b a\na Zoe\u0308\n":           {"b", "a", "Zoe\u0308"},
		"p sp 2 0\n":                   {"1", "2"},
		"% bip\n1 1\n3 1\n":            {"L1", "L3", "R1"},
		"x 2000000000\n2000000000 1\n": {"1", "2000000000", "x"},
	} {
		d := mustRead(t, "-", text, options{Header: graphio.HeaderNo})
		for v, name := range names {
			if found, ok := d.Vertex(name); d.Name(v) != name || !ok || found != v {
				t.Errorf("%q: vertex %d is %q, and %q is vertex %d", text, v, d.Name(v), name, found)
			}
		}
		for _, name := range []string{"0", "05", "+5", "8", "4294967301", "", "é"} {
			if v, ok := d.Vertex(name); ok {
				t.Errorf("%q: %q is vertex %d", text, name, v)
			}
		}
	}
	own := graphio.Data{Int64: arbor.Graph[int64]{Vertices: 3}, Names: []string{"Zoë"}}
	if v, _ := own.Vertex("Zoe\u0308"); v != 0 || own.Name(2) != "2" || own.FileIndex(5) != 5 {
		t.Errorf("a program's own data has vertex %d and name %q", v, own.Name(2))
	}
}

func TestReadTransforms(t *testing.T) {
	const list, square = "x,y,9\na,b,1\nb,b,2\nb,c,3\n", ",x,a,b\nx,,,\na,,,5\nb,,6,\n"
	for _, c := range []struct {
		text    string
		opts    options
		want    string
		indices string
	}{
		{list, options{Reverse: true}, "csv 5: y>x=9 b>a=1 b>b=2 c>b=3", "0 1 2 3"},
		{list, options{Unweighted: true, LargestComponent: true}, "csv 3: a>b=1 b>b=1 b>c=1", "1 2 3"},
		{list, options{Undirected: true, LargestComponent: true}, "csv 3: a>b=1 b>b=2 b>c=3 b>a=1 c>b=3", "1 2 3 1 3"},
		{"p sp 4 2\na 4 3 1\na 1 2 2\n", options{LargestComponent: true}, "dimacs 2: 1>2=2", "1"},
		{"a,b,inf\nb,c,1\n", options{LargestComponent: true}, "csv 2: b>c=1", "1"},
		{square, options{Reverse: true, LargestComponent: true}, "matrix 2: a>b=6 b>a=5", "7 5"},
		{square, options{Undirected: true}, "matrix 3: a>b=5 b>a=5 b>a=6 a>b=6", "5 5 7 7"},
		{",a,b\na,,\nb,4,\n", options{Undirected: true}, "matrix 2: a>b=4 b>a=4", "2 2"},
		{",a,b\na,0,inf\nb,4.5,0\n", options{Unweighted: true}, "matrix 2: b>a=1", "2"},
	} {
		d := mustRead(t, "-", c.text, c.opts)
		var indices []string
		for _, arcs := d.Size(); arcs > 0; arcs-- {
			if hasArc(d.Int64, arcs-1) || hasArc(d.Float64, arcs-1) {
				indices = append([]string{fmt.Sprint(d.FileIndex(arcs - 1))}, indices...)
			}
		}
		if got := strings.Join(indices, " "); spell(d) != c.want || got != c.indices {
			t.Errorf("%q, %+v: got %s at %s", c.text, c.opts, spell(d), got)
		}
	}
	if d := mustRead(t, "-", "4 1 3\n3 2 5\n", options{LargestComponent: true}); d.Name(d.Root) != "3" {
		t.Errorf("the root is %s", d.Name(d.Root))
	}
	if _, err := readText(t, "-", "4 1 0\n3 2 5\n", options{LargestComponent: true}); err == nil {
		t.Error("the root was dropped")
	}
}

func hasArc[W arbor.Weight](g arbor.Input[W], index int) bool {
	if g == nil {
		return false
	}
	_, ok := g.Arc(index)
	return ok
}
