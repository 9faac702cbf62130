package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
)

// problemFlags say what to solve, and by which algorithm.
type problemFlags struct {
	problem         arbor.Problem // but for what needs the graph
	roots           []string
	require, forbid []string
	algorithm       arbor.Algorithm
}

func (f *problemFlags) add(cmd *cobra.Command) {
	p, flags := &f.problem, cmd.Flags()
	flags.StringArrayVar(&f.roots, "root", nil, "start from this `VERTEX`; repeat for several roots")
	flags.BoolVar(&p.Reachable, "reachable", false, "leave out the vertices that the roots do not reach")
	flags.BoolVar(&p.SingleChild, "single-child", false, "let exactly one arc leave the root")
	flags.BoolVar(&p.Forest, "forest", false, "cover all vertices with the fewest trees")
	flags.BoolVar(&p.Branching, "branching", false, "allow any number of trees")
	flags.BoolVar(&p.Maximize, "max", false, "find the greatest weight, not the least")
	flags.StringArrayVar(&f.require, "require", nil, "use this `ARC`: 'A->B' or an index; repeatable")
	flags.StringArrayVar(&f.forbid, "forbid", nil, "do not use this `ARC`; repeatable")
	f.algorithm = arbor.Auto
	addChoice(cmd, &f.algorithm, "algorithm", arbor.Algorithms(), "solver")
}

// check finds the mistakes that do not depend on the graph.
func (f *problemFlags) check() error {
	p := f.problem
	slices.Sort(f.roots)
	f.roots = slices.Compact(f.roots)
	switch {
	case p.Forest && p.Branching:
		return usagef("--forest and --branching exclude each other")
	case (p.Forest || p.Branching) && (len(f.roots) > 0 || p.Reachable || p.SingleChild):
		return usagef("--forest and --branching choose their own roots, so they exclude --root, --reachable and --single-child")
	case p.SingleChild && len(f.roots) > 1:
		return usagef("--single-child takes one --root")
	}
	return cmp.Or(checkArcNames("--require", f.require), checkArcNames("--forbid", f.forbid))
}

func (f *problemFlags) options(threads int) []arbor.Option {
	return []arbor.Option{arbor.Using(f.algorithm), arbor.Threads(threads)}
}

// pose states the problem in the graph's numbers.
func (g graph[W]) pose(f *problemFlags) (p arbor.Problem, err error) {
	p = f.problem
	for _, name := range f.roots {
		root, err := g.vertex("--root", name)
		if err != nil {
			return p, err
		}
		p.Roots = append(p.Roots, root)
	}
	if len(p.Roots) == 0 && !p.Forest && !p.Branching && g.Root >= 0 {
		p.Roots = []int{g.Root}
	}
	if len(p.Roots) == 0 && (p.Reachable || p.SingleChild) {
		return p, usagef("--reachable and --single-child need --root, since %s names no root", g.source)
	}
	return p, g.constrain(&p, f.require, f.forbid)
}

// vertex looks up a name that was given with a flag.
func (f file) vertex(flag, name string) (int, error) {
	if v, ok := f.Vertex(name); ok {
		return v, nil
	}
	err := &failure{code: exitInput, message: fmt.Sprintf("%s: %s has no vertex %q", flag, f.source, name)}
	n, _ := f.Size()
	similar := slices.IndexFunc(f.Names, func(other string) bool { return strings.EqualFold(other, strings.TrimSpace(name)) })
	switch {
	case similar >= 0:
		err.advice = "Did you mean " + f.quote(similar) + "?"
	case n > 0:
		err.advice = "Its vertices are " + enumerate(n, f.quote) + "."
	}
	if f.OtherNames != "" {
		err.advice += fmt.Sprintf(" These are ids; to go by the attribute %q, use --names %[1]s.", f.OtherNames)
	}
	return -1, err
}
