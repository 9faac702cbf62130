package proof

import (
	"math/bits"
	"slices"
)

// A family is the sets other than single vertices, numbered from 0, and after
// them one more that holds everything and has no value. It finds the smallest set
// around two sets in constant time.
//
// List the sets so that each comes right before those within it, and write down
// for each the set that it lies directly within. After one set and up to another,
// that list names the smallest set around both, and otherwise only sets inside
// that one. Since a set lies within a later one, the answer is the largest number
// in that range. For the sets 0 and 1 in 2, and 2 and 3 in 4:
//
//	set    4 2 0 1 3
//	outer  - 4 2 2 4     from 0 to 1: max(2) = 2     from 0 to 3: max(2, 4) = 4
//
// The spine is a chain of sets that starts with the last, and goes on to a set that
// has half of what is within the one before. Where one cycle swallows a graph bit
// by bit, most sets are on it.
type family struct {
	sets  []set
	outer []int32   // by position in the list
	runs  [][]int32 // runs[k][b] is the largest of outer in the 2^k blocks from block b on
}

// blockSize is the number of positions in a block of the list.
const blockSize = 32

type set struct {
	around   integer // the sum of its own value and those of the sets around it
	spine    int32   // the smallest set of the spine that holds it
	position int32
	upTo     int32 // the largest of outer in its block, up to and including its position
	after    int32 // and after its position
}

// everything returns the last set.
func (f *family) everything() int32 { return int32(len(f.sets) - 1) }

// build lays out count sets. within(s) is later than s, and count if s is outermost.
func (f *family) build(m *memory, threads int, count int32, within func(s int32) int32, value func(s int32) integer) {
	size := table[int32](m, int(count)+1) // the sets within each set, at any depth
	for s := range count {
		size[within(s)] += size[s] + 1
	}
	blocks := int(count)/blockSize + 1
	f.sets, f.outer = table[set](m, int(count)+1), table[int32](m, blocks*blockSize)
	f.sets[count].spine = count
	spine, spineSize := count, count // its smallest set so far
	// Each set hands out the positions after its own, from the back. By then its
	// size says how many are left.
	for s := count - 1; s >= 0; s-- {
		o := within(s)
		size[o] -= size[s] + 1
		this := f.sets[o]
		this.position += size[o] + 1
		this.around = this.around.plus(value(s))
		if o == spine && size[s] >= spineSize/2 {
			this.spine, spine, spineSize = s, s, size[s]
		}
		f.sets[s], f.outer[this.position] = this, o
	}
	f.findMaxima(m, threads, blocks)
}

// findMaxima fills in runs, and each set's upTo and after.
func (f *family) findMaxima(m *memory, threads, blocks int) {
	run, maxima := make([]int32, blocks), table[struct{ upTo, after int32 }](m, len(f.outer))
	forBatches(threads, blocks, func(lo, hi int) {
		for b := lo; b < hi; b++ {
			var upTo, after int32
			for i := range blockSize {
				front, back := b*blockSize+i, (b+1)*blockSize-1-i
				upTo = max(upTo, f.outer[front])
				maxima[front].upTo, maxima[back].after = upTo, after
				after = max(after, f.outer[back])
			}
			run[b] = upTo
		}
	})
	forBatches(threads, len(f.sets), func(lo, hi int) {
		for s := lo; s < hi; s++ {
			this := &f.sets[s]
			this.upTo, this.after = maxima[this.position].upTo, maxima[this.position].after
		}
	})
	f.runs = [][]int32{run}
	for half := 1; half < len(run); half *= 2 {
		doubled := make([]int32, len(run)-half)
		for b := range doubled {
			doubled[b] = max(run[b], run[b+half])
		}
		f.runs, run = append(f.runs, doubled), doubled
	}
}

// common returns the smallest set that holds two different sets, which may be one of them.
func (f *family) common(a, b *set) int32 {
	if a.position > b.position {
		a, b = b, a
	}
	first, end := uint32(a.position)/blockSize+1, uint32(b.position)/blockSize // the whole blocks between them
	if first > end {
		return slices.Max(f.outer[a.position+1 : b.position+1])
	}
	largest := max(a.after, b.upTo)
	if first < end { // two runs that overlap cover them
		k := bits.Len32(end-first) - 1
		largest = max(largest, f.runs[k][first], f.runs[k][end-1<<k])
	}
	return largest
}
