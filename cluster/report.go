package cluster

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/columns"
)

// An entry is one cluster in JSON.
type entry struct {
	Name      string                    `json:"name"`
	Size      int                       `json:"size"`
	Change    Change                    `json:"change,omitempty"`
	Earlier   []string                  `json:"earlier,omitempty"`
	Added     int                       `json:"added,omitempty"`
	FirstDate string                    `json:"first_date,omitempty"`
	LastDate  string                    `json:"last_date,omitempty"`
	Counts    map[string]map[string]int `json:"counts,omitempty"` // by column, then by value
	Members   []string                  `json:"members"`
}

// WriteJSON describes each named cluster of d on a line: its members, how it changed, and its
// first and last date if d has dates. Unless the metadata is nil, it also counts the members
// by their values in the chosen columns, which are titles or positions from 1, or else in all.
func WriteJSON(w io.Writer, d *graphio.Data, partitions []Partition, m *graphio.Metadata, chosen ...string) error {
	counted, err := columns.Choose(m, chosen)
	if err != nil {
		return err
	}
	if err := checkNamed(partitions, d); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	write := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) } // Flush has the error
	n, _ := d.Size()
	write(`{"version":%s,"vertices":%d,"thresholds":[`, version, n)
	for i, p := range partitions {
		write("%s\n"+`{"threshold":%s,"clusters":[`, commaBefore(i), p.Threshold)
		for j, c := range p.Clusters {
			line, err := json.Marshal(describe(c, d, m, counted))
			if err != nil {
				return err
			}
			write("%s\n  %s", commaBefore(j), line)
		}
		write("\n]}")
	}
	write("\n]}\n")
	return out.Flush()
}

func commaBefore(item int) string { return ","[:min(item, 1)] }

func describe(c Cluster, d *graphio.Data, m *graphio.Metadata, counted []int) entry {
	e := entry{Name: c.Name, Size: len(c.Members), Change: c.Change, Earlier: c.Earlier, Added: c.Added, Counts: map[string]map[string]int{}}
	members := make([]int, len(c.Members))
	for i, v := range c.Members {
		members[i], e.Members = int(v), append(e.Members, d.Name(int(v)))
	}
	e.FirstDate, e.LastDate = d.Period(members...)
	for _, column := range counted {
		counts := map[string]int{}
		for _, v := range members {
			counts[columns.Cell(m, v, column)]++
		}
		title := m.Columns[column]
		if e.Counts[title] != nil { // two columns have one title
			title = fmt.Sprintf("%s (%d)", title, column+1)
		}
		e.Counts[title] = counts
	}
	return e
}

// News says in a few lines what [Name] found to have changed: first how many clusters, and
// then which, the largest first. Lone new vertices are only counted. It is nil if there was
// no earlier run to compare with.
func (p Partition) News() []string {
	const mostListed = 10
	if len(p.Clusters) == 0 || p.Clusters[0].Change == "" {
		return nil
	}
	counts := map[Change]int{}
	var lines []string
	for _, c := range p.Clusters {
		counts[c.Change]++
		if c.Change != Unchanged && (c.Change != New || len(c.Members) > 1) {
			lines = append(lines, fmt.Sprintf("at %s, %s", p.Threshold, c.news()))
		}
	}
	if len(lines) > mostListed {
		lines = append(lines[:mostListed], fmt.Sprintf("at %s, %d smaller clusters changed too; the JSON report has them all", p.Threshold, len(lines)-mostListed))
	}
	var totals []string
	for _, change := range []Change{New, Grew, Merged, Split, MergedAndSplit, Shrank, Unchanged} {
		if counts[change] > 0 {
			totals = append(totals, fmt.Sprintf("%d %s", counts[change], change))
		}
	}
	return append([]string{fmt.Sprintf("clusters at %s: %s", p.Threshold, strings.Join(totals, ", "))}, lines...)
}

func (c Cluster) news() string {
	const mostListed = 5
	size, earlier := len(c.Members), strings.Join(c.Earlier[:min(mostListed, len(c.Earlier))], ", ")
	if len(c.Earlier) > mostListed {
		earlier += fmt.Sprintf(" and %d more", len(c.Earlier)-mostListed)
	}
	switch c.Change {
	case New:
		return fmt.Sprintf("%s is new, with %d members", c.Name, size)
	case Grew:
		return fmt.Sprintf("%s grew by %d, to %d members", c.Name, c.Added, size)
	case Shrank:
		return fmt.Sprintf("%s shrank to %d", c.Name, size)
	}
	return fmt.Sprintf("%s %s: it has %d, with members of %s", c.Name, c.Change, size, earlier)
}
