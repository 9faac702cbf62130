// Package draw draws a forest as SVG: roots on the left, a column for each
// level and a row for each leaf. What does not fit is folded.
package draw

import (
	"fmt"
	"slices"
	"strconv"
	"unicode"

	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/numtext"
	"github.com/arbor/arbor/internal/write/outline"
)

// A Forest is what to draw.
type Forest struct {
	*outline.Outline
	// Name returns the name of a vertex, and Weight the weight of its arc.
	Name, Weight func(v int) string
	// Total is the weight of the forest.
	Total string
	// Support is nil, or returns the probability of a vertex's arc.
	Support func(v int) float64
}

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
	boxes       []*box
	left, width []float64 // of the boxes of each column
	captions    []string
	right, foot float64
	out         []byte
}

// SVG returns a picture of the forest, of bounded size.
func SVG(f Forest) []byte {
	p := &picture{Forest: f, boxes: fold(f.Outline)}
	p.caption()
	p.placeColumns()
	p.placeRows()

	p.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f"`+
		` font-family="Helvetica, Arial, sans-serif" font-size="%[3]d" role="img">`, p.right+margin, p.foot+margin, fontSize)
	p.printf(`<title>%s</title>`, xml(p.captions[0]))
	p.printf(`<rect width="100%%" height="100%%" fill="white"/>`)
	for i, caption := range p.captions {
		p.printf(`<text x="%d" y="%d" fill="%s">%s</text>`, margin, margin+10+i*lineSpace, [...]string{ink, amber}[i], xml(caption))
	}
	if p.Support != nil {
		p.drawLegend()
	}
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
	p.captions = []string{fmt.Sprintf("%s, %s, weight %s",
		count(shown+hidden, "vertex", "vertices"), count(len(p.Children(p.Top())), "tree", "trees"), p.Total)}
	if hidden > 0 {
		p.captions = append(p.captions, fmt.Sprintf("Folded: %s shown. Dashed parts stand for the other %s.",
			count(shown, "vertex", "vertices"), group(hidden)))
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
	if p.Support != nil {
		p.right = max(p.right, slices.Max(placeLegend()))
	}
	for _, caption := range p.captions {
		p.right = max(p.right, margin+textWidth(caption, fontSize))
	}
}

// placeRows gives the leaves a row each, and centres the other boxes on their
// children.
func (p *picture) placeRows() {
	p.foot = float64(margin + len(p.captions)*lineSpace + 6)
	if p.Support != nil {
		p.foot += lineSpace
	}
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
	return escape.Shorten(escape.Visible(p.Name(int(b.vertex))), maxLabel)
}

func (p *picture) arcLabel(b *box) string {
	switch {
	case b.vertex < 0:
		return ""
	case b.hidden > 0:
		return "via " + group(b.hidden) + " more"
	case p.Support != nil:
		return p.Weight(int(b.vertex)) + " (" + numtext.Percent(p.Support(int(b.vertex))) + ")"
	}
	return p.Weight(int(b.vertex))
}

func (p *picture) drawBox(b *box) {
	fill, stroke, text, dash := pale, green, ink, ""
	label, tip := p.label(b), ""
	switch {
	case b.vertex < 0:
		fill, stroke, text, dash = yellow, amber, amber, dashed
	case b.column == 0:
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
	path := fmt.Sprintf("M%g %gH%g", start, from.y, end-6)
	if from.y != to.y {
		turn := float64(corner)
		if to.y < from.y {
			turn = -turn
		}
		path = fmt.Sprintf("M%g %gh%dV%gq0 %g %d %gH%g", start, from.y, stem, to.y-turn, turn, corner, turn, end-6)
	}
	stroke, text, style := p.strokeOf(to), grey, ""
	if to.hidden > 0 {
		text, style = amber, dashed
	} else if stroke.width != 1 {
		style = fmt.Sprintf(` stroke-width="%g"`, stroke.width)
	}
	p.printf(`<path d="%s" fill="none" stroke="%s"%s/><path d="M%g %gl-7 -3.5v7z" fill="%[2]s"/>`, path, stroke.colour, style, end, to.y)
	if label := p.arcLabel(to); label != "" {
		p.printf(`<text x="%g" y="%g" text-anchor="end" font-size="%d" fill="%s">%s</text>`, end-10, to.y-4, smallFont, text, xml(label))
	}
}

func (p *picture) printf(format string, args ...any) {
	p.out = append(fmt.Appendf(p.out, format, args...), '\n')
}

func xml(s string) string { return string(escape.AppendXML(nil, s)) }

// textWidth estimates generously, since the viewer chooses the font.
func textWidth(s string, size float64) float64 {
	ems := 0.0
	for _, r := range s {
		switch {
		case r >= 0x1100, r == 'W', r == 'M', r == 'm', r == '@', r == '%':
			ems++
		case unicode.IsUpper(r), r == 'w':
			ems += 0.75
		default:
			ems += 0.58
		}
	}
	return float64(int(ems*size) + 1)
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return group(n) + " " + many
}

// group writes n with commas between its thousands.
func group(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}
