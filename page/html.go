package page

import (
	"cmp"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"html"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/write/colour"
	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/numtext"
)

//go:embed assets
var assets embed.FS

// asset joins some files. A checkout on Windows may have changed their line ends, which a
// browser changes back before it compares the hash.
func asset(names ...string) string {
	var text strings.Builder
	for _, name := range names {
		content, _ := assets.ReadFile("assets/" + name) // the tests would miss a name that is wrong
		text.Write(content)
	}
	return strings.ReplaceAll(text.String(), "\r\n", "\n")
}

// Write writes the page of a tree that was solved from d. The page contains the names of all
// vertices, their dates and the metadata.
func Write[W arbor.Weight](ctx context.Context, w io.Writer, d *graphio.Data, tree *arbor.Tree[W], o *Options) (notes []string, err error) {
	s, err := newScene(d, tree, o)
	if err != nil {
		return nil, err
	}
	c := s.content()
	if !s.NoClusters {
		if c.Slider, err = s.slider(ctx); err != nil {
			return nil, err
		}
	}
	data, err := json.Marshal(c) // which escapes "<", so that no name can end the script element
	if err != nil {
		return nil, err
	}
	style, script := asset("page.css"), asset("data.js", "clusters.js", "draw.js", "pens.js", "view.js", "table.js", "panel.js")
	// The policy lets the browser run our script and style, and fetch nothing.
	policy := "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; style-src " + hashOf(style) + "; script-src " + hashOf(script)
	_, err = strings.NewReplacer(
		"{{policy}}", policy, "{{title}}", html.EscapeString(escape.Visible(cmp.Or(s.Title, "Tree"))),
		"{{style}}", style, "{{data}}", string(data), "{{script}}", script,
	).WriteString(w, asset("page.html"))
	return s.notes, err
}

func hashOf(text string) string {
	digest := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'"
}

// content is the page's data. assets/data.js describes the fields.
type content struct {
	Summary  string   `json:"summary"`
	Scale    string   `json:"scale"`
	About    []string `json:"about"`
	Directed bool     `json:"directed"`

	Names   []string `json:"names"`
	Parents []int    `json:"parents"`
	Weights []string `json:"weights"`
	Percent []string `json:"percent"`
	DiscOf  []int32  `json:"discOf"`

	X     []float64 `json:"x"`
	Y     []float64 `json:"y"`
	Inner []int32   `json:"inner"`
	Link  []int32   `json:"link"`

	Columns []column `json:"columns"`
	Colour  int      `json:"colour"`
	First   []string `json:"first"`
	Last    []string `json:"last"`
	Slider  *slider  `json:"slider"`
}

type column struct {
	Title   string         `json:"title"`
	Classes []colour.Class `json:"classes"`
	Values  []string       `json:"values"`
	ClassOf []int          `json:"classOf"`
	ValueOf []int32        `json:"valueOf"`
}

func (s *scene[W]) content() *content {
	n, layout := len(s.arcs), s.layOut()
	discs := len(layout.Discs)
	c := &content{
		Summary: s.forest.Summary(n), Scale: layout.Scale.Describe(), About: visible(s.about()), Directed: !s.Undirected,
		Names: make([]string, n), Parents: make([]int, n), Weights: make([]string, n), DiscOf: make([]int32, n),
		X: make([]float64, discs), Y: make([]float64, discs), Inner: make([]int32, discs), Link: make([]int32, discs),
		Columns: []column{}, Colour: slices.Index(s.keys, s.forest.Key),
	}
	hundredths := func(x float64) float64 { return math.Round(100*x) / 100 }
	for i, d := range layout.Discs {
		c.X[i], c.Y[i], c.Inner[i], c.Link[i] = hundredths(d.X), hundredths(d.Y), d.Inner, d.Link
		for _, v := range d.Members {
			c.DiscOf[v] = int32(i)
		}
	}
	for v := range n {
		c.Names[v], c.Parents[v] = escape.Visible(s.data.Name(v)), s.tree.Parent(v)
		if c.Parents[v] >= 0 {
			c.Weights[v] = s.forest.Weight(v)
		}
		if s.Support != nil {
			c.Percent = append(c.Percent, numtext.Percent(s.forest.Support(v)))
		}
	}
	for _, k := range s.keys {
		classes := append([]colour.Class{}, k.Classes...)
		for i := range classes {
			classes[i].Label = escape.Visible(classes[i].Label)
		}
		c.Columns = append(c.Columns, column{escape.Visible(k.Title), classes, visible(k.Values), k.ClassOf, k.ValueOf})
	}
	c.First, c.Last = s.dates()
	return c
}

// dates returns the first and last day of each vertex, or nil if none has a date. A last
// day that is the first is left empty.
func (s *scene[W]) dates() (first, last []string) {
	first, last = make([]string, len(s.arcs)), make([]string, len(s.arcs))
	dated := false
	for v := range first {
		first[v], last[v] = s.data.Period(v)
		dated = dated || first[v] != ""
		if last[v] == first[v] {
			last[v] = ""
		}
	}
	if !dated {
		return nil, nil
	}
	return first, last
}

func visible(texts []string) []string {
	out := make([]string, len(texts))
	for i, text := range texts {
		out[i] = escape.Visible(text)
	}
	return out
}
