package graphio_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

func ExampleWriteTree() {
	g := arbor.Graph[int64]{Vertices: 3, Arcs: []arbor.Arc[int64]{
		{From: 0, To: 1, Weight: 5}, {From: 0, To: 2, Weight: 9}, {From: 1, To: 2, Weight: 2},
	}}
	tree, err := arbor.Arborescence(g, 0)
	if err != nil {
		fmt.Println(err)
		return
	}
	data := &graphio.Data{Int64: g, Names: []string{"spring", "mill", "village"}, Root: -1}
	if _, err := graphio.WriteTree(os.Stdout, data, tree, graphio.Indented); err != nil {
		fmt.Println(err)
	}
	// Output:
	// spring
	// └── mill (5)
	//     └── village (2)
}

// graphOf builds a graph from triples of source, target and weight.
func graphOf[W arbor.Weight](vertices int, triples ...W) arbor.Graph[W] {
	g := arbor.Graph[W]{Vertices: vertices}
	for i := 0; i < len(triples); i += 3 {
		g.Arcs = append(g.Arcs, arbor.Arc[W]{From: int32(triples[i]), To: int32(triples[i+1]), Weight: triples[i+2]})
	}
	return g
}

func solvedFor[W arbor.Weight](t testing.TB, g arbor.Input[W], p arbor.Problem) *arbor.Tree[W] {
	t.Helper()
	tree, err := arbor.Solve(t.Context(), g, p)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestWriteForestWithAVertexLeftOut(t *testing.T) {
	g := graphOf(6, 0, 1, 1.5, 0, 2, -2, 2, 3, 1e-9)
	d := &graphio.Data{Float64: g, Names: []string{"r", "a b", "=c", "\x1bd", "lone", "out"}, Root: -1}
	tree := solvedFor(t, g, arbor.Problem{Roots: []int{0, 4}, Reachable: true})
	for format, want := range map[graphio.Format]string{
		graphio.TSV:      "source\ttarget\tweight\nr\ta b\t1.5\nr\t=c\t-2\n=c\t\x1bd\t1e-09\n",
		graphio.CSV:      "source,target,weight\nr,a b,1.5\nr,'=c,-2\n'=c,\x1bd,1e-09\n",
		graphio.Newick:   "('a b':1.5,('\\x1bd':1e-09)'=c':-2)r;\nlone;\n",
		graphio.Indices:  "0\n1\n2\n",
		graphio.Parents:  "-0.499999999\nr r r =c lone -1\n",
		graphio.Indented: "r\n├── a b (1.5)\n└── =c (-2)\n    └── \\x1bd (1e-09)\nlone\n",
	} {
		var got bytes.Buffer
		if _, err := graphio.WriteTree(&got, d, tree, format); err != nil || got.String() != want {
			t.Errorf("%s: got %q, %v, want %q", format, &got, err, want)
		}
	}
	for _, format := range []graphio.Format{graphio.JSON, graphio.DOT, graphio.GraphML, graphio.SVG} {
		var text bytes.Buffer
		_, err := graphio.WriteTree(&text, d, tree, format)
		if got := text.String(); err != nil || !strings.Contains(got, "lone") || strings.Contains(got, "out") || strings.Contains(got, "\x1b") {
			t.Errorf("%s: got %s, %v", format, got, err)
		}
	}
}

// A limitedWriter fails once it has taken its room in bytes.
type limitedWriter struct{ room int }

func (w *limitedWriter) Write(p []byte) (int, error) {
	if w.room -= len(p); w.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func deepTree(t testing.TB, n int) (*graphio.Data, *arbor.Tree[int64]) {
	g := arbor.Graph[int64]{Vertices: n, Arcs: make([]arbor.Arc[int64], n-1)}
	for v := range int32(n - 1) {
		g.Arcs[v] = arbor.Arc[int64]{From: v, To: v + 1, Weight: 7}
	}
	return &graphio.Data{Int64: g, Root: -1}, solvedFor(t, g, arbor.Problem{Roots: []int{0}})
}

func TestWriteAMillionLevels(t *testing.T) {
	const n = 1_000_000
	d, tree := deepTree(t, n)
	for _, format := range graphio.TreeFormats() {
		if _, err := graphio.WriteTree(&limitedWriter{room: 120 * n}, d, tree, format); err != nil {
			t.Errorf("%s takes more than 120 bytes a vertex: %v", format, err)
		}
	}
}

func TestWriteContinuesDeepTreesBelow(t *testing.T) {
	d, tree := deepTree(t, 18)
	var text bytes.Buffer
	_, err := graphio.WriteTree(&text, d, tree, graphio.Indented)
	if want := "└── 16 (7) … continued below\n\n16 (continued)\n└── 17 (7)\n"; err != nil || !strings.HasSuffix(text.String(), want) {
		t.Errorf("got %s, %v", &text, err)
	}
}

func TestWriteReportsFailure(t *testing.T) {
	g := graphOf[int64](2, 0, 1, 1, 1, 0, 1)
	d, tree := &graphio.Data{Int64: g}, solvedFor(t, g, arbor.Problem{})
	for _, format := range graphio.TreeFormats() {
		if _, err := graphio.WriteTree(&limitedWriter{}, d, tree, format); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("tree as %s: %v", format, err)
		}
	}
	for _, format := range graphio.GraphFormats() {
		if _, err := graphio.WriteGraph(&limitedWriter{}, d, format); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("graph as %s: %v", format, err)
		}
	}
}

func TestWriteRejectsMisuse(t *testing.T) {
	d, tree := deepTree(t, 3)
	second := func(_ []string, err error) error { return err }
	for want, err := range map[string]error{
		`cannot write "npy"`:  second(graphio.WriteTree(io.Discard, d, tree, graphio.NPY)),
		`cannot write "svg"`:  second(graphio.WriteGraph(io.Discard, d, graphio.SVG)),
		"not solved from":     second(graphio.WriteTree(io.Discard, &graphio.Data{Int64: graphOf[int64](3, 0, 1, 1)}, tree, graphio.Newick)),
		"no graph with int64": second(graphio.WriteTree(io.Discard, &graphio.Data{Float64: graphOf[float64](3)}, tree, graphio.TSV)),
		"holds no graph":      second(graphio.WriteGraph(io.Discard, &graphio.Data{}, graphio.TSV)),
		"out of range":        second(graphio.WriteGraph(io.Discard, &graphio.Data{Int64: graphOf[int64](1, 0, 1, 1)}, graphio.TSV)),
		"its size is":         second(graphio.WriteGraph(io.Discard, &graphio.Data{Int64: arbor.Matrix[int64]{Vertices: 2}}, graphio.NPY)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWriteLosesNothingInSilence(t *testing.T) {
	ints := func(vertices int, triples ...int64) *graphio.Data {
		return &graphio.Data{Int64: graphOf(vertices, triples...), Root: -1}
	}
	for _, c := range []struct {
		data          *graphio.Data
		format        graphio.Format
		note, refusal string
	}{
		{data: ints(3, 0, 1, 1), format: graphio.TSV, note: "without arcs"},
		{data: ints(2, 0, 1, 1), format: graphio.DIMACS, note: `"0" becomes 1`},
		{data: &graphio.Data{Int64: graphOf[int64](1), Names: []string{"a"}, Root: -1}, format: graphio.WSOAP, note: `"a" becomes 0`},
		{data: &graphio.Data{Int64: graphOf[int64](1)}, format: graphio.WSOAP, note: `--root "0"`},
		{data: ints(2, 0, 1, 2e9), format: graphio.DOT, note: `"cost"`},
		{data: ints(1, 0, 0, 1), format: graphio.Matrix, note: "self-loops"},
		{data: ints(2, 0, 1, 1), format: graphio.NPY, note: "+Inf"},
		{data: ints(2, 0, 1, 1, 0, 1, 2), format: graphio.MatrixMarket, note: "parallel"},
		{data: ints(2, 0, 1, 1, 0, 1, 2), format: graphio.Matrix, refusal: "parallel"},
		{data: ints(2, 0, 1, 2), format: graphio.SOAP, refusal: "--unweighted"},
		{data: ints(2, 0, 1, 2), format: graphio.LibraryChecker, refusal: "--root"},
		{data: ints(2, 0, 1, 2), format: graphio.TSPLIB, refusal: `no arc "1" -> "0"`},
		{data: ints(2, 0, 1, 1<<53+1), format: graphio.NPY, refusal: "too large"},
		{data: ints(1 << 20), format: graphio.NPY, refusal: "limit exceeded"},
		{data: &graphio.Data{Float64: graphOf(2, 0, 1, 0.5), Root: -1}, format: graphio.DIMACS, refusal: "integers"},
	} {
		var text bytes.Buffer
		notes, err := graphio.WriteGraph(&text, c.data, c.format)
		refused := err != nil && strings.Contains(err.Error(), c.refusal) && text.Len() == 0
		if refused != (c.refusal != "") || !strings.Contains(strings.Join(notes, "\n"), c.note) {
			t.Errorf("%s: got %q and %v, want %q", c.format, notes, err, c.note+c.refusal)
		}
	}
}

func TestWriteRankingIsOneJSONArray(t *testing.T) {
	d, tree := deepTree(t, 3)
	for count := range 3 {
		trees := func(yield func(*arbor.Tree[int64], error) bool) {
			for i := 0; i < count && yield(tree, nil); i++ {
				t.Log("yielded tree", i)
			}
		}
		var text bytes.Buffer
		var got []struct{ Rank, Weight int }
		_, err := graphio.WriteRanking(&text, d, trees, graphio.JSON)
		if err != nil || json.Unmarshal(text.Bytes(), &got) != nil || len(got) != count || count > 0 && got[count-1].Rank != count {
			t.Errorf("%d trees: got %s, %v", count, &text, err)
		}
	}
}

func BenchmarkWriteTree(b *testing.B) {
	d, tree := deepTree(b, 1_000_000)
	for _, format := range graphio.TreeFormats() {
		b.Run(string(format), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := graphio.WriteTree(io.Discard, d, tree, format); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
