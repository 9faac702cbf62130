package arclist

import (
	"bytes"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/limit"
)

func namedLayouts() []Layout {
	layouts := testLayouts()[:6]
	turned := layouts[1]
	turned.Weight, turned.Target, turned.Source, turned.Columns = 0, 1, 3, 4
	return append(layouts, turned)
}

// simpleRowOf returns a simple row with names of up to the given length.
func simpleRowOf(random *rand.Rand, l Layout, longest int) string {
	cells := make([]string, l.Columns)
	for column := range cells {
		name := make([]byte, 1+random.IntN(longest))
		for i := range name {
			name[i] = "0123456789abc.-_\xc3\xa9"[random.IntN(18)]
		}
		if cells[column] = string(name); column == l.Weight {
			x := random.NormFloat64() * float64(int(1)<<random.IntN(30))
			cells[column] = strconv.FormatFloat(x, "ffe"[random.IntN(3)], random.IntN(15)-1, 64)
			if l.Decimal == ',' {
				cells[column] = strings.Replace(cells[column], ".", ",", 1)
			}
		}
		if random.IntN(8) == 0 {
			cells[column] = `"` + cells[column] + `"`
		}
	}
	return strings.Join(cells, string(l.Delimiter)) + []string{"\n", "\r\n"}[random.IntN(2)]
}

func TestSimpleRowsAgreeWithTheGeneralParser(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, layout := range namedLayouts() {
		row := simpleRowOf(random, layout, 100)
		b := &batch{reading: &reading{layout: layout, list: &List{Limits: limit.Limits{LineBytes: 1 << 20}}}, block: []byte(row + strings.Repeat("x", window))}
		if b.rest = b.block; layout.Columns > layout.Weight && (!suitsSimple(layout) || !b.parseSimple() || len(b.rest) != window) {
			t.Errorf("%+v: %q does not count as simple", layout, row)
		}
		for range 300 {
			var text []byte
			for longest := []int{3, 30, 140}[random.IntN(3)]; len(text) < 700; {
				text = append(text, simpleRowOf(random, layout, longest)...)
			}
			for range random.IntN(6) {
				const odd = "0.-  \t\t,,;\r\n\"\"##%e/\x00\x1f"
				text[random.IntN(len(text))] = odd[random.IntN(len(odd))]
			}
			checkFastPaths(t, layout, string(text))
		}
	}
}

func FuzzSimpleRows(f *testing.F) {
	random, layouts := rand.New(rand.NewPCG(1, 2)), namedLayouts()
	for i, layout := range layouts {
		f.Add(uint8(i), simpleRowOf(random, layout, 5)+simpleRowOf(random, layout, 30))
	}
	f.Fuzz(func(t *testing.T, which uint8, rows string) {
		layout := layouts[int(which)%len(layouts)]
		checkFastPaths(t, layout, rows+strings.Repeat(simpleRowOf(rand.New(rand.NewPCG(uint64(which), 0)), layout, 9), 40))
	})
}

func TestStops(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := make([]byte, 1024*stopChunk)
	for i := range text {
		text[i] = byte(random.IntN(256))
	}
	for _, delimiter := range []byte(",| \t") {
		want := make([]byte, len(text)/8)
		for i, c := range text {
			if c < ' ' || c == '"' || c == delimiter {
				want[i/8] |= 1 << (i % 8)
			}
		}
		for name, mark := range map[string]func(marks, text []byte, delimiter byte){"native": markStops, "portable": markStopsPortably} {
			got := make([]byte, len(want))
			if mark(got, text, delimiter); !bytes.Equal(got, want) {
				t.Errorf("the %s stops for %q are wrong", name, delimiter)
			}
		}
	}
}
