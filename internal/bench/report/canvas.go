package report

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/bench/runner"
)

const (
	figureWidth = 760
	legendWidth = 130
)

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func rgb(hex uint32) color.Color {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// palette is that of Okabe and Ito, which suits the colour-blind, less its yellow.
var palette = []color.Color{rgb(0x000000), rgb(0x0072b2), rgb(0xe69f00), rgb(0x009e73), rgb(0xd55e00), rgb(0x56b4e9), rgb(0xcc79a7)}

var grey = rgb(0xaaaaaa)

// mark returns the i-th of 21 marks that differ in colour or shape.
func mark(i int, hollow bool) draw.GlyphStyle {
	shapes := []draw.GlyphDrawer{draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}}
	if hollow {
		shapes = []draw.GlyphDrawer{draw.RingGlyph{}, draw.TriangleGlyph{}, draw.SquareGlyph{}}
	}
	return draw.GlyphStyle{Color: palette[i%len(palette)], Shape: shapes[i%len(shapes)], Radius: 4}
}

// solverMark returns a solver's mark in all figures. A peer's is the hollow form
// of its counterpart's.
func solverMark(name string) draw.GlyphStyle {
	if design(name) < 0 {
		return draw.GlyphStyle{Color: rgb(0x777777), Shape: draw.CrossGlyph{}, Radius: 4}
	}
	return mark(design(name), isPeer(name))
}

// design returns the position of a solver's design in [arbor.Algorithms], or -1.
func design(solver string) int {
	if rank(solver) < 0 {
		return -1
	}
	return slices.Index(arbor.Algorithms(), runner.Solvers()[rank(solver)].Design)
}

// A shifted glyph is drawn to the right of its place.
type shifted struct {
	draw.GlyphDrawer
	by vg.Length
}

func (s shifted) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	s.GlyphDrawer.DrawGlyph(c, style, at.Add(vg.Point{X: s.by}))
}

// scatter returns points, all of which are finite, with one mark.
func scatter(points plotter.XYs, style draw.GlyphStyle) *plotter.Scatter {
	return &plotter.Scatter{XYs: points, GlyphStyle: style}
}

func newPlot(x, y string) *plot.Plot {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = x, y
	p.X.Tick.Label.Font, p.Y.Tick.Label.Font = sans(10), sans(10)
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = rgb(0xe4e4e4), rgb(0xe4e4e4)
	p.Add(grid)
	return p
}

// logarithmic gives an axis, whose data are in place and positive, a logarithmic
// scale that runs from one power of ten to another.
func logarithmic(axis *plot.Axis, label func(float64) string) {
	low := int(math.Floor(math.Log10(axis.Min)))
	high := max(int(math.Ceil(math.Log10(axis.Max))), low+1)
	var ticks plot.ConstantTicks
	for power := low; power <= high; power++ {
		ticks = append(ticks, plot.Tick{Value: math.Pow10(power), Label: label(math.Pow10(power))})
		for digit := 2.0; digit < 10 && power < high; digit++ {
			ticks = append(ticks, plot.Tick{Value: digit * math.Pow10(power)})
		}
	}
	axis.Min, axis.Max, axis.Scale, axis.Tick.Marker = math.Pow10(low), math.Pow10(high), plot.LogScale{}, ticks
	axis.Label.Text += " (log scale)"
}

// wholeTicks are gonum's own, labelled without decimals.
func wholeTicks(low, high float64) []plot.Tick {
	ticks := plot.DefaultTicks{}.Ticks(low, high)
	for i, tick := range ticks {
		if !tick.IsMinor() {
			ticks[i].Label = fmt.Sprintf("%.0f", tick.Value)
		}
	}
	return ticks
}

// percent makes an axis run from 0 to 100%.
func percent(axis *plot.Axis) {
	var ticks plot.ConstantTicks
	for share := 0; share <= 100; share += 25 {
		ticks = append(ticks, plot.Tick{Value: float64(share), Label: fmt.Sprint(share, "%")})
	}
	axis.Min, axis.Max, axis.Tick.Marker = 0, 100, ticks
}

// scaled prints a number to three digits, in the fitting one of some units that
// grow by factors of 1000.
func scaled(x float64, units ...string) string {
	for len(units) > 1 && x >= 999.5 {
		x, units = x/1000, units[1:]
	}
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.3g", x), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64) + units[0]
}

func count(x float64) string       { return scaled(x, "", "k", "M", "G") }
func nanoseconds(x float64) string { return scaled(x, " ns", " µs", " ms", " s") }

func newLegend() plot.Legend {
	legend := plot.NewLegend()
	legend.TextStyle.Font, legend.Top, legend.Left, legend.Padding = sans(11), true, true, 3
	return legend
}

// drawPlot draws a plot, and its axes' labels apart from it: gonum misplaces the
// label of a logarithmic axis when it makes room for it, and shrinks the plot.
func drawPlot(p *plot.Plot, c draw.Canvas) {
	const room = 18
	x, y := p.X.Label.Text, p.Y.Label.Text
	p.X.Label.Text, p.Y.Label.Text = "", ""
	inner := draw.Crop(c, 0, 0, room, 0)
	if y != "" {
		inner.Min.X += room
	}
	p.Draw(inner)
	area := p.DataCanvas(inner)
	style := draw.TextStyle{Color: color.Black, Font: sans(12), XAlign: draw.XCenter, Handler: plot.DefaultTextHandler}
	c.FillText(style, vg.Point{X: area.Center().X, Y: c.Min.Y}, x)
	style.Rotation, style.YAlign = math.Pi/2, draw.YTop
	c.FillText(style, vg.Point{X: c.Min.X, Y: area.Center().Y}, y)
}

// render draws a grid of plots under a title and beside a legend.
func render(title string, height vg.Length, plots [][]*plot.Plot, legend plot.Legend) []byte {
	const margin, titleHeight = 12, 26
	svg := vgsvg.New(figureWidth, height)
	canvas := draw.New(svg)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	heading := draw.TextStyle{Color: color.Black, Font: sans(14), YAlign: draw.YTop, Handler: plot.DefaultTextHandler}
	canvas.FillText(heading, vg.Point{X: margin, Y: height - margin/2}, title)
	body := draw.Crop(canvas, margin, -legendWidth-margin, margin, -margin-titleHeight)
	tiles := draw.Tiles{Rows: len(plots), Cols: len(plots[0]), PadX: 18, PadY: 14}
	for row := range plots {
		for column, p := range plots[row] {
			drawPlot(p, tiles.At(body, column, row))
		}
	}
	legend.Draw(draw.Crop(canvas, figureWidth-legendWidth, 0, margin, -margin-titleHeight))
	var text bytes.Buffer
	_, _ = svg.WriteTo(&text) // a buffer takes everything
	// These have the same metrics, and nearly every machine has one of them.
	return []byte(strings.ReplaceAll(text.String(), "font-family:Liberation Sans", "font-family:Liberation Sans,Arial,Helvetica,sans-serif"))
}
