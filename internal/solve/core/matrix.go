package core

// A Matrix is the caller's dense input. One of its slices holds the cells.
type Matrix struct {
	Int32   []int32
	Int64   []int64
	Float32 []float32
	Float64 []float64
	Absent  []bool // nil, or laid out like the cells
	// ByTarget says that a row holds the arcs into a vertex, not out of it.
	// Either way, an arc's index is that of its cell.
	ByTarget bool
	// RootFirst says that vertex 0 is a root, and that the cells of arcs into it
	// are absent, whatever they hold.
	RootFirst bool
}

// Cell is the type of a matrix cell.
type Cell interface {
	int32 | int64 | float32 | float64
}

func (g *Graph[K]) cell(index int32) Arc[K] {
	m := &g.Matrix
	a := Arc[K]{From: index / int32(g.N), To: index % int32(g.N)}
	if m.ByTarget {
		a.From, a.To = a.To, a.From
	}
	switch {
	case m.Int32 != nil:
		a.Weight = K(m.Int32[index])
	case m.Int64 != nil:
		a.Weight = K(m.Int64[index])
	case m.Float32 != nil:
		a.Weight = K(m.Float32[index])
	default:
		a.Weight = K(m.Float64[index])
	}
	return a
}

// cells returns the arcs from index lo to the end of that row or to hi, in the
// memory of arcs if it has any.
func (g *Graph[K]) cells(lo, hi int, arcs []Arc[K]) []Arc[K] {
	m, row, column := &g.Matrix, lo/g.N, lo%g.N
	if arcs == nil {
		arcs = make([]Arc[K], g.N)
	}
	hi = min(hi, (row+1)*g.N)
	arcs = arcs[:hi-lo]
	switch {
	case m.Int32 != nil:
		spell(arcs, m.Int32[lo:hi], row, column)
	case m.Int64 != nil:
		spell(arcs, m.Int64[lo:hi], row, column)
	case m.Float32 != nil:
		spell(arcs, m.Float32[lo:hi], row, column)
	default:
		spell(arcs, m.Float64[lo:hi], row, column)
	}
	if diagonal := row - column; diagonal >= 0 && diagonal < len(arcs) {
		arcs[diagonal].Weight = 0
	}
	if m.Absent != nil {
		for i, absent := range m.Absent[lo:hi] {
			if absent {
				arcs[i] = Arc[K]{}
			}
		}
	}
	if m.RootFirst && m.ByTarget && row == 0 {
		clear(arcs)
	} else if m.RootFirst && !m.ByTarget && column == 0 {
		arcs[0] = Arc[K]{}
	}
	if m.ByTarget {
		for i, a := range arcs {
			arcs[i].From, arcs[i].To = a.To, a.From
		}
	}
	return arcs
}

func spell[K Key, C Cell](arcs []Arc[K], cells []C, row, column int) {
	for i, cell := range cells {
		arcs[i] = Arc[K]{From: int32(row), To: int32(column + i), Weight: K(cell)}
	}
}
