// Package model tests an implementation of [tarjan.ArcSets] against the simplest
// one: a map from arcs to their costs for each vertex.
package model

import (
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/arbor/arbor/internal/paper/tarjan"
	"github.com/arbor/arbor/internal/solve/core"
)

// A Subject is the implementation under test.
type Subject[K core.Key] struct {
	Sets tarjan.ArcSets[K]
	// Prunes says that the sets leave out arcs that can never be chosen.
	Prunes bool
	// Inspect, if set, checks the structure of v's set after it has changed.
	Inspect func(v int32)
}

// Check runs the subject and the model side by side on seeded random graphs.
func Check[K core.Key](t *testing.T, subject Subject[K]) {
	t.Helper()
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		m := model[K]{Subject: subject, t: t, seed: seed, graph: randomGraph[K](r)}
		m.load()
		for range 2 * m.graph.N {
			m.contract(r, m.owner[r.IntN(m.graph.N)])
		}
		for _, v := range m.owner {
			for more := !m.Prunes; more; {
				_, more = m.extract(v)
			}
		}
	}
}

// randomGraph has keys that are mostly tied, or spread so widely that integer
// offsets wrap round. Float keys are whole numbers, which keeps them exact.
func randomGraph[K core.Key](r *rand.Rand) *core.Graph[K] {
	n, ties := 1+r.IntN(30), r.IntN(2) == 0
	g := &core.Graph[K]{N: n, Root: make([]bool, n), Order: core.Order[K]{Scale: 1}}
	g.Root[0] = true
	for range r.IntN(12 * n) {
		key := K(r.Uint64())
		if ties {
			key = K(r.IntN(4)) - 2
		} else if core.IsFloat[K]() {
			key = K(r.Int32()) - 1<<30
		}
		g.Arcs = append(g.Arcs, core.Arc[K]{From: r.Int32N(int32(n)), To: r.Int32N(int32(n)), Weight: key})
	}
	return g
}

type model[K core.Key] struct {
	Subject[K]
	t     *testing.T
	seed  uint64
	graph *core.Graph[K]
	costs []map[int32]K // by set and arc
	owner []int32       // by vertex: the set it has been merged into
}

func (m *model[K]) load() {
	run := core.NewRun(m.t.Context(), 1, nil)
	if err := m.Sets.Load(&run, m.graph); err != nil {
		m.t.Fatal(err)
	}
	for v := range int32(m.graph.N) {
		m.costs, m.owner = append(m.costs, map[int32]K{}), append(m.owner, v)
		m.inspect(v)
	}
	for i, a := range m.graph.Arcs {
		if m.graph.Counts(a) {
			m.costs[a.To][int32(i)] = a.Weight
		}
	}
}

func (m *model[K]) inspect(v int32) {
	if m.Inspect != nil {
		m.Inspect(v)
	}
}

// extract takes the cheapest arc from both, and fails unless they agree.
func (m *model[K]) extract(v int32) (core.Incoming[K], bool) {
	got, ok := m.Sets.ExtractMin(v)
	m.inspect(v)
	want, known := m.costs[v][got.Arc]
	if ok && (!known || got.Key != want || m.owner[got.From] != m.owner[m.graph.Arcs[got.Arc].From]) {
		m.t.Fatalf("seed %d: set %d gave %+v, but holds %v", m.seed, v, got, m.costs[v])
	}
	for arc, cost := range m.costs[v] {
		if selfLoop := m.owner[m.graph.Arcs[arc].From] == v; (!ok || cost < got.Key) && (!m.Prunes || !selfLoop) {
			m.t.Fatalf("seed %d: set %d gave %+v, %v, but arc %d costs %v", m.seed, v, got, ok, arc, cost)
		}
	}
	if ok {
		delete(m.costs[v], got.Arc)
	}
	return got, ok
}

// contract extracts v's cheapest arc, subtracts its cost, and merges v with the
// arc's source and sometimes a third set.
func (m *model[K]) contract(r *rand.Rand, v int32) {
	arc, ok := m.extract(v)
	if !ok {
		return
	}
	m.Sets.Subtract(v, arc.Key)
	for index := range m.costs[v] {
		m.costs[v][index] -= arc.Key
	}
	cycle := []int32{v, m.owner[arc.From]}
	if cycle[1] == v {
		return
	}
	if third := m.owner[r.IntN(len(m.owner))]; third != v && third != cycle[1] && r.IntN(2) == 0 {
		cycle = append(cycle, third)
	}
	into := cycle[r.IntN(len(cycle))]
	m.Sets.Merge(into, cycle)
	m.inspect(into)
	for _, member := range cycle {
		maps.Copy(m.costs[into], m.costs[member])
		for u, owner := range m.owner {
			if owner == member {
				m.owner[u] = into
			}
		}
	}
}
