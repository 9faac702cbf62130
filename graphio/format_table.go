package graphio

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/write/escape"
)

// readTable reads rows of cells: a list of arcs, or a matrix.
func (r *reader) readTable() error {
	declared := r.declaration()
	sample, err := table.Take(r.text, r.hints())
	if err != nil {
		return err
	}
	open := r.data.Format == "" && !r.opts.choosesColumns()
	if open && r.opts.Header == HeaderAuto && r.opts.DefaultWeight == "" && startsWSOAP(sample) {
		r.data.Format = WSOAP
		return r.readGuessedWSOAP()
	}
	if open || r.data.Format == Matrix {
		if square := sample.Square(!open); square != nil {
			r.data.Format = Matrix
			r.tell(sample.Notes...)
			return r.readSquare(square, sample.Delimiter)
		}
	}
	list, columns, err := r.readRows(sample, declared)
	if err != nil {
		if open && nearlySquare(sample) {
			return advise(err, "if the table is a matrix, --format matrix says what is wrong with it")
		}
		return err
	}
	if open && r.opts.Header == HeaderAuto && columns.Names == nil && columns.Start == 0 {
		if counted, err := r.takeCounts(sample, list); counted || err != nil {
			return err
		}
	}
	if err := r.judgeRows(list, columns); err != nil {
		return err
	}
	return r.nameVertices(list, declared)
}

// readCells reads the rows of a spreadsheet, given as tab-separated UTF-8 with
// cells quoted as in RFC 4180. They may be a list of arcs or a matrix.
func (r *reader) readCells(tsv io.Reader) (err error) {
	if r.text, err = textio.NewReader(tsv, "utf-8", r.limits); err != nil {
		return err
	}
	container := r.data.Format
	r.data.Format, r.opts.Delimiter, r.source.Plain = "", '\t', nil
	err = r.readTable()
	r.data.Format = container
	return err
}

// nearlySquare reports whether a table could be a matrix with a row or column too
// many or too few.
func nearlySquare(sample *table.Sample) bool {
	const slack, leastWidth = 2, 5
	rows := len(sample.Rows)
	if !sample.Complete || rows == 0 {
		return false
	}
	width := len(sample.Rows[rows/2].Cells)
	return width >= leastWidth && max(rows-width, width-rows) <= slack
}

func (r *reader) hints() table.Hints {
	o, format := &r.opts, r.data.Format
	h := table.Hints{
		Delimiters: table.AnyDelimiter, Decimal: byte(o.Decimal), Header: o.Header == HeaderYes, NoHeader: o.Header == HeaderNo,
		Source: o.Source, Target: o.Target, Weight: o.Weight, Unweighted: o.Unweighted, Published: format == SNAP || format == KONECT,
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

// readRows reads a table as a list of arcs.
func (r *reader) readRows(sample *table.Sample, declared declaration) (*arclist.List, *table.ArcTable, error) {
	if sample.Complete && len(sample.Rows) == 0 {
		r.note("the file has no rows, so the graph is empty")
	}
	columns, err := sample.Arcs()
	if err != nil {
		return nil, nil, err
	}
	if r.tell(sample.Notes...); r.data.Format == "" {
		r.data.Format = Format(sample.FormatName())
	}
	if err := r.text.Skip(columns.Start); err != nil {
		return nil, nil, err
	}
	list := r.newList()
	list.Forecast.Expected = textio.EstimateLines(r.source.Plain) * r.arcsPerEdge(declared.undirected)
	if columns.Default, err = r.opts.defaultWeight(); err != nil {
		return nil, nil, err
	}
	return list, columns, list.Read(r.text, columns.Layout, r.threads)
}

// judgeRows reports what was odd about the rows.
func (r *reader) judgeRows(list *arclist.List, columns *table.ArcTable) error {
	d, lines := r.data, list.Lines
	with, without := lines[arclist.Weighted], lines[arclist.Weightless]
	if with > 0 && without > 0 && r.opts.DefaultWeight == "" {
		return textio.At(without, missingWeight("the arc has no weight, but the one on line %d has", with))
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
	return nil
}

// nameVertices makes the vertices of the graph from the names in the list.
func (r *reader) nameVertices(list *arclist.List, declared declaration) error {
	var firstRight int32
	if declared.bipartite {
		var err error
		if firstRight, err = r.separateSides(list); err != nil {
			return err
		}
	}
	names := r.mergeSpellings(list)
	numbers := list.Renumber(r.threads)
	vertices := len(numbers) + len(names)
	if err := r.limits.CheckVertices(int64(vertices)); err != nil {
		return err
	}
	switch {
	case declared.bipartite:
		r.data.Names = sideNames(numbers, firstRight)
	case len(names) > 0:
		numeric := make([]string, len(numbers))
		for v, number := range numbers {
			numeric[v] = strconv.Itoa(int(number))
		}
		r.data.Names = slices.Insert(names, 0, numeric...)
	case vertices > 0 && int(numbers[vertices-1]-numbers[0]) == vertices-1:
		r.data.numbering.first = int64(numbers[0])
	default:
		r.data.numbering.ids = numbers
	}
	return r.setList(list, vertices, declared.undirected)
}

// mergeSpellings makes one vertex of names that differ only in how their accents
// are encoded, and returns the names that remain.
func (r *reader) mergeSpellings(list *arclist.List) []string {
	names := list.Names.All()
	if !slices.ContainsFunc(names, func(name string) bool { return !isASCII(name) && !norm.NFC.IsNormalString(name) }) {
		return names
	}
	kept, image, indices := names[:0], make([]int32, len(names)), map[string]int32{}
	for i, name := range names {
		composed := norm.NFC.String(name)
		index, seen := indices[composed]
		if !seen {
			index = int32(len(kept))
			indices[composed], kept = index, append(kept, name)
		} else if len(kept) == i {
			r.note("%q is spelled with both composed and separate accents, and was read as one vertex", name)
		}
		image[i] = index
	}
	list.Relabel(r.threads, func(v int32) int32 {
		if v < 0 {
			return ^image[^v]
		}
		return v
	})
	return kept
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// writeTable writes TSV or CSV: a header and a row for each arc.
func (w *writer[W]) writeTable() error {
	separator, cell := byte('\t'), appendTSVCell
	if w.format == CSV {
		separator, cell = ',', w.appendCSVCell
	}
	if w.tree == nil {
		w.noteLoneVertices()
	}
	if w.rank <= 1 {
		columns := []string{"rank", "source", "target", "weight"}
		w.line(strings.Join(columns[1-w.rank:], string(separator)))
	}
	for _, a := range w.arcs() {
		if w.rank > 0 {
			w.integer(int64(w.rank))
			w.char(separator)
		}
		w.name(int(a.From), cell)
		w.char(separator)
		w.name(int(a.To), cell)
		w.char(separator)
		w.weight(a.Weight)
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

func appendTSVCell(dst []byte, name string) []byte { return appendCell(dst, name, "\t\"\r\n") }

// appendCSVCell also keeps a spreadsheet from running the name.
func (w *writer[W]) appendCSVCell(dst []byte, name string) []byte {
	if escape.IsFormula(name) {
		w.noteRenamed("csv puts an apostrophe before names that a spreadsheet would run, such as %q; tsv keeps them exact", name)
		name = "'" + name
	}
	return appendCell(dst, name, ",;\t\"\r\n")
}

// appendCell quotes a name that holds a special character, or that a reader
// would trim or take for a comment.
func appendCell(dst []byte, name, special string) []byte {
	if name == "" || name[0] == '#' || name[0] == '%' || strings.ContainsAny(name, special) || strings.TrimSpace(name) != name {
		return escape.AppendQuoted(dst, name, '"')
	}
	return append(dst, name...)
}
