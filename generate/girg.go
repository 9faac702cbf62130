package generate

import (
	"cmp"
	"math"
	"slices"

	"github.com/arbor/arbor"
)

// GIRG is the geometric inhomogeneous random graph of Bringmann, Keusch and
// Lengler, with each edge turned into one arc of random direction.
//
// Each vertex has a random point on a torus and a mass (in the literature, its
// weight) that follows a power law. Let V be the volume of the smallest cube
// around one vertex that holds another. The two are joined with probability
//
//	min(1, c · mass · mass / V) ^ (1/Temperature)
//
// where c is fitted to the degree. Generating takes expected time linear in the
// size of the graph, with a factor that is exponential in the dimension.
type GIRG struct {
	// Vertices is at least 2, and 1000 by default.
	Vertices int
	// Degree is the expected average degree, in and out together, so there are
	// about Vertices×Degree/2 arcs. It is at most Vertices-1, and otherwise 10
	// by default.
	Degree float64
	// Dimension is that of the torus, from 1 to 64, and 1 by default.
	Dimension int
	// Exponent is that of the degrees' power law: above 2, and 2.5 by default.
	Exponent float64
	// Temperature is at least 0 and below 1. At 0, the default, exactly the
	// close pairs are joined. Higher values give long arcs and less clustering.
	Temperature float64
	// MaxWeight is the greatest weight of an arc, 20 by default. The least is 1.
	MaxWeight int64
}

// Generate implements [Family].
func (p GIRG) Generate(seed uint64) (arbor.Graph[int64], error) {
	p.Vertices = cmp.Or(p.Vertices, defaultVertices)
	p.Degree = cmp.Or(p.Degree, min(10, float64(p.Vertices-1)))
	p.Dimension, p.Exponent = cmp.Or(p.Dimension, 1), cmp.Or(p.Exponent, defaultExponent)
	p.MaxWeight = cmp.Or(p.MaxWeight, defaultMaxWeight)
	n := float64(p.Vertices)
	room := float64(0.51*n*p.Degree) + 1000
	if err := cmp.Or(
		checkVertices(p.Vertices, 2), checkExponent(p.Exponent), checkMaxWeight(p.MaxWeight),
		require(p.Degree > 0 && p.Degree <= n-1, "the degree must be above 0 and at most %.0f, not %v", n-1, p.Degree),
		require(p.Dimension >= 1 && p.Dimension <= 64, "the dimension must be from 1 to 64, not %d", p.Dimension),
		require(p.Temperature >= 0 && p.Temperature < 1, "the temperature must be at least 0 and below 1, not %v", p.Temperature),
		checkRoom(room, arcBytes), checkMemory(float64(room*arcBytes)+float64(n*float64(siteBytes+8*p.Dimension))),
	); err != nil {
		return graph{}, err
	}
	s := sampler{GIRG: p, random: newSource(seed, 0), arcs: make([]arc, 0, int(room))}
	sites := s.scatter()
	s.scale = p.fitScale(sites)
	s.joinLayers(sites)
	return graph{Vertices: p.Vertices, Arcs: s.arcs}, nil
}

// A site is a vertex with its place in the model.
type site struct {
	mass   float64
	cell   uint64 // bit l says in which half of its cell of level l the point lies
	vertex int32
	layer  int32 // masses in one layer differ by less than a factor of 2
}

const siteBytes = 24

// scatter draws masses and points. It returns the sites ordered by layer and
// then along a Z-curve, so that those of one layer in one cell are adjacent.
func (s *sampler) scatter() []site {
	sites := make([]site, s.Vertices)
	s.points = make([]float64, s.Vertices*s.Dimension)
	for v := range sites {
		mass := min(pow(s.random.unit(), -1/(s.Exponent-1)), float64(s.Vertices))
		_, layer := math.Frexp(mass)
		point := s.point(int32(v))
		for i := range point {
			point[i] = s.random.unit()
		}
		sites[v] = site{mass: mass, cell: zOrder(point), vertex: int32(v), layer: int32(layer)}
	}
	slices.SortFunc(sites, func(a, b site) int {
		return cmp.Or(cmp.Compare(a.layer, b.layer), cmp.Compare(a.cell, b.cell), cmp.Compare(a.vertex, b.vertex))
	})
	return sites
}

// zOrder interleaves the leading bits of a point's coordinates.
func zOrder(point []float64) (cell uint64) {
	for axis, x := range point {
		digits := uint64(x * (1 << levels))
		for level, digit := axis, levels-1; level < levels; level, digit = level+len(point), digit-1 {
			cell |= digits >> digit & 1 << (levels - 1 - level)
		}
	}
	return cell
}

// fitScale finds by bisection the constant c that gives the wanted degree. It
// treats masses that agree in their first four bits as equal to their mean.
func (p GIRG) fitScale(sites []site) float64 {
	type class struct{ count, mass float64 }
	classes := make([]class, 8*33)
	for _, s := range sites {
		fraction, _ := math.Frexp(s.mass)
		c := &classes[8*int(s.layer)+int(fraction*16)-8]
		c.count, c.mass = c.count+1, c.mass+s.mass
	}
	classes = slices.DeleteFunc(classes, func(c class) bool { return c.count == 0 })
	low, high := 1e-40, 4.0 // masses are at least 1, so the latter joins all pairs
	for range 30 {
		scale, ends := math.Sqrt(low*high), 0.0
		for i, a := range classes {
			for j, b := range classes[:i+1] {
				pairs := 2 * a.count * b.count
				if i == j {
					pairs = a.count * (a.count - 1)
				}
				ends += float64(pairs * p.meanChance(scale*(a.mass/a.count)*(b.mass/b.count)))
			}
		}
		if ends < p.Degree*float64(p.Vertices) {
			low = scale
		} else {
			high = scale
		}
	}
	return high
}

// chance returns the probability of an edge, where reach is c · mass · mass.
func (p *GIRG) chance(reach, volume float64) float64 {
	switch {
	case volume <= reach:
		return 1
	case p.Temperature == 0:
		return 0
	}
	return pow(reach/volume, 1/p.Temperature)
}

// meanChance is the mean of chance over the volume, which is uniform in [0, 1].
func (p *GIRG) meanChance(reach float64) float64 {
	reach = min(float64(reach), 1)
	return (reach - float64(p.Temperature*p.chance(reach, 1))) / (1 - p.Temperature)
}
