package generate

import (
	"math"
	"sort"
)

// levels is how often the torus can be halved, along each axis in turn.
const levels = 40

// A sampler draws the edges of a GIRG without looking at all pairs, after
// Bringmann et al. and Bläsius et al., "Efficiently Generating Geometric
// Inhomogeneous and Hyperbolic Random Graphs".
//
// For two layers and two cells, the greatest masses and the gap between the cells
// bound the chance of any edge. Geometric jumps pick candidates at that rate, and
// each is kept with the ratio of its true chance to the bound. Any partition of
// the pairs into such blocks gives the right distribution. Cells are halved only
// to tighten the bound: until few candidates are left, or the cells are small
// beside the reach of their vertices.
type sampler struct {
	GIRG
	random *source
	points []float64 // Dimension coordinates for each vertex
	scale  float64   // the constant c
	arcs   []arc

	// For the two layers at hand:
	reach  float64   // the greatest c · mass · mass
	offset []float64 // from one cell to the other, along each axis
}

func (s *sampler) point(v int32) []float64 { return s.points[int(v)*s.Dimension:][:s.Dimension] }

// joinLayers draws the edges of each pair of layers.
func (s *sampler) joinLayers(sites []site) {
	s.offset = make([]float64, s.Dimension)
	var layers [][]site
	for len(sites) > 0 {
		size := sort.Search(len(sites), func(i int) bool { return sites[i].layer > sites[0].layer })
		a := sites[:size]
		layers, sites = append(layers, a), sites[size:]
		for _, b := range layers {
			s.reach = math.Ldexp(s.scale, int(a[0].layer+b[0].layer))
			s.joinCells(a, b, 0, 0)
		}
	}
}

// joinCells draws the edges between the sites of two cells of one level, which
// lie the given gap apart. It recurses at most levels deep.
func (s *sampler) joinCells(a, b []site, level int, gap float64) {
	const few = 32 // candidates that cost less than halving the cells
	if len(a) == 0 || len(b) == 0 {
		return
	}
	axis, side := level%s.Dimension, 1/float64(uint64(2)<<(level/s.Dimension)) // of the halves
	bound := s.chance(s.reach, s.volume(gap))
	if level == levels || bound*float64(len(a))*float64(len(b)) <= few || s.volume(8*side) <= s.reach {
		s.joinBlock(a, b, bound)
		return
	}
	offset, halvesB := s.offset[axis], halve(b, level)
	for i, halfA := range halve(a, level) {
		for j, halfB := range halvesB {
			if j < i && &a[0] == &b[0] {
				continue // the mirror image of another pair
			}
			s.offset[axis] = offset + float64(float64(j-i)*side)
			s.joinCells(halfA, halfB, level+1, max(gap, aroundTorus(s.offset[axis])-side))
		}
	}
	s.offset[axis] = offset
}

func halve(sites []site, level int) [2][]site {
	middle := sort.Search(len(sites), func(i int) bool { return sites[i].cell>>(levels-1-level)&1 == 1 })
	return [2][]site{sites[:middle], sites[middle:]}
}

// joinBlock draws the edges between two lists, none with a chance above bound.
func (s *sampler) joinBlock(a, b []site, bound float64) {
	if bound == 0 {
		return
	}
	width, same := int64(len(b)), &a[0] == &b[0]
	pairs, rate := int64(len(a))*width, jumpRate(bound)
	for pair := s.jump(rate); pair < pairs; pair += 1 + s.jump(rate) {
		if i, j := pair/width, pair%width; !same || i < j {
			s.try(a[i], b[j], bound)
		}
	}
}

// jumpRate returns -ln(1-p), also where 1-p rounds to 1.
func jumpRate(p float64) float64 {
	switch {
	case p >= 1:
		return math.Inf(1)
	case p < 1e-8:
		return p
	}
	return -log(1 - p)
}

// jump returns how many pairs to pass over before the next candidate.
func (s *sampler) jump(rate float64) int64 {
	if math.IsInf(rate, 1) {
		return 0
	}
	return int64(min(-log(s.random.unit())/rate, 1<<61)) // beyond any block
}

// try makes a candidate an arc, with the share of the bound that is its chance.
func (s *sampler) try(u, v site, bound float64) {
	distance, other := 0.0, s.point(v.vertex)
	for axis, x := range s.point(u.vertex) {
		distance = max(distance, aroundTorus(x-other[axis]))
	}
	chance := s.chance(s.scale*u.mass*v.mass, s.volume(distance))
	if chance == 0 || chance < bound && s.random.unit()*bound > chance {
		return
	}
	if s.random.index(2) == 0 {
		u, v = v, u
	}
	s.arcs = append(s.arcs, arc{From: u.vertex, To: v.vertex, Weight: s.random.weight(s.MaxWeight)})
}

// aroundTorus returns the distance of two coordinates with the given difference.
func aroundTorus(difference float64) float64 {
	return min(math.Abs(difference), 1-math.Abs(difference))
}

// volume returns that of the points within a distance, in the maximum norm.
func (s *sampler) volume(distance float64) float64 {
	volume := 1.0
	for range s.Dimension {
		volume *= 2 * float64(distance)
	}
	return volume
}
