package samples

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"sync"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/system/par"
)

// lanes is the number of samples in a group: as many as a vector has 64-bit words.
const lanes = 8

// A plane is one word for each sample of a group.
type plane = [lanes]uint64

// packed holds the distinct samples by bits, so that one instruction compares 64
// sites of 8 pairs.
//
// Sites that cannot add to any distance are left out. The others are sorted by their
// number of alleles, most first, and cut into chunks of 64. A group is then a list of
// planes: each sample's discount, and for each chunk the mask of its calls and as many
// bits of its codes as the chunk needs.
//
// The directed distance counts all sites that are not called and equal in both, which
// is the same in both directions. A sample's discount is the number of sites that it
// has no call for. Taking off the target's gives the weight.
type packed struct {
	planes   []plane
	size     int     // of a group, in planes
	widths   []uint8 // by chunk: the bits of a code
	uncalled uint64  // all ones if a site counts unless both samples have a call
	of       []int32 // by vertex: its lane, counted through all groups
	compare  func(*comparison)
	scratch  sync.Pool
}

// Graph returns the complete graph on the samples so far. It shares no memory with
// the set. An empty distance means [Hamming].
func (s *Set) Graph(distance Distance) (arbor.Computed[int64], error) {
	all := kernels()
	return s.graph(distance, all[len(all)-1])
}

func (s *Set) graph(distance Distance, kernel func(*comparison)) (arbor.Computed[int64], error) {
	p := &packed{of: slices.Clone(s.of), size: 1, compare: kernel}
	if distance == Directed {
		p.uncalled = ^uint64(0)
	} else if distance != Hamming && distance != "" {
		return arbor.Computed[int64]{}, fmt.Errorf("unknown distance %q; there are %s and %s", distance, Hamming, Directed)
	}
	var order []int32
	for i, at := range s.sites {
		if at.alleles > 1 || at.alleles == 1 && at.uncalled && distance == Directed {
			order = append(order, int32(i))
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(s.sites[b].alleles, s.sites[a].alleles) })
	for chunk := range slices.Chunk(order, 64) {
		width := max(1, bits.Len32(s.sites[chunk[0]].alleles-1))
		p.widths, p.size = append(p.widths, uint8(width)), p.size+1+width
	}
	groups := (len(s.distinct) + lanes - 1) / lanes
	p.planes = make([]plane, groups*p.size)
	codes := make([][]uint32, par.Threads(0))
	par.Do(len(codes), groups, func(thread, g int) {
		codes[thread] = slices.Grow(codes[thread][:0], len(s.sites))[:len(s.sites)]
		for lane, row := range s.distinct[g*lanes : min(len(s.distinct), (g+1)*lanes)] {
			expand(codes[thread], row)
			p.pack(p.group(g), lane, codes[thread], order)
		}
	})
	return arbor.Computed[int64]{Vertices: len(p.of), Fill: p.fill, BothWays: true, Twins: twins(p.of)}, nil
}

func (p *packed) group(g int) []plane { return p.planes[g*p.size:][:p.size] }

// pack puts the codes of a sample into a lane.
func (p *packed) pack(group []plane, lane int, codes []uint32, order []int32) {
	discount, next := &group[0][lane], group[1:]
	for c, width := range p.widths {
		var called uint64
		var bytes [4][8]uint64 // by byte of the code, that of each site
		for i, site := range order[64*c : min(len(order), 64*c+64)] {
			code := codes[site]
			has := min(code, 1)
			called, code = called|uint64(has)<<(i&63), code-has
			bytes[0][i/8%8] |= uint64(uint8(code)) << (i % 8 * 8 & 63)
			for b := 1; b*8 < int(width); b++ {
				bytes[b][i/8] |= uint64(uint8(code>>(8*b))) << (i % 8 * 8)
			}
		}
		next[0][lane] = called
		*discount += uint64(bits.OnesCount64(^called & p.uncalled))
		for bit := range width {
			for i, eight := range bytes[bit/8] {
				// The product gathers the lowest bits of eight bytes in its highest byte.
				next[1+bit][lane] |= (eight >> (bit % 8) & 0x0101010101010101) * 0x0102040810204080 >> 56 << (8 * i)
			}
		}
		next = next[1+width:]
	}
}

// twins returns for each sample the first that is identical to it.
func twins(of []int32) []int32 {
	var firsts []int32
	all := make([]int32, len(of))
	for v, position := range of {
		if int(position) == len(firsts) {
			firsts = append(firsts, int32(v))
		}
		all[v] = firsts[position]
	}
	return all
}
