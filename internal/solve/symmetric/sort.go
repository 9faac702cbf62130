package symmetric

import (
	"math"
	"math/bits"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// A sorter sorts the links by weight, and equals by their arcs' indices. Two passes over the arcs
// put them in buckets by the leading digit of their weight. A bucket then fits in the cache.
type sorter struct {
	digit digit
	parts int
	// cursors has a row for each part of the arcs. An entry is first the number of the part's
	// links in a bucket, and then where the next one goes.
	cursors []int32
	links   []link
	scratch [][]link // by thread
}

// A digit divides a range of ordinals evenly into buckets. Those outside go to the first or last.
type digit struct {
	least   uint64
	shift   uint
	buckets int
}

// mostBuckets is as many as the cache can be filling at once.
const mostBuckets = 512

// newDigit returns a digit with at most so many buckets, and at least two.
func newDigit(least, greatest uint64, most int) digit {
	width := max(1, bits.Len(uint(most))-1)
	shift := uint(max(0, bits.Len64(greatest-least)-width))
	return digit{least, shift, int((greatest-least)>>shift) + 1}
}

func (d digit) of(ordinal uint64) int {
	return int(min((max(ordinal, d.least)-d.least)>>(d.shift%64), uint64(d.buckets-1)))
}

// leadingDigit returns a digit for the weights of most links. Those from roots are often far
// heavier than the rest, so they do not count, and there is one more bucket for them.
func leadingDigit[K core.Key](run *core.Run, g *core.Graph[K]) digit {
	var sample []uint64
	for i := range run.Sample(g.Len()) {
		if a := g.Arcs[i]; needsTwin(a, g.Root, g.Order) {
			sample = append(sample, core.Ordinal(g.Key(a.Weight)))
		}
	}
	if len(sample) == 0 {
		return digit{buckets: 1}
	}
	slices.Sort(sample)
	outliers := len(sample) / 64
	d := newDigit(sample[outliers], sample[len(sample)-1-outliers], min(g.Len()/mostInserted, mostBuckets))
	d.buckets += d.buckets/8 + 1
	return d
}

// countLinks counts the links of each bucket. It returns ErrNotSymmetric if a twin is not found.
func countLinks[K core.Key](run *core.Run, g *core.Graph[K], t *twins, s *sorter) error {
	s.digit, s.parts = leadingDigit(run, g), min(run.Tasks(g.Len()), 16)
	s.cursors = mem.Zeroed(s.cursors, s.parts*s.digit.buckets)
	return eachBatch(run, g, t, s, func(counts []int32, links []link) { s.digit.count(counts, links) })
}

// eachBatch calls work on all links, a few at a time, with the row of their part.
func eachBatch[K core.Key](run *core.Run, g *core.Graph[K], t *twins, s *sorter, work func(row []int32, links []link)) error {
	size := min(run.Threshold(256), g.Len())
	batches := make([]link, size*s.parts)
	return core.Sweep(run, g, s.parts, func(part int, first int32, arcs []core.Arc[K]) error {
		links, end := batches[part*size:][:size], int(first)+len(arcs)
		for lo := int(first); lo < end; lo += size {
			count, ok := findLinks(links, g, t.listed, lo, min(lo+size, end))
			if !ok {
				return ErrNotSymmetric
			}
			work(s.row(part), links[:count])
		}
		return nil
	})
}

//go:noinline
func (d digit) count(counts []int32, links []link) {
	for i := range links {
		counts[d.of(links[i].ordinal)]++
	}
}

// scatter copies links to where the cursors of their buckets point.
//
//go:noinline
func (d digit) scatter(to []link, cursors []int32, links []link) {
	for i := range links {
		cursor := &cursors[d.of(links[i].ordinal)]
		to[*cursor] = links[i]
		*cursor++
	}
}

func (s *sorter) row(part int) []int32 { return s.cursors[part*s.digit.buckets:][:s.digit.buckets] }

// sortLinks returns the links that countLinks has counted, in order.
func sortLinks[K core.Key](run *core.Run, g *core.Graph[K], t *twins, s *sorter) ([]link, error) {
	starts, total := make([]int32, 0, s.digit.buckets+1), int32(0)
	for bucket := range s.digit.buckets {
		starts = append(starts, total)
		for part := range s.parts {
			cursor := &s.row(part)[bucket]
			*cursor, total = total, total+*cursor
		}
	}
	starts = append(starts, total)
	var err error
	if s.links, err = core.ResizeIfFits(s.links, int(total)); err != nil {
		return nil, err
	}
	err = eachBatch(run, g, t, s, func(cursors []int32, links []link) { s.digit.scatter(s.links, cursors, links) })
	if err != nil {
		return nil, err
	}
	s.scratch = mem.Resize(s.scratch, run.Threads)
	return s.links, par.Try(run.Threads, s.digit.buckets, func(thread, bucket int) error {
		sortBucket(s.links[starts[bucket]:starts[bucket+1]], &s.scratch[thread], run.Threshold(mostInserted))
		return run.Context.Err()
	})
}

// mostInserted is the most links that are sorted by insertion.
const mostInserted = 24

// sortBucket is a stable radix sort from the leading digit. Each level of recursion shortens
// the range of the ordinals by at least a bit.
func sortBucket(links []link, scratch *[]link, inserted int) {
	if len(links) <= inserted {
		insertionSort(links)
		return
	}
	least, greatest := uint64(math.MaxUint64), uint64(0)
	for i := range links {
		least, greatest = min(least, links[i].ordinal), max(greatest, links[i].ordinal)
	}
	if least == greatest {
		return
	}
	var room [mostBuckets + 1]int32
	d := newDigit(least, greatest, min(len(links), mostBuckets))
	ends := room[:d.buckets+1]
	d.count(ends[1:], links)
	for bucket := range d.buckets {
		ends[bucket+1] += ends[bucket]
	}
	*scratch = mem.Resize(*scratch, len(links))
	copy(*scratch, links)
	d.scatter(links, ends, *scratch)
	if d.shift == 0 {
		return
	}
	start := int32(0)
	for _, end := range ends[:d.buckets] {
		if end-start > 1 {
			sortBucket(links[start:end], scratch, inserted)
		}
		start = end
	}
}

func insertionSort(links []link) {
	for i := 1; i < len(links); i++ {
		l, at := links[i], i
		for ; at > 0 && links[at-1].ordinal > l.ordinal; at-- {
			links[at] = links[at-1]
		}
		links[at] = l
	}
}
