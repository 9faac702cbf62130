package benchmarks

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/internal/system/par"
	"github.com/arbor/arbor/internal/tests/oracle"
)

// BenchmarkFloor compares a solve with one pass that only adds up the weights.
func BenchmarkFloor(b *testing.B) {
	for _, k := range families {
		b.Run(k.name, func(b *testing.B) {
			g, threads := k.make(b), par.Threads(0)
			sums := make([]int64, threads)
			floor := median(b, func(context.Context) error {
				par.Do(threads, threads, func(_, part int) {
					lo, hi := par.Part(len(g.Arcs), threads, part)
					var sum int64
					for _, a := range g.Arcs[lo:hi] {
						sum += a.Weight
					}
					sums[part] = sum
				})
				return nil
			})
			auto := median(b, solver(g, fromZero))
			b.ReportMetric(auto*1e9/float64(len(g.Arcs)), "ns/arc")
			b.ReportMetric(auto/floor, "passes")
		})
	}
}

// BenchmarkCliffs compares the default with the best of the other solvers, on
// each kind of graph under each change.
func BenchmarkCliffs(b *testing.B) {
	for _, k := range slices.Concat(families, shapes()) {
		b.Run(k.name, func(b *testing.B) {
			g := k.make(b)
			b.Run("plain", func(b *testing.B) { cliff(b, g, fromZero) })
			b.Run("shuffled", func(b *testing.B) { cliff(b, oracle.Shuffled(g), fromZero) })
			b.Run("equal", func(b *testing.B) { cliff(b, oracle.Reweighted(g, func(int64) int64 { return 1 }), fromZero) })
			b.Run("float", func(b *testing.B) {
				cliff(b, oracle.Reweighted(g, func(w int64) float64 { return float64(w) / 10 }), fromZero)
			})
			b.Run("max", func(b *testing.B) { cliff(b, g, arbor.Problem{Roots: []int{0}, Maximize: true}) })
			b.Run("forest", func(b *testing.B) { cliff(b, g, arbor.Problem{Forest: true}) })
			if strings.HasPrefix(k.name, "dense") || strings.HasPrefix(k.name, "complete") {
				b.Run("matrix", func(b *testing.B) { cliff(b, oracle.AsMatrix(g), fromZero) })
			}
		})
	}
}

// cliff gives each other solver twice the default's time, so it reports 0.5 at
// the least.
func cliff[W arbor.Weight](b *testing.B, g arbor.Input[W], p arbor.Problem) {
	auto := median(b, solver(g, p))
	best := 2 * auto
	for _, algorithm := range arbor.Algorithms()[1:] {
		if n, _ := g.Size(); algorithm == arbor.AdjacencyMatrix && n > 5000 {
			continue
		}
		other := solver(g, p, arbor.Using(algorithm))
		_, err := once(b.Context(), func(ctx context.Context) error {
			ctx, cancel := context.WithTimeout(ctx, time.Duration(best*float64(time.Second)))
			defer cancel()
			return other(ctx)
		})
		if !errors.Is(err, context.DeadlineExceeded) {
			best = min(best, median(b, other))
		}
	}
	b.ReportMetric(auto*1e3, "ms")
	b.ReportMetric(auto/best, "x-best-other")
}

// BenchmarkTenfold compares the time on an input with that on a tenth of it.
func BenchmarkTenfold(b *testing.B) {
	for name, pair := range map[string][2]generate.Family{
		"power-law": {generate.PowerLaw{Vertices: 1.8e6, Arcs: 19e6}, generate.PowerLaw{Vertices: 18e6, Arcs: 190e6}},
		"road":      {generate.Road{Vertices: 2.4e6}, generate.Road{Vertices: 24e6}},
		"complete":  {generate.Complete{Vertices: 2000}, generate.Complete{Vertices: int(2000 * math.Sqrt(10))}},
	} {
		b.Run(name, func(b *testing.B) {
			small := median(b, solver(family(pair[0])(b), arbor.Problem{Forest: true}))
			large := median(b, solver(family(pair[1])(b), arbor.Problem{Forest: true}))
			b.ReportMetric(large*1e3, "ms")
			b.ReportMetric(large/small, "x-tenth")
		})
	}
}

func BenchmarkTenVertices(b *testing.B) {
	g := family(generate.LibraryChecker{Vertices: 10, Arcs: 30})(b)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := arbor.Arborescence(g, 0); err != nil {
			b.Fatal(err)
		}
	}
}
