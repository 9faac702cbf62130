package main

import (
	"context"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/ensemble"
	"github.com/arbor/arbor/support"
)

type supportArguments struct {
	solveArguments
	Count     int    `json:"count"` // of samples
	Seed      uint64 `json:"seed"`
	EitherWay bool   `json:"either_way"`

	temperature float64
}

// takeSupportRequest takes a graph, and then the temperature. That comes as an array,
// since JSON has no infinity.
func takeSupportRequest[W weight](in *request) (args supportArguments, g arbor.Input[W], err error) {
	if args, err = arguments[supportArguments](in); err != nil {
		return args, nil, err
	}
	if g, err = takeGraph[W](in, args.graphShape); err == nil {
		args.temperature = take[float64](in)[0]
	}
	return args, g, err
}

func (a *supportArguments) supportOptions() *support.Options {
	return &support.Options{Algorithm: a.Algorithm, Threads: a.Threads}
}

// count replies with the bytes of the number, highest first. At temperature 0 it counts
// the optimal solutions.
func count[W weight](in *request, out *reply) error {
	args, g, err := takeSupportRequest[W](in)
	if err != nil {
		return err
	}
	count := support.Count[W]
	if args.temperature == 0 {
		count = support.CountOptimal[W]
	}
	number, err := count(context.Background(), g, args.Problem, args.supportOptions())
	if err == nil {
		put(out, number.Bytes())
	}
	return err
}

// marginals replies with the log partition function and the entropy, and then with the
// probabilities by arc index.
func marginals[W weight](in *request, out *reply) error {
	args, g, err := takeSupportRequest[W](in)
	if err != nil {
		return err
	}
	d, err := support.Marginals(context.Background(), g, args.Problem, args.temperature, args.supportOptions())
	if err == nil {
		put(out, []float64{d.LogPartition, d.Entropy})
		put(out, d.Probabilities())
	}
	return err
}

// solveWithSupport replies as solve does, and adds the support of the tree's arcs. The support
// of their links follows if that was asked for, or if direction is arbitrary.
func solveWithSupport[W weight](in *request, out *reply) error {
	args, g, err := takeSupportRequest[W](in)
	if err != nil {
		return err
	}
	tree, err := arbor.Solve(context.Background(), g, args.Problem, append(args.options(), arbor.Certify())...)
	if err != nil {
		return err
	}
	d, err := support.OfTree(ensemble.JustSolved(context.Background()), g, tree, args.temperature, args.supportOptions())
	if err != nil {
		return err
	}
	if !args.Certify {
		tree.Certificate = nil
	}
	out.result = []*arbor.Problem{putTree(out, g, tree)}
	arbitrary := support.ArbitraryDirection(g, args.Problem, tree)
	put(out, []bool{arbitrary})
	putFigures := func(of func(arc int) float64) {
		var figures []float64
		for _, arc := range tree.Arcs() {
			figures = append(figures, of(arc))
		}
		put(out, figures)
	}
	putFigures(d.Probability)
	if arbitrary || args.EitherWay {
		putFigures(support.EitherWay(g, d))
	}
	return nil
}

// sample replies as rank does. Count is at least 1.
func sample[W weight](in *request, out *reply) error {
	args, g, err := takeSupportRequest[W](in)
	if err != nil {
		return err
	}
	var proved []*arbor.Problem
	for tree, err := range support.Sample(context.Background(), g, args.Problem, args.temperature, args.Seed, args.supportOptions()) {
		if err != nil {
			return err
		}
		if proved = append(proved, putTree(out, g, tree)); len(proved) >= args.Count {
			break
		}
	}
	out.result = proved
	return nil
}
