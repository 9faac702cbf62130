package samples

import (
	"math"
	"math/bits"

	"github.com/arbor/arbor"
)

// A comparison is the work of comparing a group of sources with a group of targets.
// The kernels in assembly know its layout.
type comparison struct {
	sources, targets []plane
	widths           []uint8
	uncalled         uint64
	stop             int64   // once all counts are this high, they may be left as they are
	out, back        []int64 // weights, as in a tile; they may be the same memory, and out is set last
	stride           int     // between the rows of out and back
}

// scratch is the memory for filling one tile.
type scratch struct {
	comparison
	planes            []plane   // of groups that had to be put together
	groups            [][]plane // of the sources, then of the targets
	partOut, partBack [lanes * lanes]int64
}

func (p *packed) fill(t *arbor.Tile[int64]) error {
	s, _ := p.scratch.Get().(*scratch)
	if s == nil {
		s = &scratch{comparison: comparison{widths: p.widths, uncalled: p.uncalled}}
	}
	defer p.scratch.Put(s)
	s.planes, s.groups = s.planes[:0], s.groups[:0]
	discount := max(p.line(s, t.Sources), p.line(s, t.Targets))
	if s.stop = math.MaxInt64; t.Limited {
		s.stop = t.Limit + discount
	}
	height, width, back := len(t.Sources), len(t.Targets), t.Back
	if back == nil {
		back = t.Weights
	}
	targets := s.groups[(height+lanes-1)/lanes:]
	for i := 0; i < height; i += lanes {
		for j := 0; j < width; j += lanes {
			s.sources, s.targets = s.groups[i/lanes], targets[j/lanes]
			if at := i*width + j; i+lanes <= height && j+lanes <= width {
				s.out, s.back, s.stride = t.Weights[at:], back[at:], width
				p.compare(&s.comparison)
				continue
			}
			s.out, s.back, s.stride = s.partOut[:], s.partBack[:], lanes
			p.compare(&s.comparison)
			for row := range min(lanes, height-i) {
				at, count := (i+row)*width+j, min(lanes, width-j)
				copy(back[at:], s.partBack[row*lanes:][:count])
				copy(t.Weights[at:], s.partOut[row*lanes:][:count])
			}
		}
	}
	return nil
}

// line appends the groups for a list of vertices, and returns their greatest discount.
// A solver asks for the distinct samples in order, and those are groups as they stand.
func (p *packed) line(s *scratch, vertices []int32) (discount int64) {
	for ; len(vertices) > 0; vertices = vertices[min(lanes, len(vertices)):] {
		eight := vertices[:min(lanes, len(vertices))]
		g, stands := int(p.of[eight[0]])/lanes, true
		for lane, v := range eight {
			stands = stands && int(p.of[v]) == g*lanes+lane
		}
		group := p.group(g)
		if !stands {
			s.planes = append(s.planes, group...)
			group = s.planes[len(s.planes)-p.size:]
			for lane, v := range eight {
				from, fromLane := p.group(int(p.of[v])/lanes), uint32(p.of[v])%lanes
				for k := range from {
					group[k][lane] = from[k][fromLane]
				}
			}
		}
		for lane := range eight {
			discount = max(discount, int64(group[0][lane]))
		}
		s.groups = append(s.groups, group)
	}
	return discount
}

// comparePortably is the kernel in plain Go. It takes one source and four targets at a time.
func comparePortably(c *comparison) {
	for i := range lanes {
		for j := 0; j < lanes; j += 4 {
			var counts [4]int64
			at := 1
			for _, width := range c.widths {
				sources, targets := c.sources[at:][:1+width], c.targets[at:][:1+width]
				var x0, x1, x2, x3 uint64
				for k := 1; k < len(sources); k++ {
					word, t := sources[k][i], (*[4]uint64)(targets[k][j&4:])
					x0, x1, x2, x3 = x0|(word^t[0]), x1|(word^t[1]), x2|(word^t[2]), x3|(word^t[3])
				}
				for k, differ := range [4]uint64{x0, x1, x2, x3} {
					both := sources[0][i] & targets[0][j+k]
					counts[k] += int64(bits.OnesCount64(differ&both | c.uncalled&^both))
				}
				if at += len(sources); min(counts[0], counts[1], counts[2], counts[3]) >= c.stop {
					break
				}
			}
			for k, count := range counts {
				c.back[i*c.stride+j+k] = count - int64(c.sources[0][i])
				c.out[i*c.stride+j+k] = count - int64(c.targets[0][j+k])
			}
		}
	}
}
