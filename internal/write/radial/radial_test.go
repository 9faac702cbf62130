package radial

import (
	"math"
	"math/rand/v2"
	"testing"
)

// shapes give the parent of each vertex but the first, or -1.
var shapes = map[string]func(v int, r *rand.Rand) int{
	"path":        func(v int, _ *rand.Rand) int { return v - 1 },
	"star":        func(int, *rand.Rand) int { return 0 },
	"binary":      func(v int, _ *rand.Rand) int { return (v - 1) / 2 },
	"caterpillar": func(v int, _ *rand.Rand) int { return (v - 1) &^ 1 },
	"random":      func(v int, r *rand.Rand) int { return r.IntN(v) },
	"hubs":        func(v int, r *rand.Rand) int { return r.IntN(1 + r.IntN(1+r.IntN(v))) },
	"stringy":     func(v int, r *rand.Rand) int { return max(0, v-1-r.IntN(4)) },
	"forest":      func(v int, r *rand.Rand) int { return max(-1, r.IntN(v+20)-20) },
}

var weightKinds = map[string][]float64{
	"equal": {1}, "genomes": {0, 0, 1, 1, 2, 3, 4, 1500}, "signed": {-7, 0, 0.5, 3}, "extreme": {5e-324, 1, math.MaxFloat64}, "wide": {-math.MaxFloat64, math.MaxFloat64},
}

func TestLayoutsAreCompleteTrueAndWithoutCrossings(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for shape, parentOf := range shapes {
		for kind, choices := range weightKinds {
			for _, n := range []int{0, 1, 2, 3, 10, 70, 400} {
				parents, weights := make([]int, n), make([]float64, n)
				for v := range n {
					parents[v], weights[v] = -1, choices[r.IntN(len(choices))]
					if v > 0 {
						parents[v] = parentOf(v, r)
					}
				}
				f := Forest{n, func(v int) int { return parents[v] }, func(v int) float64 { return weights[v] }, choices[0] >= 0}
				if fault := faultOf(f, New(f)); fault != "" {
					t.Errorf("%s of %d with %s weights: %s", shape, n, kind, fault)
				}
			}
		}
	}
}

func faultOf(f Forest, l *Layout) string {
	discOf := map[int]int32{}
	for i, d := range l.Discs {
		for _, v := range d.Members {
			discOf[int(v)] = int32(i)
		}
		if !(d.X > 0 && d.X < l.Width && d.Y > 0 && d.Y < l.Height) {
			return "a disc is outside"
		}
	}
	if len(discOf) != f.Vertices {
		return "a vertex is missing"
	}
	for v := range f.Vertices {
		if parent := f.Parent(v); parent >= 0 && (discOf[v] == discOf[parent]) != (f.Distances && f.Weight(v) == 0) {
			return "a disc is not the vertices at distance 0"
		}
	}
	for i, d := range l.Discs {
		if d.Inner < 0 {
			continue
		}
		inner, ends := l.Discs[d.Inner], [2]int32{discOf[f.Parent(int(d.Link))], discOf[int(d.Link)]}
		if d.Outwards() && ends != [2]int32{d.Inner, int32(i)} || !d.Outwards() && ends != [2]int32{int32(i), d.Inner} {
			return "a link is no arc"
		}
		if length := math.Hypot(d.X-inner.X, d.Y-inner.Y) - d.Radius - inner.Radius; !(math.Abs(length-l.Scale.Length(f.Weight(int(d.Link)))) < 1e-6) {
			return "a length does not follow its weight"
		}
		for j, e := range l.Discs[:i] {
			meet := e.Inner < 0 || e.Inner == d.Inner || int32(j) == d.Inner
			if !meet && separates(d, inner, e, l.Discs[e.Inner]) && separates(e, l.Discs[e.Inner], d, inner) {
				return "two links cross"
			}
		}
	}
	return ""
}

// separates reports whether c and d lie on different sides of the line through a and b.
func separates(a, b, c, d Disc) bool {
	side := func(p Disc) float64 { return (b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X) }
	return side(c)*side(d) < -1e-12
}

func TestScaleKeepsShortLinksVisible(t *testing.T) {
	for greatest, want := range map[float64]Curve{9: Linear, 200: SquareRoot, 1500: Logarithmic} {
		if s := chooseScale([]float64{1, 2, greatest}); s.Curve != want || s.Length(1) != 1 || s.Length(2) < 1.4 || s.Length(greatest) > 16 {
			t.Errorf("up to %g: got %+v, want %s", greatest, s, want)
		}
	}
}
