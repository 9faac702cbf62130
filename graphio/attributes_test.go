package graphio_test

import (
	"strings"
	"testing"
)

func graphML(keys, direction, content string) string {
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + keys + "\n<graph " + direction + ">\n" + content + "</graph></graphml>"
}

const (
	directed  = `edgedefault="directed"`
	weightKey = `<key id="n" for="node" attr.name="cost"/><key id="d0" for="edge" attr.name="weight"/>`
	edgeAB    = `<edge source="a" target="b"><data key="d0"> 2.5 </data></edge>`
	edgeBC    = `<edge source="b" target="c"/>`
)

var graphMLFiles = []readCase{
	{name: "weights", text: graphML(weightKey, directed, edgeAB+`<node id="x&amp;"><data key="n">1</data></node>`), want: "graphml 3: a>b=2.5"},
	{name: "default", text: graphML(`<key id="d0" attr.name="weight"><default>7</default></key>`, directed, edgeAB+edgeBC), want: "graphml 3: a>b=2.5 b>c=7"},
	{name: "missing", text: graphML(weightKey, directed, edgeAB+"\n"+edgeBC), fault: `:4: the arc "b" -> "c" has no "weight"`},
	{name: "undirected", text: graphML("", `edgedefault="undirected"`, `<edge source="a" target="b" directed="true"/>`+edgeBC), want: "graphml 3: a>b=1 b>c=1 c>b=1"},
	{name: "no direction", text: graphML("", "", edgeBC), want: "graphml 2: b>c=1", note: "edgedefault"},
	{name: "nested", text: graphML("", directed, `<node id="a"><data><edge/></data><graph>`+edgeBC+`</graph></node>`), want: "graphml 3: b>c=1"},
	{name: "declared encoding", text: "<?xml version='1.0' encoding='ISO-8859-2'?>" + graphML("", directed, "<edge source='\xb1' target='b'/>"), want: "graphml 2: ą>b=1"},
	{name: "hyperedge", text: graphML("", directed, "<hyperedge/>"), fault: ":3: a <hyperedge>"},
	{name: "two graphs", text: graphML("", directed, "</graph><graph>"), fault: "more than one graph"},
	{name: "truncated", text: graphML("", directed, edgeBC)[:110], fault: "malformed XML"},
	{name: "other XML", text: "<?xml version='1.0'?><svg/>", fault: "<svg>"},
}

var dotFiles = []readCase{
	{name: "weights", text: "/* { */ digraph g { x; a:p:n -> \"b\" -> c [weight=2, penwidth=9]; \"c\" -> a [weight=-1e-3] }", want: "dot 4: a>b=2 b>c=2 c>a=-0.001"},
	{name: "scopes", text: "digraph { edge [weight=2]; subgraph s { edge [weight=3]; a -> b } c -> subgraph s { d } }", want: "dot 4: a>b=3 c>a=2 c>b=2 c>d=2"},
	{name: "strict", text: "strict graph { a -- b [weight=1]; b -- a [weight=4] }", want: "dot 2: a>b=4 b>a=4"},
	{name: "parallel", text: "digraph { a -> b [weight=3]; a -> b }", want: "dot 2: a>b=3 a>b=1", note: "as in Graphviz"},
	{name: "labels", text: "digraph { a -> b [label=\"3\"] }", want: "dot 2: a>b=3", note: "label"},
	{name: "chosen", text: "digraph { a -> b [weight=3 Price=4] }", opts: options{Weight: "price"}, want: "dot 2: a>b=4"},
	{name: "strings", text: "digraph { \"a\\\"\" + \"\\\\\ufffd\" -> <b<i>c</i>> }", want: "dot 2: a\"\\\\\ufffd>b<i>c</i>=1"},
	{name: "bad weight", text: "digraph { a -> b [weight=heavy] }", fault: `"heavy" is not a number`},
	{name: "wrong arrow", text: "digraph { a -- b }", fault: "->"},
	{name: "syntax", text: "digraph {\n// c\n a -> ; }", fault: ":3: malformed DOT"},
	{name: "open string", text: "digraph {\n a -> \"b }", fault: ":2: a string"},
}

const nodes = `"nodes": [{"id": "a"}, {"id": 7}, {"id": [0, 1]}]`

var jsonFiles = []readCase{
	{name: "links", text: `{"links": [{"source": "a", "target": 7, "key": 0, "weight": 9007199254740993}], "directed": true, ` + nodes + `}`, want: "json 3: a>7=9007199254740993"},
	{name: "edges", text: `{"directed": false, ` + nodes + `, "edges": [{"source": "\u0061", "target": [0,1], "weight": -Infinity}]}`, want: "json 3: a>[0,1]=-Inf [0,1]>a=-Inf"},
	{name: "d3", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 3}]}`, want: "json 2: b>a=3", note: "--undirected"},
	{name: "other keys", text: `{"directed": true, "edges": [{"from": "a", "to": "b"}]}`, opts: options{Source: "from", Target: "to"}, want: "json 2: a>b=1"},
	{name: "NaN", text: "{\"links\": [\n{\"source\": 1, \"target\": 2, \"weight\": NaN}]}", fault: ":2: attribute \"weight\": the weight \"NaN\""},
	{name: "unknown node", text: `{` + nodes + `, "links": [{"source": 0, "target": 7}]}`, fault: "not among the nodes"},
	{name: "7 and \"7\"", text: `{"nodes": [{"id": 7}, {"id": "7"}], "links": []}`, fault: "two nodes"},
	{name: "other data", text: `[{"a": 1}]`, fault: "node-link"},
	{name: "truncated", text: "{\n\"links\": [", fault: ":2: malformed JSON"},
}

const (
	gmlNodes  = `graph [ directed 1 node [ id 0 label "a" ] node [ id 1 label "b" ] `
	gexfEdges = `<!-- c --><gexf><graph defaultedgetype="directed"><edges><edge id="5" source="a" target="b" weight="2.5"/><edge source="b" target="a"/></edges></graph></gexf>`
)

var otherFiles = []readCase{
	{name: "gml", text: "Creator \"x\"\n" + gmlNodes + `edge [ source 1 target 0 id 9 value 4 ] ]`, want: "gml 2: b>a=4"},
	{name: "gml label", text: gmlNodes + `edge [ source 1 target 0 label "4" ] ]`, want: "gml 2: b>a=4", note: `"label"`},
	{name: "gml missing weight", text: gmlNodes + "edge [ source 1 target 0 weight 4 ]\nedge [ source 0 target 1 ] ]", fault: `:2: the arc "a" -> "b" has no "weight"`},
	{name: "gexf", text: gexfEdges, want: "gexf 2: a>b=2.5 b>a=1", note: "as in Gephi"},
	{name: "gexf default", text: gexfEdges, opts: options{DefaultWeight: "7"}, want: "gexf 2: a>b=2.5 b>a=7"},
	{name: "pajek", text: "*Vertices 3\n*Arcs\n1 2 5\n*Edges\n2 3 6\n", want: "pajek 3: 1>2=5 2>3=6 3>2=6"},
	{name: "pajek list", text: "*Vertices 2\n1 a\n2 b\n*Edgeslist\n1 2\n", want: "pajek 2: a>b=1 b>a=1"},
	{name: "g.sif", text: "1 2 3\n4\n", want: "sif 3: 1>3=2"},
	{name: "mixed.sif", text: "a 2 b\nb pd a\n", fault: ":2: the relation is no number"},
	{name: "unweighted.sif", text: "a 2 b\nb pd a\n", opts: options{Unweighted: true}, want: "sif 2: a>b=1 b>a=1"},
	{name: "names.sif", text: "a pd b\n", opts: options{Names: "name"}, fault: "--names"},
}

func TestReadNoArcInAttributes(t *testing.T) {
	for name, text := range map[string]string{
		"graphml": graphML(weightKey, directed, strings.Replace(edgeAB, "2.5", "X", 1)+`<edge source="b" target="a" weight="3"/>`),
		"dot":     `digraph { a -> b [weight="X"]; b -> a [weight=3] }`,
		"json":    `{"directed": true, "links": [{"source": "a", "target": "b", "weight": X}, {"source": "b", "target": "a", "weight": 3}]}`,
		"gml":     gmlNodes + "edge [ source 0 target 1 weight X ] edge [ source 1 target 0 weight 3 ] ]",
		"gexf":    strings.NewReplacer("2.5", "X", `"a"/>`, `"a" weight="3"/>`).Replace(gexfEdges),
		"pajek":   "*Vertices 2\n1 a\n2 b\n*Arcs\n1 2 X\n2 1 3\n",
		"sif":     "a X b\nb 3 a\n",
	} {
		with := func(weight string) string { return strings.Replace(text, "X", weight, 1) }
		runReadCases(t, []readCase{
			{name: "zero." + name, text: with("0"), opts: options{NoArc: []string{"0"}}, want: name + " 2: b>a=3"},
			{name: "nan." + name, text: with("NaN"), opts: options{NoArc: []string{"nan"}}, want: name + " 2: b>a=3"},
			{name: "unexplained." + name, text: with("NaN"), fault: "--no-arc nan"},
		})
	}
}

func TestReadOffersOtherNames(t *testing.T) {
	for text, want := range map[string]string{
		`graph [ node [ id 0 name "r" ] ]`:              "name",
		`digraph { 0 [Label=r] }`:                       "Label",
		`digraph { node [label="\N"]; r; s [label=s] }`: "",
	} {
		if got := mustRead(t, "-", text, options{}).OtherNames; got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestReadOthers(t *testing.T)  { runReadCases(t, otherFiles) }
func TestReadGraphML(t *testing.T) { runReadCases(t, graphMLFiles) }
func TestReadDOT(t *testing.T)     { runReadCases(t, dotFiles) }
func TestReadJSON(t *testing.T)    { runReadCases(t, jsonFiles) }
