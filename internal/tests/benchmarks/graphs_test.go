package benchmarks

import (
	"context"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/internal/tests/oracle"
)

// A kind is a graph that vertex 0 spans, made on demand.
type kind struct {
	name string
	make func(*testing.B) arbor.Graph[int64]
}

// families resemble the paper's data sets.
var families = []kind{
	{"library-checker", family(generate.LibraryChecker{Vertices: 200_000, Arcs: 200_050})},
	{"antilemon", family(generate.Antilemon{Vertices: 1e6})},
	{"road", family(generate.Road{Vertices: 1e6})},
	{"power-law", superRooted(generate.PowerLaw{Vertices: 1e6, Arcs: 1e7})},
	{"girg50", superRooted(generate.GIRG{Vertices: 1e4, Degree: 50})},
	{"girg500", superRooted(generate.GIRG{Vertices: 1e4, Degree: 500})},
	{"girg2000", superRooted(generate.GIRG{Vertices: 1e4, Degree: 2000})},
	{"complete", superRooted(generate.Complete{Vertices: 2500})},
	{"complete-chain", family(generate.Complete{Vertices: 2500, Shape: generate.Chain})},
}

func shapes() (kinds []kind) {
	for _, shape := range oracle.Shapes() {
		kinds = append(kinds, kind{shape.Name, func(*testing.B) arbor.Graph[int64] { return shape.Make(2e6) }})
	}
	return kinds
}

func family(f generate.Family) func(*testing.B) arbor.Graph[int64] {
	return func(b *testing.B) arbor.Graph[int64] {
		g, err := f.Generate(1)
		if err != nil {
			b.Fatal(err)
		}
		return g
	}
}

// superRooted moves vertex 0 to the end, and puts the paper's super-root in its place.
func superRooted(f generate.Family) func(*testing.B) arbor.Graph[int64] {
	return func(b *testing.B) arbor.Graph[int64] {
		g := family(f)(b)
		n := int32(g.Vertices)
		for i := range g.Arcs {
			for _, end := range []*int32{&g.Arcs[i].From, &g.Arcs[i].To} {
				if *end == 0 {
					*end = n
				}
			}
		}
		for v := range n {
			g.Arcs = append(g.Arcs, arbor.Arc[int64]{To: v + 1, Weight: 1e9})
		}
		g.Vertices++
		return g
	}
}

var fromZero = arbor.Problem{Roots: []int{0}}

func solver[W arbor.Weight](g arbor.Input[W], p arbor.Problem, options ...arbor.Option) func(context.Context) error {
	return func(ctx context.Context) error {
		_, err := arbor.Solve(ctx, g, p, options...)
		return err
	}
}

// once times one call on memory that is as fresh as in a new process.
func once(ctx context.Context, work func(context.Context) error) (time.Duration, error) {
	debug.FreeOSMemory()
	start := time.Now()
	err := work(ctx)
	return time.Since(start), err
}

// median returns the median seconds of three calls for each iteration asked for.
func median(b *testing.B, work func(context.Context) error) float64 {
	times := make([]time.Duration, 3*b.N)
	for i := range times {
		var err error
		if times[i], err = once(b.Context(), work); err != nil {
			b.Fatal(err)
		}
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op") // it would be that of all calls together
	return times[len(times)/2].Seconds()
}
