package graphio

import (
	"context"
	"slices"

	"github.com/arbor/arbor"
)

// WithDates returns what [Read] would have returned with [Options.Dates], and leaves d as it
// is. That serves a program that needs both: a tree that follows the dates, and clusters,
// which do not. The notes of the result are those about the dates.
func (d *Data) WithDates(ctx context.Context, opts Options) (*Data, error) {
	dated := *d
	dated.Notes, dated.Details = nil, nil
	r, err := newReader(ctx, opts, &dated)
	if err != nil {
		return nil, err
	}
	if r.dateRows, err = r.readRows(opts.Dates); err != nil {
		return nil, inFile(opts.Dates, err)
	}
	switch {
	case d.Int64 != nil:
		dated.Int64, err = dropBackwardArcs(r, ownCopy(d.Int64))
	case d.Float64 != nil:
		dated.Float64, err = dropBackwardArcs(r, ownCopy(d.Float64))
	case d.Float32 != nil:
		dated.Float32, err = dropBackwardArcs(r, ownCopy(d.Float32))
	}
	if err != nil {
		return nil, err
	}
	return &dated, nil
}

// ownCopy copies the parts of a graph that dropBackwardArcs changes in place.
func ownCopy[W arbor.Weight](g arbor.Input[W]) arbor.Input[W] {
	switch g := g.(type) {
	case arbor.Graph[W]:
		g.Arcs = slices.Clone(g.Arcs)
		return g
	case arbor.Computed[W]:
		g.Twins = slices.Clone(g.Twins)
		return g
	}
	return g
}
