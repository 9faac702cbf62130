package ggst

import "github.com/arbor/arbor/internal/system/mem"

// lists holds a list for each vertex that changes only at its front. A list is a
// dynamic array with the front last. Arrays are cut from shared blocks.
type lists[T any] struct {
	byVertex [][]T
	block    []T // what is left of the newest block
	cut      int // the total size of all blocks
}

func (l *lists[T]) reset(n int) { l.byVertex, l.block, l.cut = mem.Zeroed(l.byVertex, n), nil, 0 }

func (l *lists[T]) all(v int32) []T { return l.byVertex[v] }

func (l *lists[T]) clear(v int32) { l.byVertex[v] = l.byVertex[v][:0] }

func (l *lists[T]) push(v int32, item T) {
	list := &l.byVertex[v]
	if len(*list) == cap(*list) {
		l.enlarge(list)
	}
	*list = append(*list, item)
}

func (l *lists[T]) pop(v int32) T {
	list := &l.byVertex[v]
	item := (*list)[len(*list)-1]
	*list = (*list)[:len(*list)-1]
	return item
}

// enlarge moves a list to an array of twice its length.
func (l *lists[T]) enlarge(list *[]T) {
	size := max(2*len(*list), 2)
	if len(l.block) < size {
		l.block = make([]T, max(size, l.cut, len(l.byVertex)))
		l.cut += len(l.block)
	}
	*list, l.block = append(l.block[:0:size], *list...), l.block[size:]
}
