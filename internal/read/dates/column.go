package dates

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/metadata"
	"github.com/arbor/arbor/internal/read/title"
)

// This file finds the column that says when each sample was taken.

// Words in the titles of columns.
const (
	years    = "year yr yyyy jahr année annee año ano"
	months   = "month mon mm monat mois mes"
	weeks    = "week wk kw woche semaine semana"
	days     = "day days dd tag jour día dia"
	sampling = "collection collected sampling sampled sample isolation isolated specimen onset taken study"
	times    = years + " " + days + " " + sampling + " time when week"
	// These happen long before or after a sample is taken.
	otherEvents = "submission submitted submit deposited release released publication published received receipt entered entry " +
		"create created creation added upload uploaded update updated modified datestamp sequenced sequencing run analysis analysed analyzed " +
		"report reported birth birthdate birthday born dob yob geburtsdatum geburtsjahr naissance nacimiento"
)

// A column is a candidate for the dates. It may be joined from a year, a month and a day.
type column struct {
	title string
	cells []string // by row
}

func columnOf(t *metadata.Table, at int) column {
	c := column{title: t.Title(at), cells: make([]string, len(t.Rows))}
	for i, r := range t.Rows {
		c.cells[i] = r.Cell(at)
	}
	return c
}

// join makes one column of a year and a week, or of a year, a month and perhaps a day.
// A date ends at the first part that is missing.
func join(t *metadata.Table, parts []int) column {
	c := columnOf(t, parts[0])
	if len(parts) == 1 {
		return c
	}
	complete := make([]bool, len(c.cells))
	for i, cell := range c.cells {
		c.cells[i], complete[i] = strings.TrimSuffix(cell, ".0"), !isMissing(cell) // a data frame with gaps writes 7 as 7.0
		if len(c.cells[i]) == 2 && isDigits(c.cells[i]) {
			c.cells[i] = strconv.Itoa(year(c.cells[i]))
		}
	}
	for _, at := range parts[1:] {
		c.title += "+" + t.Title(at)
		separator := "-"
		if title.Has(t.Title(at), weeks) {
			separator = "-W"
		}
		for i, r := range t.Rows {
			if complete[i] = complete[i] && !isMissing(r.Cell(at)); complete[i] {
				c.cells[i] += separator + strings.TrimSuffix(r.Cell(at), ".0")
			}
		}
	}
	return c
}

// partsOf returns a column, and if it is of years, those that go with it: "Collection
// Month" and "Collection Day" for "Collection Year".
func partsOf(t *metadata.Table, at int) []int {
	parts := []int{at}
	rest := func(at int, unit string) string {
		return strings.Join(slices.DeleteFunc(title.Words(t.Title(at)), func(word string) bool { return title.Among(word, unit) }), " ")
	}
	if !title.Has(t.Title(at), years) {
		return parts
	}
	add := func(unit string) bool {
		found := -1
		for other := range t.Width {
			if other != at && title.Has(t.Title(other), unit) && (rest(other, unit) == rest(at, years) || found < 0 && rest(other, unit) == "") {
				found = other
			}
		}
		if found >= 0 {
			parts = append(parts, found)
		}
		return found >= 0
	}
	if add(months) {
		add(days)
	} else {
		add(weeks)
	}
	return parts
}

// A rank says how much a column looks like the dates of the samples.
type rank uint8

const (
	noDates     rank = iota
	bareNumbers      // years or Excel's days by their size alone, which postcodes have too
	otherEvent       // "date_submitted"
	dayNumbers       // "collection_day"
	someDates        // "sampled"
	calledDate       // "collection_date"
)

func (c column) rank() rank {
	balance, numbers := 0, true
	for _, cell := range c.cells {
		switch {
		case isMissing(cell):
			continue
		case isDate(cell):
			balance++
		default:
			balance--
		}
		numbers = numbers && isNumber(cell)
	}
	name := strings.ToLower(c.title)
	onlyDays := title.Has(c.title, days) && !slices.ContainsFunc(title.Words(c.title), func(word string) bool {
		return !title.Among(word, times+" of number no since from start outbreak elapsed relative offset")
	})
	switch {
	case onlyDays && c.countsDays():
		return dayNumbers
	case balance <= 0:
		return noDates
	case title.Has(c.title, otherEvents):
		return otherEvent
	case strings.Contains(name, "date") || strings.Contains(name, "datum"):
		return calledDate
	case !numbers || title.Has(c.title, times) && !title.OfSamples(c.title) || holdsDecimalYears(c.cells):
		return someDates
	case title.Has(c.title, "id zip postcode plz code st no nr number length size contigs reads"):
		return noDates
	}
	return bareNumbers
}

// claimsDates reports whether a column is titled as one of times, and is not empty.
func (c column) claimsDates() bool {
	return title.Has(c.title, days+" "+weeks+" date datum time") && slices.ContainsFunc(c.cells, func(cell string) bool { return !isMissing(cell) })
}

// chooseColumn takes the user's choice, or the one column of the best rank.
func chooseColumn(t *metadata.Table, choice, file string) (column, []advice.Note, error) {
	if choice != "" {
		c, err := findColumn(t, choice)
		return c, nil, err
	}
	var ranked [calledDate + 1][]column
	best := noDates
	for at := range t.Width {
		if at != t.NameColumn {
			c := join(t, partsOf(t, at))
			r := c.rank()
			ranked[r], best = append(ranked[r], c), max(best, r)
		}
	}
	chosen := ranked[best]
	rivals := slices.Concat(ranked[bareNumbers:max(best, bareNumbers)]...)
	if best == otherEvent { // which must not win because the dates of sampling are unreadable
		rivals = append(rivals, slices.DeleteFunc(slices.Clone(ranked[noDates]), func(c column) bool { return !c.claimsDates() })...)
	}
	hasMonths := slices.ContainsFunc(ranked[noDates], func(c column) bool { return title.Has(c.title, months) })
	switch {
	case t.Width == 2 && (best > noDates || !chosen[0].countsDays() || t.Header == nil || title.Has(chosen[0].title, times+" date t")):
		return chosen[0], nil, nil
	case best == noDates || best == dayNumbers && hasMonths:
		return column{}, nil, advice.New(advice.Columns, "no column holds dates").Or("for one that counts days", advice.Flag("date-column"))
	case len(chosen) > 1 || best == otherEvent && len(rivals) > 0:
		other := slices.Concat(chosen[1:], rivals)[0]
		return column{}, nil, advice.New(advice.Columns, "the columns %.60q and %.60q may both hold the dates", chosen[0].title, other.title).
			Or("for the one", advice.Set("date-column", chosen[0].title)).Or("for the other", advice.Set("date-column", other.title))
	case best == someDates && hasMonths && title.Has(chosen[0].title, years) && !strings.Contains(chosen[0].title, "+"):
		return column{}, nil, advice.New(advice.Columns, "the dates seem to be spread over several columns").
			Or("to join them", advice.Set("date-column", "YEAR+MONTH+DAY")).Or("if the year is enough", advice.Set("date-column", chosen[0].title))
	case len(rivals) > 0 || best <= otherEvent:
		note := advice.New(advice.Columns, "took the dates in %s from its column %.60q", file, chosen[0].title)
		return chosen[0], []advice.Note{note.Or("for another", advice.Flag("date-column"))}, nil
	}
	return chosen[0], nil, nil
}

// findColumn finds a title or a position from 1, or several joined by "+".
func findColumn(t *metadata.Table, choice string) (column, error) {
	titles := make([]string, t.Width)
	for at := range titles {
		titles[at] = t.Title(at)
	}
	find := func(choice string) (int, error) {
		at := slices.IndexFunc(titles, func(name string) bool { return strings.EqualFold(name, choice) })
		if position, err := strconv.Atoi(choice); at < 0 && err == nil && position <= t.Width {
			at = position - 1
		}
		switch {
		case at < 0:
			return 0, fmt.Errorf("--date-column %q is none of %s", choice, title.QuoteAll(titles))
		case at == t.NameColumn:
			return 0, errors.New("--date-column is the column of the names")
		}
		return at, nil
	}
	if at, err := find(choice); err == nil {
		return columnOf(t, at), nil
	}
	var parts []int
	for part := range strings.SplitSeq(choice, "+") {
		at, err := find(part)
		if err != nil {
			return column{}, err
		}
		parts = append(parts, at)
	}
	return join(t, parts), nil
}
