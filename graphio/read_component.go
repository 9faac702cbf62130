package graphio

import (
	"fmt"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/walk"
)

// keepLargestComponent drops, in place, all vertices outside the largest weakly
// connected component. Of two as large, the one with the first vertex stays.
func keepLargestComponent[W arbor.Weight](d *Data, g arbor.Input[W]) (arbor.Input[W], error) {
	n, _ := g.Size()
	if err := limit.Afford[[3]int32](int64(n)); err != nil {
		return nil, err
	}
	_, kept := walk.Components(g)
	if len(kept) == n {
		return g, nil
	}
	image := walk.Positions(kept, n)
	if err := d.keepVertices(kept, image); err != nil {
		return nil, err
	}
	if list, ok := g.(arbor.Graph[W]); ok {
		return keepArcs(d, list, image, len(kept)), nil
	}
	return keepCells(d, g.(arbor.Matrix[W]), kept), nil
}

// keepVertices keeps the names of the given vertices.
func (d *Data) keepVertices(kept, image []int32) error {
	if d.Root >= 0 {
		if image[d.Root] < 0 {
			return fmt.Errorf("the file's root %s is not in the largest component; leave out --largest-component", d.Name(d.Root))
		}
		d.Root = int(image[d.Root])
	}
	if d.dates != nil {
		d.dates.Spans = pick(d.dates.Spans, kept)
	}
	if d.Names != nil {
		d.Names = pick(d.Names, kept)
		return nil
	}
	ids := make([]int32, len(kept))
	for i, v := range kept {
		ids[i] = int32(d.numbering.id(int(v)))
	}
	d.numbering = numbering{ids: ids}
	return nil
}

// pick keeps, in place, the items at some rising positions.
func pick[T any](items []T, kept []int32) []T {
	for i, v := range kept {
		items[i] = items[v]
	}
	return items[:len(kept)]
}

func keepArcs[W arbor.Weight](d *Data, g arbor.Graph[W], image []int32, vertices int) arbor.Graph[W] {
	arcs, origins := g.Arcs[:0], make([]int32, 0, len(g.Arcs))
	for i, arc := range g.Arcs {
		if arc.From, arc.To = image[arc.From], image[arc.To]; arc.From >= 0 && arc.To >= 0 {
			arcs, origins = append(arcs, arc), append(origins, int32(i))
		}
	}
	d.fileIndex = compose(func(arc int) int { return int(origins[arc]) }, d.fileIndex)
	return arbor.Graph[W]{Vertices: vertices, Arcs: arcs}
}

func keepCells[W arbor.Weight](d *Data, m arbor.Matrix[W], kept []int32) arbor.Matrix[W] {
	n, k := m.Vertices, len(kept)
	origin := func(cell int) int { return int(kept[cell/k])*n + int(kept[cell%k]) }
	for cell := range k * k { // no cell moves backwards past one that is still needed
		m.Weights[cell] = m.Weights[origin(cell)]
		if m.Absent != nil {
			m.Absent[cell] = m.Absent[origin(cell)]
		}
	}
	d.fileIndex = compose(origin, d.fileIndex)
	return arbor.Matrix[W]{Vertices: k, Weights: m.Weights[:k*k], Absent: m.Absent[:min(len(m.Absent), k*k)]}
}
