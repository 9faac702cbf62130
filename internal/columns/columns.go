// Package columns reads the metadata that goes into a page or a report, and finds the
// columns that a user has named.
package columns

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/graphio"
)

// Read is [graphio.Data.ReadMetadata], but refuses a table that is about no vertex, and adds
// a note if some have no row.
func Read(ctx context.Context, d *graphio.Data, path string, opts graphio.Options) (*graphio.Metadata, error) {
	m, err := d.ReadMetadata(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	lacking, example := 0, ""
	for v, row := range slices.Backward(m.Rows) {
		if row == nil {
			lacking, example = lacking+1, d.Name(v)
		}
	}
	switch {
	case lacking > 0 && lacking == len(m.Rows):
		return nil, fmt.Errorf("%s: no name in the table is that of a vertex, such as %.60q", path, example)
	case lacking > 0:
		m.Notes = append(m.Notes, fmt.Sprintf("%s has no row for %d of the %d vertices, such as %.60q", path, lacking, len(m.Rows), example))
	}
	return m, nil
}

// Find returns the column with a title, in any case, or at a position from 1.
func Find(m *graphio.Metadata, choice string) (int, error) {
	if m == nil {
		return 0, fmt.Errorf("%w: there is no metadata with a column %.40q", graphio.ErrInvalidOption, choice)
	}
	if column := slices.Index(m.Columns, choice); column >= 0 {
		return column, nil
	}
	if column := slices.IndexFunc(m.Columns, func(title string) bool { return strings.EqualFold(title, choice) }); column >= 0 {
		return column, nil
	}
	if position, err := strconv.Atoi(choice); err == nil && position >= 1 && position <= len(m.Columns) {
		return position - 1, nil
	}
	const mostListed = 20
	return 0, fmt.Errorf("the metadata has no column %.40q; it has %.40q", choice, m.Columns[:min(mostListed, len(m.Columns))])
}

// Choose returns the named columns, each once. Without choices it returns all but that of the
// names. m may be nil.
func Choose(m *graphio.Metadata, choices []string) (chosen []int, err error) {
	for _, choice := range choices {
		column, err := Find(m, choice)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(chosen, column) {
			chosen = append(chosen, column)
		}
	}
	if len(choices) == 0 && m != nil {
		for column := range m.Columns {
			if column != m.NameColumn {
				chosen = append(chosen, column)
			}
		}
	}
	return chosen, nil
}

// Cell is empty for a vertex without a row.
func Cell(m *graphio.Metadata, v, column int) string {
	if v >= len(m.Rows) || column >= len(m.Rows[v]) {
		return ""
	}
	return m.Rows[v][column]
}
