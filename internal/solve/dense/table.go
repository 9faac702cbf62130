package dense

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/kernel"
	"github.com/arbor/arbor/internal/system/mem"
)

// A table is the solver for one type of cell.
type table[K core.Key, C kernel.Cell, W kernel.Wide] struct {
	n, stride        int
	cells            []C // a row for each target
	copied           []C // backs cells, unless the caller made the rows
	fromStep, toStep int // see index
	bias             K   // turns a cell into a key

	source []int32 // by vertex: the source of its cheapest arc, or None
	number []int32 // by vertex: one more than its place in order, or 0
	order  []int32 // the vertices as they joined a path
	path   []step
	rows   []kernel.Row[W, W] // of the cycles on the path, and then spare ones
	live   int                // how many rows are in use
	blank  []W                // a row without arcs
}

// A step is a node on the growth path. Its vertices are those in order from
// first up to the first of the next step.
type step struct{ node, first int32 }

func (t *table[K, C, W]) resize(run *core.Run, n int) {
	run.Took(core.Dense)
	t.n, t.stride = n, Stride(n)
	t.source, t.number = mem.Resize(t.source, n), mem.Zeroed(t.number, n)
	t.order, t.path = mem.Resize(t.order, n)[:0], mem.Resize(t.path, n)[:0]
	if len(t.blank) < t.stride {
		t.blank, t.rows = mem.Filled(t.blank, t.stride, kernel.None[W]()), nil
	}
}

func (t *table[K, C, W]) row(v int32) []C { return t.cells[int(v)*t.stride:][:t.stride] }

// index returns the index of the arc from u to v.
func (t *table[K, C, W]) index(u, v int) int { return u*t.fromStep + v*t.toStep }

func (t *table[K, C, W]) chooseCheapest(record *core.Record[K], lo, hi int) {
	for v := lo; v < hi; v++ {
		row := t.row(int32(v))
		u := kernel.Min(row)
		if t.source[v] = core.None; row[u] != kernel.None[C]() {
			t.source[v] = int32(u)
			record.Choose(int32(v), int32(t.index(u, v)), K(row[u])+t.bias)
		}
	}
}

// contract grows a path from each vertex in turn, until it reaches a source
// component or an earlier path.
func (t *table[K, C, W]) contract(run *core.Run, record *core.Record[K]) error {
	for start := range int32(t.n) {
		earlier := int32(len(t.order))
		t.path, t.live = t.path[:0], 0
		for v := start; v != core.None; {
			if number := t.number[v]; number == 0 {
				t.path = append(t.path, step{node: v, first: int32(len(t.order))})
				t.order = append(t.order, v)
				t.number[v], v = int32(len(t.order)), t.source[v]
			} else if number <= earlier {
				break
			} else if err := run.Step(); err != nil {
				return err
			} else {
				v = t.contractCycle(record, number-1)
			}
		}
	}
	return nil
}

// contractCycle contracts the path from the vertex at the given place in order up
// to the head, lets the new node choose its arc, and returns the source or None.
func (t *table[K, C, W]) contractCycle(record *core.Record[K], place int32) int32 {
	cycle, at, lowest := record.NewCycle(), len(t.path), t.live
	for done := false; !done; done = t.path[at].first <= place {
		at--
		member := t.path[at].node
		if record.Nodes[member].Cycle = cycle; int(member) >= t.n {
			lowest--
		}
	}
	if lowest == t.live {
		t.addRow()
	}
	merged := &t.rows[lowest]
	for i := lowest + 1; i < t.live; i++ {
		kernel.Merge(merged, &t.rows[i])
	}
	for _, member := range t.path[at:] {
		if v := member.node; int(v) < t.n {
			cells := t.row(v)
			kernel.Merge(merged, &kernel.Row[C, W]{Cells: cells, Offset: W(cells[t.source[v]]), Target: v})
		}
	}
	t.live, t.path = lowest+1, t.path[:at+1]
	t.path[at].node = cycle

	cells, none := merged.Cells, kernel.None[W]()
	for _, v := range t.order[t.path[at].first:] {
		cells[v] = none
	}
	u := kernel.Min(cells)
	if cells[u] == none {
		return core.None
	}
	merged.Offset = cells[u]
	record.Choose(cycle, int32(t.index(u, int(merged.Targets[u]))), K(cells[u]))
	return int32(u)
}

// addRow puts a blank row in use.
func (t *table[K, C, W]) addRow() {
	if t.live == len(t.rows) {
		size := len(t.blank)
		t.rows = append(t.rows, kernel.Row[W, W]{Cells: make([]W, size), Targets: make([]int32, size)})
	}
	row := &t.rows[t.live]
	row.Cells, row.Targets, row.Offset = row.Cells[:t.stride], row.Targets[:t.stride], 0
	copy(row.Cells, t.blank)
	t.live++
}
