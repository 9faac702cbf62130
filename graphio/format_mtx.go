package graphio

import (
	"bytes"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/write/numtext"
)

func matrixMarketSigns(head []byte) evidence {
	words := firstWords(head)
	return signature(len(words) > 0 && strings.TrimLeft(words[0], "%") == "matrixmarket", "a MatrixMarket banner")
}

// A banner is the first line of a Matrix Market file.
type banner struct{ array, pattern, symmetric, skew bool }

func (r *reader) readBanner() (b banner, err error) {
	const wanted = `the line "%%MatrixMarket matrix format field symmetry"`
	line, err := r.nextWords("", wanted)
	if err != nil {
		return b, err
	}
	text := bytes.Join(line, []byte(" "))
	words := strings.Fields(strings.ToLower(string(text)))
	if len(words) != 5 || strings.TrimLeft(words[0], "%") != "matrixmarket" || words[1] != "matrix" {
		return b, r.fail("expected %s, found %.60q", wanted, text)
	}
	if b.array = words[2] == "array"; !b.array && words[2] != "coordinate" {
		return b, r.fail("the format %.20q is neither coordinate nor array", words[2])
	}
	switch field := words[3]; {
	case field == "pattern" && !b.array:
		b.pattern = true
	case field != "real" && field != "double" && field != "integer" && field != "unsigned-integer":
		return b, r.fail("entries of the type %.20q cannot be weights", field)
	}
	switch symmetry := words[4]; {
	case symmetry == "symmetric" || symmetry == "hermitian":
		b.symmetric = true
	case symmetry == "skew-symmetric" && !b.pattern:
		b.skew = true
	case symmetry != "general":
		return b, r.fail("the symmetry %.20q is unknown, or does not go with %s", symmetry, words[3])
	}
	return b, nil
}

// readMatrixMarket reads NIST's exchange format.
func (r *reader) readMatrixMarket() error {
	b, err := r.readBanner()
	if err != nil {
		return err
	}
	width, wanted := 3, `the line "rows columns entries"`
	if b.array {
		width, wanted = 2, `the line "rows columns"`
	}
	words, err := r.nextWords("%", wanted)
	if err != nil {
		return err
	}
	counts, err := r.counts(words, width, wanted)
	switch {
	case err != nil:
		return err
	case counts[0] != counts[1]:
		return r.fail("the matrix has %d rows and %d columns, and only a square one is a graph", counts[0], counts[1])
	case b.array:
		return r.readMatrixMarketArray(b, counts[0])
	}
	c := countedList{vertices: counts[0], arcs: counts[2], first: 1, weighted: !b.pattern, undirected: b.symmetric || b.skew}
	if b.skew && !r.opts.Unweighted {
		return r.readSkewEntries(c)
	}
	return r.setCounted(c)
}

// readSkewEntries gives each entry a reverse of the opposite weight.
func (r *reader) readSkewEntries(c countedList) error {
	list, err := r.readCounted(c)
	if err != nil {
		return err
	}
	entries := len(list.Arcs)
	inFile, err := list.Mirror(true)
	if err != nil {
		return err
	}
	for i, arc := range list.Arcs[entries:] {
		if list.Arcs[entries+i].Weight, err = negate(arc.Weight, list.Float); err != nil {
			return err
		}
	}
	err = r.setList(list, int(c.vertices), false)
	r.data.fileIndex = compose(r.data.fileIndex, inFile)
	return err
}

// negate returns the opposite of a weight held as in a [textio.Number].
func negate(bits int64, float bool) (int64, error) {
	switch {
	case float:
		return int64(math.Float64bits(0 - textio.Number{Bits: bits, Float: true}.Value())), nil
	case bits == math.MinInt64:
		return 0, errors.New("the opposite of a weight does not fit 64 bits")
	}
	return -bits, nil
}

// readMatrixMarketArray reads values column by column. With a symmetry, they are
// those of the lower triangle.
func (r *reader) readMatrixMarketArray(b banner, n int64) error {
	if err := r.limits.CheckMatrix(n); err != nil {
		return textio.At(r.text.Line, err)
	}
	order := grid.Full
	switch {
	case b.symmetric:
		order = grid.UpperDiagonal // of the transpose
	case b.skew:
		order = grid.Upper
	}
	cells, err := r.readValues(int(n), order, "%")
	if err != nil {
		return err
	}
	if more, err := r.nextWords("%", ""); more != nil {
		return r.fail("there are more values than a %d×%d matrix has", n, n)
	} else if !errors.Is(err, errEnded) {
		return err
	}
	if order == grid.Full {
		grid.Transpose(cells.Bits, int(n))
	}
	for row := 0; b.skew && row < int(n); row++ {
		for cell := row*int(n) + row + 1; cell < (row+1)*int(n); cell++ {
			if cells.Bits[cell], err = negate(cells.Bits[cell], cells.Float); err != nil {
				return err
			}
		}
	}
	r.data.numbering.first = 1
	r.setCells(cells, int(n), b.symmetric)
	return nil
}

// writeMatrixMarket writes a general matrix in coordinate form.
func (w *writer[W]) writeMatrixMarket() error {
	field := "real"
	if numtext.IsInteger[W]() {
		field = "integer"
	}
	if w.hasParallelArcs() {
		w.note("mtx holds parallel arcs as repeated entries, which other programs may add up")
	}
	w.line("%%MatrixMarket matrix coordinate " + field + " general")
	w.header(strconv.Itoa(w.order())+" ", "")
	w.numberedArcs("", 1, true)
	return nil
}
