package graphio

import (
	"strings"

	"github.com/arbor/arbor/internal/write/escape"
)

// writeTable writes TSV or CSV: a header and a row for each arc.
func (w *writer[W]) writeTable() {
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
