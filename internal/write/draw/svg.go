package draw

// This file draws the tree layout: roots on the left, a column for each level and a row for
// each leaf. What does not fit is folded.

import (
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/write/escape"
)

// Lengths in pixels.
const (
	margin    = 20
	rowHeight = 30
	boxHeight = 22
	padding   = 9  // between a box's side and its text
	stem      = 14 // from a column to where its arcs branch
	corner    = 6
	fontSize  = 13
	smallFont = 11
	lineSpace = 18
)

// maxLabel is the number of characters that a name is cut to.
const maxLabel = 32

const (
	ink    = "#1f2933"
	grey   = "#5f6b7a"
	wire   = "#8793a1"
	green  = "#1f6f54"
	pale   = "#eaf5f0"
	amber  = "#9a5b00"
	yellow = "#fff6e0"
	dashed = ` stroke-dasharray="4 3"`
)

// A picture is a forest laid out.
type picture struct {
	Forest
	sheet
	boxes       []*box
	left, width []float64 // of the boxes of each column
	link        []int32   // by vertex: the one whose arc joins it to the box before it
}

// SVG returns a picture of the forest, of bounded size.
func SVG(f Forest) []byte {
	shown, link := f.Hang(f.Undirected)
	p := &picture{Forest: f, boxes: fold(shown), link: link}
	p.caption()
	p.placeColumns()
	p.placeHead(&f)
	p.placeRows()
	p.begin()
	for _, b := range p.boxes[1:] {
		for _, child := range p.inDrawingOrder(b.children) {
			p.drawArc(b, child)
		}
		p.drawBox(b)
	}
	p.printf(`</svg>`)
	return p.out
}

func (p *picture) caption() {
	shown, hidden := 0, 0
	for _, b := range p.boxes[1:] {
		if hidden += b.hidden; b.vertex >= 0 {
			shown++
		}
	}
	p.captions = []caption{{p.Summary(shown + hidden), ink}}
	if p.Undirected {
		p.captions = append(p.captions, caption{"Links have no direction. The picture starts from the centre.", grey})
	}
	if hidden > 0 {
		p.captions = append(p.captions, caption{fmt.Sprintf("Folded: %s shown. Dashed parts stand for the other %s.",
			count(shown, "vertex", "vertices"), group(hidden)), amber})
	}
}

func (p *picture) placeColumns() {
	columns := 1 + slices.MaxFunc(p.boxes, func(a, b *box) int { return a.column - b.column }).column
	p.left, p.width = make([]float64, columns), make([]float64, columns)
	gap := make([]float64, columns)
	for _, b := range p.boxes[1:] {
		p.width[b.column] = max(p.width[b.column], textWidth(p.label(b), fontSize)+2*padding)
		if b.column > 0 {
			gap[b.column] = max(gap[b.column], stem+corner+textWidth(p.arcLabel(b), smallFont)+14)
		}
	}
	p.right = margin
	for c := range columns {
		p.left[c] = p.right + gap[c]
		p.right = p.left[c] + p.width[c]
	}
}

// placeRows gives the leaves a row each, and centres the other boxes on their
// children.
func (p *picture) placeRows() {
	for stack := []*box{p.boxes[0]}; len(stack) > 0; {
		b := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, child := range slices.Backward(b.children) {
			stack = append(stack, child)
		}
		if len(b.children) == 0 {
			b.y = p.foot + rowHeight/2
			p.foot += rowHeight
		}
	}
	for _, b := range slices.Backward(p.boxes) {
		if len(b.children) == 0 {
			continue
		}
		b.y = float64(int(b.children[0].y+b.children[len(b.children)-1].y) / 2)
		for _, child := range b.children { // a slight bend looks like a flaw
			if max(child.y-b.y, b.y-child.y) < 2*corner {
				b.y = child.y
			}
		}
	}
}

func (p *picture) label(b *box) string {
	if b.vertex < 0 {
		return "+ " + group(b.hidden) + " more"
	}
	return shortened(p.Name(int(b.vertex)))
}

func (p *picture) arcLabel(b *box) string {
	switch {
	case b.vertex < 0:
		return ""
	case b.hidden > 0:
		return "via " + group(b.hidden) + " more"
	}
	return p.linkLabel(int(p.link[b.vertex]))
}

func (p *picture) drawBox(b *box) {
	fill, stroke, text, dash := pale, green, ink, ""
	label, tip := p.label(b), ""
	switch {
	case b.vertex < 0:
		fill, stroke, text, dash = yellow, amber, amber, dashed
	case p.Key != nil:
		class := p.Key.Classes[p.Key.Class(int(b.vertex))]
		fill, stroke = class.Colour, ink
		if class.IsDark() {
			text = "white"
		}
	case b.column == 0 && !p.Undirected:
		fill, text = green, "white"
	}
	if b.vertex >= 0 {
		if name := escape.Visible(p.Name(int(b.vertex))); name != label {
			tip = "<title>" + xml(name) + "</title>"
		}
	}
	x, width := p.left[b.column], p.width[b.column]
	p.printf(`<g>%s<rect x="%g" y="%g" width="%g" height="%d" rx="5" fill="%s" stroke="%s"%s/>`+
		`<text x="%g" y="%g" text-anchor="middle" fill="%s">%s</text></g>`,
		tip, x, b.y-boxHeight/2, width, boxHeight, fill, stroke, dash, x+width/2, b.y+4.5, text, xml(label))
}

func (p *picture) drawArc(from, to *box) {
	start, end := p.left[from.column]+p.width[from.column], p.left[to.column]
	tail := end - 6 // where the arrowhead starts
	if p.Undirected {
		tail = end
	}
	path := fmt.Sprintf("M%g %gH%g", start, from.y, tail)
	if from.y != to.y {
		turn := float64(corner)
		if to.y < from.y {
			turn = -turn
		}
		path = fmt.Sprintf("M%g %gh%dV%gq0 %g %d %gH%g", start, from.y, stem, to.y-turn, turn, corner, turn, tail)
	}
	stroke, text, style := p.strokeOf(to), grey, ""
	if to.hidden > 0 {
		text, style = amber, dashed
	} else if stroke.width != 1 {
		style = fmt.Sprintf(` stroke-width="%g"`, stroke.width)
	}
	head := ""
	if !p.Undirected {
		head = fmt.Sprintf(`<path d="M%g %gl-7 -3.5v7z" fill="%s"/>`, end, to.y, stroke.colour)
	}
	p.printf(`<path d="%s" fill="none" stroke="%s"%s/>%s`, path, stroke.colour, style, head)
	if label := p.arcLabel(to); label != "" {
		p.printf(`<text x="%g" y="%g" text-anchor="end" font-size="%d" fill="%s">%s</text>`, end-10, to.y-4, smallFont, text, xml(label))
	}
}
