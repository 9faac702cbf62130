package nodelink

import (
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/attributed/attributedtest"
)

// document has one link, from the first end to the second.
func document(nodes, source, target string) string {
	return `{"directed": true, "nodes": [` + nodes + `], "links": [{"source": ` + source + `, "target": ` + target + `}]}`
}

const shuffled = `{"id": 1}, {"id": 0}, {"id": 2}`

var cases = []attributedtest.Case{
	{Name: "GrapeTree", Text: document(`"a", "b"`, "1", "0"), Want: "a b | b>a"},
	{Name: "positions as floats", Text: document(`"a", "b"`, "1.0", "0.0"), Want: "a b | b>a"},
	{Name: "positions despite ids", Text: document(`{"id": "a"}, {"id": "b"}`, "1", "0"), Want: "a b | b>a"},
	{Name: "ids that are the positions", Text: document(`{"id": 0}, {"id": 1}`, "1", "0"), Want: "0 1 | 1>0"},
	{Name: "ids beyond the positions", Text: document(`{"id": 1}, {"id": 2}`, "1", "2"), Want: "1 2 | 1>2"},
	{Name: "ids in quotes", Text: document(`"1", "0"`, `"1"`, `"0"`), Want: "1 0 | 1>0"},
	{Name: "both fit", Text: document(shuffled, "0", "2"), Want: "1 0 2 | 0>2", Note: "as ids, although"},
	{Name: "the advice for positions", Text: document(strings.ReplaceAll(shuffled, "id", "name"), "0", "2"), Want: "1 0 2 | 1>2", Note: "as positions"},
	{Name: "both fit in GrapeTree", Text: document(`"1", "0", "2"`, "0", "2"), Want: "1 0 2 | 1>2", Note: "as positions"},
	{Name: "ids fit in part", Text: document(`{"id": 1}, {"id": 2}`, "0", "1"), Want: "1 2 | 1>2", Note: "as positions"},
	{Name: "recent networkx", Text: strings.Replace(document(shuffled, "0", "2"), `"links"`, `"multigraph": false, "edges"`, 1), Want: "1 0 2 | 0>2"},
	{Name: "neither fits", Text: document(`"a", "b"`, "0", "2"), Fault: "not among the nodes"},
	{Name: "never a mixture", Text: document(`{"name": "a"}, {"name": "b"}`, `"a"`, "1"), Fault: "not among the nodes"},
	{Name: "names", Text: document(`{"id": "a", "n": 7}, {"id": "b", "n": "x"}`, `"a"`, `"b"`), Options: attributed.Options{Names: "n"}, Want: "7 x | 7>x"},
	{Name: "null name", Text: document(`{"id": "a", "n": 7}, {"id": "b", "n": null}`, `"a"`, `"b"`), Options: attributed.Options{Names: "n"}, Fault: `"b" has no "n"`},
	{Name: "constants", Text: `{"directed": true, "links": [{"source": 1, "target": 2, "a": Infinity, "b": NaN}]}`, Want: "1 2 | 1>2[a=+Inf] b!"},
	{Name: "nesting", Text: strings.Repeat("[", 11), Fault: "--max-nesting"},
}

func TestParse(t *testing.T) { attributedtest.Run(t, Parse, cases) }
func FuzzParse(f *testing.F) { attributedtest.Fuzz(f, Parse, cases) }
