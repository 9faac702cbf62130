package graphio

import (
	"fmt"
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// dense returns the graph as a matrix, for the formats that hold every cell.
func (w *writer[W]) dense() (arbor.Matrix[W], error) {
	m, ok := w.graph.(arbor.Matrix[W])
	if ok {
		return m, nil
	}
	const cellBytes = 32 // a weight, a flag and a converted copy, with room to spare
	n := w.order()
	if cells := uint64(n) * uint64(n); cells > min(math.MaxInt32, room.Limit()/cellBytes) {
		return m, fmt.Errorf("%w: %s would hold %d cells for %d vertices; mtx holds only the arcs", ErrLimit, w.format, cells, n)
	}
	m = arbor.Matrix[W]{Vertices: n, Weights: make([]W, n*n), Absent: mem.Filled(nil, n*n, true)}
	loops := 0
	for _, a := range w.arcs() {
		switch cell := int(a.From)*n + int(a.To); {
		case a.From == a.To:
			loops++
		case !m.Absent[cell]:
			return m, w.refuse(a, "is parallel to another, and a cell holds one arc", "tsv and mtx hold parallel arcs")
		default:
			m.Weights[cell], m.Absent[cell] = a.Weight, false
		}
	}
	if loops > 0 {
		w.note("%s leaves out self-loops (%d), which no tree contains", w.format, loops)
	}
	return m, nil
}

// firstGap returns two vertices of m without an arc from the one to the other.
func firstGap[W arbor.Weight](m arbor.Matrix[W]) (from, to int, found bool) {
	for cell, absent := range m.Absent {
		if absent && cell%(m.Vertices+1) != 0 {
			return cell / m.Vertices, cell % m.Vertices, true
		}
	}
	return 0, 0, false
}
