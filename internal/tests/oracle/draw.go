package oracle

import (
	"flag"
	"math"
	"math/rand/v2"
	"unsafe"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
)

// Seed fixes the seed and the number of checks of property tests, unless the
// command line sets them. Call it from TestMain.
func Seed(checks string) {
	for name, value := range map[string]string{"rapid.seed": "1967", "rapid.checks": checks, "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}

// A Case is a problem on a graph.
type Case[W arbor.Weight] struct {
	Input   arbor.Input[W]
	Problem arbor.Problem
}

// Draw returns a random problem of any kind, on a list or a matrix with up to
// the given number of vertices.
func Draw[W arbor.Weight](t *rapid.T, vertices int) Case[W] { return draw(t, vertices, weights[W]) }

// DrawMasked is Draw with float weights in widely separated tiers. Those of the lowest
// tier are small multiples of a power of two, so that they add up without rounding.
func DrawMasked[W ~float32 | ~float64](t *rapid.T, vertices int) Case[W] {
	return draw(t, vertices, func(r *rand.Rand, _ bool) func() W {
		unit, masks := 1.0, []float64{1e12, 1e18, 1e30, math.MaxFloat32}
		if unsafe.Sizeof(W(0)) == 8 {
			masks = append(masks, 1e100, 1e300, math.MaxFloat64/16, math.MaxFloat64)
			unit = []float64{1, 1, 0x1p-200, math.SmallestNonzeroFloat64}[r.IntN(4)]
		}
		// One mask, two tiers of them, or two unrelated masks in one tier.
		one, other := masks[r.IntN(len(masks))], masks[r.IntN(len(masks))]
		other = []float64{one, other, one * (0.5 + r.Float64()/2)}[r.IntN(3)]
		share, negative := r.Float64(), []float64{0, 1, 0.5}[r.IntN(3)]
		return func() W {
			if r.Float64() >= share {
				return W(unit * float64(r.IntN(21)-10))
			}
			mask := []float64{one, other}[r.IntN(2)]
			return W(math.Copysign(mask, r.Float64()-negative))
		}
	})
}

func draw[W arbor.Weight](t *rapid.T, vertices int, weights func(r *rand.Rand, maximize bool) func() W) Case[W] {
	r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	n := r.IntN(vertices + 1)
	if r.IntN(2) == 0 {
		n = max(n, r.IntN(vertices+1))
	}
	p := arbor.Problem{Maximize: r.IntN(2) == 0}
	weight := weights(r, p.Maximize)
	var g arbor.Input[W]
	if r.IntN(4) == 0 {
		g = matrix(r, n, weight)
	} else {
		g = list(r, n, weight)
	}
	switch kind := r.IntN(7); {
	case kind == 0:
		p.Forest = true
	case kind == 1:
		p.Branching = true
	case kind == 2 || n == 0:
	case kind == 3:
		p.Roots, p.Reachable = []int{r.IntN(n), r.IntN(n), r.IntN(n)}, r.IntN(2) == 0
	default:
		p.Roots, p.Reachable, p.SingleChild = []int{r.IntN(n)}, r.IntN(2) == 0, kind == 4
	}
	if _, m := g.Size(); m > 0 && r.IntN(4) == 0 {
		for range r.IntN(3) {
			p.Require = append(p.Require, r.IntN(m))
		}
		for range r.IntN(4) {
			p.Forbid = append(p.Forbid, r.IntN(m))
		}
	}
	return Case[W]{g, p}
}

// list has self-loops and parallel arcs. Some lists are symmetric or keep to
// nearby vertices, which makes for deeply nested cycles.
func list[W arbor.Weight](r *rand.Rand, n int, weight func() W) arbor.Graph[W] {
	g := arbor.Graph[W]{Vertices: n}
	symmetric, reach := r.IntN(3) == 0, n
	if r.IntN(3) == 0 {
		reach = 3
	}
	degree := 1 + r.IntN(4)
	if n > 8 && r.IntN(3) == 0 {
		degree = 1 + r.IntN(n)
	}
	for range n * degree {
		from := r.IntN(n)
		a := arbor.Arc[W]{From: int32(from), To: int32((from + r.IntN(reach)) % n), Weight: weight()}
		if symmetric || r.IntN(2) == 0 {
			if symmetric {
				g.Arcs = append(g.Arcs, a)
			}
			a.From, a.To = a.To, a.From
		}
		g.Arcs = append(g.Arcs, a)
	}
	if symmetric {
		disturb(r, g.Arcs, weight)
	}
	return g
}

// disturb may part the twins of a symmetric list, and may spoil the symmetry of one arc.
func disturb[W arbor.Weight](r *rand.Rand, arcs []arbor.Arc[W], weight func() W) {
	if r.IntN(2) == 0 {
		r.Shuffle(len(arcs), func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
	}
	if len(arcs) == 0 {
		return
	}
	switch a := &arcs[r.IntN(len(arcs))]; r.IntN(8) {
	case 0:
		a.Weight = weight()
	case 1:
		*a = arcs[r.IntN(len(arcs))]
	}
}

func matrix[W arbor.Weight](r *rand.Rand, n int, weight func() W) arbor.Matrix[W] {
	m := arbor.Matrix[W]{Vertices: n, Weights: make([]W, n*n)}
	symmetric := r.IntN(3) == 0
	for i := range m.Weights {
		if m.Weights[i] = weight(); symmetric && i/n > i%n {
			m.Weights[i] = m.Weights[i%n*n+i/n]
		}
	}
	if share := r.Float64(); r.IntN(2) == 0 {
		m.Absent = make([]bool, n*n)
		for i := range m.Absent {
			m.Absent[i] = r.Float64() < share
		}
	}
	return m
}

// weights returns a source of weights of one kind: tied, signed, or extreme.
func weights[W arbor.Weight](r *rand.Rand, maximize bool) func() W {
	sign := func() int64 { return int64(2*r.IntN(2) - 1) }
	kinds := []func() W{
		func() W { return 1 },
		func() W { return W(r.IntN(3)) },
		func() W { return W(r.IntN(21) - 10) },
		func() W { return W(r.IntN(1e6)) },
	}
	narrow := unsafe.Sizeof(W(0)) == 4
	if IsFloat[W]() {
		none, largest := math.Inf(1), math.MaxFloat64
		if maximize {
			none = -none
		}
		if narrow {
			largest = math.MaxFloat32
		}
		sometimes := func(special func() float64) func() W {
			return func() W {
				if r.IntN(5) == 0 {
					return W(special())
				}
				return W(r.NormFloat64())
			}
		}
		kinds = append(kinds,
			func() W { return W(float64(r.IntN(10)) / 10) },
			func() W { return W(math.Pow(10, 30*r.Float64()-15)) },
			func() W { return W(float64(sign()) * math.Pow(10, 30*r.Float64()-15)) },
			sometimes(func() float64 { return none }),
			sometimes(func() float64 { return 1e30 }),
			sometimes(func() float64 { return float64(sign()) * largest * r.Float64() }),
		)
	} else {
		largest := int64(math.MaxInt64) >> (64 - 8*unsafe.Sizeof(W(0)))
		extremes := []int64{largest, largest - 1, -largest - 1, -largest, largest / 2, 0, 1, -1}
		kinds = append(kinds,
			func() W { return W(extremes[r.IntN(len(extremes))]) },
			func() W { return W(sign() * r.Int64N(largest)) },
			func() W { return W(sign() * r.Int64N(largest>>r.IntN(24))) },
		)
	}
	return kinds[r.IntN(len(kinds))]
}
