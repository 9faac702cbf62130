package pajek

import (
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/attributed/attributedtest"
)

var cases = []attributedtest.Case{
	{Name: "arcs and edges", Text: "% c\n*Network x\n*vertices 2\n1 \"a b\" 0.1 0.2\n2 c\n*ARCS\n1 2 2.5 c Red\n2 1 c Blue\n*Edges\r\n1\t2 -3\r\n", Want: "a b c | a b>c[weight=2.5] c>a b a b-c[weight=-3]"},
	{Name: "lists", Text: "*Vertices 4\n*Arcslist\n1 2 3\n2\n*Edgeslist\n3 1", Want: "1 2 3 4 | 1>2 1>3 3-1"},
	{Name: "matrix", Text: "*Vertices 2\n*Matrix\n0.0 5 7\n0", Want: "1 2 | 1>2[weight=5] 2>1[weight=7]"},
	{Name: "two-mode matrix", Text: "*Vertices 3 1\n*Matrix\n0 4", Want: "1 2 3 | 1-3[weight=4]"},
	{Name: "two-mode edges", Text: "*Vertices 3 1\n*Edges\n1 3", Want: "1 2 3 | 1-3"},
	{Name: "quotes", Text: "*Vertices 3\n1 \"say \"hi\" now\" 0 0\n2 \"&#34;\\\" ic \"Light Red\"\n3 it\"s&amp;", Want: `say "hi" now "\ it"s&amp; |`},
	{Name: "numbers by choice", Text: "*Vertices 1\n1 a", Options: attributed.Options{Names: "id"}, Want: "1 |"},
	{Name: "repeated label", Text: "*Vertices 2\n1 a\n2 a", Want: "1 2 |", Note: `the same "label"`},
	{Name: "relations", Text: "*Vertices 2\n*Arcs :1 \"x\"\n1 2\n*Arcs\n2: 2 1 4", Want: "1 2 | 1>2 2>1[weight=4]", Note: "several relations"},
	{Name: "project", Text: "*Network n\n*Vertices 2\n*Arcs\n1 2\n*Partition p\n*Vertices 2\n1\n2", Want: "1 2 | 1>2"},
	{Name: "decimal comma", Text: "*Vertices 2\n*Arcs\n1 2 1,5", Want: "1 2 | 1>2 weight!"},
	{Name: "remarks", Text: "My network\n*Vertices 3 # three\n*Arcs\n# from to\n1 2 # x\n*Arcslist\n2 3 # y", Want: "1 2 3 | 1>2 2>3", Note: "My network"},
	{Name: "two networks", Text: "*Vertices 2\n*Network m\n*Vertices 2", Fault: "more than one network"},
	{Name: "from 0", Text: "*Vertices 2\n*Arcs\n0 1", Fault: "line 3: expected a vertex from 1 to 2"},
	{Name: "short matrix", Text: "*Vertices 2\n*Matrix\n0 1 1\n*Arcs", Fault: "3 of its 4 cells"},
	{Name: "long matrix", Text: "*Vertices 1\n*Matrix\n0 1", Fault: "more than its 1 cells"},
	{Name: "unknown section", Text: "*Vertices 1\n*Events", Fault: "*Events"},
	{Name: "vertices", Text: "*Vertices 101", Fault: "--max-vertices"},
	{Name: "arcs", Text: "*Vertices 1\n*Arcs\n" + strings.Repeat("1 1\n", 1001), Fault: "--max-arcs"},
}

func TestParse(t *testing.T) { attributedtest.Run(t, Parse, cases) }
func FuzzParse(f *testing.F) { attributedtest.Fuzz(f, Parse, cases) }
