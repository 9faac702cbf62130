package graphio

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/dates"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/metadata"
	"github.com/arbor/arbor/internal/read/title"
)

// ReadDates gives the vertices the dates in the file [Options.Dates], for [Data.Period],
// and adds to [Data.Notes]. Unlike [Read] with that option, it leaves all arcs in place.
func (d *Data) ReadDates(ctx context.Context, opts Options) error {
	r, err := newReader(ctx, opts, d)
	if err != nil {
		return err
	}
	if r.dateRows, err = r.readRows(opts.Dates); err != nil {
		return inFile(opts.Dates, err)
	}
	return r.dateVertices()
}

// Period returns the first and the last day that the dates of some vertices may mean, as
// 2024-03-15, or as numbers if the table counts days. Both are empty if none has a date.
// A date that leaves the decade open, such as 20XX-XX-XX, counts as none.
func (d *Data) Period(vertices ...int) (first, last string) {
	const decade = 3653
	var whole *dates.Span
	for _, v := range vertices {
		if d.dates == nil || v < 0 || v >= len(d.dates.Spans) {
			continue
		}
		switch span := d.dates.Spans[v]; {
		case int64(span.Last)-int64(span.First) > decade:
		case whole == nil:
			whole = &span
		default:
			whole.First, whole.Last = min(whole.First, span.First), max(whole.Last, span.Last)
		}
	}
	if whole == nil {
		return "", ""
	}
	return d.dates.Spell(whole.First), d.dates.Spell(whole.Last)
}

// titleOfDatedNames returns what --name-column means in the table of dates. With profiles,
// a position is one among their columns.
func (r *reader) titleOfDatedNames() string {
	choice, titles := r.opts.NameColumn, r.dateRows[0].Cells
	if _, err := strconv.Atoi(choice); choice == "" || err == nil && r.data.Calls != nil && r.data.Calls.NameColumn != "" {
		return choice
	}
	at, err := title.Find(choice, "--name-column", titles, 0)
	if err == nil {
		return titles[at]
	}
	if calls := r.data.Calls; calls == nil || !strings.EqualFold(calls.NameColumn, choice) {
		r.note("--name-column %.40q is no column of %s, so its names were looked for in all of them", choice, r.opts.Dates)
	}
	return choice
}

// dateVertices matches the rows of --dates with the vertices, and reads their dates.
func (r *reader) dateVertices() error {
	d, o := r.data, &r.opts
	names := d.allNames()
	n := len(names)
	table, err := metadata.Match(r.dateRows, names, r.titleOfDatedNames(), o.Dates)
	if err == nil {
		err = table.CheckMatched(names)
	}
	if err != nil {
		return inFile(o.Dates, err)
	}
	found, err := dates.Read(table, n, o.DateColumn, string(o.DateOrder), o.Dates)
	if err != nil {
		return inFile(o.Dates, err)
	}
	d.dates = found
	r.tell(slices.Concat(table.Notes, found.Notes)...)
	undated := 0
	for _, span := range found.Spans {
		if span == dates.Unknown {
			undated++
		}
	}
	matched := slices.Compact(slices.Sorted(slices.Values(table.Vertex)))
	d.DateColumn, d.Matched, d.Dated = found.Column, len(slices.DeleteFunc(matched, func(v int) bool { return v < 0 })), n-undated
	switch {
	case undated == n && n > 0:
		return inFile(o.Dates, fmt.Errorf("the column %.40q has no date for any vertex", found.Column))
	case undated > 0:
		r.note("%s has no date for %d of the %d vertices, such as %.60q; their arcs all stay", o.Dates, undated, n, d.Name(slices.Index(found.Spans, dates.Unknown)))
	}
	return nil
}

// dropBackwardArcs removes the arcs whose source is dated after their target.
func dropBackwardArcs[W arbor.Weight](r *reader, g arbor.Input[W]) (arbor.Input[W], error) {
	if err := r.dateVertices(); err != nil {
		return nil, err
	}
	spans := r.data.dates.Spans
	r.data.Undirected = false
	switch g := g.(type) {
	case arbor.Computed[W]:
		r.data.Backward = dates.CountBackward(spans)
		return forwardOnly(g, spans), nil
	case arbor.Matrix[W]:
		absent, err := limit.Make[bool](len(g.Weights)) // fileIndex may depend on the old one
		copy(absent, g.Absent)
		for cell := range absent {
			absent[cell] = absent[cell] || spans[cell/g.Vertices].After(spans[cell%g.Vertices])
		}
		g.Absent = absent
		return g, err
	}
	return dropArcs(r.data, g.(arbor.Graph[W]), func(a arbor.Arc[W]) bool { return spans[a.From].After(spans[a.To]) })
}

func forwardOnly[W arbor.Weight](g arbor.Computed[W], spans []dates.Span) arbor.Computed[W] {
	fill := g.Fill
	g.Fill = func(t *arbor.Tile[W]) error {
		if err := fill(t); err != nil {
			return err
		}
		for i, u := range t.Sources {
			source, row := spans[u], i*len(t.Targets)
			for j, v := range t.Targets {
				t.Absent[row+j] = source.After(spans[v]) || t.Absent[row+j]
				if t.Back != nil {
					t.BackAbsent[row+j] = spans[v].After(source) || t.BackAbsent[row+j]
				}
			}
		}
		return nil
	}
	type kind struct {
		twin int32
		span dates.Span
	}
	firsts := map[kind]int32{} // twins stay twins only if they have one date
	for v, twin := range g.Twins {
		k := kind{twin, spans[v]}
		if _, found := firsts[k]; !found {
			firsts[k] = int32(v)
		}
		g.Twins[v] = firsts[k]
	}
	return g
}
