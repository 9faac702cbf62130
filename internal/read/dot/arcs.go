package dot

import (
	"bytes"
	"cmp"
	"errors"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
)

// repeats finds the arc that a statement speaks of again: one with the same ends in
// a strict graph, and one with the same ends and key in any graph.
type repeats struct {
	arcs map[identity]int32
	keys map[string]int32 // numbers them from 1
	// stated counts repeats too, so that the limit on arcs also bounds the time.
	stated int64
}

// An identity has the lesser vertex first in an undirected graph. The key 0 stands
// for any.
type identity struct{ from, to, key int32 }

// join adds an arc from each vertex of one operand to each vertex of the next.
func (p *parser) join(s *scope, left, right operand, line int) error {
	if left.isEmpty() || right.isEmpty() {
		return nil
	}
	sources, err := p.vertices(left)
	if err != nil {
		return err
	}
	targets, err := p.vertices(right)
	if err != nil {
		return err
	}
	count := int64(len(sources)) * int64(len(targets))
	p.stated += count
	key, err := p.key()
	if err := cmp.Or(err, p.g.Limits.CheckArcs(p.stated), limit.Afford[arclist.Arc](count)); err != nil {
		return err
	}
	for _, from := range sources {
		for _, to := range targets {
			if err := cmp.Or(p.stateArc(s, identity{from, to, key}, line), p.g.Step()); err != nil {
				return err
			}
		}
	}
	return nil
}

// key returns the number of the statement's key, or 0 if it has none.
func (p *parser) key() (int32, error) {
	at := p.own.index(keyName)
	if at < 0 {
		return 0, nil
	}
	text := p.own[at].value
	if number := p.keys[string(text)]; number > 0 {
		return number, nil
	}
	if p.keys == nil {
		p.keys = map[string]int32{}
	}
	number := int32(len(p.keys) + 1)
	p.keys[string(text)] = number
	return number, p.g.Budget.Spend(limit.MapEntry + int64(len(text)))
}

// stateArc adds an arc with the defaults in force, or finds the one that is meant,
// and gives it the statement's attributes.
func (p *parser) stateArc(s *scope, stated identity, line int) error {
	id := stated
	if !p.directed {
		id.from, id.to = min(id.from, id.to), max(id.from, id.to)
	}
	if arc, ok := p.arcs[id]; ok {
		return p.apply(p.own, nil, int(arc))
	}
	anyKey := identity{id.from, id.to, 0}
	if other, ok := p.arcs[anyKey]; ok { // so the graph is strict, and the key is new
		if s.depth > 0 || p.g.List.Arcs[other].From != stated.from {
			return errSecondKey
		}
		return nil // Graphviz drops the statement
	}
	arc, err := p.g.AddArc(stated.from, stated.to, false, line)
	if err == nil && p.strict {
		err = p.remember(anyKey, arc)
	}
	if err == nil && id.key != 0 {
		err = p.remember(id, arc)
	}
	if err != nil {
		return err
	}
	return cmp.Or(p.apply(s.arcDefaults.inForce, p.own, arc), p.apply(p.own, nil, arc))
}

// errSecondKey is for the cases in which Graphviz may break its own rule, and give
// a strict graph parallel arcs.
var errSecondKey = errors.New("a strict graph has one arc between two vertices, but this repeats one under another key; drop the key, or the word strict")

func (p *parser) remember(id identity, arc int) error {
	if p.arcs == nil {
		p.arcs = map[identity]int32{}
	}
	p.arcs[id] = int32(arc)
	return p.g.Budget.Spend(limit.MapEntry)
}

// apply gives an arc those of the settings that are not overruled.
func (p *parser) apply(list, overruling settings, arc int) error {
	for _, s := range list {
		if overruling.index(s.name) >= 0 || bytes.Equal(s.name, keyName) && !p.mayBeWeight(s.name) {
			continue
		}
		if err := p.g.Set(s.name, arc, s.value, s.line); err != nil {
			return err
		}
	}
	return nil
}
