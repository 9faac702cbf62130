package graphio

import (
	"slices"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/table"
)

// takeCounts settles whether the first line of a list is counts. If so, it takes
// that line's arc out of the list. If the counts also number the vertices, it
// makes the graph and reports that it is done.
func (r *reader) takeCounts(counts *table.Counts, list *arclist.List) (done bool, err error) {
	arcs := list.Arcs
	if !counts.Sure {
		arcs = arcs[min(1, len(arcs)):]
	}
	verdict, err := counts.Judge(tally(arcs, list.Names.Len(), counts.Vertices), r.limits)
	if err != nil {
		return false, err
	}
	if verdict.Numbered && !counts.Sure { // doubts about a bare list no longer apply
		r.data.Notes, r.data.Details = nil, nil
	}
	if r.tell(verdict.Notes...); verdict.IsCounts {
		list.Arcs = arcs
	}
	if !verdict.Numbered {
		return false, nil
	}
	if err := r.refuseMissingWeights(list); err != nil {
		return false, err
	}
	d := r.data
	if verdict.First == 1 {
		list.Relabel(r.threads, func(v int32) int32 { return v - 1 })
	}
	if counts.Root >= 0 {
		d.Root = int(counts.Root) - verdict.First
	}
	d.Format, d.numbering.first = Format(counts.Format), int64(verdict.First)
	d.Weighted = !r.opts.Unweighted && (list.Lines[arclist.Weighted] > 0 || len(arcs) == 0 && d.Format != SOAP)
	return true, r.setList(list, int(counts.Vertices), false)
}

// tally sums up the arcs. It gives up at a vertex beyond the declared number,
// which in a list without counts comes soon.
func tally(arcs []arclist.Arc, names int, declared int64) table.Tally {
	largest := int32(-1)
	for some := range slices.Chunk(arcs, 4096) {
		for i := range some {
			largest = max(largest, some[i].From, some[i].To)
		}
		if int64(largest) > declared {
			break
		}
	}
	t := table.Tally{Arcs: int64(len(arcs)), Names: int64(names), Largest: int64(largest)}
	t.HasZero = slices.ContainsFunc(arcs, func(a arclist.Arc) bool { return a.From == 0 || a.To == 0 || t.Largest > declared })
	return t
}
