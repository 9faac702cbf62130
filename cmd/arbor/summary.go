package main

import (
	"fmt"
	"io"
	"time"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/write/numtext"
	"github.com/arbor/arbor/support"
)

// A summary is what --summary says besides what it says of the tree.
type summary struct {
	rank           int // 0 outside a ranking
	vertices, arcs int
	distribution   *support.Distribution // or nil
}

// statistics are what --stats adds.
type statistics struct {
	algorithm           arbor.Algorithm
	contractions        int
	readTime, solveTime time.Duration
}

func (g graph[W]) summarise() summary {
	vertices, arcs := g.counts()
	return summary{vertices: vertices, arcs: arcs}
}

// writeSummary writes one line of JSON. stats may be nil.
func writeSummary[W arbor.Weight](w io.Writer, s summary, tree *arbor.Tree[W], stats *statistics) error {
	line := []byte("{")
	if s.rank > 0 {
		line = fmt.Appendf(line, `"rank":%d,`, s.rank)
	}
	line = fmt.Appendf(line, `"vertices":%d,"arcs":%d,"trees":%d,"weight":`, s.vertices, s.arcs, len(tree.Roots))
	line = numtext.Append(line, tree.Weight)
	if s.distribution != nil {
		line = appendTotals(line, s.distribution)
	}
	if stats != nil {
		line = fmt.Appendf(line, `,"algorithm":%q,"contractions":%d,"read_seconds":%.9f,"solve_seconds":%.9f`,
			stats.algorithm, stats.contractions, stats.readTime.Seconds(), stats.solveTime.Seconds())
	}
	_, err := w.Write(append(line, "}\n"...))
	return err
}
