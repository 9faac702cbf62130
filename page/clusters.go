package page

// This file finds the clusters to show. They are those of the graph. Cutting a directed tree
// would give others, since its arcs have to lead away from the root.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/cluster"
	"github.com/arbor/arbor/internal/linkage"
	"github.com/arbor/arbor/internal/linkage/label"
	"github.com/arbor/arbor/internal/write/draw"
	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/numtext"
)

// clustered returns a graph that has the true clusters.
func (s *scene[W]) clustered() (arbor.Input[W], error) {
	_, costly := s.graph.(arbor.Computed[W])
	switch {
	case s.Clustered != nil:
		if n, _ := s.Clustered.Size(); n != len(s.arcs) {
			return nil, fmt.Errorf("the graph to cluster has %d vertices, and the tree has %d", n, len(s.arcs))
		}
		return inputOf[W](s.Clustered)
	case costly && s.Undirected && !s.Problem.Branching:
		// An optimal tree whose arcs can all be turned round has the graph's clusters. Were any arc
		// better than the worst on the tree's path between its ends, swapping would improve the tree.
		return arbor.Graph[W]{Vertices: len(s.arcs), Arcs: s.arcs}, nil
	}
	return s.graph, nil
}

// partitions returns the clusters that arbor cluster would.
func (s *scene[W]) partitions(ctx context.Context, g arbor.Input[W], thresholds []cluster.Threshold) ([]cluster.Partition, error) {
	partitions, err := cluster.Find(ctx, g, thresholds, &cluster.Options{Maximize: s.Problem.Maximize, Threads: s.Threads, Progress: s.Progress})
	if err == nil {
		s.notes, err = cluster.Name(partitions, s.data, s.Previous)
	}
	return partitions, err
}

// shadedClusters returns nil without a threshold.
func (s *scene[W]) shadedClusters(ctx context.Context) (*draw.Clusters, error) {
	if s.Threshold == "" || s.NoClusters {
		return nil, nil
	}
	g, err := s.clustered()
	if err != nil {
		return nil, err
	}
	thresholds := []cluster.Threshold{s.Threshold}
	if s.Previous != nil && slices.Contains(s.Previous.Thresholds(), s.Threshold) {
		thresholds = s.Previous.Thresholds() // or notes would miss the others
	}
	partitions, err := s.partitions(ctx, g, thresholds)
	if err != nil {
		return nil, err
	}
	p := partitions[slices.Index(thresholds, s.Threshold)]
	shaded := &draw.Clusters{Caption: "Shaded: the clusters at the threshold " + string(s.Threshold) + ".", Of: p.Of}
	for _, c := range p.Clusters {
		shaded.Sizes, shaded.Names = append(shaded.Sizes, len(c.Members)), append(shaded.Names, c.Name)
	}
	return shaded, nil
}

// A slider has what the script needs for the clusters at any threshold. See assets/data.js.
type slider struct {
	Maximize bool     `json:"maximize"`
	Links    []int32  `json:"links"`
	Stops    []string `json:"stops"`
	Within   []int    `json:"within"`
	Start    string   `json:"start"`
	Shares   []uint64 `json:"shares"`
	// Carried has the names from an earlier table, by threshold, in the order of the clusters.
	Carried map[cluster.Threshold][]string `json:"carried"`
}

func (s *scene[W]) slider(ctx context.Context) (*slider, error) {
	g, err := s.clustered()
	if err != nil {
		return nil, err
	}
	links, err := linkage.Links(ctx, g, linkage.Settings[W]{Maximize: s.Problem.Maximize, Threads: s.Threads, Progress: s.Progress})
	if err != nil {
		return nil, err
	}
	out := &slider{Maximize: s.Problem.Maximize, Links: []int32{}, Stops: []string{}, Within: []int{}, Shares: []uint64{}, Carried: map[cluster.Threshold][]string{}}
	for i, a := range links {
		out.Links = append(out.Links, a.From, a.To)
		if i+1 == len(links) || links[i+1].Weight != a.Weight {
			out.Stops, out.Within = append(out.Stops, numtext.String(a.Weight)), append(out.Within, i+1)
		}
	}
	for v := range s.arcs {
		out.Shares = append(out.Shares, label.Share(s.data.Name(v)))
	}
	out.Start = cmp.Or(string(s.Threshold), beforeFirstGap(links))
	if s.Previous == nil {
		return out, nil
	}
	thresholds := s.Previous.Thresholds()
	out.Start = string(cmp.Or(s.Threshold, thresholds[len(thresholds)/2]))
	partitions, err := s.partitions(ctx, arbor.Graph[W]{Vertices: len(s.arcs), Arcs: links}, thresholds)
	for _, p := range partitions {
		for _, c := range p.Clusters {
			out.Carried[p.Threshold] = append(out.Carried[p.Threshold], escape.Visible(c.Name))
		}
	}
	return out, err
}

// beforeFirstGap suggests a threshold: in the worse half of the links, the first weight that is
// more than a factor of two from the next, or else the middle one. Of 1, 1, 2, 3, 40 and 600, it is 3.
func beforeFirstGap[W arbor.Weight](links []arbor.Arc[W]) string {
	if len(links) == 0 {
		return "0"
	}
	middle := (len(links) - 1) / 2
	for i := middle; i+1 < len(links); i++ {
		this, next := float64(links[i].Weight), float64(links[i+1].Weight)
		if min(this, next) > 0 && max(this, next) > 2*min(this, next) {
			return numtext.String(links[i].Weight)
		}
	}
	return numtext.String(links[middle].Weight)
}
