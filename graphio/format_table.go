package graphio

import (
	"strings"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/write/escape"
)

// readTable reads rows of cells, as package table finds them to be laid out.
func (r *reader) readTable() error { return r.readPlanned(r.hints(), r.declaration()) }

func (r *reader) plan(hints table.Hints) (*table.Plan, error) {
	sample, err := table.Take(r.text)
	if err != nil {
		return nil, err
	}
	return table.Recognise(sample, hints)
}

func (r *reader) readPlanned(hints table.Hints, declared declaration) error {
	plan, err := r.plan(hints)
	if err != nil {
		return err
	}
	if r.tell(plan.Notes...); r.data.Format == "" || plan.Profiles != nil {
		r.data.Format = Format(plan.Format)
	}
	if err := r.text.Skip(plan.Start); err != nil {
		return err
	}
	switch {
	case plan.Square != nil:
		r.zerosAreArcs = plan.Square.Distances
		return r.readSquare(plan)
	case plan.Triangle != nil:
		r.zerosAreArcs = plan.Triangle.Named // as only programs for distances write them
		return r.readTriangle(plan)
	case plan.Profiles != nil:
		return r.readProfiles(plan.Profiles)
	case plan.Turned != nil:
		return r.readTurned(plan.Turned)
	}
	return r.readList(plan.List, declared)
}

func (r *reader) hints() table.Hints {
	o, format := &r.opts, r.data.Format
	h := table.Hints{
		OnlyMatrix: format == Matrix, OnlyList: format != "" && format != Matrix,
		Decimal: byte(o.Decimal), Header: o.Header == HeaderYes, NoHeader: o.Header == HeaderNo,
		Source: o.Source, Target: o.Target, Weight: o.Weight, Unweighted: o.Unweighted, DefaultWeight: o.DefaultWeight != "",
		Published: format == SNAP || format == KONECT,

		OnlyProfiles: format == Profiles || o.sampleFlag() != "" && (o.Format == "" || o.Format == XLSX), RowsAreSamples: format == Profiles,
		Transpose: o.Transpose, IgnoreColumns: o.IgnoreColumn, Missing: o.Missing, NameColumn: o.NameColumn, NameColumnElsewhere: o.Dates != "",
	}
	switch {
	case o.Delimiter != 0:
		h.Delimiters = string(o.Delimiter)
	case format == CSV:
		h.Delimiters = "\t;|,"
	case format == TSV:
		h.Delimiters = "\t"
	case format == EdgeList:
		h.Delimiters = " "
	case h.Published:
		h.Delimiters = ";, "
	}
	return h
}

// readList reads a table with one arc a row.
func (r *reader) readList(columns *table.List, declared declaration) (err error) {
	list, room := r.newList(), r.arcsPerEdge(declared.undirected)
	list.Forecast.Expected = textio.EstimateLines(r.source.Plain) * room
	counts := columns.Counts
	if counts != nil && counts.Sure {
		if err := counts.CheckLimits(r.limits); err != nil {
			return textio.At(counts.Line, err)
		}
		list.Forecast = r.forecastArcs(counts.Arcs, false)
	}
	if columns.Default, err = r.opts.defaultWeight(); err != nil {
		return err
	}
	if err := list.Read(r.text, columns.Layout, r.threads); err != nil {
		return err
	}
	if counts != nil {
		if done, err := r.takeCounts(counts, list); done || err != nil {
			return err
		}
	}
	if err := r.refuseMissingWeights(list); err != nil {
		return err
	}
	r.describeList(list, columns)
	return r.nameVertices(list, declared)
}

func (r *reader) refuseMissingWeights(list *arclist.List) error {
	with, without := list.Lines[arclist.Weighted], list.Lines[arclist.Weightless]
	if with > 0 && without > 0 && r.opts.DefaultWeight == "" {
		return textio.At(without, missingWeight("the arc has no weight, but the one on line %d has", with))
	}
	return nil
}

// describeList records which columns were read, and notes what was odd about the rows.
func (r *reader) describeList(list *arclist.List, columns *table.List) {
	d, lines := r.data, list.Lines
	with, without := lines[arclist.Weighted], lines[arclist.Weightless]
	if columns.Distances {
		r.pairs = distancePairs
	} else if d.Format != SNAP && d.Format != KONECT {
		r.pairs = tablePairs
	}
	d.Source, d.Target = columns.Column(columns.Source), columns.Column(columns.Target)
	named := columns.Weight != arclist.None && (columns.Names != nil || r.opts.Weight != "")
	if d.Weighted = with > 0 || r.opts.DefaultWeight != "" || named && without == 0; with > 0 || named {
		d.Weight = columns.Column(columns.Weight)
	}
	if named && !d.Weighted {
		r.note("column %q is empty, so every arc weighs 1", d.Weight)
	}
	if line := lines[arclist.OddWidth]; line > 0 {
		r.note("line %d does not have %d cells like most rows; columns beyond the weight are ignored", line, columns.Columns)
	}
	if line := lines[arclist.MarkedArc]; line > 0 {
		r.note("read line %d as an arc; if it is a comment, put a space after its first character", line)
	}
	if line := lines[arclist.MarkedComment]; line > 0 {
		r.note("skipped line %d as a comment; if it is an arc, quote its first cell", line)
	}
	if len(list.TwoWay) > 0 {
		r.note("rows that say Undirected in column %q became an arc each way", columns.Column(columns.Kind))
	}
}

// writeTable writes TSV or CSV: a header and a row for each arc.
func (w *writer[W]) writeTable() error {
	separator, cell := byte('\t'), escape.AppendTSV
	if w.format == CSV {
		separator, cell = ',', w.appendCSVCell
	}
	if w.tree == nil && w.figure.of == nil {
		w.noteLoneVertices()
	}
	if w.rank <= 1 {
		columns := []string{"rank", "source", "target", "weight"}
		if w.figure.of != nil {
			columns = append(columns, w.figure.name)
		}
		w.line(strings.Join(columns[1-w.rank:], string(separator)))
	}
	for i, a := range w.arcs() {
		if w.rank > 0 {
			w.integer(int64(w.rank))
			w.char(separator)
		}
		w.name(int(a.From), cell)
		w.char(separator)
		w.name(int(a.To), cell)
		w.char(separator)
		w.weight(a.Weight)
		w.writeFigure(string(separator), i)
		w.line("")
	}
	return nil
}

func (w *writer[W]) noteLoneVertices() {
	touched := make([]bool, w.order())
	for _, a := range w.arcs() {
		touched[a.From], touched[a.To] = true, true
	}
	count, example := 0, 0
	for v, ok := range touched {
		if !ok {
			count, example = count+1, v
		}
	}
	if count > 0 {
		w.note("%s leaves out vertices without arcs (%d, such as %q); json, graphml and dot keep them", w.format, count, w.data.Name(example))
	}
}

// appendCSVCell notes a name that had to be changed.
func (w *writer[W]) appendCSVCell(dst []byte, name string) []byte {
	if escape.IsFormula(name) {
		w.noteRenamed("csv puts an apostrophe before names that a spreadsheet would run, such as %q; tsv keeps them exact", name)
	}
	return escape.AppendCSV(dst, name)
}
