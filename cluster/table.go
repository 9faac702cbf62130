package cluster

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/write/escape"
)

// The table is a stored format. It has to survive a spreadsheet, which would keep no comment,
// so its titles are its version: "name" and "cluster_T" mean for good what they mean here.
// A table that needs another reading will have a column versionTitle, and this code refuses it.
const (
	nameTitle     = "name"
	clusterPrefix = "cluster_"
	versionTitle  = "arbor_table_version"
	version       = "1"
)

func title(t Threshold) string { return clusterPrefix + string(t) }

// A Table is the names that an earlier run gave to the clusters.
type Table struct {
	source     string // for messages
	samples    []string
	thresholds []Threshold
	columns    [][]string // by threshold, then by sample
}

// Thresholds returns those of the table's columns.
func (t *Table) Thresholds() []Threshold { return slices.Clone(t.thresholds) }

// column returns nil if there is no table, or no such threshold in it.
func (t *Table) column(threshold Threshold) []string {
	if t == nil || !slices.Contains(t.thresholds, threshold) {
		return nil
	}
	return t.columns[slices.Index(t.thresholds, threshold)]
}

// ReadTable reads what [WriteTable] wrote, also after a spreadsheet has saved it as text or as
// a workbook. Rows and columns may have been moved or deleted, other columns added, and
// clusters renamed. Of opts it heeds Encoding and Limits.
func ReadTable(ctx context.Context, path string, opts graphio.Options) (*Table, error) {
	if strings.HasSuffix(strings.TrimSuffix(path, ".gz"), ".json") {
		return nil, fmt.Errorf("%s: names carry over from the table of clusters, in tsv or csv, and not from the JSON report", path)
	}
	// A graph without vertices leaves all rows unmatched.
	file, err := new(graphio.Data).ReadMetadata(ctx, path, graphio.Options{Encoding: opts.Encoding, Limits: opts.Limits})
	if err != nil {
		return nil, err
	}
	t := &Table{source: path}
	if err := t.fill(file.Columns, file.Unmatched); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return t, nil
}

func (t *Table) fill(titles []string, rows [][]string) error {
	cellsOf := func(column int) []string {
		cells := make([]string, len(rows))
		for i, row := range rows {
			cells[i] = row[column]
		}
		return cells
	}
	for column, text := range titles {
		text = strings.ToLower(text)
		number, isClusters := strings.CutPrefix(text, clusterPrefix)
		threshold, err := ParseThreshold(number)
		switch {
		case text == versionTitle:
			if later := slices.IndexFunc(rows, func(row []string) bool { return row[column] != version }); later >= 0 {
				return fmt.Errorf("the table has version %.20q, and this release of arbor reads version %s", rows[later][column], version)
			}
		case text == nameTitle && t.samples == nil:
			t.samples = cellsOf(column)
		case !isClusters || err != nil: // a column of the user's own
		case t.column(threshold) != nil:
			return fmt.Errorf("two columns are titled %s; delete or rename one", title(threshold))
		default:
			t.thresholds, t.columns = append(t.thresholds, threshold), append(t.columns, cellsOf(column))
		}
	}
	if t.samples == nil || t.columns == nil {
		return errors.New(`this is no table of clusters, which has a column "name" and one such as "cluster_7"`)
	}
	return nil
}

// WriteTable writes the name of each vertex's cluster at each threshold, as [graphio.TSV] or
// [graphio.CSV]. The partitions are those of d, and [Name] has named them.
func WriteTable(w io.Writer, d *graphio.Data, partitions []Partition, format graphio.Format) (notes []string, err error) {
	separator, appendCell := byte('\t'), escape.AppendTSV
	if format == graphio.CSV {
		separator, appendCell = ',', escape.AppendCSV
	} else if format != graphio.TSV {
		return nil, fmt.Errorf("%w: cannot write a table of clusters as %q; the formats are tsv and csv", graphio.ErrInvalidOption, format)
	}
	if err := checkNamed(partitions, d); err != nil {
		return nil, err
	}
	out := bufio.NewWriter(w)
	row := []byte(nameTitle)
	for _, p := range partitions {
		row = append(append(row, separator), title(p.Threshold)...)
	}
	_, err = out.Write(append(row, '\n'))
	n, _ := d.Size()
	for v := 0; v < n && err == nil; v++ {
		name := d.Name(v)
		if format == graphio.CSV && notes == nil && escape.IsFormula(name) {
			notes = []string{fmt.Sprintf("csv puts an apostrophe before names that a spreadsheet would run, such as %q; tsv keeps them exact", name)}
		}
		row = appendCell(row[:0], name)
		for _, p := range partitions {
			row = appendCell(append(row, separator), p.Clusters[p.Of[v]].Name)
		}
		_, err = out.Write(append(row, '\n'))
	}
	return notes, out.Flush() // which has any error of Write
}

func checkNamed(partitions []Partition, d *graphio.Data) error {
	for _, p := range partitions {
		if slices.ContainsFunc(p.Clusters, func(c Cluster) bool { return c.Name == "" }) {
			return errors.New("the clusters have no names; call cluster.Name first")
		}
	}
	return checkSizes(partitions, d)
}
