package page

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

// The browser's side is checked by .ci/page.

func solved(t *testing.T, names []string, p arbor.Problem, weights ...int64) (*graphio.Data, *arbor.Tree[int64]) {
	t.Helper()
	d := &graphio.Data{Names: names, Int64: arbor.Matrix[int64]{Vertices: len(names), Weights: weights}}
	tree, err := arbor.Solve(t.Context(), d.Int64, p)
	if err != nil {
		t.Fatal(err)
	}
	return d, tree
}

func written(t *testing.T, d *graphio.Data, tree *arbor.Tree[int64], o *Options) (text string, c content) {
	t.Helper()
	var out strings.Builder
	if _, err := Write(t.Context(), &out, d, tree, o); err != nil {
		t.Fatal(err)
	}
	data := regexp.MustCompile(`type="application/json">([^<]*)</script>`).FindStringSubmatch(out.String())
	if data == nil || json.Unmarshal([]byte(data[1]), &c) != nil {
		t.Fatalf("the page has no sound data: %q", data)
	}
	return out.String(), c
}

func TestClustersAreThoseOfTheGraph(t *testing.T) {
	// The tree is r→a and r→b, but the arc back from a to r joins those two at 1.
	p := arbor.Problem{Roots: []int{0}}
	d, tree := solved(t, []string{"r", "a", "b"}, p, 0, 5, 6, 1, 0, 9, 9, 9, 0)
	_, c := written(t, d, tree, &Options{Problem: p})
	if !c.Directed || !slices.Equal(c.Slider.Stops, []string{"1", "6"}) || !slices.Equal(c.Slider.Links, []int32{1, 0, 0, 2}) {
		t.Errorf("got %+v", c.Slider)
	}
	if _, c = written(t, d, tree, &Options{Problem: p, NoClusters: true}); c.Slider != nil {
		t.Errorf("got %+v without asking", c.Slider)
	}
}

func TestSymmetricWeightsHaveNoDirection(t *testing.T) {
	d, tree := solved(t, []string{"far", "middle", "near"}, arbor.Problem{}, 0, 90, 99, 90, 0, 1, 99, 1, 0)
	o := &Options{Support: func(int) float64 { return 0.5 }}
	if _, c := written(t, d, tree, o); c.Directed || c.DiscOf[1] != 0 || strings.Count(strings.Join(c.Percent, " "), "100%") != 2 {
		t.Errorf("got %+v", c)
	}
	for o.Layout = range map[Layout]bool{Tree: true, Radial: true} {
		for roots, wantArrows := range []bool{false, true} {
			var svg strings.Builder
			o.Problem.Roots = tree.Roots[:roots]
			_, err := WriteSVG(t.Context(), &svg, d, tree, o)
			if err != nil || strings.Contains(svg.String(), `z" fill=`) != wantArrows || strings.Contains(svg.String(), "90 (100%)") == wantArrows {
				t.Errorf("%s with %d roots: %v\n%s", o.Layout, roots, err, &svg)
			}
		}
	}
}

func TestNamesStayTextAndColumnsStayOut(t *testing.T) {
	names := []string{"</script><b>", "{{script}}<!--", "\x00\xff&"}
	d, tree := solved(t, names, arbor.Problem{}, 0, 0, 2, 0, 0, 2, 2, 2, 0)
	o := &Options{Title: names[0], Columns: []string{"3"}, Threshold: "1", Metadata: &graphio.Metadata{
		Columns:   []string{"name", "patient", "<b>"},
		Rows:      [][]string{{"", "secret", "<b>x"}, {"", "secret", "]]>"}, nil},
		Unmatched: [][]string{{"secret", "secret", "secret"}},
	}}
	text, c := written(t, d, tree, o)
	if strings.Contains(text, "<b>") || strings.Contains(text, "secret") || strings.Count(text, "</script>") != 2 || c.Names[1] != names[1] || len(c.X) != 2 {
		t.Errorf("got %+v", c)
	}
	for _, o.Layout = range []Layout{Tree, Radial} {
		var svg bytes.Buffer
		_, err := WriteSVG(t.Context(), &svg, d, tree, o)
		if err = errors.Join(err, xml.Unmarshal(svg.Bytes(), new(struct{}))); err != nil || !strings.Contains(svg.String(), "&lt;b&gt;x (1)") {
			t.Errorf("%s: %v\n%s", o.Layout, err, &svg)
		}
	}
}

func TestALargeTreeIsDrawnRadially(t *testing.T) {
	for n, want := range map[int]bool{0: false, 1: false, 20: false, 300: true} {
		g := arbor.Graph[int64]{Vertices: n}
		for v := 1; v < n; v++ {
			g.Arcs = append(g.Arcs, arbor.Arc[int64]{To: int32(v), Weight: 1})
		}
		tree, err := arbor.Forest(g)
		if err != nil {
			t.Fatal(err)
		}
		d := &graphio.Data{Int64: g}
		written(t, d, tree, nil)
		for layout, want := range map[Layout]bool{"": want, Radial: true} {
			var svg strings.Builder
			_, err = WriteSVG(t.Context(), &svg, d, tree, &Options{Layout: layout})
			if discs := strings.Count(svg.String(), "<circle"); err != nil || want && discs != n || !want && discs > 0 || strings.Contains(svg.String(), "NaN") {
				t.Errorf("%d vertices, layout %q: %d discs, %v", n, layout, discs, err)
			}
		}
	}
}

func TestBadOptions(t *testing.T) {
	d, tree := solved(t, []string{"a", "b"}, arbor.Problem{}, 0, 1, 2, 0)
	smaller, _ := solved(t, []string{"a"}, arbor.Problem{}, 0)
	for want, o := range map[string]*Options{
		"no metadata":    {Color: "x"},
		"no column":      {Color: "x", Metadata: &graphio.Metadata{Columns: []string{"name"}}},
		"unknown layout": {Layout: "round"},
		"no finite":      {Threshold: "near"},
		"has 1 vertices": {Threshold: "1", Clustered: smaller},
	} {
		if _, err := WriteSVG(t.Context(), io.Discard, d, tree, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := Write(t.Context(), io.Discard, smaller, tree, nil); err == nil {
		t.Error("a tree of another graph was drawn")
	}
}
