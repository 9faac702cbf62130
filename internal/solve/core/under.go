package core

import "iter"

// Under yields the arcs that count and whose key is at most the bar of their
// target, with their indices, in order. The caller may lower bars meanwhile. It is
// for picking few arcs out of many, which it passes over in one comparison each.
func (g *Graph[K]) Under(bars []K) iter.Seq2[int32, Arc[K]] {
	return func(yield func(int32, Arc[K]) bool) {
		for index := g.nextUnder(bars, 0); index < g.Len(); index = g.nextUnder(bars, index+1) {
			if a := g.Arc(int32(index)); g.Has(int32(index)) && !g.Root[a.To] && !yield(int32(index), a) {
				return
			}
		}
	}
}

// nextUnder returns the first index from the given one whose key is at most its bar.
func (g *Graph[K]) nextUnder(bars []K, index int) int {
	switch m, order := &g.Matrix, g.Order; {
	case m.ByTarget:
		panic("Under needs a matrix by source")
	case m.Int32 != nil:
		return nextCellUnder(m.Int32, order, bars, index)
	case m.Int64 != nil:
		return nextCellUnder(m.Int64, order, bars, index)
	case m.Float32 != nil:
		return nextCellUnder(m.Float32, order, bars, index)
	case m.Float64 != nil:
		return nextCellUnder(m.Float64, order, bars, index)
	default:
		for index < len(g.Arcs) && order.Key(g.Arcs[index].Weight) > bars[g.Arcs[index].To] {
			index++
		}
		return index
	}
}

func nextCellUnder[K Key, C Cell](cells []C, order Order[K], bars []K, index int) int {
	for column := index % len(bars); index < len(cells); column = 0 {
		bars := bars[column:]
		for i, cell := range cells[index:][:len(bars)] {
			if order.Key(K(cell)) <= bars[i] {
				return index + i
			}
		}
		index += len(bars)
	}
	return index
}
