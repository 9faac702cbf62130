package graphio

import (
	"slices"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
)

// readAttributed reads a format in which vertices and arcs have attributes. The
// parser collects them, and the names and the weights are chosen here.
func (r *reader) readAttributed(parse attributed.Parser) error {
	text, err := r.text.All(r.size())
	if err != nil {
		return err
	}
	o, d := &r.opts, r.data
	g, err := attributed.Parse(r.ctx, parse, text, attributed.Options{
		Limits: r.limits, NoArc: r.noArc, BothWays: o.Undirected, Source: o.Source, Target: o.Target, Weight: o.Weight, Names: o.Names,
	})
	if err != nil {
		return err
	}
	roster, err := g.Roster()
	if err != nil {
		return err
	}
	r.tell(g.Notes...)
	if d.Names, d.OtherNames, d.Source, d.Target = roster.Names, roster.Other, g.Source, g.Target; d.Names == nil {
		d.numbering.first = 1
	}
	weights, err := r.chooseAttribute(g)
	if err == nil && weights != nil {
		err = r.weighArcs(g, weights)
	}
	if err != nil {
		return err
	}
	return r.setList(g.List, g.Vertices(), g.Undirected)
}

// chooseAttribute returns the attribute that holds the weights, or nil if none is wanted.
func (r *reader) chooseAttribute(g *attributed.Graph) (*attributed.Attribute, error) {
	if r.opts.Unweighted || len(g.List.Arcs) == 0 {
		return nil, nil
	}
	candidates := make([]table.Candidate, len(g.Attributes))
	for i, a := range g.Attributes {
		candidates[i] = table.Candidate{Name: a.Name, Numeric: a.Numeric(), Values: a.Samples}
	}
	switch chosen, err := r.chooseWeightAmong(candidates); {
	case err != nil:
		return nil, err
	case chosen != arclist.None:
		return g.Attributes[chosen], nil
	case g.Label != nil && g.Label.Numeric():
		r.tell(advice.New(advice.Columns, "took %q as the weight", g.Label.Name).
			Or("for another attribute", advice.Flag("weight")).Or("for none", advice.Flag("unweighted")))
		return g.Label, nil
	}
	return &attributed.Attribute{}, nil // without values, so --default-weight is for every arc
}

// weighArcs gives the arcs the values of an attribute.
func (r *reader) weighArcs(g *attributed.Graph, weights *attributed.Attribute) error {
	if weights.Fault != nil {
		return weights.Fault
	}
	weighed := make([]bool, len(g.List.Arcs))
	for arc, number := range weights.Values(weighed) {
		g.List.SetWeight(arc, number)
		if number.Rounds() {
			g.List.Lines[arclist.LongInteger] = int(g.Lines[arc])
		}
	}
	d := r.data
	if d.Weighted = slices.Contains(weighed, true) || weights.Default != nil || r.opts.DefaultWeight != ""; !d.Weighted {
		return nil
	}
	d.Weight = weights.Name
	first := slices.Index(weighed, false)
	if first < 0 {
		return nil
	}
	fallback, err := r.opts.defaultWeight()
	switch arc := g.List.Arcs[first]; {
	case err != nil:
		return err
	case weights.Default != nil:
		fallback = *weights.Default
	case r.opts.DefaultWeight != "":
	case weights.UnitIn != "":
		r.tell(advice.New(advice.Values, "arcs without a weight weigh 1, as in %s", weights.UnitIn).Or("for another weight", advice.Flag("default-weight")))
	default:
		return textio.At(int(g.Lines[first]), missingWeight("the arc %.40q -> %.40q has no %.40q, but others have",
			d.Name(int(arc.From)), d.Name(int(arc.To)), weights.Name))
	}
	for arc, done := range weighed {
		if !done {
			g.List.SetWeight(arc, fallback)
		}
	}
	return nil
}
