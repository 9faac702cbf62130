package xlsx

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// This file makes the cells that a sheet stores into the table that it shows.

// A merge is a range of cells that shows the value of its first.
type merge struct{ top, left, bottom, right int64 }

// parseMerge reads "A2:B5".
func parseMerge(reference string) merge {
	rowOf := func(corner string) int64 {
		row, _ := textio.ParseCount([]byte(strings.TrimLeftFunc(corner, func(r rune) bool { return r > '9' })))
		return row
	}
	from, to, _ := strings.Cut(strings.ReplaceAll(reference, "$", ""), ":")
	return merge{rowOf(from), columnOf(from), rowOf(to), columnOf(to)}
}

func byPosition(a, b cell) int {
	return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column))
}

// fillMerges repeats the value of each merged range in the rows and columns that it shares
// with other values. Elsewhere the range is only a larger cell, and so is a title that has
// its row to itself.
func (r *sheetReader) fillMerges() error {
	if len(r.merges) == 0 {
		return nil
	}
	inRow, inColumn := map[int64]int{}, map[int64]int{}
	for _, c := range r.cells {
		inRow[int64(c.row)]++
		inColumn[int64(c.column)]++
	}
	rows, columns := slices.Sorted(maps.Keys(inRow)), slices.Sorted(maps.Keys(inColumn))
	var filled []cell
	for _, m := range r.merges {
		at, found := slices.BinarySearchFunc(r.cells, cell{row: int32(m.top), column: int16(m.left)}, byPosition)
		if !found || inRow[m.top] == 1 {
			continue
		}
		for _, row := range between(rows, m.top, m.bottom) {
			for _, column := range between(columns, m.left, m.right) {
				c := r.cells[at]
				c.row, c.column = int32(row), int16(column)
				if err := limit.AppendOn(&r.budget, &filled, c); err != nil {
					return err
				}
			}
		}
		if len(filled) > len(rows)*len(columns) {
			return advice.New(advice.Layout, "the merged cells of the sheet overlap")
		}
	}
	// The sort is stable, so a value that a range hides gives way to the one that it shows.
	r.cells = append(filled, r.cells...)
	slices.SortStableFunc(r.cells, byPosition)
	r.cells = slices.CompactFunc(r.cells, func(a, b cell) bool { return byPosition(a, b) == 0 })
	return nil
}

// between returns the sorted numbers from first to last.
func between(sorted []int64, first, last int64) []int64 {
	from, _ := slices.BinarySearch(sorted, first)
	to, _ := slices.BinarySearch(sorted, last+1)
	return sorted[from:max(from, to)]
}

// DropMargin removes the empty columns to the left of the table, and makes blank lines of
// the empty rows above it. Titles above the table move into its first column.
func (s *Sheet) DropMargin() {
	top := 0 // the first cell below the titles, which have a row each
	for top+1 < len(s.cells) && s.cells[top+1].row != s.cells[top].row {
		top++
	}
	first := slices.MinFunc(s.cells[top:], func(a, b cell) int { return cmp.Compare(a.column, b.column) }).column
	if s.isSquareFromA1(int(first)) {
		return
	}
	for i := range s.cells {
		s.cells[i].column = max(1, s.cells[i].column-first+1)
	}
	s.width, s.margin = s.width-int(first)+1, int(s.cells[0].row)-1
}

// isSquareFromA1 reports whether the empty rows or columns belong to a matrix, as those of
// vertices that no arc leaves or enters.
func (s *Sheet) isSquareFromA1(firstColumn int) bool {
	if height := int(s.cells[len(s.cells)-1].row); height != s.width || int(s.cells[0].row) == firstColumn {
		return false
	}
	return !slices.ContainsFunc(s.cells, func(c cell) bool {
		return !c.isNumber || int(c.row) == int(c.column) && string(s.textOf(c)) != "0"
	})
}

func (s *Sheet) textOf(c cell) []byte { return s.text[c.text.start:c.text.end] }

// HasDecimalCommas reports whether some text is a number only if a comma marks decimals.
func (s *Sheet) HasDecimalCommas() bool {
	return slices.ContainsFunc(s.cells, func(c cell) bool {
		if c.isNumber || !slices.Contains(s.textOf(c), ',') {
			return false
		}
		point, comma := textio.Readings(s.textOf(c))
		return comma && !point
	})
}

// RefuseErrors refuses names of which one is the value of a failed formula. All its
// cells would have become one vertex.
func (s *Sheet) RefuseErrors(names []string) error {
	for _, name := range names {
		if row, isError := s.errors[name]; isError {
			return textio.At(row, advice.New(advice.Names, "the error %s stands where the name of a vertex should; mend its formula or delete the row", name))
		}
	}
	return nil
}
