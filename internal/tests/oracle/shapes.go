package oracle

import (
	"math/bits"
	"math/rand/v2"

	"github.com/arbor/arbor"
)

// A Shape is a family of graphs that is extreme in some way, or is aimed at one
// of the tuned solver's shortcuts. Vertex 0 reaches all others.
type Shape struct {
	Name string
	// Make returns the member with about the given number of arcs.
	Make func(arcs int) arbor.Graph[int64]
}

// Shapes returns all shapes.
func Shapes() []Shape {
	return []Shape{
		{"path", Path},
		{"giant-cycle", giantCycle},
		{"nested-cycles", NestedCycles},
		{"hub", hub},
		{"balanced-merges", balancedMerges},
		{"climbing-giant", climbingGiant},
		{"dense-nested", complete(func(u, v int, _ *rand.Rand) int64 { return int64(max(u, v)) })},
		{"dense-descending", complete(func(u, v int, _ *rand.Rand) int64 { return int64(max(u-v, v-u)) })},
		{"dense-cheap-sources", complete(func(u, _ int, r *rand.Rand) int64 { return int64(-1000*u + r.IntN(1000)) })},
		{"dense-clusters", complete(func(u, v int, r *rand.Rand) int64 { return int64(1000*min(1, u/40^v/40) + r.IntN(1000)) })},
		{"dense-equal", complete(func(int, int, *rand.Rand) int64 { return 1 })},
	}
}

// dear is the weight of the arcs that only connect a shape to its root.
const dear = 1 << 40

type builder struct{ arbor.Graph[int64] }

func (b *builder) arc(from, to int, weight int64) {
	b.Arcs = append(b.Arcs, arbor.Arc[int64]{From: int32(from), To: int32(to), Weight: weight})
	b.Vertices = max(b.Vertices, from+1, to+1)
}

// Path has no cycle, and a tree as deep as it has arcs. Each weighs 1.
func Path(arcs int) arbor.Graph[int64] {
	var b builder
	for v := arcs; v > 0; v-- {
		b.arc((v+1)%(arcs+1), v, 1)
	}
	return b.Graph
}

func giantCycle(arcs int) arbor.Graph[int64] {
	var b builder
	for v := 1; v < arcs; v++ {
		b.arc(v, v%(arcs-1)+1, int64(v%7))
	}
	b.arc(0, 1, dear)
	return b.Graph
}

// NestedCycles has k = arcs/2 cycles, each around the one before: vertex v+1 and
// all below it. Its best tree runs down the arcs of weight 2, and weighs 2k + 3.
func NestedCycles(arcs int) arbor.Graph[int64] {
	var b builder
	k := arcs / 2
	for v := 1; v <= k; v++ {
		b.arc(v, v+1, 1)
		b.arc(v+1, v, 2)
	}
	b.arc(0, k+1, 3)
	return b.Graph
}

// hub has all its cycles through one vertex, whose arcs all differ, so that none
// is tight and every one is popped.
func hub(arcs int) arbor.Graph[int64] {
	var b builder
	r := rand.New(rand.NewPCG(1, 1))
	for v := 2; v < arcs/2+2; v++ {
		b.arc(1, v, 0)
		b.arc(v, 1, r.Int64N(dear))
	}
	b.arc(0, 1, dear)
	return b.Graph
}

// balancedMerges contracts pairs, pairs of pairs and so on, while each vertex has
// an arc for every level, so that arcs move as often as they can.
func balancedMerges(arcs int) arbor.Graph[int64] {
	var b builder
	levels := max(1, bits.Len(uint(arcs/bits.Len(uint(arcs))))-1)
	for v := range 1 << levels {
		for level := range levels {
			b.arc(1+(v^1<<level), 1+v, int64(level<<levels+v))
		}
	}
	b.arc(0, 1, dear)
	return b.Graph
}

// climbingGiant has a path of small cycles that the cycle at its head swallows
// one by one, while the arcs of all of them stay alive. So the large set always
// lies above the small one on the stack of arcs.
func climbingGiant(arcs int) arbor.Graph[int64] {
	var b builder
	pairs := arcs/6 + 2
	outsider := 2*pairs + 1
	for i := range pairs {
		u, v := 2*i+1, 2*i+2
		b.arc(u, v, 0)
		b.arc(v, u, 0)
		b.arc(outsider, u, dear/2+int64(i))
		b.arc(outsider, v, dear/2+int64(pairs-i))
		if i > 0 {
			b.arc(u, u-2, 1)
			b.arc(u-2, u, 2)
		}
	}
	b.arc(1, outsider, 0)
	b.arc(0, 1, dear)
	return b.Graph
}

// complete has an arc between all vertices, and dear ones from the root.
func complete(weight func(u, v int, r *rand.Rand) int64) func(int) arbor.Graph[int64] {
	return func(arcs int) arbor.Graph[int64] {
		var b builder
		r, n := rand.New(rand.NewPCG(1, 1)), 2
		for n*n < arcs {
			n++
		}
		for u := range n {
			for v := 1; v < n; v++ {
				if u == 0 {
					b.arc(u, v, dear)
				} else if u != v {
					b.arc(u, v, weight(u, v, r))
				}
			}
		}
		return b.Graph
	}
}

// Shuffled returns the graph with its arcs in random order, and all vertices but
// 0 renumbered.
func Shuffled[W arbor.Weight](g arbor.Graph[W]) arbor.Graph[W] {
	r := rand.New(rand.NewPCG(2, 2))
	number := r.Perm(g.Vertices - 1)
	rename := func(v int32) int32 {
		if v == 0 {
			return 0
		}
		return int32(1 + number[v-1])
	}
	arcs := make([]arbor.Arc[W], len(g.Arcs))
	for i, j := range r.Perm(len(arcs)) {
		a := g.Arcs[j]
		arcs[i] = arbor.Arc[W]{From: rename(a.From), To: rename(a.To), Weight: a.Weight}
	}
	return arbor.Graph[W]{Vertices: g.Vertices, Arcs: arcs}
}

// Reweighted returns the graph with other weights.
func Reweighted[W, V arbor.Weight](g arbor.Graph[W], weight func(W) V) arbor.Graph[V] {
	arcs := make([]arbor.Arc[V], len(g.Arcs))
	for i, a := range g.Arcs {
		arcs[i] = arbor.Arc[V]{From: a.From, To: a.To, Weight: weight(a.Weight)}
	}
	return arbor.Graph[V]{Vertices: g.Vertices, Arcs: arcs}
}

// AsMatrix returns a graph without parallel arcs as a matrix.
func AsMatrix[W arbor.Weight](g arbor.Graph[W]) arbor.Matrix[W] {
	n := g.Vertices
	m := arbor.Matrix[W]{Vertices: n, Weights: make([]W, n*n), Absent: make([]bool, n*n)}
	for i := range m.Absent {
		m.Absent[i] = true
	}
	for _, a := range g.Arcs {
		i := int(a.From)*n + int(a.To)
		m.Weights[i], m.Absent[i] = a.Weight, false
	}
	return m
}
