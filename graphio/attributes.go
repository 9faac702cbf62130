package graphio

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
)

// An attributed graph is being read from GraphML, DOT or JSON. Which attribute
// holds the weights is known only at the end, so it keeps all that are numbers.
type attributedGraph struct {
	*reader
	list       *arclist.List
	lines      []int32 // of each arc, or 0
	attributes []*attribute
	byName     map[string]*attribute
}

// An attribute is the values that arcs have under one name.
type attribute struct {
	name     string
	values   []arcValue
	fallback *textio.Number // the file's default
	fault    error          // the first value that is no weight
	faults   int
	noArc    noarc.Set
}

type arcValue struct {
	arc    int
	number textio.Number
}

func (r *reader) newAttributedGraph() *attributedGraph {
	return &attributedGraph{reader: r, list: r.newList(), byName: map[string]*attribute{}}
}

func (g *attributedGraph) vertex(name string) (int32, error) {
	return g.list.Names.Intern(name, g.limits)
}

// addArc returns the index of the new arc.
func (g *attributedGraph) addArc(from, to int32, twoWay bool, line int) (arc int, err error) {
	if g.lines, err = limit.Append(g.lines, limit.Forecast{}, int32(line)); err != nil {
		return 0, err
	}
	if arc = len(g.list.Arcs); arc%1024 == 0 && g.ctx.Err() != nil {
		return 0, g.ctx.Err()
	}
	return arc, g.list.Add(from, to, twoWay)
}

func (g *attributedGraph) attribute(name string) *attribute {
	a := g.byName[name]
	if a == nil {
		a = &attribute{name: name, noArc: g.noArc}
		g.byName[name], g.attributes = a, append(g.attributes, a)
	}
	return a
}

// parse returns the number in a value, or records why there is none.
func (a *attribute) parse(value []byte, line int) (textio.Number, bool) {
	if value = bytes.TrimSpace(value); textio.IsMissing(value) {
		return textio.Number{}, false
	}
	number, err := a.noArc.Parse(value)
	if err != nil {
		if a.faults++; a.fault == nil {
			a.fault = textio.At(line, fmt.Errorf("attribute %.40q: %w", a.name, noarc.Explain(value, err)))
		}
	}
	return number, err == nil
}

// set gives an arc a value, in place of any that it had.
func (a *attribute) set(arc int, value []byte, line int) (err error) {
	if number, ok := a.parse(value, line); ok {
		a.values, err = limit.Append(a.values, limit.Forecast{}, arcValue{arc, number})
	}
	return err
}

// chooseWeight returns the attribute that holds the weights, or nil.
func (g *attributedGraph) chooseWeight() (*attribute, error) {
	if g.opts.Unweighted || len(g.list.Arcs) == 0 {
		return nil, nil
	}
	candidates := make([]table.Candidate, len(g.attributes))
	for i, a := range g.attributes {
		candidates[i] = table.Candidate{Name: a.name, Numeric: len(a.values) > a.faults || a.fallback != nil}
	}
	chosen, err := g.chooseWeightAmong(candidates)
	if err != nil || chosen == arclist.None {
		return nil, err
	}
	return g.attributes[chosen], nil
}

// finish makes the graph, with the weights in an attribute unless that is nil.
func (g *attributedGraph) finish(weights *attribute, undirected bool) error {
	d := g.data
	d.Names = g.list.Names.All()
	if weights == nil {
		weights = &attribute{}
	}
	if weights.fault != nil {
		return weights.fault
	}
	weighed := make([]bool, len(g.list.Arcs))
	for _, value := range weights.values {
		g.list.SetWeight(value.arc, value.number)
		if weighed[value.arc] = true; value.number.Rounds() && g.list.Lines[arclist.LongInteger] == 0 {
			g.list.Lines[arclist.LongInteger] = int(g.lines[value.arc])
		}
	}
	if d.Weighted = len(weights.values) > 0 || weights.fallback != nil || g.opts.DefaultWeight != ""; d.Weighted {
		d.Weight = weights.name
		if err := g.weighTheRest(weights, weighed); err != nil {
			return err
		}
	}
	return g.setList(g.list, len(d.Names), undirected)
}

func (g *attributedGraph) weighTheRest(weights *attribute, weighed []bool) error {
	first := slices.Index(weighed, false)
	if first < 0 {
		return nil
	}
	fallback, err := g.opts.defaultWeight()
	switch arc := g.list.Arcs[first]; {
	case err != nil:
		return err
	case weights.fallback != nil:
		fallback = *weights.fallback
	case g.opts.DefaultWeight != "":
	case g.data.Format == DOT && weights.name == "weight":
		g.note("arcs without a weight weigh 1, as in Graphviz; --default-weight says otherwise")
	default:
		return textio.At(int(g.lines[first]), missingWeight("the arc %.40q -> %.40q has no %.40q, but others have",
			g.data.Names[arc.From], g.data.Names[arc.To], weights.name))
	}
	for arc, done := range weighed {
		if !done {
			g.list.SetWeight(arc, fallback)
		}
	}
	return nil
}
