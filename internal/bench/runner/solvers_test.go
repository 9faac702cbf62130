package runner

import (
	"testing"
	"time"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
)

func TestOnlyHopelessRunsAreSkipped(t *testing.T) {
	for _, c := range []struct {
		design          arbor.Algorithm
		dataset         string
		vertices, depth int64
		timeout         time.Duration
		skipped         bool
	}{
		{arbor.AdjacencyMatrix, "road", 1e4, 0, time.Second, false},
		{arbor.AdjacencyMatrix, "road", 1e4, 0, time.Millisecond, true},
		{arbor.AdjacencyMatrix, "road", 1e5, 0, time.Hour, true},
		{arbor.ListPath, suite.Antilemon, 1e6, 0, time.Second, true},
		{arbor.ListPath, suite.Antilemon, 1e6, 0, time.Hour, false},
		{arbor.SortedList, "road", 1e6, 0, time.Second, false},
		{arbor.Edmonds, "road", 1e6, 1e4, time.Second, true},
		{arbor.Edmonds, "road", 1e6, results.Unknown, time.Second, false},
		{arbor.PQ, suite.Antilemon, 1e6, 5e5, time.Millisecond, false},
	} {
		instance := results.Instance{Key: results.Key{Dataset: c.dataset}, Vertices: c.vertices, Arcs: 2 * c.vertices}
		reason := Solver{Design: c.design}.hopeless(instance, []results.Row{{Depth: c.depth}}, Limits{c.timeout, 1 << 30})
		if (reason != "") != c.skipped {
			t.Errorf("%+v: got %q", c, reason)
		}
	}
}

func TestPeerPhasesShareWhatRoundingLost(t *testing.T) {
	const output = "load graph finished in 90 ms\nconstruct algo DS finished in 5 ms\nrun algo finished in 3 ms\n" +
		"reconstruct finished in 0 ms\ndestroy finished in 1 ms\ntotal finished in 11 ms\nw      =2000000007\nw%1e9  =7\n"
	var row results.Row
	if err := parsePeer([]byte(output), &row); err != nil {
		t.Fatal(err)
	}
	if row.Optimum != 2000000007 || row.Total() != 11*time.Millisecond || row.Times[0] != 5500*time.Microsecond {
		t.Errorf("got %+v", row)
	}
}
