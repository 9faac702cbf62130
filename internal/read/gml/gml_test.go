package gml

import (
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/attributed/attributedtest"
)

const nodes = `node [ id 0 label "a" ] node [ label "b" id 1 ] `

var cases = []attributedtest.Case{
	{Name: "networkx", Text: "graph [ directed 1 " + nodes + `edge [ source 0 target 1 weight 1.E+20 ] edge [ source 1 target 0 weight -INF ] ]`, Want: "a b | a>b[weight=1e+20] b>a[weight=-Inf]"},
	{Name: "undirected by default", Text: "graph [" + nodes + `edge [ source 0 target 1 weight "12345678901" ]]`, Want: "a b | a-b[weight=1.2345678901e+10]"},
	{Name: "any order", Text: "graph[edge[target 1 source 0]" + nodes + "directed 1]", Want: "b a | a>b"},
	{Name: "mixed", Text: "graph [" + nodes + `edge [ source 0 target 1 directed 1 ] edge [ source 0 target 1 ] ]`, Want: "a b | a>b a-b"},
	{Name: "entities", Text: `graph [ node [ id 0 label "K&#246;ln &quot;[#]&quot; \" ] ]`, Want: `Köln "[#]" \ |`},
	{
		Name: "yEd", Want: "a b | a-b[label=5] graphics!",
		Text: "# c\nCreator\t\"yFiles\"\nVersion 2.2\ngraph\n[\n" + nodes + `edge [ source 0 target 1 label "5" graphics [ width 3 Line [ source 7 ] ] ] ]`,
	},
	{Name: "Cytoscape", Text: "graph [" + nodes + `edge [ root_index -5 source 0 target 1 ] ]`, Want: "a b | a-b"},
	{Name: "ids by choice", Text: "graph [" + nodes + "]", Options: attributed.Options{Names: "id"}, Want: "0 1 |"},
	{Name: "igraph", Text: `graph [ node [ id 0 name "r" ] ]`, Options: attributed.Options{Names: "name"}, Want: "r |"},
	{Name: "repeated label", Text: "graph [" + nodes + `node [ id 2 label "a" ] ]`, Want: "0 1 2 |", Note: `the same "label"`},
	{Name: "missing label", Text: "graph [" + nodes + `node [ id 2 ] ]`, Want: "0 1 2 |", Note: `"2" has no "label"`},
	{Name: "list of weights", Text: "graph [" + nodes + `edge [ source 0 target 1 weight 1 weight 2 ] ]`, Want: "a b | a-b[weight=2] weight!"},
	{Name: "repeated id", Text: "graph [" + nodes + "node [ id 1 ] ]", Fault: `two nodes have the id "1"`},
	{Name: "unknown id", Text: "graph [" + nodes + "\r\nedge [ source 0 target 2 ] ]", Fault: `line 2: the edge names "2"`},
	{Name: "no target", Text: "graph [" + nodes + "edge [ source 0 ] ]", Fault: "lacks"},
	{Name: "wrong flag", Text: "graph [ directed yes ]", Fault: "neither 0 nor 1"},
	{Name: "truncated", Text: "graph [" + nodes, Fault: "the file ends"},
	{Name: "spare bracket", Text: "graph [ ] ]", Fault: "expected a key"},
	{Name: "two graphs", Text: "graph [ ] graph [ ]", Fault: "more than one graph"},
	{Name: "nesting", Text: strings.Repeat("a [ ", 11), Fault: "--max-nesting"},
}

func TestStarts(t *testing.T) {
	for text, want := range map[string]bool{"Creator \"x\"\nVersion 1\ngraph\n[": true, "graph[": true, "digraph {\ngraph [a=b]": false, "digraph g{ graph [": false, "a b\nc d\n": false, "a [1]": false} {
		if Starts([]byte(text)) != want {
			t.Errorf("Starts(%q) is not %v", text, want)
		}
	}
}

func TestParse(t *testing.T) { attributedtest.Run(t, Parse, cases) }
func FuzzParse(f *testing.F) { attributedtest.Fuzz(f, Parse, cases) }
