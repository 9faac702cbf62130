package sif

import (
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/attributed/attributedtest"
)

var cases = []attributedtest.Case{
	{Name: "spaces", Text: "a  pd b c\t\r\n\nd\n", Want: "a b c d | a>b a>c"},
	{Name: "tabs", Text: "lone one\na b\tbinds to\tc d\t\te\n", Want: "lone one a b c d e | a b>c d a b>e"},
	{Name: "weights", Text: "a 2.5 b c\nb -1 a", Want: "a b c | a>b[weight=2.5] a>c[weight=2.5] b>a[weight=-1]"},
	{Name: "repeats", Text: "a pd b b\na pd b\na pp b", Want: "a b | a>b a>b"},
	{Name: "numbers and words", Text: "a 2 b\nb pd a", Want: "a b | a>b[weight=2] b>a weight!"},
	{Name: "decimal comma", Text: "a 2,5 b", Want: "a b | a>b weight!"},
	{Name: "heading", Text: "Source\tinteraction\tTarget\na\t3\tb", Want: "a b | a>b[weight=3]", Note: "skipped line 1"},
	{Name: "mixed separators", Text: "a\tpd\tb\nb pd c", Want: "a b b pd c | a>b", Note: "line 2"},
	{Name: "further columns", Text: "source\ttype\ttarget\tdb\tscore\na\tpd\tb\t\t7\n\nPARTICIPANT\tTYPE\na\tprotein", Want: "a b | a>b[score=7]", Note: "skipped line 1"},
	{Name: "scores without a heading", Text: "a pd b 0.9", Fault: "looks like a score"},
	{Name: "no target", Text: "a pd b\na b", Fault: "line 2: the relation \"b\" has no target"},
	{Name: "line", Text: strings.Repeat("a", 1001), Fault: "--max-line-bytes"},
}

func TestParse(t *testing.T) { attributedtest.Run(t, Parse, cases) }
func FuzzParse(f *testing.F) { attributedtest.Fuzz(f, Parse, cases) }
