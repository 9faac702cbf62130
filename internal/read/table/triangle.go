package table

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/textio"
)

// A Triangle describes distances as PHYLIP and its kin write them: a row for each
// vertex in turn, with one half of a symmetric matrix or else with all of it.
type Triangle struct {
	// Size is the number of vertices. It is 0 if only the last row of a lower
	// triangle will tell.
	Size  int
	Order grid.Order
	// Named says that each row starts with its name.
	Named bool
	// Omitted names the vertex whose row would be empty, and is left out. Without
	// names, that row is always left out.
	Omitted string
	// Wrapped says that a row may go on in the following lines.
	Wrapped bool

	spaced bool // blanks have split the names into words
	// A name such as "Sample 1" shows in one of two ways.
	twoWords bool // every name has two words
	surplus  bool // the row has more cells than it needs

	touching bool // a name of ten characters has no blank after it, as in strict PHYLIP
}

// longestName bounds a name that is put together from words.
const longestName = 100

// Span returns the columns that the row of a vertex lists.
func (t *Triangle) Span(vertex int) (lo, hi int) { return t.Order.Span(vertex, t.Size) }

// HasRow reports whether the file has a row for a vertex.
func (t *Triangle) HasRow(vertex int) bool {
	lo, hi := t.Span(vertex)
	return lo < hi || t.Named && t.Omitted == ""
}

// CutName splits the first line of a vertex's row into its name and its values.
func CutName[Cell string | []byte](t *Triangle, vertex int, cells []Cell) (name string, values []Cell) {
	if !t.Named || len(cells) == 0 {
		return "", cells
	}
	lo, hi := t.Span(vertex)
	name, values = string(cells[0]), cells[1:]
	if t.spaced && t.touching {
		if name, values, ok := cutTouching(cells); ok {
			return name, values
		}
	}
	if t.spaced && t.twoWords && len(values) > 0 {
		return name + " " + string(values[0]), values[1:]
	}
	for t.spaced && len(values) > 0 {
		longer := name + " " + string(values[0])
		surplus := t.surplus && len(values) > hi-lo
		if !surplus && (isValue(string(values[0])) || len(values) == hi-lo) || len(longer) > longestName {
			break
		}
		name, values = longer, values[1:]
	}
	return name, values
}

// cutTouching splits "Salmonella0.25" and "E. coli K10.25" after ten characters.
func cutTouching[Cell string | []byte](cells []Cell) (name string, values []Cell, ok bool) {
	const width = 10
	for i, cell := range cells {
		room := width - len(name)
		if room <= 0 || i > 0 && isValue(string(cell)) {
			break
		}
		if len(cell) > room {
			return name + string(cell[:room]), append([]Cell{cell[room:]}, cells[i+1:]...), isNumber(string(cell[room:]))
		}
		name += string(cell) + " "
	}
	return "", nil, false
}

// A trial is what comes of reading the sample as a triangle.
type trial struct {
	Triangle
	rows     int  // that fit
	whole    bool // they are all that the sample has, and all that it should have
	names    []string
	diagonal []string
	values   []string
}

// try reads rows as a triangle, as far as they fit.
func (p *page) try(t Triangle, rows []row) trial {
	t.spaced = p.delimiter == textio.Blanks
	tr := trial{Triangle: t}
	for v := 0; t.Size == 0 || v < t.Size; v++ {
		if !t.HasRow(v) {
			continue
		}
		lo, hi := t.Span(v)
		for len(rows) > 0 && rows[0].doubtful && len(rows[0].cells) != 1+hi-lo { // a comment, and not a name such as "#1"
			rows = rows[1:]
		}
		if len(rows) == 0 {
			tr.whole = t.Size == 0 || !p.complete && tr.rows > 1
			return tr
		}
		name, values := CutName(&t, v, rows[0].cells)
		empty := rows[0].width - len(rows[0].cells)
		if t.Order == grid.Full && len(values) < hi && len(values)+empty >= hi || t.Order == grid.LowerDiagonal && len(values)+empty == hi {
			values = slices.Concat(values, make([]string, hi-len(values))) // empty cells at the end
		}
		values = slices.Clip(values) // appending must not write to the page
		for rows = rows[1:]; t.Wrapped && len(values) < hi-lo && len(rows) > 0 && isValue(rows[0].cells[0]); rows = rows[1:] {
			values = append(values, rows[0].cells...)
		}
		if len(values) < hi-lo && len(rows) == 0 && !p.complete {
			continue // the sample ends within the row
		}
		if len(values) != hi-lo || 8*count(values[:min(len(values), gridRows)], isText) > 8+len(values) {
			return tr
		}
		if lo <= v && v < hi {
			tr.diagonal = append(tr.diagonal, values[v-lo])
		}
		tr.rows, tr.names, tr.values = tr.rows+1, append(tr.names, name), append(tr.values, values...)
	}
	tr.whole = all(rows, func(r row) bool { return r.doubtful })
	return tr
}

// plausible reports whether the names are names and the values values.
func (t trial) plausible() bool {
	offDiagonal := count(t.values[:min(len(t.values), sampleRows)], isText) - count(t.diagonal, isText)
	// If first words alone tell the rows apart, a number after them is a value.
	firstWords := make([]string, len(t.names))
	for i, name := range t.names {
		firstWords[i], _, _ = strings.Cut(name, " ")
	}
	if t.twoWords && (distinct(firstWords) || !mostlyText(firstWords)) {
		return false
	}
	return (!t.Named || areNames(t.names)) && 8*offDiagonal <= len(t.values)
}

// hasEvenDiagonal reports whether the diagonal is blank, as in distances, or one
// value throughout, as in similarities.
func (t trial) hasEvenDiagonal() bool {
	return all(t.diagonal, isBlank) || len(t.diagonal) > 2 && len(setOf(t.diagonal)) == 1
}

func (t trial) hasTextNames() bool { return t.Named && mostlyText(t.names) }

// firstFit returns the first of the triangles that the rows below the given line
// fit wholly, giving preference to an even diagonal. Failing that, it returns one
// that three rows with names fit, so that the reader can say what is wrong.
func (p *page) firstFit(triangles []Triangle, start int) (trial, bool) {
	rows := without(p.marked, func(r row) bool { return r.line <= start })
	trials := make([]trial, len(triangles))
	for i, t := range triangles {
		if trials[i] = p.try(t, rows); trials[i].whole && !t.surplus && trials[i].hasEvenDiagonal() && trials[i].plausible() {
			return trials[i], true
		}
	}
	for _, good := range []func(trial) bool{
		func(t trial) bool { return t.whole && !t.surplus },
		func(t trial) bool { return t.whole && t.hasEvenDiagonal() && t.hasTextNames() },
		func(t trial) bool { return t.rows > 2 && !t.surplus && t.hasEvenDiagonal() && t.hasTextNames() },
	} {
		if at := slices.IndexFunc(trials, func(t trial) bool { return good(t) && t.plausible() }); at >= 0 {
			return trials[at], true
		}
	}
	return trial{}, false
}
