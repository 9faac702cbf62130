package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/arbor/arbor/internal/read/textio"
)

// This file says what single cells, and columns of them, look like.

// isNumber reports whether a cell is a number under either decimal mark.
func isNumber(cell string) bool {
	if isCount(cell) {
		return true
	}
	point, comma := textio.Readings([]byte(cell))
	return point || comma
}

// isCount reports whether a cell is a whole number without a sign.
func isCount(cell string) bool {
	_, ok := textio.ParseCount([]byte(cell))
	return ok
}

// isValue reports whether a cell is a number or stands for none.
func isValue(cell string) bool { return textio.IsMissing([]byte(cell)) || isNumber(cell) }

func isText(cell string) bool { return !isValue(cell) }

// isVertex reports whether a cell may well name a vertex: "7" or "a", but not "0.5".
func isVertex(cell string) bool { return isCount(cell) || isText(cell) }

// isWhole reports whether a cell is a count, perhaps written as a float: "7.0".
func isWhole(cell string) bool {
	n, err := textio.ParseNumber([]byte(cell))
	return err == nil && !n.Float && n.Bits >= 0
}

// isBlank reports whether a cell is what distances have on their diagonal: zero,
// infinity or nothing.
func isBlank(cell string) bool {
	lower := strings.ToLower(cell)
	return textio.IsMissing([]byte(cell)) || isNumber(cell) && (strings.Trim(lower, "0.,e+-") == "" || strings.Contains(lower, "inf") || lower == "nan")
}

// isNumeric reports whether most cells that hold anything are numbers.
func isNumeric(cells []string) bool {
	numbers := count(cells, isNumber)
	return numbers > 0 && numbers >= count(cells, isText)
}

// countsUp reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func countsUp(cells []string) bool {
	return len(cells) > 0 && (cells[0] == "0" || cells[0] == "1") && consecutive(cells)
}

// consecutive reports whether the cells are whole numbers that go up by one.
func consecutive(cells []string) bool {
	for i := 1; i < len(cells); i++ {
		if before, err := strconv.Atoi(cells[i-1]); err != nil || cells[i] != strconv.Itoa(before+1) {
			return false
		}
	}
	return true
}

// ascends reports whether whole numbers go up.
func ascends(cells []string) bool {
	return slices.IsSortedFunc(cells, func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) })
}

// areDates reports whether two or more cells are all dates of one form: "2024",
// "20240131", "2024-01-31", or seconds or milliseconds since 1970.
func areDates(cells []string) bool {
	within := func(least, most int64) func(string) bool {
		return func(cell string) bool {
			n, err := textio.ParseNumber([]byte(cell))
			return err == nil && !n.Float && least <= n.Bits && n.Bits <= most
		}
	}
	day := func(layout string) func(string) bool {
		return func(cell string) bool {
			date, err := time.Parse(layout, cell[:min(len(cell), len(layout))])
			return err == nil && date.Year() >= 1900 && date.Year() <= 2100 && (len(cell) == len(layout) || !isNumber(cell))
		}
	}
	cells = slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return textio.IsMissing([]byte(cell)) })
	forms := []func(string) bool{within(1900, 2100), day("20060102"), day(time.DateOnly), within(1e9+1, 2e9-1), within(1e12+1, 2e12-1)}
	return len(cells) > 1 && slices.ContainsFunc(forms, func(form func(string) bool) bool { return all(cells, form) })
}

// isClockTime recognises a time without a date, such as "0:05" or "26:10:00".
func isClockTime(cell string) bool {
	hours, rest, found := strings.Cut(cell, ":")
	return found && isCount(hours) && len(rest) >= 2 && strings.Trim(rest, "0123456789:.") == ""
}

func setOf(cells []string) map[string]bool {
	set := make(map[string]bool, len(cells))
	for _, cell := range cells {
		set[cell] = true
	}
	return set
}

// distinct reports whether no cell is empty or comes twice.
func distinct(cells []string) bool {
	set := setOf(cells)
	return len(set) == len(cells) && !set[""]
}

// areNames reports whether the cells may be the names of different vertices.
func areNames(cells []string) bool {
	return distinct(cells) && (all(cells, isCount) || slices.ContainsFunc(cells, isText))
}

func mostlyText(cells []string) bool { return 2*count(cells, isText) > len(cells) }

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func count[T any](items []T, test func(T) bool) int {
	n := 0
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}
