package xlsx

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/xmlscan"
	"github.com/arbor/arbor/internal/write/numtext"
)

// The size of Excel's grid.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// A Sheet is the cells that have a value, row by row.
type Sheet struct {
	cells  []cell
	text   []byte
	width  int
	margin int // the rows above the table
	// errors has the first row of each value of a failed formula, such as #N/A.
	errors map[string]int
}

// A cell's row and column count from 1.
type cell struct {
	text     extent
	row      int32
	column   int16
	isNumber bool
}

type sheetReader struct {
	*workbook
	Sheet
	row, column int64  // of the cell that is being read
	value       []byte // its <v>
	merges      []merge
}

func (w *workbook) readSheet(t tab) (*Sheet, error) {
	r := &sheetReader{workbook: w, Sheet: Sheet{errors: map[string]int{}}}
	err := w.walk(t.part, func(e xmlscan.Element) error {
		if e.Name == "mergeCells" {
			return e.Each("mergeCell", func(m xmlscan.Element) error { return limit.AppendOn(&w.budget, &r.merges, parseMerge(m.Get("ref"))) })
		}
		return eachRow(e, r.readRow)
	})
	if err == nil {
		err = r.fillMerges()
	}
	if err != nil {
		return nil, err
	}
	r.Sheet.text = w.text
	return &r.Sheet, w.limits.CheckDecompressed(r.length())
}

// eachRow visits the rows in a child of a sheet, if it is the one that has them.
func eachRow(e xmlscan.Element, visit func(xmlscan.Element) error) error {
	if e.Name != "sheetData" {
		return nil
	}
	return e.Each("row", visit)
}

// hasValues reads no further than a sheet's first value. A damaged sheet may have some.
func (w *workbook) hasValues(t tab) bool {
	found := errors.New("a value")
	return nil != w.walk(t.part, func(e xmlscan.Element) error {
		return eachRow(e, func(row xmlscan.Element) error {
			return row.Each("c", func(c xmlscan.Element) error {
				return c.Children(func(xmlscan.Element) error { return found })
			})
		})
	})
}

// readRow takes a row, or a cell, without a number for the one after the last.
func (r *sheetReader) readRow(e xmlscan.Element) error {
	row := r.row + 1
	if number, ok := e.Lookup("r"); ok {
		row, _ = textio.ParseCount([]byte(number))
	}
	if row <= r.row || row > maxRows {
		return fmt.Errorf("the row %.20q is out of order or beyond the sheet", e.Get("r"))
	}
	r.row, r.column = row, 0
	return e.Each("c", func(c xmlscan.Element) error {
		column := r.column + 1
		if reference, ok := c.Lookup("r"); ok {
			column = columnOf(reference)
		}
		if column <= r.column || column > maxColumns {
			return fmt.Errorf("the cell %.20q in row %d is out of order or beyond the sheet", c.Get("r"), r.row)
		}
		r.column = column
		return r.readCell(c)
	})
}

// columnOf returns 28 for AB7.
func columnOf(reference string) (column int64) {
	for i := 0; i < len(reference) && reference[i]|0x20-'a' < 26 && column <= maxColumns; i++ {
		column = 26*column + int64(reference[i]|0x20-'a') + 1
	}
	return column
}

func (r *sheetReader) readCell(e xmlscan.Element) error {
	c, kind, hasFormula := cell{row: int32(r.row), column: int16(r.column)}, cmp.Or(e.Get("t"), "n"), false
	r.value = r.value[:0]
	err := e.Children(func(part xmlscan.Element) (err error) {
		switch part.Name {
		case "f":
			hasFormula = true
		case "is":
			c.text, err = r.storeString(part)
		case "v":
			var value []byte
			value, err = part.Text()
			r.value = append(r.value[:0], value...)
		}
		return err
	})
	switch empty := len(r.value) == 0; {
	case err != nil:
		return err
	case hasFormula && (empty && kind != "str" && kind != "inlineStr" || r.uncomputed && string(r.value) == "0"):
		return fmt.Errorf("the formula in row %d, column %d has no stored value; open the workbook in a spreadsheet program and save it", r.row, r.column)
	case empty && kind == "n": // it has only a style
		return nil
	case !empty && (kind != "inlineStr" || c.text == extent{}): // some programs put a 0 beside the string
		if _, seen := r.errors[string(r.value)]; kind == "e" && !seen {
			r.errors[string(r.value)] = int(r.row)
		}
		if c.text, c.isNumber, err = r.storeValue(kind, e.Get("s")); err != nil {
			return err
		}
	}
	r.width = max(r.width, int(c.column))
	return limit.AppendOn(&r.budget, &r.cells, c)
}

// storeValue returns the text of a cell's value.
func (r *sheetReader) storeValue(kind, style string) (_ extent, isNumber bool, err error) {
	text := r.value
	switch kind {
	case "s":
		if index, ok := textio.ParseCount(bytes.TrimSpace(text)); ok && index < int64(len(r.shared)) {
			return r.shared[index], false, nil
		}
		return extent{}, false, fmt.Errorf("the cell in row %d, column %d refers to a string that is not there", r.row, r.column)
	case "b":
		text = bytes.ToUpper(strconv.AppendBool(nil, isTrue(string(text))))
	case "n":
		text, isNumber = r.spellNumber(bytes.TrimSpace(text), style)
	default: // the text of a formula, an error such as #N/A, or a date in ISO 8601
		text = unescape(text)
	}
	stored, err := r.store(text)
	return stored, isNumber, err
}

// spellNumber writes a number in its shortest form, since it may be a name: 1.1 is
// stored as 1.1000000000000001, and 7 at times as 7.0.
func (r *sheetReader) spellNumber(stored []byte, style string) (text []byte, isNumber bool) {
	number, err := textio.ParseNumber(stored)
	index, _ := textio.ParseCount([]byte(style))
	switch {
	case err != nil: // as an integer beyond 64 bits, for which a cell has no room either
		x, err := strconv.ParseFloat(string(stored), 64)
		if err != nil {
			return stored, false
		}
		return strconv.AppendFloat(nil, x, 'g', -1, 64), true
	case index < int64(len(r.shows)) && r.shows[index] == duration:
		return appendDuration(nil, number.Value()), false
	case index < int64(len(r.shows)) && r.shows[index] == date:
		return r.appendDate(nil, number.Value()), false
	case number.Float:
		return numtext.Append(stored[:0], number.Value()), true
	}
	return strconv.AppendInt(stored[:0], number.Bits, 10), true
}
