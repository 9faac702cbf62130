// Package cluster groups the vertices of a graph by single linkage, and gives the groups
// names that last from one run to the next.
//
// Two vertices are in one cluster if a chain of arcs joins them, in either direction, each
// weighing at most the threshold. So clusters depend on no root, tie or date. [Find] finds
// them, [Name] names them, and a [Table] is what one run hands to the next.
package cluster

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/linkage"
	"github.com/arbor/arbor/internal/paper/dsu"
)

// Options are those of [Find]. Nil stands for the zero value.
type Options struct {
	// Maximize joins vertices by arcs that weigh at least the threshold.
	Maximize bool
	// Threads limits the number of threads, and has no effect on the result. Below 1 it is GOMAXPROCS.
	Threads int
	// Progress, if not nil, is told how much of a dense graph has been seen, from 0 to 1.
	Progress func(done float64)
}

// A Partition is the clusters at one threshold. A lone vertex is a cluster.
type Partition struct {
	// Threshold is spelled as [ParseThreshold] spells it.
	Threshold Threshold
	// Of holds each vertex's index in Clusters.
	Of []int32
	// Clusters has the largest first, and those of one size by their first vertices.
	Clusters []Cluster
}

// A Cluster is a group of vertices. [Name] sets all but Members.
type Cluster struct {
	// Members lists the vertices in increasing order.
	Members []int32
	// Name is unique within the partition.
	Name string
	// Change says how the cluster differs from the earlier ones. It is empty if there are none to compare with.
	Change Change
	// Earlier lists the clusters that its members were in, the one with most of them first.
	Earlier []string
	// Added counts the members that were in none.
	Added int
}

// Find returns a partition for each threshold, in the order given.
//
// It goes through the arcs once, and needs memory only for the vertices. A computed graph is
// told that no weight beyond the loosest threshold matters. The errors for a bad graph are those of [arbor.Solve].
func Find[W arbor.Weight](ctx context.Context, g arbor.Input[W], thresholds []Threshold, o *Options) ([]Partition, error) {
	o = cmp.Or(o, new(Options))
	if len(thresholds) == 0 {
		return nil, fmt.Errorf("%w: there is no threshold", arbor.ErrInvalidProblem)
	}
	bounds := make([]linkage.Bound[W], len(thresholds))
	weights := make([]W, len(thresholds))
	partitions := make([]Partition, len(thresholds))
	for i, text := range thresholds {
		t, err := ParseThreshold(string(text))
		if err != nil {
			return nil, fmt.Errorf("%w: %w", arbor.ErrInvalidProblem, err)
		}
		partitions[i].Threshold = t
		bounds[i] = linkage.NewBound[W](string(t), o.Maximize)
		weights[i] = bounds[i].Weight
	}
	limit := slices.Max(weights)
	if o.Maximize {
		limit = slices.Min(weights)
	}
	links, err := linkage.Links(ctx, g, linkage.Settings[W]{Maximize: o.Maximize, Limit: &limit, Threads: o.Threads, Progress: o.Progress})
	if err != nil {
		return nil, err
	}
	n, _ := g.Size()
	for i, bound := range bounds {
		partitions[i].Of, partitions[i].Clusters = cut(n, links[:bound.Count(links)])
	}
	return partitions, nil
}

// cut returns the groups that some links form.
func cut[W arbor.Weight](n int, links []arbor.Arc[W]) (of []int32, clusters []Cluster) {
	var sets dsu.Sets
	sets.Reset(n)
	for _, a := range links {
		sets.Union(sets.Find(a.From), sets.Find(a.To))
	}
	size := make([]int32, n)
	for v := range int32(n) {
		size[sets.Find(v)]++
	}
	of, clusters = make([]int32, n), make([]Cluster, 0, n-len(links))
	free := make([]int32, n)                  // all lists of members share one array
	position := slices.Repeat([]int32{-1}, n) // in clusters, by representative
	for v := range int32(n) {
		set := sets.Find(v)
		if position[set] < 0 {
			position[set] = int32(len(clusters))
			clusters = append(clusters, Cluster{Members: free[:0:size[set]]})
			free = free[size[set]:]
		}
		c := &clusters[position[set]]
		c.Members = append(c.Members, v)
	}
	slices.SortFunc(clusters, func(a, b Cluster) int {
		return cmp.Or(len(b.Members)-len(a.Members), cmp.Compare(a.Members[0], b.Members[0]))
	})
	for i, c := range clusters {
		for _, v := range c.Members {
			of[v] = int32(i)
		}
	}
	return of, clusters
}
