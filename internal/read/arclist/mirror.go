package arclist

import (
	"github.com/arbor/arbor/internal/read/limit"
)

// Mirror appends the reverse of every arc, or else of those in TwoWay. A
// self-loop is its own reverse. It returns a function from the index of any arc
// to that of the arc that it came from.
func (l *List) Mirror(all bool) (origin func(arc int) int, err error) {
	edges := len(l.Arcs)
	chosen := func(yield func(int) bool) {
		count := edges
		if !all {
			count = len(l.TwoWay)
		}
		for i := range count {
			if !all {
				i = int(l.TwoWay[i])
			}
			if l.Arcs[i].From != l.Arcs[i].To && !yield(i) {
				return
			}
		}
	}
	added := 0
	for range chosen {
		added++
	}
	total := int64(edges) + int64(added)
	if err := l.Limits.CheckArcs(total); err != nil {
		return nil, err
	}
	if l.Arcs, err = limit.Grow(l.Arcs, added, limit.Forecast{Expected: total}); err != nil {
		return nil, err
	}
	var origins []int32 // needless if every arc has a reverse
	if added < edges {
		origins = make([]int32, 0, added)
	}
	for i := range chosen {
		l.Arcs = append(l.Arcs, Arc{From: l.Arcs[i].To, To: l.Arcs[i].From, Weight: l.Arcs[i].Weight})
		if origins != nil {
			origins = append(origins, int32(i))
		}
	}
	return func(arc int) int {
		switch {
		case arc < edges:
			return arc
		case origins == nil:
			return arc - edges
		}
		return int(origins[arc-edges])
	}, nil
}
