package draw

// This file draws the radial layout, which has every vertex.

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/radial"
)

// Clusters are groups of vertices to shade.
type Clusters struct {
	Caption string
	// Of has each vertex's cluster, and Sizes and Names go by that. The largest comes first.
	Of    []int32
	Sizes []int
	Names []string
}

const (
	plainDisc        = "#7fb5a3"
	shade            = "#e2e8ef"
	shortestLabelled = 44  // link, in pixels
	mostLabelled     = 400 // discs; among more, no label finds room
)

// A rectangle is room that is taken, in pixels.
type rectangle struct{ left, top, right, bottom float64 }

func (r rectangle) meets(o rectangle) bool {
	return r.left < o.right && o.left < r.right && r.top < o.bottom && o.top < r.bottom
}

// A plot is a radial picture. Its discs are in pixels.
type plot struct {
	Forest
	sheet
	discs    []radial.Disc
	unit     float64 // pixels for a length of 1
	top      float64 // below the head
	clusters *Clusters
	taken    []rectangle
}

// Radial returns a picture of a forest that has been laid out. clusters may be nil.
func Radial(f Forest, l *radial.Layout, clusters *Clusters) []byte {
	const width, height, border = 900, 620, 44 // what a small picture fills, and the room for labels around it
	const leastUnit, mostUnit, widest = 7, 56, 6000
	p := &plot{Forest: f, discs: slices.Clone(l.Discs), clusters: clusters}
	p.unit = min(mostUnit, max(min(width/l.Width, height/l.Height), min(leastUnit, widest/max(l.Width, l.Height))))
	p.captions = []caption{{f.Summary(int(f.Top())), ink}, {l.Scale.Describe(), grey}}
	if f.Undirected {
		p.captions = append(p.captions, caption{"Links have no direction.", grey})
	}
	if clusters != nil {
		p.captions = append(p.captions, caption{clusters.Caption, grey})
	}
	p.right = margin + 2*border + l.Width*p.unit
	p.placeHead(&f)
	left := (margin + p.right - l.Width*p.unit) / 2
	for i := range p.discs {
		d := &p.discs[i]
		d.X, d.Y, d.Radius = left+d.X*p.unit, p.foot+border/2+d.Y*p.unit, d.Radius*p.unit
	}
	p.top, p.foot = p.foot, p.foot+border+l.Height*p.unit
	p.begin()
	if clusters != nil {
		p.drawShades()
	}
	p.drawLinks()
	p.printf(`<g stroke="%s" stroke-width="%.2f">`, ink, min(0.75, p.unit/16))
	for i := range p.discs {
		p.drawDisc(&p.discs[i])
	}
	p.printf(`</g>`)
	p.drawLabels()
	p.printf(`</svg>`)
	return p.out
}

func (p *plot) clusterOf(d *radial.Disc) int32 { return p.clusters.Of[d.Members[0]] }

// drawShades puts a band behind the discs of each cluster, and behind the links within it.
func (p *plot) drawShades() {
	rim := max(3, 0.25*p.unit)
	p.printf(`<g fill="%s" stroke="%[1]s" stroke-width="%.1f">`, shade, 2*rim)
	for _, d := range p.discs {
		if p.clusters.Sizes[p.clusterOf(&d)] < 2 {
			continue
		}
		p.printf(`<circle cx="%.1f" cy="%.1f" r="%.1f"/>`, d.X, d.Y, d.Radius)
		if d.Inner >= 0 && p.clusterOf(&p.discs[d.Inner]) == p.clusterOf(&d) {
			p.printf(`<path d="M%.1f %.1fL%.1f %.1f" stroke-width="%.1f"/>`, d.X, d.Y, p.discs[d.Inner].X, p.discs[d.Inner].Y, 2*(rim+radial.VertexRadius*p.unit))
		}
	}
	p.printf(`</g>`)
}

func (p *plot) drawLinks() {
	for i := range p.discs {
		to := &p.discs[i]
		if to.Inner < 0 {
			continue
		}
		from, s := &p.discs[to.Inner], p.linkStroke(int(to.Link))
		if !to.Outwards() {
			from, to = to, from
		}
		p.printf(`<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="%g"/>`, from.X, from.Y, to.X, to.Y, s.colour, s.width)
		if !p.Undirected {
			sin, cos := math.Sincos(math.Atan2(to.Y-from.Y, to.X-from.X))
			size := min(9, 0.6*p.unit)
			p.printf(`<path class="arrow" d="M%.1f %.1fl%.1f %.1fl%.1f %.1fz" fill="%s"/>`, to.X-to.Radius*cos, to.Y-to.Radius*sin,
				size*(-cos-0.4*sin), size*(-sin+0.4*cos), 0.8*size*sin, -0.8*size*cos, s.colour)
		}
	}
}

// drawDisc gives each colour among the members a slice, and names them all in a tooltip.
func (p *plot) drawDisc(d *radial.Disc) {
	var names []string
	var counts []int // by class
	if p.Key != nil {
		counts = make([]int, len(p.Key.Classes))
	}
	fill := plainDisc
	for _, v := range d.Members {
		names = append(names, escape.Visible(p.Name(int(v))))
		if p.Key != nil {
			class := p.Key.Class(int(v))
			fill = p.Key.Classes[class].Colour
			counts[class]++
		}
	}
	p.printf(`<circle cx="%.1f" cy="%.1f" r="%.2f" fill="%s"><title>%s</title></circle>`, d.X, d.Y, d.Radius, fill, xml(strings.Join(names, ", ")))
	rim := func(members int) string {
		sin, cos := math.Sincos(2 * math.Pi * float64(members) / float64(len(d.Members)))
		return fmt.Sprintf("%.1f %.1f", d.X+d.Radius*sin, d.Y-d.Radius*cos)
	}
	before := 0
	for class, n := range counts {
		if n > 0 && n < len(d.Members) {
			isLarge := min(1, 2*n/len(d.Members))
			p.printf(`<path d="M%.1f %.1fL%sA%.2f %.2[4]f 0 %d 1 %sz" fill="%s" pointer-events="none"/>`,
				d.X, d.Y, rim(before), d.Radius, isLarge, rim(before+n), p.Key.Classes[class].Colour)
		}
		before += n
	}
}

// drawLabels names the largest clusters, then the long links, then the largest discs, as far as there is room.
func (p *plot) drawLabels() {
	p.printf(`<g text-anchor="middle" font-size="%d" fill="%s" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke">`, smallFont, ink)
	defer p.printf(`</g>`)
	for _, d := range p.discs {
		p.taken = append(p.taken, rectangle{d.X - d.Radius, d.Y - d.Radius, d.X + d.Radius, d.Y + d.Radius})
	}
	if p.clusters != nil {
		p.labelClusters()
	}
	if len(p.discs) > mostLabelled {
		return
	}
	for _, d := range p.discs {
		if d.Inner >= 0 && math.Hypot(d.X-p.discs[d.Inner].X, d.Y-p.discs[d.Inner].Y) > shortestLabelled {
			p.label(p.linkLabel(int(d.Link)), (d.X+p.discs[d.Inner].X)/2, (d.Y+p.discs[d.Inner].Y)/2, ` fill="`+grey+`"`)
		}
	}
	if p.unit < 2*smallFont { // it would not be clear whose name is whose
		return
	}
	for _, d := range slices.SortedStableFunc(slices.Values(p.discs), func(a, b radial.Disc) int { return cmp.Compare(b.Radius, a.Radius) }) {
		name := shortened(p.Name(int(d.Members[0])))
		if len(d.Members) > 1 {
			name += " +" + group(len(d.Members)-1)
		}
		p.labelBeside(name, &d, "")
	}
}

func (p *plot) labelClusters() {
	const mostNamed, mostTries = 8, 200
	for c, size := range p.clusters.Sizes[:min(mostNamed, len(p.clusters.Sizes))] {
		own := slices.DeleteFunc(slices.Clone(p.discs), func(d radial.Disc) bool { return int(p.clusterOf(&d)) != c || size < 2 })
		slices.SortStableFunc(own, func(a, b radial.Disc) int { return cmp.Compare(a.Y, b.Y) })
		for _, d := range own[:min(mostTries, len(own))] {
			if p.labelBeside(p.clusters.Names[c]+" ("+group(size)+")", &d, ` font-weight="bold"`) {
				break
			}
		}
	}
}

// labelBeside tries above, below, to the right and to the left of a disc.
func (p *plot) labelBeside(text string, d *radial.Disc, style string) bool {
	text = escape.Visible(text)
	across, up := d.Radius+textWidth(text, smallFont)/2+2, d.Radius+smallFont/2+4
	return p.label(text, d.X, d.Y-up, style) || p.label(text, d.X, d.Y+up, style) ||
		p.label(text, d.X+across, d.Y, style) || p.label(text, d.X-across, d.Y, style)
}

// label centres a text on a point, and reports whether there was room.
func (p *plot) label(text string, x, y float64, style string) bool {
	half := textWidth(text, smallFont) / 2
	room := rectangle{x - half, y - smallFont/2, x + half, y + smallFont/2}
	if room.left < 0 || room.right > p.right+margin || room.top < p.top || slices.ContainsFunc(p.taken, room.meets) {
		return false
	}
	p.taken = append(p.taken, room)
	p.printf(`<text x="%.1f" y="%.1f"%s>%s</text>`, x, y+4, style, xml(text))
	return true
}
