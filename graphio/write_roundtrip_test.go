package graphio_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

// hostileNames are names that some format could take for something else.
var hostileNames = []string{
	"a b", " padded ", "\u00a0", `"`, `say "hi"`, "it's", "a,b", "a;b", "a|b", "a\tb", "a\nb", "a\r\nb", "#1", "%x", "//c", "/*",
	"007", "7", "-3", "1.0", "1e3", "NA", "NaN", "inf", "null", "source", "weight", "node", "graph", "->", "--", "a:b", "{}", "[x]",
	`back\slash`, `end\`, `\n`, `\"`, "<b>&amp;</b>", "]]>", "=1+1", "@x", "(a,b):1;", "a_b", "Köln", "日本", "😀", "\x1b[2J", "\u202e", "\u0085",
}

// A shape says what a format holds.
type shape struct{ names, floats, parallel, loops, gaps, weights bool }

var writableShapes = map[graphio.Format]shape{
	graphio.TSV:            {true, true, true, true, true, true},
	graphio.CSV:            {true, true, true, true, true, true},
	graphio.JSON:           {true, true, true, true, true, true},
	graphio.GraphML:        {true, true, true, true, true, true},
	graphio.DOT:            {true, true, true, true, true, true},
	graphio.Matrix:         {names: true, floats: true, gaps: true, weights: true},
	graphio.NPY:            {floats: true, weights: true},
	graphio.TSPLIB:         {weights: true},
	graphio.MatrixMarket:   {floats: true, parallel: true, loops: true, gaps: true, weights: true},
	graphio.DIMACS:         {parallel: true, loops: true, gaps: true, weights: true},
	graphio.WSOAP:          {parallel: true, loops: true, gaps: true, weights: true},
	graphio.LibraryChecker: {parallel: true, loops: true, gaps: true, weights: true},
	graphio.SOAP:           {parallel: true, loops: true, gaps: true},
}

func drawArcs[W arbor.Weight](t *rapid.T, n int, s shape, weight *rapid.Generator[W]) arbor.Graph[W] {
	g := arbor.Graph[W]{Vertices: n}
	for from := range int32(n) {
		for to := range int32(n) {
			least, most := 1, 1
			if s.gaps && to != from+1 {
				least = 0
			}
			if s.parallel {
				most = 2
			}
			for range rapid.IntRange(least, most).Draw(t, "copies") {
				if from != to || s.loops {
					g.Arcs = append(g.Arcs, arbor.Arc[W]{From: from, To: to, Weight: weight.Draw(t, "weight")})
				}
			}
		}
	}
	return g
}

// drawData draws a graph of the given shape in which vertex 0 reaches all.
func drawData(t *rapid.T, s shape) *graphio.Data {
	n := rapid.IntRange(2, 5).Draw(t, "vertices")
	d := &graphio.Data{Root: -1}
	switch {
	case !s.weights:
		d.Int64 = drawArcs(t, n, s, rapid.Just[int64](1))
	case s.floats && rapid.Bool().Draw(t, "floats"):
		d.Float64 = drawArcs(t, n, s, rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{1.234, 0.5, 1 << 60, math.Inf(1)})))
	default:
		d.Int64 = drawArcs(t, n, s, rapid.Int64())
	}
	if s.names && rapid.Bool().Draw(t, "named") {
		name := rapid.OneOf(rapid.SampledFrom(hostileNames), rapid.StringN(1, 4, -1))
		d.Names = rapid.SliceOfNDistinct(name, n, n, rapid.ID).Draw(t, "names")
	}
	return d
}

// exactArcs lists arcs with their exact weights, whatever their type.
func exactArcs[W arbor.Weight](g arbor.Input[W], name func(v int) string) (arcs []string) {
	if g == nil {
		return nil
	}
	_, count := g.Size()
	for i := range count {
		if a, ok := g.Arc(i); ok {
			weight := fmt.Sprint(a.Weight)
			if f, isFloat := any(a.Weight).(float64); isFloat {
				weight = strconv.FormatFloat(f+0, 'f', -1, 64)
			}
			arcs = append(arcs, fmt.Sprintf("%q %q %s", name(int(a.From)), name(int(a.To)), weight))
		}
	}
	return arcs
}

// arcSet lists the arcs of d in sorted order, by name or by number.
func arcSet(d *graphio.Data, byName bool) []string {
	name := strconv.Itoa
	if byName {
		name = d.Name
	}
	return slices.Sorted(slices.Values(append(exactArcs(d.Int64, name), exactArcs(d.Float64, name)...)))
}

func renames(notes []string) bool {
	return slices.ContainsFunc(notes, func(note string) bool { return strings.Contains(note, "keep") && strings.Contains(note, "exact") })
}

// readBack reads text without being told its format, but for a file's name.
func readBack(t *rapid.T, text *bytes.Buffer, format graphio.Format) *graphio.Data {
	opts := graphio.Options{}
	if format == graphio.Matrix {
		opts.Format = format // a small matrix can look like a list of arcs
	}
	back, err := graphio.Read(context.Background(), bytes.NewReader(text.Bytes()), "graph."+string(format), opts)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return back
}

// fixSeed makes rapid repeat itself, unless -rapid.seed is given.
func fixSeed(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
}

func TestGraphsSurviveARoundTrip(t *testing.T) {
	fixSeed(t)
	for _, format := range graphio.GraphFormats() {
		s := writableShapes[format]
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			d := drawData(t, s)
			n, _ := d.Size()
			if format == graphio.LibraryChecker {
				d.Root = rapid.IntRange(0, n-1).Draw(t, "root")
			}
			var text bytes.Buffer
			notes, err := graphio.WriteGraph(&text, d, format)
			if err != nil {
				t.Fatal(err)
			}
			back := readBack(t, &text, format)
			if renames(notes) {
				if format == graphio.TSV || format == graphio.JSON || len(arcSet(back, false)) != len(arcSet(d, false)) {
					t.Fatalf("%q, with %q from\n%s", notes, arcSet(back, true), &text)
				}
				return
			}
			got, want := arcSet(back, s.names), arcSet(d, s.names)
			if vertices, _ := back.Size(); vertices != n || back.Root != d.Root || !slices.Equal(got, want) {
				t.Fatalf("got %d vertices, root %d, %v\nwant %d, %d, %v\nfrom\n%s", vertices, back.Root, got, n, d.Root, want, &text)
			}
		}))
	}
}

func TestTreesSurviveARoundTrip(t *testing.T) {
	fixSeed(t)
	for _, format := range graphio.TreeFormats() {
		if !slices.Contains(graphio.ReadFormats(), format) {
			continue
		}
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			d := drawData(t, writableShapes[format])
			n, _ := d.Size()
			g := drawArcs(t, n, writableShapes[format], rapid.Int64Range(-1<<59, 1<<59))
			d.Int64, d.Float64 = g, nil
			tree, err := arbor.Arborescence(g, 0)
			if err != nil {
				t.Fatal(err)
			}
			var text bytes.Buffer
			notes, err := graphio.WriteTree(&text, d, tree, format)
			if err != nil {
				t.Fatal(err)
			}
			chosen := arbor.Graph[int64]{Vertices: n}
			for _, arc := range tree.Arcs() {
				chosen.Arcs = append(chosen.Arcs, g.Arcs[arc])
			}
			got, want := arcSet(readBack(t, &text, format), true), arcSet(&graphio.Data{Int64: chosen, Names: d.Names}, true)
			if len(got) != len(want) || !renames(notes) && !slices.Equal(got, want) {
				t.Fatalf("got %v\nwant %v\nfrom\n%s", got, want, &text)
			}
		}))
	}
}
