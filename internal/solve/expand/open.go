package expand

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/wide"
	"github.com/arbor/arbor/internal/system/mem"
)

// Terms say where a tree may start. Think of arcs from a super-root: they take
// no part in contraction, since the record tells what each would have cost at
// any time: its price less the dual values of the nodes it enters.
type Terms[K core.Key] struct {
	// Barred is nil, or true for each vertex that may not start a tree.
	Barred []bool
	// Prices is nil, or the weight that each vertex pays to start a tree.
	// Without it, each pays zero.
	Prices []K
	// Free lets a tree start wherever that pays. Otherwise each start also
	// costs a symbolic infinity, and only source components have one.
	Free bool
}

// Price returns the weight that v pays to start a tree, and whether it may.
func (t *Terms[K]) Price(v int32) (price K, allowed bool) {
	if t.Prices != nil {
		price = t.Prices[v]
	}
	return price, t.Barred == nil || !t.Barred[v]
}

// An Opener chooses roots. It keeps its memory between calls.
type Opener[K core.Key] struct {
	cost []wide.Sum[K] // by cycle: the reduced cost of its cheapest start
}

// Open fills record.Opening in O(n) time. It leaves None for a source component
// in which no vertex may start a tree. With Free terms, it lowers the dual value
// of each node that starts a tree to what it paid.
func (o *Opener[K]) Open(g *core.Graph[K], record *core.Record[K], terms *Terms[K]) {
	nodes, n := record.Nodes, int32(g.N)
	// Until a node is visited, its opening is the best that its members offer.
	opening := mem.Resize(record.Opening, len(nodes))
	mem.Fill(opening, core.None)
	o.cost = mem.Resize(o.cost, len(nodes)-g.N)
	for x := range int32(len(nodes)) {
		node, vertex := &nodes[x], opening[x]
		var cost wide.Sum[K]
		if x >= n {
			cost = o.cost[x-n]
		} else if price, allowed := terms.Price(x); allowed {
			vertex, cost = x, wide.Of(g.Key(price))
		}
		if vertex == core.None {
			continue
		}
		left := cost.Minus(wide.Of(node.Cost))
		opening[x] = core.None
		if node.Arc == core.None || terms.Free && !(wide.Sum[K]{}).Less(left) {
			opening[x] = vertex
			if terms.Free {
				node.Cost, left = cost.Value(), wide.Sum[K]{}
			}
		}
		if c := node.Cycle; c != core.None && (opening[c] == core.None || left.Less(o.cost[c-n])) {
			opening[c], o.cost[c-n] = vertex, left
		}
	}
	record.Opening = opening
}
