package arclist

import (
	"math/bits"
	"slices"

	"github.com/arbor/arbor/internal/system/par"
)

// partArcs is how many arcs a thread takes at a time.
const partArcs = 1 << 16

// eachPart calls work on the parts of the list, side by side.
func (l *List) eachPart(threads int, work func(part int, arcs []Arc)) {
	par.Do(threads, l.parts(), func(_, part int) {
		lo, hi := par.Part(len(l.Arcs), l.parts(), part)
		work(part, l.Arcs[lo:hi])
	})
}

func (l *List) parts() int { return len(l.Arcs)/partArcs + 1 }

// Largest returns the largest number among the sources and among the targets,
// or -1 where there is none.
func (l *List) Largest(threads int) (source, target int32) {
	sources, targets := make([]int32, l.parts()), make([]int32, l.parts())
	l.eachPart(threads, func(part int, arcs []Arc) {
		source, target := int32(-1), int32(-1)
		for _, arc := range arcs {
			source, target = max(source, arc.From), max(target, arc.To)
		}
		sources[part], targets[part] = source, target
	})
	return slices.Max(sources), slices.Max(targets)
}

// Renumber numbers the vertices from 0: first those that were numbers, in
// increasing order, which keeps whatever locality the file has, and then those
// in Names. It returns the numbers that the former had.
func (l *List) Renumber(threads int) []int32 {
	source, target := l.Largest(threads)
	if max(source, target) < 0 { // all are names
		l.eachPart(threads, func(_ int, arcs []Arc) {
			for i := range arcs {
				arcs[i].From, arcs[i].To = ^arcs[i].From, ^arcs[i].To
			}
		})
		return []int32{}
	}
	words := int(max(source, target))/64 + 1
	if words > 4*len(l.Arcs)+1024 {
		return l.renumberSparse(threads)
	}
	present := l.markNumbers(words, threads)
	before, count := make([]int32, words), 0
	for i, word := range present {
		before[i] = int32(count)
		count += bits.OnesCount64(word)
	}
	numbers := make([]int32, 0, count)
	for i, word := range present {
		for ; word != 0; word &= word - 1 {
			numbers = append(numbers, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	if l.Names.Len() == 0 && count > 0 && int(numbers[count-1]-numbers[0]) == count-1 {
		l.shift(threads, numbers[0])
		return numbers
	}
	rank := func(v int32) int32 {
		if v < 0 {
			return int32(count) + ^v
		}
		return before[v>>6] + int32(bits.OnesCount64(present[v>>6]&(1<<(v&63)-1)))
	}
	l.Relabel(threads, rank)
	return numbers
}

// shift renumbers vertices that run from first without a gap.
func (l *List) shift(threads int, first int32) {
	if first == 0 {
		return
	}
	l.eachPart(threads, func(_ int, arcs []Arc) {
		for i := range arcs {
			arcs[i].From -= first
			arcs[i].To -= first
		}
	})
}

// markNumbers returns the set of the vertices that are numbers. Each thread marks
// a set of its own, as far as the sets stay small beside the list.
func (l *List) markNumbers(words, threads int) []uint64 {
	sets := make([][]uint64, max(1, min(threads, l.parts(), len(l.Arcs)/(16*words))))
	par.Do(len(sets), len(sets), func(_, part int) {
		set := make([]uint64, words)
		lo, hi := par.Part(len(l.Arcs), len(sets), part)
		for _, arc := range l.Arcs[lo:hi] {
			if arc.From >= 0 {
				set[arc.From>>6] |= 1 << (arc.From & 63)
			}
			if arc.To >= 0 {
				set[arc.To>>6] |= 1 << (arc.To & 63)
			}
		}
		sets[part] = set
	})
	for _, set := range sets[1:] {
		for i, word := range set {
			sets[0][i] |= word
		}
	}
	return sets[0]
}

// renumberSparse is Renumber for numbers too far apart for a bit each.
func (l *List) renumberSparse(threads int) []int32 {
	numbers := make([]int32, 0, 2*len(l.Arcs))
	for _, arc := range l.Arcs {
		numbers = append(numbers, arc.From, arc.To)
	}
	slices.Sort(numbers)
	named, _ := slices.BinarySearch(numbers, 0)
	numbers = slices.Clone(slices.Compact(numbers[named:]))
	rank := func(v int32) int32 {
		if v < 0 {
			return int32(len(numbers)) + ^v
		}
		at, _ := slices.BinarySearch(numbers, v)
		return int32(at)
	}
	l.Relabel(threads, rank)
	return numbers
}

// Relabel replaces every vertex by its image.
func (l *List) Relabel(threads int, image func(v int32) int32) {
	l.eachPart(threads, func(_ int, arcs []Arc) {
		for i := range arcs {
			arcs[i].From, arcs[i].To = image(arcs[i].From), image(arcs[i].To)
		}
	})
}
