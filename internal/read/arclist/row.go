package arclist

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/pydict"
	"github.com/arbor/arbor/internal/read/textio"
)

// parseRow parses the next row of the block, whatever its form.
func (b *batch) parseRow() error {
	text := b.rest
	if b.layout.Remark != 0 && bytes.HasPrefix(bytes.TrimLeft(text, " \t"), []byte{b.layout.Remark}) {
		_, b.rest = textio.CutLine(text)
		b.lines++
		return nil
	}
	rest, lines, err := b.splitter.Split(text)
	if length := len(text) - len(rest); length > b.list.Limits.LineBytes {
		return b.list.Limits.CheckLine(length)
	}
	if err != nil {
		return err
	}
	if cells := textio.TrimEmpty(b.splitter.Cells); len(cells) > 0 && !b.isComment(cells) {
		if err := b.addRow(cells); err != nil {
			return err
		}
	}
	b.rest, b.lines = rest, b.lines+lines
	return nil
}

// isComment decides about a row that starts with # or %, as names also may.
func (b *batch) isComment(cells [][]byte) bool {
	l, mark := &b.layout, b.splitter.Mark
	if mark == textio.Unmarked {
		return false
	}
	if l.Numbered || len(cells) <= max(l.Source, l.Target) || mark == textio.Comment && l.Delimiter == textio.Blanks {
		return true
	}
	fits := len(cells) == l.Columns
	if l.Weight != None && l.Weight < len(cells) && l.Key == "" {
		point, comma := textio.Readings(cells[l.Weight])
		fits = point || comma || fits && mark == textio.Doubtful && l.Delimiter != textio.Blanks
	}
	switch {
	case !fits:
		return true
	case mark == textio.Doubtful && l.NamedMarks:
		b.note(MarkedArc)
		return false
	case l.Width != AnyWidth:
		b.note(MarkedComment)
	}
	return true
}

func (b *batch) addRow(cells [][]byte) error {
	l := &b.layout
	if l.Prefix != 0 {
		if len(cells[0]) != 1 || cells[0][0] != l.Prefix {
			return fmt.Errorf("expected a line that starts with %q, found %.40q", l.Prefix, cells[0])
		}
		cells = cells[1:]
	}
	if len(cells) != l.Columns || len(cells) <= max(l.Source, l.Target) {
		if err := b.checkWidth(cells); err != nil {
			return err
		}
	}
	from, err := b.vertex(cells[l.Source], "source")
	if err != nil {
		return err
	}
	to, err := b.vertex(cells[l.Target], "target")
	if err != nil {
		return err
	}
	weight, err := b.weight(cells)
	if err != nil {
		return err
	}
	if l.Kind != None && l.Kind < len(cells) && bytes.EqualFold(cells[l.Kind], []byte("undirected")) {
		b.twoWay = append(b.twoWay, int32(len(b.arcs)))
	}
	if weight.Float && !b.float {
		toFloats(b.arcs)
		b.float = true
	}
	b.arcs = append(b.arcs, Arc{From: from, To: to, Weight: weight.As(b.float)})
	return nil
}

func (b *batch) checkWidth(cells [][]byte) error {
	switch l := &b.layout; {
	case l.Width == ExactWidth:
		return fmt.Errorf("expected %d numbers, found %d", l.Columns, len(cells))
	case len(cells) <= max(l.Source, l.Target):
		return advice.New(advice.Layout, "expected a source in column %d and a target in column %d, found only %.60q",
			l.Source+1, l.Target+1, bytes.Join(cells, []byte{l.Delimiter})).
			Or(fmt.Sprintf("if %q is not the delimiter but part of a name", l.Delimiter), advice.Flag("delimiter"))
	case l.Dictionary != 0 && len(cells) > l.Columns:
		return fmt.Errorf("there are %d cells before the attributes, so a name contains the delimiter %q; write the file with another", len(cells)-1, l.Delimiter)
	case l.Width == MaxWidth && len(cells) > l.Columns:
		return advice.New(advice.Layout, "the row has %d cells and the header %d; quote cells that contain %q", len(cells), l.Columns, l.Delimiter).
			Or("if that is not the delimiter", advice.Flag("delimiter"))
	case l.Width == UsualWidth && max(len(cells), l.Columns) > max(l.Source, l.Target, l.Weight, 2)+1:
		b.note(OddWidth)
	}
	return nil
}

func (b *batch) vertex(cell []byte, role string) (int32, error) {
	l := &b.layout
	switch {
	case l.Numbered && l.Vertices == 0:
		return 0, errors.New("there is an arc, but no vertices are declared")
	case l.Numbered:
		number, isNumber := textio.ParseCount(cell)
		if number -= int64(l.First); !isNumber || number < 0 || number >= int64(l.Vertices) {
			return 0, fmt.Errorf("the %s %.40q is not a vertex from %d to %d", role, cell, l.First, l.First+l.Vertices-1)
		}
		return int32(number), nil
	case len(cell) == 0:
		return 0, fmt.Errorf("the %s is empty", role)
	}
	return b.named(cell), nil
}

// named returns the vertex for a cell that is not empty, where vertices are any names.
func (b *batch) named(cell []byte) int32 {
	if number, isNumber := textio.ParseCount(cell); isNumber && number < math.MaxInt32 && (cell[0] != '0' || len(cell) == 1) {
		return int32(number)
	}
	if b.layout.WholeFloats {
		if n, err := textio.ParseNumber(cell); err == nil && !n.Float && n.Bits >= 0 && n.Bits < math.MaxInt32 {
			return int32(n.Bits)
		}
	}
	return ^b.names.add(cell)
}

func (b *batch) weight(cells [][]byte) (textio.Number, error) {
	l := &b.layout
	var cell []byte
	switch {
	case l.Weight == None || l.Weight >= len(cells):
	case l.Key != "":
		var err error
		if cell, err = pydict.Number(cells[l.Weight], l.Key); err != nil {
			return textio.Number{}, err
		}
	default:
		cell = cells[l.Weight]
	}
	if l.Weight == None || !l.Numbered && textio.IsMissing(cell) {
		b.note(Weightless)
		return l.Default, nil
	}
	weight, err := b.list.NoArc.Admit(textio.ParseLocal(cell, l.Decimal))
	if errors.Is(err, textio.ErrNotNumber) && len(cells) > l.Columns {
		err = fmt.Errorf("%w; quote names that contain %q", err, l.Delimiter)
	}
	if err != nil {
		return weight, noarc.Explain(cell, err)
	}
	if weight.Rounds() {
		b.note(LongInteger)
	}
	b.note(Weighted)
	return weight, nil
}
