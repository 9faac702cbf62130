package matrixtree

import (
	"container/heap"
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// MaxCore is the most vertices of a group that may remain once the sparse ones are gone.
const MaxCore = 16000

// A plan is the order in which a group's vertices are eliminated, and a place for each
// cell that will ever be nonzero. Vertices of few neighbours go first, fewest first, so
// that trees, chains and trees of cliques take linear time. The rest is the core.
//
// All methods take places in that order, not vertices. The outside has place n.
//
// The cells of the core come first, as a matrix with a column for the outside. Then each
// sparse step k has its row A[k][j] for its later neighbours j and the outside, followed
// by its column A[j][k]. The last cell takes what falls on a sparse diagonal.
type plan struct {
	n, sparse int
	place     []int32 // by vertex, the outside included
	later     [][]int32
	start     []int   // by sparse step, and one more: its first cell
	places    []int32 // 0 to n-1, from which the core's lists of later neighbours are cut
}

// make plans the elimination of a group, unless its core is above the limit.
func (p *plan) make(run *Run, g *Group, limit int) error {
	p.n, p.later = g.Vertices, p.later[:0]
	p.place, p.places = mem.Filled(p.place, p.n+1, core.None), mem.Resize(p.places, p.n)
	const small = 32
	if p.n > small && int64(len(g.Arcs)) < int64(p.n)*int64(p.n)/4 {
		if err := p.peel(run, g, limit); err != nil {
			return err
		}
	}
	p.sparse = len(p.later)
	if size := p.coreSize(); size > limit {
		return fmt.Errorf("%w: a component of %d vertices needs a dense matrix of %d, and the limit is %d", core.ErrTooLarge, p.n, size, limit)
	}
	next := int32(p.sparse)
	for v, place := range p.place {
		if place == core.None {
			p.place[v] = next
			next++
		}
	}
	for k := range p.places {
		p.places[k] = int32(k)
	}
	p.start = append(p.start[:0], p.coreSize()*(p.coreSize()+1))
	for k, later := range p.later {
		for i, v := range later {
			later[i] = p.place[v]
		}
		slices.Sort(later)
		p.start = append(p.start, p.start[k]+2*len(later)+1)
	}
	return nil
}

func (p *plan) coreSize() int { return p.n - p.sparse }

func (p *plan) cells() int { return p.start[p.sparse] + 1 }

// neighbours returns the places that step k involves, in increasing order.
func (p *plan) neighbours(k int) []int32 {
	if k < p.sparse {
		return p.later[k]
	}
	return p.places[k+1:]
}

// work returns the multiplications that the steps from lo to hi-1 take.
func (p *plan) work(lo, hi int) (work float64) {
	for k := lo; k < hi; k++ {
		d := float64(len(p.neighbours(k)) + 1)
		work += d * d
	}
	return work
}

// cell returns where A[i][j] is kept.
func (p *plan) cell(i, j int32) int {
	switch k := int(min(i, j)); {
	case k >= p.sparse:
		return (int(i)-p.sparse)*(p.coreSize()+1) + int(j) - p.sparse
	case i == j:
		return p.start[p.sparse]
	case i < j:
		at, _ := slices.BinarySearch(p.later[k], j)
		return p.start[k] + at
	default:
		at, _ := slices.BinarySearch(p.later[k], i)
		return p.start[k] + len(p.later[k]) + 1 + at
	}
}

func (p *plan) cellOf(a Arc) int { return p.cell(p.place[a.To], p.place[a.From]) }

// rowOf returns the cells of row k for its neighbours and the outside.
func rowOf[T any](p *plan, cells []T, k int) []T {
	if k < p.sparse {
		return cells[p.start[k]:][:len(p.later[k])+1]
	}
	return cells[p.cell(int32(k), int32(k+1)):][:p.n-k]
}

// withRow calls use on the cells of row i for the neighbours of step k and the outside,
// and keeps its changes. In the core they lie side by side; otherwise they are gathered.
func withRow[T any](p *plan, cells []T, i int32, k int, scratch *[]T, use func(row []T)) {
	if k >= p.sparse {
		use(cells[p.cell(i, int32(k+1)):][:p.n-k])
		return
	}
	row, outside := (*scratch)[:0], p.cell(i, int32(p.n))
	for _, j := range p.later[k] {
		row = append(row, cells[p.cell(i, j)])
	}
	row = append(row, cells[outside])
	use(row)
	for at, j := range p.later[k] {
		cells[p.cell(i, j)] = row[at]
	}
	cells[outside], *scratch = row[len(row)-1], row
}

// inPivot returns the part of row k that counts in its pivot.
func inPivot[T any](row []T, single bool) []T {
	if single && len(row) > 1 {
		return row[:len(row)-1]
	}
	return row
}

// leastBudget is the multiplications that sparse steps may take in any group. A test lowers it.
var leastBudget int64 = 1 << 23

// peel chooses the sparse steps. It stops when a dense step would be cheaper, or when at
// the present degree its budget would not bring the core within the limit.
func (p *plan) peel(run *Run, g *Group, limit int) error {
	links := linksOf(g)
	queue := make(byDegree, p.n)
	for v := range int32(p.n) {
		queue[v] = links.entry(v)
	}
	heap.Init(&queue)
	const denseAdvantage = 16 // a neighbour in a sparse step costs as much as so many in a dense one
	for budget := leastBudget + 16*int64(len(g.Arcs)); budget > 0 && len(queue) > 0; {
		entry := heap.Pop(&queue).(int64)
		v, degree := int32(entry), entry>>32
		if p.place[v] != core.None || entry != links.entry(v) {
			continue
		}
		if left := int64(p.n - len(p.later)); left <= degree*denseAdvantage || left-int64(limit) > 4*budget/(degree*degree+1) {
			break
		}
		if err := run.Context.Err(); err != nil {
			return err
		}
		p.place[v] = int32(len(p.later))
		later := slices.DeleteFunc(links.lists[v], func(u int32) bool { return p.place[u] != core.None })
		p.later = append(p.later, later)
		for i, u := range later {
			links.degree[u]--
			for _, w := range later[:i] {
				links.add(u, w)
			}
		}
		for _, u := range later {
			heap.Push(&queue, links.entry(u))
		}
		budget -= degree * degree
	}
	return nil
}

// links says which vertices are neighbours, in either direction.
type links struct {
	pairs  map[Arc]struct{}
	lists  [][]int32 // these keep the vertices that are gone,
	degree []int32   // and this does not count them
}

func linksOf(g *Group) *links {
	l := &links{make(map[Arc]struct{}, len(g.Arcs)), make([][]int32, g.Vertices), make([]int32, g.Vertices)}
	for _, a := range g.Arcs {
		if int(a.From) < g.Vertices {
			l.add(a.From, a.To)
		}
	}
	return l
}

func (l *links) add(u, v int32) {
	known := len(l.pairs)
	if l.pairs[Arc{min(u, v), max(u, v)}] = struct{}{}; len(l.pairs) > known {
		l.lists[u], l.lists[v] = append(l.lists[u], v), append(l.lists[v], u)
		l.degree[u]++
		l.degree[v]++
	}
}

func (l *links) entry(v int32) int64 { return int64(l.degree[v])<<32 | int64(v) }

// byDegree is a heap of vertices, each with a degree that it once had in the high half.
type byDegree []int64

func (h byDegree) Len() int           { return len(h) }
func (h byDegree) Less(i, j int) bool { return h[i] < h[j] }
func (h byDegree) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *byDegree) Push(x any)        { *h = append(*h, x.(int64)) }

func (h *byDegree) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// Afford returns an error unless there is memory for so many bytes of the thing named.
func Afford(bytes int64, what string) error {
	if !room.Fits(bytes) {
		return fmt.Errorf("%w: %s would take %d MiB of memory", core.ErrTooLarge, what, bytes>>20)
	}
	return nil
}
