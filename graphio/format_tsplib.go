package graphio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// tsplibEntry splits a line "KEYWORD : value", whose colon may be missing.
func tsplibEntry(line []byte) (keyword, value string) {
	line = bytes.TrimSpace(line)
	end := bytes.IndexAny(line, ": \t")
	if end < 0 {
		end = len(line)
	}
	return strings.ToUpper(string(line[:end])), string(bytes.TrimLeft(line[end:], ": \t"))
}

func tsplibSigns(head []byte) evidence { return signature(startsTSPLIB(head), "a DIMENSION") }

// startsTSPLIB recognises lines of keywords that lead to a DIMENSION.
func startsTSPLIB(head []byte) bool {
	for line := range leadingLines(head) {
		switch keyword, _ := tsplibEntry(line); keyword {
		case "DIMENSION":
			return bytes.IndexByte(line, ':') >= 0
		case "NAME", "TYPE", "COMMENT", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE":
		default:
			return false
		}
	}
	return false
}

// A tsplibReader reads the format of Reinelt's TSPLIB 95.
type tsplibReader struct {
	*reader
	n                        int // -1 until declared
	kind, weightType, layout string
	cells                    *grid.Cells
	distances                arbor.Input[int64] // in place of cells, if there are coordinates
	symmetric                bool
	skipping                 bool // the numbers of a section that says nothing about weights
}

func (r *reader) readTSPLIB() error {
	t := &tsplibReader{reader: r, n: -1}
	for {
		line, err := r.text.NextLine()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		keyword, value := tsplibEntry(line)
		if keyword == "EOF" {
			break
		}
		if err := t.entry(keyword, value); err != nil {
			return textio.At(r.text.Line, err)
		}
	}
	if t.cells == nil && t.distances == nil {
		return errors.New("there is no EDGE_WEIGHT_SECTION or NODE_COORD_SECTION that gives the weights")
	}
	if t.kind == "TSP" && !t.symmetric {
		t.symmetric = true
		grid.EachPair(t.n, func(upper, lower int) { t.symmetric = t.symmetric && t.cells.Bits[upper] == t.cells.Bits[lower] })
		if !t.symmetric {
			r.note("the TYPE is TSP, but the matrix is not symmetric; it was read as it stands")
		}
	}
	r.data.numbering.first, r.zerosAreArcs = 1, true
	if r.setCells(cmp.Or(t.cells, new(grid.Cells)), t.n, t.symmetric); t.distances != nil {
		r.data.Int64 = t.distances
	}
	return nil
}

func (t *tsplibReader) entry(keyword, value string) error {
	if keyword == "" {
		return nil
	}
	if keyword[0] < 'A' || keyword[0] > 'Z' {
		if t.skipping {
			return nil
		}
		return fmt.Errorf("expected a keyword, found %.40q; is the DIMENSION too small?", keyword)
	}
	word, _ := tsplibEntry([]byte(value))
	t.skipping = false
	switch keyword {
	case "TYPE":
		if t.kind = word; word != "TSP" && word != "ATSP" {
			return fmt.Errorf("the TYPE %.20q cannot be read, only TSP and ATSP", word)
		}
	case "DIMENSION":
		return t.setDimension(value)
	case "EDGE_WEIGHT_TYPE":
		t.weightType = word
	case "EDGE_WEIGHT_FORMAT":
		t.layout = word
	case "EDGE_WEIGHT_SECTION", "NODE_COORD_SECTION":
		return t.readSection(keyword, value)
	case "EDGE_DATA_SECTION":
		return errors.New("an EDGE_DATA_SECTION cannot be read")
	case "FIXED_EDGES_SECTION":
		t.note("ignored the FIXED_EDGES_SECTION, which is about tours")
		t.skipping = true
	default:
		t.skipping = strings.HasSuffix(keyword, "_SECTION")
	}
	return nil
}

func (t *tsplibReader) setDimension(value string) error {
	n, ok := textio.ParseCount([]byte(value))
	if !ok || t.n >= 0 {
		return fmt.Errorf("the DIMENSION %.40q is not a count, or not the first", value)
	}
	t.n = int(n)
	if t.limits.CheckVertices(n) == nil && tooLargeToStore[int64](t.reader, t.n) {
		return nil // coordinates need no matrix
	}
	return t.limits.CheckMatrix(n)
}

func (t *tsplibReader) readSection(keyword, value string) (err error) {
	explicit := t.weightType == "EXPLICIT" || t.weightType == "" && t.layout != ""
	switch {
	case keyword == "NODE_COORD_SECTION" && explicit: // only for display
		t.skipping = true
		return nil
	case t.n < 0:
		return fmt.Errorf("the %s comes before the DIMENSION", keyword)
	case t.cells != nil || t.distances != nil:
		return errors.New("the weights are given twice")
	case value != "":
		return fmt.Errorf("the values must start on the line after %s", keyword)
	case keyword == "NODE_COORD_SECTION":
		return t.readPoints()
	}
	order, ok := tsplibOrder(t.layout)
	if !explicit || !ok {
		return fmt.Errorf("an EDGE_WEIGHT_SECTION needs the EDGE_WEIGHT_TYPE EXPLICIT and an EDGE_WEIGHT_FORMAT such as FULL_MATRIX, not %.20q and %.20q",
			t.weightType, t.layout)
	}
	if err := t.limits.CheckMatrix(int64(t.n)); err != nil {
		return err
	}
	t.cells, err = t.readValues(t.n, order, "")
	t.symmetric = order != grid.Full
	return err
}

// tsplibOrder uses that one triangle by columns is the other by rows.
func tsplibOrder(layout string) (grid.Order, bool) {
	switch layout {
	case "UPPER_ROW", "LOWER_COL":
		return grid.Upper, true
	case "LOWER_ROW", "UPPER_COL":
		return grid.Lower, true
	case "UPPER_DIAG_ROW", "LOWER_DIAG_COL":
		return grid.UpperDiagonal, true
	case "LOWER_DIAG_ROW", "UPPER_DIAG_COL":
		return grid.LowerDiagonal, true
	}
	return grid.Full, layout == "FULL_MATRIX"
}

// readPoints reads the coordinates of all vertices, and measures the distances.
func (t *tsplibReader) readPoints() error {
	metric, ok := findMetric(t.weightType)
	if !ok {
		return fmt.Errorf("coordinates cannot be read with the EDGE_WEIGHT_TYPE %.20q", t.weightType)
	}
	points, err := limit.Make[tspPoint](t.n)
	if err != nil {
		return err
	}
	seen := make([]bool, t.n)
	for done := range t.n {
		wanted := fmt.Sprintf("point %d of %d: its number and %d coordinates", done+1, t.n, metric.Dimensions)
		words, err := t.nextWords("", wanted)
		if err != nil {
			return err
		}
		number, ok := textio.ParseCount(words[0])
		if !ok || len(words) != 1+metric.Dimensions {
			return fmt.Errorf("expected %s, found %.60q", wanted, bytes.Join(words, []byte(" ")))
		}
		if number < 1 || number > int64(t.n) || seen[number-1] {
			return fmt.Errorf("the vertex %d comes twice or is not from 1 to %d", number, t.n)
		}
		seen[number-1] = true
		for axis, word := range words[1:] {
			x, err := textio.ParseNumber(word)
			if err != nil || math.Abs(x.Value()) > maxCoordinate {
				return fmt.Errorf("the coordinate %.40q is not a number up to %g in size", word, maxCoordinate)
			}
			points[number-1][axis] = x.Value()
		}
	}
	g := metric.Graph(points)
	if t.distances, t.symmetric = g, true; !tooLargeToStore[int64](t.reader, t.n) {
		t.distances, err = g.Matrix(t.ctx)
	}
	return err
}

// writeTSPLIB writes an asymmetric instance as a full matrix.
func (w *writer[W]) writeTSPLIB() error {
	if err := w.needIntegers(); err != nil {
		return err
	}
	m, err := w.dense()
	if err != nil {
		return err
	}
	if from, to, found := firstGap(m); found {
		return fmt.Errorf("cannot write tsplib: the format holds complete graphs, and there is no arc %q -> %q; matrix and mtx allow gaps",
			w.data.Name(from), w.data.Name(to))
	}
	w.noteNumbering(1)
	w.line("NAME: graph\nTYPE: ATSP\nDIMENSION: " + strconv.Itoa(m.Vertices))
	w.line("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION")
	for u := range w.vertices() {
		for v := range m.Vertices {
			a, _ := m.Arc(u*m.Vertices + v) // of weight 0 on the diagonal
			w.char(' ')
			w.weight(a.Weight)
		}
		w.line("")
	}
	w.line("EOF")
	return nil
}
