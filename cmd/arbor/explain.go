package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/numtext"
)

// Messages name this many things, and this many characters of a name.
const (
	maxListed = 5
	maxName   = 60
)

// enumerate lists the first of n things, and counts the rest.
func enumerate(n int, thing func(i int) string) string {
	things := make([]string, min(n, maxListed))
	for i := range things {
		things[i] = thing(i)
	}
	if n > maxListed {
		return fmt.Sprintf("%s and %d more", strings.Join(things, ", "), n-maxListed)
	}
	return strings.Join(things, ", ")
}

func (f file) quote(v int) string { return strconv.Quote(escape.Shorten(f.Name(v), maxName)) }

func (f file) quoteAll(vertices []int) string {
	return enumerate(len(vertices), func(i int) string { return f.quote(vertices[i]) })
}

func (g graph[W]) describeArc(index int) string {
	a, ok := g.input.Arc(index)
	if !ok {
		return fmt.Sprintf("number %d, which the graph lacks", index)
	}
	return fmt.Sprintf("%s -> %s (weight %s, index %d)", g.quote(int(a.From)), g.quote(int(a.To)), numtext.String(a.Weight), g.FileIndex(index))
}

func (g graph[W]) describeArcs(arcs []int) string {
	return enumerate(len(arcs), func(i int) string { return g.describeArc(arcs[i]) })
}

// explain puts an error of the solver in the file's terms.
func (g graph[W]) explain(err error, p arbor.Problem) error {
	if e, ok := errors.AsType[*arbor.InfeasibleError](err); ok {
		return g.explainInfeasible(e, p)
	}
	if e, ok := errors.AsType[*arbor.ArcError](err); ok {
		return fmt.Errorf("%s: the arc %s: %s", g.source, g.describeArc(e.Arc), e.Reason)
	}
	return fmt.Errorf("%s: %w", g.source, err)
}

func (g graph[W]) explainInfeasible(e *arbor.InfeasibleError, p arbor.Problem) error {
	f := &failure{code: exitNoSolution, message: "no solution: " + e.Reason}
	switch {
	case len(e.Conflict) > 0:
		f.message += ": " + g.describeArcs(e.Conflict)
		f.advice = "Drop a --require."
		return f
	case len(e.Unreached) > 0:
		f.message += ": " + g.quoteAll(e.Unreached)
		f.advice = "Use --reachable to leave them out, or --forest in place of a root to cover every vertex."
	case len(e.Sources) > 0:
		f.message += ": " + enumerate(len(e.Sources), func(i int) string { return "{" + g.quoteAll(e.Sources[i]) + "}" })
		f.advice = "Use --forest for a tree from each, or --root with --reachable for the part that one root reaches."
		if p.SingleChild {
			f.advice = "Drop --single-child to let the root have more children."
		}
	}
	if g.seemsMisread() {
		f.advice = misreadAdvice
	}
	if len(p.Require)+len(p.Forbid) > 0 {
		f.advice = strings.TrimSpace(f.advice + " A --require or --forbid may be the cause.")
	}
	return f
}

const misreadAdvice = "No vertex is both a source and a target, so the table may be no list of arcs: see the notes above."

// seemsMisread reports whether a table was read as arcs with some doubt, and those only
// lead from one column's values to another's.
func (g graph[W]) seemsMisread() bool {
	list, ok := g.input.(arbor.Graph[W])
	isDoubt := func(n graphio.Note) bool {
		return slices.ContainsFunc(n.Remedies, func(r graphio.Remedy) bool {
			return r.Settings[0].Option == "format" || r.Settings[0].Option == "source"
		})
	}
	if !ok || !slices.ContainsFunc(g.Details, isDoubt) {
		return false
	}
	isSource := make([]bool, list.Vertices)
	for _, a := range list.Arcs {
		isSource[a.From] = true
	}
	return !slices.ContainsFunc(list.Arcs, func(a arbor.Arc[W]) bool { return isSource[a.To] })
}
