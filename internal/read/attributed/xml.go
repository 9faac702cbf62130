package attributed

import "github.com/arbor/arbor/internal/read/xmlscan"

// This file holds what GraphML and GEXF have in common.

// VertexIn returns the vertex whose id is in an attribute of an element.
func (g *Graph) VertexIn(e xmlscan.Element, attribute string) (int32, error) {
	id, err := e.Need(attribute)
	if err != nil {
		return 0, err
	}
	return g.Vertex(id)
}

// AddEdge adds the arc <edge source="a" target="b" weight="2">, whose weight is
// optional. GraphML's standard has no such weight, but it is often written.
func (g *Graph) AddEdge(e xmlscan.Element, twoWay bool) (arc int, err error) {
	from, err := g.VertexIn(e, "source")
	if err != nil {
		return 0, err
	}
	to, err := g.VertexIn(e, "target")
	if err != nil {
		return 0, err
	}
	arc, err = g.AddArc(from, to, twoWay, e.Line)
	if weight, ok := e.Lookup("weight"); ok && err == nil {
		err = g.Set([]byte("weight"), arc, []byte(weight), e.Line)
	}
	return arc, err
}
