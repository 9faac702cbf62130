package arclist

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

func testLayouts() []Layout {
	named := Layout{Delimiter: ' ', Target: 1, Weight: 2, Kind: None, Columns: 3, Width: UsualWidth, Default: textio.Number{Bits: 1}}
	layouts := []Layout{named, named, named, named, named, named, named, named}
	layouts[1].Delimiter = ','
	layouts[2].Columns = 2
	layouts[3].Delimiter, layouts[3].Columns, layouts[3].Width = '\t', 5, MaxWidth
	layouts[4].Weight, layouts[4].Default = None, textio.FromFloat(0.5)
	layouts[5].Delimiter, layouts[5].Decimal = ';', ','
	for _, l := range []*Layout{&layouts[6], &layouts[7]} {
		l.Numbered, l.Vertices, l.Width = true, 99999990, ExactWidth
	}
	layouts[7].Prefix, layouts[7].Remark, layouts[7].First = 'a', 'c', 1
	return layouts
}

// checkFastPaths compares the fast paths with the general parser.
func checkFastPaths(t *testing.T, layout Layout, text string) {
	t.Helper()
	limits := limit.Limits{LineBytes: 1 << 20}
	parse := func(p *plain, s bool) []any {
		b := &batch{reading: &reading{layout: layout, plain: p, simple: s, list: &List{Limits: limits}}, splitter: textio.NewSplitter(layout.Delimiter)}
		b.Parse([]byte(text))
		return []any{b.arcs, b.float, b.names.unknown, b.lines, b.events, fmt.Sprint(b.err), string(b.rest)}
	}
	vectors, portable := newPlain(layout, limits), newPlain(layout, limits)
	if portable != nil {
		portable.vector = nil
	}
	want := parse(nil, false)
	for _, p := range []*plain{nil, portable, vectors} {
		if got := parse(p, suitsSimple(layout)); !reflect.DeepEqual(got, want) {
			t.Fatalf("%+v, %q:\ngot  %v\nwant %v", layout, text, got, want)
		}
	}
}

// randomRow returns a valid row, whose cells have every length up to a bound.
func randomRow(random *rand.Rand, l Layout, end string) string {
	digits := func(most int) string {
		cell := []byte{'1' + byte(random.IntN(8))}
		for range random.IntN(most) {
			cell = append(cell, '0'+byte(random.IntN(10)))
		}
		return string(cell)
	}
	cells := []string{digits(8), digits(8), digits(18), digits(3), digits(3)}[:l.Columns]
	if l.Prefix != 0 {
		cells = append([]string{string(l.Prefix)}, cells...)
	}
	return strings.Join(cells, string(l.Delimiter)) + end
}

func TestFastPathsAgreeWithTheGeneralParser(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, layout := range testLayouts() {
		for range 1500 {
			end := []string{"\n", "\r\n", string(layout.Delimiter) + "\n"}[random.IntN(3)]
			var text []byte
			for range 20 {
				text = append(text, randomRow(random, layout, end)...)
			}
			for range random.IntN(4) {
				const odd = "0000099..--- \t,;\r\n\n\"#e/:\x80"
				text[random.IntN(len(text))] = odd[random.IntN(len(odd))]
			}
			checkFastPaths(t, layout, string(text))
		}
	}
}

func FuzzFastPaths(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 2))
	for i, layout := range testLayouts() {
		f.Add(uint8(i), randomRow(random, layout, "\n")+randomRow(random, layout, ".25\r\n"))
	}
	f.Fuzz(func(t *testing.T, which uint8, rows string) {
		layouts := testLayouts()
		layout := layouts[int(which)%len(layouts)]
		around := strings.Repeat(randomRow(rand.New(rand.NewPCG(uint64(which), 0)), layout, "\n"), 3)
		checkFastPaths(t, layout, around+rows+strings.Repeat(around, 10))
	})
}
