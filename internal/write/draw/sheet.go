package draw

// This file has what both layouts share: the sheet, with captions and legends at its head.

import (
	"fmt"
	"strconv"
	"unicode"

	"github.com/arbor/arbor/internal/write/escape"
)

type caption struct{ text, colour string }

// A sheet is an SVG document in the making.
type sheet struct {
	captions    []caption
	legends     []string // as SVG
	right, foot float64  // of what has been placed
	out         []byte
}

// placeHead places the captions and the legends, and widens the sheet if they need that.
func (s *sheet) placeHead(f *Forest) {
	for _, c := range s.captions {
		s.right = max(s.right, margin+textWidth(c.text, fontSize))
	}
	y := float64(margin + 10 + len(s.captions)*lineSpace)
	if f.Support != nil {
		const swatch = 28 // the length of a stroke
		x := s.placeLegendTitle("Support", y)
		for _, g := range grades {
			s.addLegend(`<path d="M%g %gh%d" stroke="%s" stroke-width="%g"/><text x="%g" y="%g" fill="%s">%s</text>`,
				x, y-4, swatch, g.colour, g.width, x+swatch+5, y, grey, g.label)
			x += swatch + textWidth(g.label, fontSize) + 16
		}
		s.right, y = max(s.right, x), y+lineSpace
	}
	if f.Key != nil {
		start := s.placeLegendTitle(shortened(f.Key.Title), y)
		x := start
		for _, class := range f.Key.Classes {
			label := shortened(class.Label) + " (" + group(class.Count) + ")"
			width := 24 + textWidth(label, fontSize)
			if x > start && x+width > s.right {
				x, y = start, y+lineSpace
			}
			s.addLegend(`<circle cx="%g" cy="%g" r="6" fill="%s" stroke="%s" stroke-width="0.75"/><text x="%g" y="%g" fill="%[4]s">%[7]s</text>`,
				x+6, y-4.5, class.Colour, ink, x+16, y, xml(label))
			x += width
			s.right = max(s.right, x)
		}
		y += lineSpace
	}
	s.foot = y - 4
}

// placeLegendTitle returns where the first entry goes.
func (s *sheet) placeLegendTitle(title string, y float64) float64 {
	s.addLegend(`<text x="%d" y="%g" fill="%s">%s:</text>`, margin, y, ink, xml(title))
	return margin + textWidth(title+":", fontSize) + 4
}

func (s *sheet) addLegend(format string, args ...any) {
	s.legends = append(s.legends, fmt.Sprintf(format, args...))
}

// begin writes the head, once the size of the sheet is known.
func (s *sheet) begin() {
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f"`+
		` font-family="Helvetica, Arial, sans-serif" font-size="%[3]d" role="img">`, s.right+margin, s.foot+margin, fontSize)
	s.printf(`<title>%s</title>`, xml(s.captions[0].text))
	s.printf(`<rect width="100%%" height="100%%" fill="white"/>`)
	for i, c := range s.captions {
		s.printf(`<text x="%d" y="%d" fill="%s">%s</text>`, margin, margin+10+i*lineSpace, c.colour, xml(c.text))
	}
	for _, legend := range s.legends {
		s.printf("%s", legend)
	}
}

func shortened(text string) string { return escape.Shorten(escape.Visible(text), maxLabel) }

func (s *sheet) printf(format string, args ...any) {
	s.out = append(fmt.Appendf(s.out, format, args...), '\n')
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
