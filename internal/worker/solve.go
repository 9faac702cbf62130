package main

import (
	"context"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/ranking"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/system/par"
	"github.com/arbor/arbor/support"
)

// graphShape says how to understand the arrays that takeGraph takes.
type graphShape struct {
	Vertices int  `json:"vertices"`
	Matrix   bool `json:"matrix"`
	// File is set for a computed graph, which cannot be sent as arrays.
	File *graphFile `json:"file"`
}

// takeGraph takes a list of arcs, or a matrix's weights and then its absent cells, or
// the contents of a file.
func takeGraph[W weight](in *request, shape graphShape) (arbor.Input[W], error) {
	if shape.File != nil {
		return readAgain[W](in, shape)
	}
	if shape.Matrix {
		return arbor.Matrix[W]{Vertices: shape.Vertices, Weights: take[W](in), Absent: take[bool](in)}, nil
	}
	return arbor.Graph[W]{Vertices: shape.Vertices, Arcs: take[arbor.Arc[W]](in)}, nil
}

type solveArguments struct {
	graphShape
	Problem   arbor.Problem   `json:"problem"`
	Algorithm arbor.Algorithm `json:"algorithm"`
	Threads   int             `json:"threads"`
	Certify   bool            `json:"certify"`
}

func (a *solveArguments) options() []arbor.Option {
	options := []arbor.Option{arbor.Using(a.Algorithm), arbor.Threads(a.Threads)}
	if a.Certify {
		options = append(options, arbor.Certify())
	}
	return options
}

// solve replies with the tree, and then with whether its direction is arbitrary.
func solve[W weight](in *request, out *reply) error {
	args, err := arguments[solveArguments](in)
	if err != nil {
		return err
	}
	g, err := takeGraph[W](in, args.graphShape)
	if err != nil {
		return err
	}
	tree, err := arbor.Solve(context.Background(), g, args.Problem, args.options()...)
	if err == nil {
		out.result = []*arbor.Problem{putTree(out, g, tree)}
		put(out, []bool{support.ArbitraryDirection(g, args.Problem, tree)})
	}
	return err
}

type rankArguments struct {
	solveArguments
	Skip  int64 `json:"skip"`
	Count int64 `json:"count"`
}

// rank replies with the best Count trees, less the first Skip.
func rank[W weight](in *request, out *reply) error {
	args, err := arguments[rankArguments](in)
	if err != nil {
		return err
	}
	g, err := takeGraph[W](in, args.graphShape)
	if err != nil {
		return err
	}
	proved, place := []*arbor.Problem{}, int64(0)
	for tree, err := range arbor.Rank(context.Background(), g, args.Problem, args.options()...) {
		if err != nil {
			return err
		}
		if place++; place > args.Skip {
			proved = append(proved, putTree(out, g, tree))
		}
		if place >= args.Count {
			break
		}
	}
	out.result = proved
	return nil
}

// rankArcs is rank for a list of integer arcs on which rank has found that a total overflows,
// and nothing else amiss. It replies with just the arc into each vertex of each tree, or -1.
func rankArcs(in *request, out *reply) error {
	args, err := arguments[rankArguments](in)
	if err != nil {
		return err
	}
	g := core.Graph[uint64]{N: args.Vertices, Arcs: take[core.Arc[uint64]](in)} // the engine takes the bits of an int64
	settings := engine.Settings{Algorithm: string(args.Algorithm), Threads: par.Threads(args.Threads)}
	var arcs []int32
	var place int64
	err = ranking.Run(context.Background(), &g, (*core.Problem)(&args.Problem), settings, func(a engine.Answer[uint64], _ *core.Problem) bool {
		if place++; place > args.Skip {
			arcs = append(arcs, a.Arc...)
		}
		return place < args.Count
	})
	put(out, arcs)
	return err
}

// putTree adds a tree's total, roots, parents, arcs and their weights, and then
// its certificate. It returns the problem that the certificate is for, or nil.
func putTree[W weight](out *reply, g arbor.Input[W], tree *arbor.Tree[W]) *arbor.Problem {
	n, _ := g.Size()
	parents, arcs, weights := make([]int32, n), make([]int64, 0, n), make([]W, 0, n)
	for v := range parents {
		parents[v] = int32(tree.Parent(v))
		if arc, ok := g.Arc(tree.Arc(v)); ok {
			arcs, weights = append(arcs, int64(tree.Arc(v))), append(weights, arc.Weight)
		}
	}
	put(out, []W{tree.Weight})
	put(out, convert[int32](tree.Roots))
	put(out, parents)
	put(out, arcs)
	put(out, weights)
	c := tree.Certificate
	if c == nil {
		return nil
	}
	put(out, []W{c.Weight})
	put(out, convert[int64](c.Arcs))
	put(out, convert[int64](c.Within))
	put(out, c.Values)
	return &c.Problem
}

// verify takes a graph, and then a certificate as putTree lays it out.
func verify[W weight](in *request, _ *reply) error {
	args, err := arguments[struct {
		graphShape
		Problem arbor.Problem `json:"problem"`
		Threads int           `json:"threads"`
	}](in)
	if err != nil {
		return err
	}
	g, err := takeGraph[W](in, args.graphShape)
	if err != nil {
		return err
	}
	return arbor.VerifyContext(context.Background(), g, &arbor.Certificate[W]{
		Problem: args.Problem,
		Weight:  take[W](in)[0],
		Arcs:    convert[int](take[int64](in)),
		Within:  convert[int](take[int64](in)),
		Values:  take[W](in),
	}, arbor.Threads(args.Threads))
}
