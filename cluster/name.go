package cluster

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/linkage/label"
)

// A Change says how a cluster differs from those of an earlier run.
type Change string

// The changes. The first that applies is reported.
const (
	MergedAndSplit Change = "merged and split" // both of the next two
	Merged         Change = "merged"           // it has members of several earlier clusters
	Split          Change = "split"            // members of its earlier cluster are in another one too
	New            Change = "new"              // no member was in a cluster
	Grew           Change = "grew"             // it has gained members
	Shrank         Change = "shrank"           // members are no longer in the graph
	Unchanged      Change = "unchanged"
)

// Name names the clusters that [Find] found in d, and carries over the names of an earlier
// table unless that is nil. The notes say what did not match between the two.
//
// An earlier name goes to the cluster that has most of its members. In a merge, the name
// that brings most members wins, and the others retire. In a split, the largest part keeps
// the name unless it takes another, and the other parts get new ones. Ties go to the older
// name, and then to the part with the first member in the alphabet, so the order of rows
// plays no part. A new name has a checksum that keeps it apart from all retired ones.
func Name(partitions []Partition, d *graphio.Data, previous *Table) (notes []string, err error) {
	if err := checkSizes(partitions, d); err != nil {
		return nil, err
	}
	n, _ := d.Size()
	names, shares := make([]string, n), make([]uint64, n)
	for v := range names {
		names[v] = d.Name(v)
		shares[v] = label.Share(names[v])
	}
	var rowOf []int
	if previous != nil {
		if rowOf, notes, err = previous.match(names); err != nil {
			return nil, err
		}
		notes = append(notes, previous.compareThresholds(partitions)...)
	}
	for _, p := range partitions {
		for i, c := range p.Clusters {
			p.Clusters[i] = Cluster{Members: c.Members}
		}
		var last int64  // the highest number in use
		var salt uint64 // with it, members that come back do not get a name that went on without them
		if column := previous.column(p.Threshold); column != nil {
			p.inherit(names, column, rowOf)
			for row, name := range column {
				last, salt = max(last, label.Number(name)), salt+label.Share(previous.samples[row]+"\t"+name)
			}
		}
		for i, c := range p.Clusters {
			if c.Name != "" {
				continue
			}
			checksum := salt
			for _, v := range c.Members {
				checksum += shares[v]
			}
			last++
			p.Clusters[i].Name = label.New(last, checksum)
		}
	}
	return notes, nil
}

func checkSizes(partitions []Partition, d *graphio.Data) error {
	for _, p := range partitions {
		if n, _ := d.Size(); len(p.Of) != n {
			return fmt.Errorf("the clusters are of %d vertices, and the graph has %d", len(p.Of), n)
		}
	}
	return nil
}

// An overlap is the members that a cluster has from one earlier cluster.
type overlap struct {
	cluster int32
	earlier string
	size    int
	first   string // member in the alphabet
}

// inherit passes on the names in a column of the earlier table, and says what changed. Each
// vertex has its row there, or -1.
func (p Partition) inherit(names, column []string, rowOf []int) {
	sizeThen := map[string]int{}
	for _, name := range column {
		sizeThen[name]++
	}
	overlaps := p.overlaps(names, column, rowOf)
	parts, taken := map[string]int{}, map[string]bool{}
	for _, o := range overlaps {
		parts[o.earlier]++
		c := &p.Clusters[o.cluster]
		c.Earlier = append(c.Earlier, o.earlier)
		if c.Name == "" && !taken[o.earlier] {
			c.Name, taken[o.earlier] = o.earlier, true
		}
	}
	for i := range p.Clusters {
		c := &p.Clusters[i]
		merged := len(c.Earlier) > 1
		split := slices.ContainsFunc(c.Earlier, func(name string) bool { return parts[name] > 1 })
		switch {
		case merged && split:
			c.Change = MergedAndSplit
		case merged:
			c.Change = Merged
		case split:
			c.Change = Split
		case len(c.Earlier) == 0:
			c.Change = New
		case c.Added > 0:
			c.Change = Grew
		case len(c.Members) < sizeThen[c.Name]:
			c.Change = Shrank
		default:
			c.Change = Unchanged
		}
	}
}

// overlaps returns them with the strongest claim first, and counts each cluster's added members.
func (p Partition) overlaps(names, column []string, rowOf []int) []overlap {
	type pair struct {
		cluster int32
		earlier string
	}
	var all []overlap
	position := map[pair]int{}
	for v, row := range rowOf {
		if row < 0 || column[row] == "" {
			p.Clusters[p.Of[v]].Added++
			continue
		}
		key := pair{p.Of[v], column[row]}
		at, found := position[key]
		if !found {
			at, position[key] = len(all), len(all)
			all = append(all, overlap{cluster: key.cluster, earlier: key.earlier, first: names[v]})
		}
		all[at].size++
		all[at].first = min(all[at].first, names[v])
	}
	slices.SortFunc(all, func(a, b overlap) int {
		if a.size != b.size {
			return b.size - a.size
		}
		return cmp.Or(cmp.Compare(label.Number(a.earlier), label.Number(b.earlier)), strings.Compare(a.earlier, b.earlier), strings.Compare(a.first, b.first))
	})
	return all
}
