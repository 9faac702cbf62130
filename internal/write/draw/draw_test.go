package draw

import (
	encxml "encoding/xml"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/write/outline"
)

// shapes give the parent of each vertex but the first, or -1.
var shapes = map[string]func(v int, r *rand.Rand) int{
	"path":        func(v int, _ *rand.Rand) int { return v - 1 },
	"star":        func(int, *rand.Rand) int { return 0 },
	"lone":        func(int, *rand.Rand) int { return -1 },
	"binary":      func(v int, _ *rand.Rand) int { return (v - 1) / 2 },
	"caterpillar": func(v int, _ *rand.Rand) int { return (v - 1) &^ 1 },
	"random":      func(v int, r *rand.Rand) int { return r.IntN(v) },
	"stringy":     func(v int, r *rand.Rand) int { return max(-1, v-1-r.IntN(4)) },
}

func grow(shape string, n int) Forest {
	r := rand.New(rand.NewPCG(1, 2))
	parents := make([]int, n)
	var roots []int
	for v := range parents {
		if parents[v] = -1; v > 0 {
			parents[v] = shapes[shape](v, r)
		}
		if parents[v] < 0 {
			roots = append(roots, v)
		}
	}
	name := func(v int) string { return "<v&" + strconv.Itoa(v) + ">\x1b" }
	return Forest{Outline: outline.New(n, roots, func(v int) int { return parents[v] }), Name: name, Weight: strconv.Itoa, Total: "1"}
}

func TestEveryVertexIsShownOrCounted(t *testing.T) {
	for shape := range shapes {
		for _, n := range []int{0, 1, 2, 10, 24, 25, 201, 300, 20_000} {
			f := grow(shape, n)
			shown, hidden, rows, columns := 0, 0, 0, 0
			for _, b := range fold(f.Outline)[1:] {
				if hidden += b.hidden; b.vertex >= 0 {
					shown++
				}
				if len(b.children) == 0 {
					rows++
				}
				columns = max(columns, b.column+1)
			}
			limit := whole
			if hidden > 0 {
				limit = folded
			}
			if shown+hidden != n || rows > limit.rows || columns > limit.columns || n <= whole.columns && hidden > 0 {
				t.Errorf("%s of %d: %d shown, %d hidden, %d rows, %d columns", shape, n, shown, hidden, rows, columns)
			}
			svg := SVG(f)
			if err := encxml.Unmarshal(svg, new(struct{})); err != nil {
				t.Errorf("%s of %d: %v", shape, n, err)
			}
			if says := strings.Contains(string(svg), "Folded"); says != (hidden > 0) {
				t.Errorf("%s of %d: %d hidden, and the picture says so: %v", shape, n, hidden, says)
			}
		}
	}
}
