package graphio

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/dates"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/unpack"
	"github.com/arbor/arbor/internal/read/xlsx"
)

// readDates reads the file of --dates, which may be packed or a workbook. That comes
// before the graph, so that a mistake in it costs no wait.
func (r *reader) readDates() (entries []dates.Entry, err error) {
	file, err := os.Open(r.opts.Dates)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	own := &reader{limits: r.limits}
	if own.source, err = unpack.Open(r.ctx, file, r.opts.Dates, unpack.Config{Limits: r.limits, IsGraph: isGraphName}); err != nil {
		return nil, err
	}
	content, encoding := io.Reader(own.source), r.opts.Encoding
	if magic, _ := own.source.Peek(4); string(magic) == "PK\x03\x04" {
		archive, err := own.openZip()
		if err != nil {
			return nil, err
		}
		sheet, _, err := xlsx.Read(r.ctx, archive, "", r.limits)
		if err != nil {
			return nil, err
		}
		content, encoding = sheet.TSV(false), "utf-8"
	}
	text, err := textio.NewReader(content, encoding, r.limits)
	if err != nil {
		return nil, err
	}
	if entries, err = dates.Read(text, r.opts.DateColumn, string(r.opts.DateOrder)); err != nil {
		return nil, err
	}
	return entries, own.source.Finish()
}

// datesByVertex matches the dates with the names of the graph.
func (r *reader) datesByVertex() ([]dates.Span, error) {
	byName := make(map[string]dates.Span, len(r.dates))
	for _, e := range r.dates {
		byName[norm.NFC.String(e.Name)] = e.Span
	}
	n, _ := r.data.Size()
	spans, undated := slices.Repeat([]dates.Span{dates.Unknown}, n), 0
	for v := range spans {
		if span, found := byName[norm.NFC.String(r.data.Name(v))]; found {
			spans[v] = span
		} else {
			undated++
		}
	}
	switch {
	case len(r.dates) == 0:
		return nil, errors.New(r.opts.Dates + " has no name with a date after it")
	case undated == n && n > 0:
		return nil, fmt.Errorf("no name in the first column of %s is that of a vertex: it has %.60q, and the graph has %.60q", r.opts.Dates, r.dates[0].Name, r.data.Name(0))
	case undated > 0:
		r.note("%s has no date for %d of the %d vertices, such as %.60q; their arcs all stay", r.opts.Dates, undated, n, r.data.Name(slices.Index(spans, dates.Unknown)))
	}
	return spans, nil
}

// dropBackwardArcs removes the arcs whose source is dated after their target.
func dropBackwardArcs[W arbor.Weight](r *reader, g arbor.Input[W]) (arbor.Input[W], error) {
	spans, err := r.datesByVertex()
	if err != nil {
		return nil, err
	}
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
