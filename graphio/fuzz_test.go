package graphio_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

func FuzzReadTable(f *testing.F) {
	fuzzRead(f, "", slices.Concat(savedTables, unclearTables, squareTables, publishedLists, columnChoices, madeUpHeaders, countedLists, dictionaryLists, looseMatrices, triangles, foreignFiles))
}
func FuzzReadMatrix(f *testing.F) {
	fuzzRead(f, graphio.Matrix, slices.Concat(squareTables, looseMatrices, triangles))
}
func FuzzReadKONECT(f *testing.F)         { fuzzRead(f, graphio.KONECT, publishedLists) }
func FuzzReadLibraryChecker(f *testing.F) { fuzzRead(f, graphio.LibraryChecker, publishedLists) }
func FuzzReadDIMACS(f *testing.F)         { fuzzRead(f, graphio.DIMACS, publishedLists) }
func FuzzReadMatrixMarket(f *testing.F)   { fuzzRead(f, graphio.MatrixMarket, marketFiles) }
func FuzzReadTSPLIB(f *testing.F)         { fuzzRead(f, graphio.TSPLIB, tsplibFiles) }
func FuzzReadNPY(f *testing.F)            { fuzzRead(f, graphio.NPY, npyFiles) }
func FuzzReadGraphML(f *testing.F)        { fuzzRead(f, graphio.GraphML, graphMLFiles) }
func FuzzReadDOT(f *testing.F)            { fuzzRead(f, graphio.DOT, dotFiles) }
func FuzzReadJSON(f *testing.F)           { fuzzRead(f, graphio.JSON, jsonFiles) }

func FuzzReadGEXF(f *testing.F)  { fuzzRead(f, graphio.GEXF, otherFiles) }
func FuzzReadGML(f *testing.F)   { fuzzRead(f, graphio.GML, otherFiles) }
func FuzzReadPajek(f *testing.F) { fuzzRead(f, graphio.Pajek, otherFiles) }
func FuzzReadSIF(f *testing.F)   { fuzzRead(f, graphio.SIF, otherFiles) }
func FuzzReadZip(f *testing.F)   { fuzzRead(f, "", zipFiles) }

func FuzzReadPacked(f *testing.F) {
	var seeds []readCase
	for _, file := range packedFiles() {
		seeds = append(seeds, readCase{text: file})
	}
	fuzzRead(f, "", append(seeds, readCase{text: tarred("out.x", packedText)}))
}

// fuzzRead checks that any input gives an error with its place, or a valid graph.
func fuzzRead(f *testing.F, format graphio.Format, seeds []readCase) {
	for i, seed := range seeds {
		f.Add(seed.text, uint8(i%2*i))
	}
	f.Fuzz(func(t *testing.T, text string, flags uint8) {
		opts := options{
			Format: format, Threads: 1, Limits: graphio.Limits{Vertices: 1000, Arcs: 100000, DecompressedBytes: 1 << 20},
			Undirected: flags&1 != 0, Reverse: flags&2 != 0, LargestComponent: flags&4 != 0, Unweighted: flags&8 != 0,
			Header: []graphio.Header{"", "", graphio.HeaderYes, graphio.HeaderNo}[flags>>4&3],
		}
		if flags&64 != 0 && !opts.Unweighted {
			opts.DefaultWeight = "0.5"
		}
		if flags&128 != 0 {
			opts.Source = "2"
		}
		d, err := readText(t, "-", text, opts)
		if e, ok := errors.AsType[*graphio.Error](err); ok && e.Line >= 0 && e.Line <= len(text)+1<<20 {
			return
		} else if err != nil {
			t.Fatalf("error without a place: %v", err)
		}
		if inputs := checkInput(t, d, d.Int64) + checkInput(t, d, d.Float64) + checkInput(t, d, d.Float32); inputs != 1 {
			t.Fatalf("%d inputs", inputs)
		}
	})
}

// checkInput returns 1 if there is an input, and otherwise 0.
func checkInput[W arbor.Weight](t *testing.T, d *graphio.Data, g arbor.Input[W]) int {
	if g == nil {
		return 0
	}
	n, arcs := g.Size()
	if m, ok := g.(arbor.Matrix[W]); ok && (arcs != n*n || m.Absent != nil && len(m.Absent) != arcs) {
		t.Fatalf("%d cells and %d marks for %d vertices", arcs, len(m.Absent), n)
	}
	if d.Root < -1 || d.Root >= n || d.Names != nil && len(d.Names) != n {
		t.Fatalf("root %d and %d names for %d vertices", d.Root, len(d.Names), n)
	}
	for v := range n {
		if found, _ := d.Vertex(d.Name(v)); found != v {
			t.Fatalf("vertices %d and %d are both %q", v, found, d.Name(v))
		}
	}
	for i := range arcs {
		arc, ok := g.Arc(i)
		if nan := math.IsNaN(float64(arc.Weight)); ok && (nan || min(arc.From, arc.To) < 0 || int(max(arc.From, arc.To)) >= n || d.FileIndex(i) < 0) {
			t.Fatalf("arc %d is %v among %d vertices", i, arc, n)
		}
	}
	return 1
}
