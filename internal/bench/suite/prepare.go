package suite

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mathext/prng"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/walk"
)

// NoRoot is the root of a graph that is to be solved from a super-root.
const NoRoot = -1

// A Prepared graph is ready for the solvers. Its weights are not negative.
type Prepared struct {
	arbor.Graph[int64]
	Root    int
	Weights string // "file", "random" or "generated"
}

// Prepare generates or reads the graph.
func (in Instance) Prepare(ctx context.Context) (Prepared, error) {
	if in.Path != "" && in.Rivals != nil {
		return prepareReal(ctx, in.Path)
	} else if in.Path != "" {
		return prepareFile(ctx, in.Path)
	}
	s, err := Named(in.Suite)
	if err != nil {
		return Prepared{}, err
	}
	i := slices.IndexFunc(s.Instances, func(other Instance) bool { return other.Key == in.Key })
	if i < 0 {
		return Prepared{}, fmt.Errorf("the %s suite has no %v", in.Suite, in.Key)
	}
	in = s.Instances[i]
	g, err := in.family.Generate(in.seed)
	switch {
	case in.rooted:
		return Prepared{g, 0, "generated"}, err
	case in.Rivals != nil:
		return withSuperRoot(g, "generated"), err
	}
	return Prepared{largestComponent(g), NoRoot, "generated"}, err
}

// prepareFile follows section 4 of the paper. Its solvers take only integers
// that are not negative, so a file with other weights counts as unweighted.
func prepareFile(ctx context.Context, path string) (Prepared, error) {
	data, err := graphio.ReadFile(ctx, path, graphio.Options{})
	if err != nil {
		return Prepared{}, err
	}
	p := Prepared{arcsOf(data), data.Root, "file"}
	// Network Repository copies KONECT's header, so only the name tells them apart.
	if strings.HasPrefix(filepath.Base(path), "out.") || data.Format == graphio.KONECT && strings.Contains(data.Compression, "tar") {
		p.Arcs = slices.DeleteFunc(p.Arcs, isSelfLoop)
	}
	negative := slices.ContainsFunc(p.Arcs, isNegative)
	if p.Root == NoRoot {
		p.Graph = largestComponent(p.Graph)
	}
	weighted := data.Weighted && data.Int64 != nil && !negative
	if weighted && data.Format == graphio.KONECT {
		if weighted, err = declaresWeights(ctx, path); err != nil {
			return Prepared{}, err
		}
	}
	if !weighted {
		p.Weights = "random"
		drawWeights(p.Arcs)
	}
	return p, nil
}

func isSelfLoop(a arbor.Arc[int64]) bool { return a.From == a.To }
func isNegative(a arbor.Arc[int64]) bool { return a.Weight < 0 }

func arcsOf(data *graphio.Data) arbor.Graph[int64] {
	switch {
	case data.Int64 != nil:
		return arcList(data.Int64)
	case data.Float64 != nil:
		return arcList(data.Float64)
	}
	return arcList(data.Float32)
}

// arcList returns the arcs of an input. Only integer weights survive.
func arcList[W arbor.Weight](input arbor.Input[W]) arbor.Graph[int64] {
	if g, ok := any(input).(arbor.Graph[int64]); ok {
		return g
	}
	vertices, indices := input.Size()
	g := arbor.Graph[int64]{Vertices: vertices, Arcs: make([]arbor.Arc[int64], 0, indices)}
	for i := range indices {
		if a, ok := input.Arc(i); ok && float64(a.Weight) <= math.MaxFloat64 {
			g.Arcs = append(g.Arcs, arbor.Arc[int64]{From: a.From, To: a.To, Weight: int64(a.Weight)})
		}
	}
	return g
}

// drawWeights gives the arcs the paper's own random weights from 1 to 20.
func drawWeights(arcs []arbor.Arc[int64]) {
	const seed, most = 1337, 20
	random := prng.NewMT19937()
	random.Seed(seed)
	for i := 0; i < len(arcs); {
		if weight := random.Uint32()/(math.MaxUint32/most) + 1; weight <= most {
			arcs[i].Weight = int64(weight)
			i++
		}
	}
}

// largestComponent cuts a graph down, in place, to its largest weakly connected
// component. Vertices and arcs keep their order.
func largestComponent(g arbor.Graph[int64]) arbor.Graph[int64] {
	_, vertices := walk.Components(g)
	number, kept := walk.Positions(vertices, g.Vertices), arbor.Graph[int64]{Vertices: len(vertices), Arcs: g.Arcs[:0]}
	for _, a := range g.Arcs {
		if a.From, a.To = number[a.From], number[a.To]; a.From >= 0 {
			kept.Arcs = append(kept.Arcs, a)
		}
	}
	return kept
}
