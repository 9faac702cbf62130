package dot

import (
	"unsafe"

	"github.com/arbor/arbor/internal/read/limit"
)

// A scope is the graph or a subgraph.
type scope struct {
	depth                       int // 0 for the graph
	vertexDefaults, arcDefaults defaults
	// Its vertices are members, and those in the stretches of the mentions that
	// are still pending. They are gathered only if it is an end of an arc.
	members []int32
	pending []stretch
}

const scopeBytes = int64(unsafe.Sizeof(scope{}))

type stretch struct{ start, end int }

// subgraphs is what the parser knows about them.
type subgraphs struct {
	// named finds a subgraph that is reopened. A name counts within one scope only.
	named map[subgraphName]*scope
	// mentions lists the vertices named inside any subgraph, in the order of the
	// text. Nested subgraphs share it, so depth costs no memory.
	mentions []int32
	// gathered has a mark for each vertex, all false between uses.
	gathered []bool
}

type subgraphName struct {
	around *scope
	name   string
}

func (p *parser) mention(s *scope, v int32) error {
	if s.depth == 0 {
		return nil
	}
	return limit.AppendOn(p.g.Budget, &p.mentions, v)
}

// subgraph reads "subgraph name { … }", of which the first two words are optional.
func (p *parser) subgraph(around *scope) (*scope, error) {
	s, err := p.openSubgraph(around)
	if err != nil {
		return nil, err
	}
	s.vertexDefaults.inherit(around.vertexDefaults.inForce)
	s.arcDefaults.inherit(around.arcDefaults.inForce)
	start := len(p.mentions)
	if err := p.body(s); err != nil {
		return nil, err
	}
	s.vertexDefaults.inForce, s.arcDefaults.inForce = nil, nil
	if len(p.mentions) == start {
		return s, nil
	}
	return s, limit.AppendOn(p.g.Budget, &s.pending, stretch{start, len(p.mentions)})
}

func (p *parser) openSubgraph(around *scope) (*scope, error) {
	if err := p.skip(subgraphKeyword); err != nil {
		return nil, err
	}
	if p.kind != identifier {
		return &scope{depth: around.depth + 1}, nil
	}
	name := subgraphName{around, string(p.text)}
	if p.named[name] == nil {
		// The name keeps the scope around it alive too.
		if err := p.g.Budget.Spend(2*scopeBytes + limit.MapEntry + int64(len(name.name))); err != nil {
			return nil, err
		}
		if p.named == nil {
			p.named = map[subgraphName]*scope{}
		}
		p.named[name] = &scope{depth: around.depth + 1}
	}
	return p.named[name], p.next()
}

func (o operand) isEmpty() bool {
	return o.subgraph != nil && len(o.subgraph.members)+len(o.subgraph.pending) == 0
}

// vertices returns those that an operand stands for. A subgraph has each once.
func (p *parser) vertices(o operand) (_ []int32, err error) {
	s := o.subgraph
	if s == nil {
		return p.listed[o.start:o.end], nil
	}
	if p.gathered, err = limit.GrowOn(p.g.Budget, p.gathered, p.g.Vertices()-len(p.gathered)); err != nil {
		return nil, err
	}
	p.gathered = p.gathered[:p.g.Vertices()]
	for _, v := range s.members {
		p.gathered[v] = true
	}
	for _, part := range s.pending {
		for _, v := range p.mentions[part.start:part.end] {
			if p.gathered[v] {
				continue
			}
			p.gathered[v] = true
			if err := limit.AppendOn(p.g.Budget, &s.members, v); err != nil {
				return nil, err
			}
		}
	}
	for _, v := range s.members {
		p.gathered[v] = false
	}
	s.pending = s.pending[:0]
	return s.members, nil
}
