package gexf

import (
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/attributed/attributedtest"
)

func document(kind, content string) string {
	return `<?xml version="1.0"?><gexf xmlns="http://gexf.net/1.3"><meta/><graph ` + kind + `>` + content + "</graph></gexf>"
}

func edge(attributes, values string) string {
	return `<edges><edge id="9" source="a" target="b" ` + attributes + `><attvalues>` + values + `</attvalues></edge></edges>`
}

const (
	directed = `defaultedgetype="directed"`
	costs    = `<attributes class="edge"><attribute id="0" title="cost"><default>7</default></attribute><attribute id="1" title="networkx_key"/></attributes>`
	nodes    = `<attributes class="node"><attribute id="0" title="code"/></attributes><nodes><node id="a" label="x"><attvalues><attvalue for="0" value="p"/></attvalues>` +
		`<nodes><node id="b" label="y"><attvalues><attvalue for="0" value="q"/></attvalues></node></nodes></node></nodes>`
)

var cases = []attributedtest.Case{
	{Name: "types", Text: document(directed, edge(`weight="2.5"`, "")+edge(`type="undirected"`, "")+edge(`type="mutual"`, "")), Want: "a b | a>b[weight=2.5] a-b a-b"},
	{Name: "no type", Text: document("", edge("", "")+edge(`type="directed"`, "")), Want: "a b | a-b a>b", Note: "both ways"},
	{Name: "letter case", Text: document(`defaultEdgeType="Directed"`, edge(`Weight="2"`, "")+edge(`type="UNDIRECTED"`, "")), Want: "a b | a>b[weight=2] a-b"},
	{Name: "wrong type", Text: document("", edge(`type="up"`, "")), Fault: `"up"`},
	{Name: "attvalues", Text: document(directed, costs+edge("", `<attvalue for="0" value="3"/><attvalue for="1" value="0"/>`)), Want: "a b | a>b[cost=3] cost=7"},
	{
		Name: "weight in time", Want: "a b | a>b[weight=2] weight!",
		Text: document(directed, edge("", `<attvalue for="weight" value="1" end="5"/><attvalue for="weight" value="2" start="5"/>`)),
	},
	{Name: "ids", Text: document(directed, nodes), Want: "a b |"},
	{Name: "labels", Text: document(directed, nodes), Options: attributed.Options{Names: "label"}, Want: "x y |"},
	{Name: "other names", Text: document(directed, nodes), Options: attributed.Options{Names: "code"}, Want: "p q |"},
	{Name: "stray edge", Text: document(directed, `<edge source="a" target="b"/>`), Fault: "inside <edges>"},
	{Name: "no graph", Text: "<gexf/>", Fault: "no <graph>"},
	{Name: "nesting", Text: document("", strings.Repeat(`<nodes><node id="a">`, 5)), Fault: "--max-nesting"},
}

func TestParse(t *testing.T) { attributedtest.Run(t, Parse, cases) }
func FuzzParse(f *testing.F) { attributedtest.Fuzz(f, Parse, cases) }
