package graphio

import (
	"math"
	"strings"
	"unicode"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/advice"
)

// This file looks at the finished graph for signs that its values mean something
// else than they say. It changes nothing, and takes little time.

// doubtValues adds the notes that apply to the graph, unless it is nil.
func doubtValues[W arbor.Weight](r *reader, g arbor.Input[W]) {
	directed := !r.data.Undirected && !r.opts.Undirected
	const both = "if each stands for both directions"
	switch g := g.(type) {
	case arbor.Matrix[W]:
		if !r.zerosAreArcs && len(r.opts.NoArc) == 0 && isAdjacencyMatrix(g) {
			r.tell(advice.New(advice.Values, "read the zeros of the matrix as arcs of weight 0").Or("if they mean no arc", advice.Set("no-arc", "0")))
		}
		if directed && isHalfBlank(g) {
			r.tell(advice.New(advice.Direction, "one half of the matrix is blank, and its arcs run one way only").Or(both, advice.Flag("undirected")))
		}
	case arbor.Graph[W]:
		if directed && r.pairs != declaredPairs && r.data.Weighted && listsPairsOnce(g, r.pairs == distancePairs) {
			r.tell(advice.New(advice.Direction, "each pair of vertices is listed once, and was read as an arc one way").Or(both, advice.Flag("undirected")))
		}
	}
}

// doubtVertices notes a graph without any, and names that may be one vertex mistyped.
// It compares the first names only.
func (r *reader) doubtVertices() {
	const mostNames = 10_000
	if n, _ := r.data.Size(); n == 0 {
		r.note("the file has no vertices, so the graph is empty")
	}
	names := r.data.Names[:min(len(r.data.Names), mostNames)]
	plain := map[string]string{} // the names that have a capital or a final full stop, without those
	twins := func(a, b string) {
		r.tell(advice.New(advice.Names, "read %.60q and %.60q as two vertices, though they differ only in case or a final full stop", a, b))
	}
	for _, name := range names {
		if !strings.HasSuffix(name, ".") && !strings.ContainsFunc(name, unicode.IsUpper) {
			continue
		}
		key := strings.ToLower(strings.TrimSuffix(name, "."))
		if other, found := plain[key]; found {
			twins(other, name)
			return
		}
		plain[key] = name
	}
	for _, name := range names {
		if other, found := plain[name]; found && other != name {
			twins(other, name)
			return
		}
	}
}

// A pairing says what a file tells of the direction of its arcs.
type pairing uint8

const (
	declaredPairs pairing = iota // its format declares it
	tablePairs                   // nothing
	distancePairs                // its header hints that there is none
)

// isAdjacencyMatrix reports whether zeros may stand for missing arcs, as nothing else
// does. Among distances a zero joins two vertices that are alike, so their rows are the
// same, or nearly so where samples lack calls. In a large matrix it looks at some of the rows only.
func isAdjacencyMatrix[W arbor.Weight](m arbor.Matrix[W]) bool {
	const mostCells, fewVertices = 1 << 16, 32
	n := m.Vertices
	zeros, ones, onlyOnes, likeDistances := false, false, true, n > 3
	var apart, sum float64 // over the rows that zeros join
	for u := 0; u < n; u += 1 + len(m.Weights)/mostCells {
		row, compared := m.Weights[u*n:][:n], false
		for v, weight := range row {
			switch {
			case v == u:
			case m.Absent != nil && m.Absent[u*n+v] || isInfinite(weight):
				return false
			case weight != 0:
				ones, onlyOnes = ones || weight == 1, onlyOnes && weight == 1
				likeDistances = likeDistances && weight > 0 && weight == m.Weights[v*n+u]
			case !compared || n < fewVertices:
				zeros, compared = true, true
				apart += math.Abs(float64(m.Weights[v*n+u]))
				for i, other := range m.Weights[v*n:][:n] {
					if a, b := float64(row[i]), float64(other); i != u && i != v {
						apart, sum = apart+math.Abs(a-b), sum+a+b
					}
				}
			}
		}
	}
	return zeros && (ones && onlyOnes || apart > 0 && (!likeDistances || 5*apart > sum))
}

// isHalfBlank reports whether the arcs are all on one side of the diagonal, and
// fill most of it.
func isHalfBlank[W arbor.Weight](m arbor.Matrix[W]) bool {
	n, above, below := m.Vertices, 0, 0
	for u := 0; u < n && m.Absent != nil && min(above, below) == 0; u++ {
		for v, absent := range m.Absent[u*n:][:n] {
			switch {
			case absent:
			case v > u:
				above++
			case v < u:
				below++
			}
		}
	}
	return n > 2 && min(above, below) == 0 && 4*(above+below) > n*(n-1)
}

// listsPairsOnce reports whether no two arcs join the same vertices and, unless
// some pairs may be missing, one joins any two.
func listsPairsOnce[W arbor.Weight](g arbor.Graph[W], someMissing bool) bool {
	const mostArcs = 1 << 16 // to compare
	n, arcs := int64(g.Vertices), int64(len(g.Arcs))
	pairs := n * (n - 1) / 2
	if n < 3 || !someMissing && arcs != pairs && arcs != pairs+n { // perhaps with each vertex beside itself
		return false
	}
	seen, loops := map[[2]int32]bool{}, 0
	for _, a := range g.Arcs[:min(arcs, mostArcs)] {
		pair := [2]int32{min(a.From, a.To), max(a.From, a.To)}
		if seen[pair] {
			return false
		}
		if seen[pair] = true; a.From == a.To {
			loops++
		}
	}
	return someMissing || arcs > pairs || loops == 0
}
