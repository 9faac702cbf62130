package dates

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/title"
)

// This file reads dates that are numbers, whose meaning only their whole column tells.

// number reads a plain number with either decimal mark.
func number(cell string) (x float64, ok bool) {
	x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return x, err == nil && strings.Trim(cell, "0123456789.,+-") == ""
}

func isNumber(cell string) bool {
	_, ok := number(cell)
	return ok
}

// countsDays reports whether a column holds the days of a study, such as -3, 0 and 136.
// Unless its title says so, a single year among them shows mistyped dates instead.
func (c column) countsDays() bool {
	dates, others := 0, 0
	for _, cell := range c.cells {
		x, ok := number(cell)
		switch {
		case isMissing(cell):
		case !ok:
			return false
		case isDate(cell) && x >= 1900:
			dates++
		default:
			others++
		}
	}
	return others > 0 && !title.Has(c.title, years+" "+months) && (dates == 0 || title.Has(c.title, days))
}

// rankNumbers returns the function that gives each number of a column its place in their order.
func (d *Dates) rankNumbers(c column) func(cell string) (Span, error) {
	compare := func(a, b string) int {
		x, _ := number(a)
		y, _ := number(b)
		return cmp.Compare(x, y)
	}
	d.numbers = slices.DeleteFunc(slices.Clone(c.cells), isMissing)
	slices.SortStableFunc(d.numbers, compare)
	return func(cell string) (Span, error) {
		rank, _ := slices.BinarySearchFunc(d.numbers, cell, compare)
		return Span{int32(rank), int32(rank)}, nil
	}
}

// cutYear splits 2021.25 into 2021 and "25".
func cutYear(cell string) (year int, fraction string, ok bool) {
	if len(cell) < len("2021.0") || cell[4] != '.' && cell[4] != ',' || !startsWithYear(cell) || !isDigits(cell[5:]) {
		return 0, "", false
	}
	year, _ = strconv.Atoi(cell[:4])
	return year, cell[5:], true
}

// parseDecimalYear returns the day that holds an instant such as 2021.25.
func parseDecimalYear(cell string) reading {
	year, fraction, ok := cutYear(cell)
	whole := date(year, 0, 0)
	if !ok || !whole.ok {
		return reading{}
	}
	share, _ := strconv.ParseFloat("0."+fraction, 64)
	// Some programs write the start of a day and others its noon, and all of them round.
	const slack = 0.25
	day := min(whole.First+int32(math.Floor(share*float64(whole.Last-whole.First+1)+slack)), whole.Last)
	return reading{Span{day, day}, true}
}

// holdsDecimalYears tells 2021.25 from 2021.03, which is March. Beside 2021.11, the likes
// of 2021.5 could be either, and stay unread.
func holdsDecimalYears(cells []string) bool {
	tenths, months := false, false
	for _, cell := range cells {
		switch _, fraction, ok := cutYear(cell); {
		case !ok || strings.Trim(fraction, "0") == "":
		case len(fraction) == 1:
			tenths = true
		case len(fraction) == 2 && fraction <= "12":
			months = true
		default:
			return true
		}
	}
	return tenths && !months
}
