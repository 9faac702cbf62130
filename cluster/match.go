package cluster

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/arbor/arbor/internal/write/escape"
)

// This file finds the vertices of a graph among the rows of an earlier table, which may
// have been through a spreadsheet.

// match returns the row of each name, or -1.
func (t *Table) match(names []string) (rowOf []int, notes []string, err error) {
	rows := make(map[string]int, len(t.samples))
	for row, sample := range t.samples {
		sample = norm.NFC.String(sample)
		first, repeated := rows[sample]
		if !repeated {
			rows[sample] = row
		} else if slices.ContainsFunc(t.columns, func(column []string) bool { return column[first] != column[row] }) {
			return nil, nil, fmt.Errorf("%s has the name %.60q twice, in different clusters; if a spreadsheet changed the names, open the table again with that column as text", t.source, sample)
		}
	}
	rowOf = slices.Repeat([]int{-1}, len(names))
	for v, name := range names {
		if row, found := rows[norm.NFC.String(name)]; found {
			rowOf[v] = row
			delete(rows, norm.NFC.String(name))
		}
	}
	if restored := matchRewritten(names, rowOf, rows); len(restored) > 0 {
		v := restored[0]
		notes = append(notes, fmt.Sprintf("%s has %d of the names as a spreadsheet rewrites them, such as %.60q for %.60q; they were matched",
			t.source, len(restored), t.samples[rowOf[v]], names[v]))
	}
	if len(rows) > 0 {
		first := len(t.samples)
		for _, row := range rows {
			first = min(first, row)
		}
		notes = append(notes, fmt.Sprintf("the graph lacks %d of the %d names in %s, such as %.60q", len(rows), len(t.samples), t.source, t.samples[first]))
	}
	return rowOf, notes, nil
}

// matchRewritten gives the vertices without a row those of the spare rows that a spreadsheet
// would have made of their names, where only one vertex fits. It returns those vertices.
func matchRewritten(names []string, rowOf []int, spare map[string]int) (restored []int) {
	claims := map[string]int{}
	for v, name := range names {
		if rowOf[v] < 0 {
			for _, spelling := range rewritings(name) {
				claims[spelling]++
			}
		}
	}
	for v, name := range names {
		if rowOf[v] >= 0 {
			continue
		}
		for _, spelling := range rewritings(name) {
			if row, found := spare[spelling]; found && claims[spelling] == 1 {
				rowOf[v], restored = row, append(restored, v)
				delete(spare, spelling)
				break
			}
		}
	}
	return restored
}

// rewritings returns the other spellings that a name may come back in. None has lost a
// digit: 1.23457E+11 could be a million names, and so could pass a cluster's name to a stranger.
func rewritings(name string) []string {
	name = norm.NFC.String(name)
	trimmed := strings.TrimSpace(name)
	spellings := []string{trimmed}
	if escape.IsFormula(name) {
		spellings = append(spellings, "'"+name)
	}
	if strings.EqualFold(trimmed, "true") || strings.EqualFold(trimmed, "false") {
		spellings = append(spellings, strings.ToUpper(trimmed))
	}
	const exactDigits = 15 // of a spreadsheet's numbers
	value, err := strconv.ParseFloat(trimmed, 64)
	if err == nil && strings.Trim(trimmed, "+-.0123456789eE") == "" && len(strings.TrimLeft(trimmed, "0")) <= exactDigits {
		plain := strconv.FormatFloat(value, 'f', -1, 64) // 007 is 7, and 1.10 is 1.1
		spellings = append(spellings, plain, strings.Replace(plain, ".", ",", 1))
		scientific := strconv.FormatFloat(value, 'E', 2, 64) // 12E3 is 1.20E+04
		if back, _ := strconv.ParseFloat(scientific, 64); back == value {
			spellings = append(spellings, scientific)
		}
	}
	return slices.DeleteFunc(slices.Compact(spellings), func(s string) bool { return s == name })
}

// compareThresholds notes the thresholds that only one of the two runs has.
func (t *Table) compareThresholds(partitions []Partition) (notes []string) {
	for _, p := range partitions {
		if t.column(p.Threshold) == nil {
			notes = append(notes, fmt.Sprintf("%s has no column %s, so the clusters at that threshold are named afresh", t.source, title(p.Threshold)))
		}
	}
	for _, threshold := range t.thresholds {
		if !slices.ContainsFunc(partitions, func(p Partition) bool { return p.Threshold == threshold }) {
			notes = append(notes, fmt.Sprintf("the names in the column %s of %s are not carried over, since that threshold was not asked for", title(threshold), t.source))
		}
	}
	return notes
}
