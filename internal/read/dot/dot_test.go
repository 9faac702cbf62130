package dot

import (
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/attributed/attributedtest"
)

// Where Graphviz accepts a text, the graph is what gvpr 2.43 prints for it.
var cases = []attributedtest.Case{
	{Name: "comma lists", Text: "digraph { a,b -> c,d [weight=2]; x, y [k=v]; a -> {x, y} }", Want: "a b c d x y | a>c[weight=2] a>d[weight=2] b>c[weight=2] b>d[weight=2] a>x a>y"},
	{Name: "a list repeats, a subgraph does not", Text: "digraph { a -> b,b; a -> {c c} }", Want: "a b c | a>b a>b a>c"},
	{Name: "keywords in any case", Text: `STRICT DiGraph { EDGE [weight=2]; SubGraph s {c} -> "node"; NODE[a=b] GRAPH[c=d] e=f }`, Want: "c node | c>node[weight=2]"},
	{Name: "case of attributes", Text: "digraph { a -> b [weight=1, Weight=5] }", Want: "a b | a>b[weight=1]", Note: "case matters"},
	{Name: "reopened subgraph inherits anew", Text: "digraph { edge [weight=1]; subgraph s { r } edge [weight=5]; subgraph s { r -> a } }", Want: "r a | r>a[weight=5]"},
	{Name: "reopened subgraph keeps its own", Text: "digraph { subgraph s {edge[weight=4]} edge [weight=5]; subgraph s {c->d} subgraph t { subgraph s {d->e} } }", Want: "c d e | c>d[weight=4] d>e[weight=5]"},
	{Name: "defaults end with their scope", Text: "digraph { a->b; {edge[weight=4] b->c} c->d }", Want: "a b c d | a>b b>c[weight=4] c>d"},
	{Name: "operands are taken at the end", Text: "digraph { subgraph s {p} -> subgraph s {q} }", Want: "p q | p>p p>q q>p q>q"},
	{Name: "nested operand", Text: "digraph { a -> {b -> {c}} [weight=2]; {} -> a }", Want: "a b c | b>c a>b[weight=2] a>c[weight=2]"},
	{Name: "attributes of a subgraph", Text: "digraph { {a->b} [weight=3] }", Want: "a b | a>b"},
	{Name: "same key", Text: "digraph { r -> a [key=x, weight=1]; r -> a [key=x, weight=5]; r -> a [key=y]; a -> r [key=x] }", Want: "r a | r>a[weight=5] r>a a>r"},
	{Name: "same key, undirected", Text: "graph { a--b [key=x,weight=1]; b--a [key=x,weight=2] }", Want: "a b | a-b[weight=2]"},
	{Name: "default key", Text: "digraph { edge[key=x]; a->b; a->b }", Want: "a b | a>b a>b"},
	{Name: "strict", Text: "strict digraph { a->a; a->a [weight=2]; a->b [weight=7]; edge[weight=9]; a->b; b->a }", Want: "a b | a>a[weight=2] a>b[weight=7] b>a[weight=9]"},
	{Name: "strict drops a second key", Text: "strict digraph { a->b [weight=1]; a->b [key=y,weight=2] }", Want: "a b | a>b[weight=1]"},
	{Name: "strict with a second key in a subgraph", Text: "strict digraph { a->b; {a->b [key=y]} }", Fault: "another key"},
	{Name: "empty value", Text: `strict digraph { edge [weight=3]; a->b [weight=""]; b->c; b->c [weight=""] }`, Want: "a b c | a>b b>c"},
	{Name: "lists and ports", Text: `digraph { a:p:n -> b:"q" [weight=1][x=y; weight=2,] }`, Want: "a b | a>b[weight=2]"},
	{Name: "backslashes", Text: `digraph { "a\\b" "a\b" "x\"y" "e\\" "p\` + "\n" + `q" <a\"b> }`, Want: `a\\b a\b x"y e\\ pq a\"b |`},
	{Name: "joined strings", Text: `digraph { "a" + /* */ "b" + <c<d>> -> x; <x> -> "x" }`, Want: "abc<d> x | abc<d>>x x>x"},
	{Name: "numerals", Text: "digraph { -.5->5.->-1 [weight=-1e-3] }", Want: "-.5 5. -1 | -.5>5.[weight=-0.001] 5.>-1[weight=-0.001]"},
	{Name: "comments", Text: "/* { */ graph { a--b # c\n// d\n#e\n }", Want: "a b | a-b"},
	{Name: "names", Text: `digraph { node [label=x]; a; node [label=y]; a -> b; c, d [label=z]; d [label=w] }`, Options: attributed.Options{Names: "label"}, Want: "x y z w | x>y"},
	{Name: "chosen weight", Text: "digraph { a -> b [weight=3 Price=4] }", Options: attributed.Options{Weight: "price"}, Want: "a b | a>b[Price=4]"},
	{Name: "split number", Text: "digraph { a -> 1e3 }", Fault: "put it in quotes"},
	{Name: "wrong arrow", Text: "digraph { a -- b }", Fault: "->"},
	{Name: "line", Text: "digraph {\r\n\"a\nb\" /*\n*/ -> ; }", Fault: "line 4: malformed DOT"},
	{Name: "open string", Text: "digraph {\n a -> \"b }", Fault: "line 2: a string"},
	{Name: "truncated", Text: "digraph { a -> b", Fault: "the file ends"},
	{Name: "two graphs", Text: "digraph {} graph {}", Fault: "more than one graph"},
	{Name: "nesting", Text: "digraph " + strings.Repeat("{", 11), Fault: "--max-nesting"},
	{Name: "repeats count", Text: "strict digraph {" + strings.Repeat("a->b;", 1001) + "}", Fault: "--max-arcs"},
}

func TestParse(t *testing.T) { attributedtest.Run(t, Parse, cases) }
func FuzzParse(f *testing.F) { attributedtest.Fuzz(f, Parse, cases) }

func TestStarts(t *testing.T) {
	for text, want := range map[string]bool{
		"// c\nSTRICT graph \"a\" + \"b\" {": true, "digraph{": true, "digraph 2nd {": true,
		"graph,tree,1": false, "graph [": false, "graph a 1": false, "": false,
	} {
		if Starts([]byte(text)) != want {
			t.Errorf("Starts(%q) is not %v", text, want)
		}
	}
}
