package dates

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/metadata"
	"github.com/arbor/arbor/internal/read/textio"
)

// The orders of a date such as 03/04/20.
const (
	DayFirst   = "dmy"
	MonthFirst = "mdy"
	YearFirst  = "ymd"
)

// readings are what a text means in each order.
type readings struct{ dayFirst, monthFirst, yearFirst reading }

func inAnyOrder(r reading) readings { return readings{r, r, r} }

func (r readings) in(order string) reading {
	switch order {
	case MonthFirst:
		return r.monthFirst
	case YearFirst:
		return r.yearFirst
	}
	return r.dayFirst
}

func (r readings) any() bool { return r.dayFirst.ok || r.monthFirst.ok || r.yearFirst.ok }

// detectOrder returns the one order that can read all the cells, which are of the given rows.
func detectOrder(cells []string, rows []metadata.Row) (string, error) {
	var open []readings // those whose meaning depends on the order
	var at []int        // their rows
	for i, cell := range cells {
		if r := parse(cell); r != inAnyOrder(r.dayFirst) {
			open, at = append(open, r), append(at, i)
		}
	}
	failing := func(order string) int {
		return slices.IndexFunc(open, func(r readings) bool { return !r.in(order).ok })
	}
	notDay, notMonth, yearFits := failing(DayFirst), failing(MonthFirst), failing(YearFirst) < 0
	either := slices.IndexFunc(open, func(r readings) bool { return r.dayFirst != r.monthFirst })
	order := DayFirst
	if notDay >= 0 {
		order = MonthFirst
	}
	switch {
	case notDay >= 0 && notMonth >= 0 && yearFits:
		return YearFirst, nil
	case notDay >= 0 && notMonth >= 0:
		i, j := at[notDay], at[notMonth]
		if !open[notDay].monthFirst.ok || !open[notMonth].dayFirst.ok {
			return order, nil // a mistyped date, which reading will name
		}
		return "", textio.At(rows[i].Line, fmt.Errorf("%q has the month first, and %q on line %d has the day first", cells[i], cells[j], rows[j].Line))
	case notDay < 0 && notMonth < 0 && either >= 0:
		return "", askOrder(cells, rows, at[either], DayFirst, MonthFirst, when(yearFits, YearFirst))
	case yearFits && yearMayComeFirst(open, order):
		return "", askOrder(cells, rows, at[0], YearFirst, order)
	}
	return order, nil
}

func when(fits bool, order string) string {
	if fits {
		return order
	}
	return ""
}

func askOrder(cells []string, rows []metadata.Row, example int, orders ...string) error {
	doubt := advice.New(advice.Values, "%q and all dates like it can be read in more than one way", cells[example])
	first := map[string]string{DayFirst: "day", MonthFirst: "month", YearFirst: "year"}
	for _, order := range orders {
		if order != "" {
			doubt = doubt.Or("if the "+first[order]+" comes first", advice.Set("date-order", order))
		}
	}
	return textio.At(rows[example].Line, doubt)
}

// yearMayComeFirst reports whether dates lie closer together with the year first than in
// the given order, and then follow each other differently. Nearly all dates with a year of
// two digits could have it first, but 15/03/24 and 28/02/24 would be 13 years apart.
func yearMayComeFirst(dates []readings, order string) bool {
	sorted := slices.SortedFunc(slices.Values(dates), func(a, b readings) int { return cmp.Compare(a.yearFirst.First, b.yearFirst.First) })
	byOrder := func(a, b readings) int { return cmp.Compare(a.in(order).First, b.in(order).First) }
	if slices.IsSortedFunc(sorted, byOrder) {
		return false
	}
	usual := slices.MaxFunc(dates, byOrder).in(order).First - slices.MinFunc(dates, byOrder).in(order).First
	return sorted[len(sorted)-1].yearFirst.First-sorted[0].yearFirst.First < usual
}
