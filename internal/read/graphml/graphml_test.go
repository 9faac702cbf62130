package graphml

import (
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/attributed/attributedtest"
)

func document(keys, content string) string {
	return "<graphml>" + keys + `<graph edgedefault="directed">` + content + "</graph></graphml>"
}

func node(id, name string) string {
	return `<node id="` + id + `"><data key="k">` + name + `</data></node>`
}

func edge(weight string) string {
	return `<edge source="a" target="b"><data key="w">` + weight + `</data></edge>`
}

const nameKey = `<key id="k" for="node" attr.name="name"/>`

var byName = attributed.Options{Names: "name"}

var cases = []attributedtest.Case{
	{Name: "hexadecimal", Text: document("", edge("0x1.6p+2")+edge("-0X1P-1")+edge("0xap-2")), Want: "a b | a>b[w=5.5] a>b[w=-0.5] a>b[w=2.5]"},
	{Name: "colour", Text: document("", edge("0xff00")), Want: "a b | a>b w!"},
	{Name: "one id for two keys", Text: document(`<key id="w" for="edge" attr.name="cost"/><key id="w" for="node" attr.name="name"/>`, edge("2")), Want: "a b | a>b[cost=2]"},
	{Name: "ids", Text: document(nameKey, node("n0", "r")), Want: "n0 |"},
	{Name: "names", Text: document(nameKey, node("a", " r ")+edge("")+node("b", "s&amp;<![CDATA[<]]>")), Options: attributed.Options{Names: "NAME"}, Want: " r  s&< |  r >s&<"},
	{Name: "default name", Text: document(`<key id="k" attr.name="name"><default>7</default></key>`, node("a", "r")+`<node id="b"/>`), Options: byName, Want: "r 7 | name=7"},
	{Name: "names that are other ids", Text: document(nameKey, node("0", "1")+node("1", "5")), Want: "0 1 |", Note: "--names name"},
	{Name: "missing name", Text: document(nameKey, node("a", "r")+edge("")), Options: byName, Fault: `the vertex "b" has no "name"`},
	{Name: "repeated name", Text: document(nameKey, node("a", "r")+node("b", "r")), Options: byName, Fault: `"a" and "b" have the same "name", "r"`},
	{Name: "unknown attribute", Text: document(nameKey, node("a", "r")), Options: attributed.Options{Names: "title"}, Fault: `["id" "name"]`},
	{
		Name: "yEd", Options: attributed.Options{Names: "label"}, Want: "start |",
		Text: document(`<key id="k" for="node" yfiles.type="nodegraphics"/>`, node("n0", "<y:ShapeNode><y:NodeLabel>start<y:LabelModel/>\n</y:NodeLabel></y:ShapeNode>")),
	},
	{Name: "two documents", Text: document("", "") + document("", ""), Fault: "more than one"},
	{Name: "other XML", Text: "<svg/>", Fault: "<svg>"},
	{Name: "nesting", Text: document("", strings.Repeat("<a>", 9)), Fault: "--max-nesting"},
	{Name: "arcs", Text: document("", strings.Repeat(edge(""), 1001)), Fault: "--max-arcs"},
}

func TestParse(t *testing.T) { attributedtest.Run(t, Parse, cases) }
func FuzzParse(f *testing.F) { attributedtest.Fuzz(f, Parse, cases) }
