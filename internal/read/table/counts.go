package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// Counts is a first line "vertices arcs" or "vertices arcs root".
type Counts struct {
	Line           int
	Vertices, Arcs int64
	Root           int64 // or -1
	// Format is soap, wsoap or library-checker.
	Format string
	// Sure says that the line cannot be an arc, and lies above [Plan.Start].
	// Otherwise it is read as the first arc, since only the whole file can tell.
	Sure bool

	dialect dialect
}

// countsIn returns the numbers in a row that holds only counts. Such a line may
// have spaces where the rest of the table has tabs.
func countsIn(r row) (counts []int64) {
	for word := range strings.FieldsSeq(strings.Join(r.cells[:min(len(r.cells), narrow)], " ")) {
		n, ok := textio.ParseCount([]byte(word))
		if !ok {
			return nil
		}
		counts = append(counts, n)
	}
	return counts
}

// leadingCounts returns what the first row would declare, or nil.
func (p *page) leadingCounts() *Counts {
	if len(p.rows) == 0 || p.Header || p.NoHeader || p.dictionaries {
		return nil
	}
	counts := countsIn(p.rows[0])
	if len(counts) != 2 && (len(counts) != 3 || counts[2] > counts[0]) {
		return nil
	}
	c := &Counts{Line: p.rows[0].line, Vertices: counts[0], Arcs: counts[1], Root: -1, Format: "soap", dialect: p.dialect}
	if len(counts) == 3 {
		c.Root, c.Format = counts[2], "library-checker"
	} else if len(p.rows) > 1 && len(p.rows[1].cells) == 3 {
		c.Format = "wsoap"
	}
	return c
}

// listUnderCounts recognises counts that the sample alone shows to be no arc,
// mostly because they are not as wide as the arcs below.
//
//	3 2 ⏎ 0 1 4 ⏎ 1 2 7
func listUnderCounts(p *page) candidate {
	c := p.leadingCounts()
	if c == nil || len(p.rows) < 2 || !p.complete && len(p.rows[0].cells) == len(p.rows[1].cells) {
		return candidate{}
	}
	body, width := p.rows[1:], len(p.rows[1].cells)
	if width < 2 || width > 3 || !all(body, func(r row) bool { return len(r.cells) == width }) {
		return candidate{}
	}
	agrees := p.complete && c.Arcs == int64(len(body)) || !p.complete && c.Arcs > int64(len(body))
	if !agrees && c.Format != "wsoap" {
		return candidate{}
	}
	ends := slices.Concat(column(body, 0), column(body, 1))
	numbered := all(ends, func(cell string) bool {
		v, ok := textio.ParseCount([]byte(cell))
		return ok && v <= c.Vertices
	})
	if !agrees && (!numbered || p.DefaultWeight) || !numbered && int64(len(setOf(ends))) > c.Vertices {
		return candidate{}
	}
	evidence := fmt.Sprintf("line %d is not as wide as the others", c.Line)
	if width == len(p.rows[0].cells) {
		if numbered || len(body) < 2 || int64(len(setOf(ends))) != c.Vertices || p.recurs(0, 0, 1) {
			return candidate{} // see possibleCounts
		}
		evidence = fmt.Sprintf("line %d has the numbers of its vertices and arcs", c.Line)
	}
	c.Sure = true
	return candidate{
		fit: strong, reading: "a list of arcs under counts", evidence: evidence, format: c.Format,
		plan: func() (*Plan, error) {
			plan, err := p.planList(p.newPlan(p.listFormat(), p.rows[0].end, nil), nil, body)
			if err != nil {
				return nil, err
			}
			if plan.List.Counts = c; numbered { // whether from 0 or from 1 may show only at the end
				t := plan.List
				plan.Notes, t.Numbered, t.Vertices, t.Width = nil, true, int(min(c.Vertices+1, math.MaxInt32)), arclist.ExactWidth
				if width == 2 {
					t.Weight = arclist.None
				}
			}
			return plan, nil
		},
	}
}

// possibleCounts returns the first row of a bare list if it may be counts.
//
//	3 2 ⏎ 0 1 ⏎ 1 2
func (p *page) possibleCounts() *Counts {
	c := p.leadingCounts()
	if c == nil || p.onlyList() || len(p.rows[0].cells) < 2 || !all(p.rows, func(r row) bool { return len(r.cells) == len(p.rows[0].cells) }) {
		return nil
	}
	return c
}

// A Tally sums up the arcs below a line of counts.
type Tally struct {
	Arcs    int64
	Names   int64 // the vertices that are not numbers
	Largest int64 // of the vertices that are numbers, or -1
	HasZero bool  // needed only if Largest is the declared number of vertices
}

// A Verdict says what a line of counts turned out to be.
type Verdict struct {
	// IsCounts is false if the line is an arc.
	IsCounts bool
	// Numbered says that the declared vertices all exist, numbered from First.
	// Otherwise the vertices are the names that appear.
	Numbered bool
	First    int
	Notes    []advice.Note
}

// Judge decides, once the whole list has been read, whether the line is counts.
func (c *Counts) Judge(t Tally, limits limit.Limits) (v Verdict, err error) {
	const beyondChance = 100 // arcs
	fromZero := t.Names == 0 && t.Largest < c.Vertices && c.Root < c.Vertices
	fromOne := t.Names == 0 && !fromZero && t.Largest <= c.Vertices && !t.HasZero && c.Root != 0
	if c.Arcs != t.Arcs {
		return v, c.judgeMismatch(&v, t, limits)
	}
	// "5 4" above four arcs may be the arc 5→4, but "5 8" is unlikely to be one
	// if no other arc has the vertex 8.
	noVertex := c.Arcs > t.Largest
	switch blanks := c.dialect.delimiter == textio.Blanks; {
	case c.Sure:
	case fromZero && blanks:
	case fromOne && blanks && c.Arcs > 2:
	case (fromZero || fromOne) && noVertex && c.Arcs > 2:
	case t.Names > 0 && t.Names <= c.Vertices && t.Largest < 0 && c.Arcs > 1:
	default:
		if t.Arcs > 0 && t.Names == 0 && t.Largest <= c.Vertices {
			v.Notes = append(v.Notes, advice.New(advice.Layout, "read line %d as an arc; if it counts vertices and arcs, remove it", c.Line))
		}
		return v, nil
	}
	v.IsCounts, v.Numbered = true, fromZero || fromOne
	note := advice.New(advice.Layout, "read line %d as the counts that start the format %s", c.Line, c.Format)
	switch {
	case fromOne:
		v.First, note.Text = 1, note.Text+", but with vertices from 1"
	case !fromZero:
		note.Text = fmt.Sprintf("read line %d as counts, and took the vertices to be the names that appear", c.Line)
	case c.Sure || c.Arcs >= beyondChance:
		return v, textio.At(c.Line, c.CheckLimits(limits))
	}
	if !c.Sure {
		note = note.Or("if it is an arc", c.asArc())
	}
	v.Notes = append(v.Notes, note)
	return v, textio.At(c.Line, c.CheckLimits(limits))
}

func (c *Counts) asArc() advice.Setting { return advice.Set("format", c.dialect.listFormat()) }

// CheckLimits refuses counts beyond the limits.
func (c *Counts) CheckLimits(limits limit.Limits) error {
	err := limits.CheckVertices(c.Vertices)
	if err == nil {
		err = limits.CheckArcs(c.Arcs)
	}
	return err
}

// judgeMismatch deals with a line that declares another number of arcs than the
// file has. Either the file is cut short, or the line is an arc.
func (c *Counts) judgeMismatch(v *Verdict, t Tally, limits limit.Limits) error {
	const beyondChance = 10 // arcs
	refusal := advice.New(advice.Layout, "%d arcs seem to be declared, but the file has %d", c.Arcs, t.Arcs)
	switch {
	case c.Sure:
		return textio.At(c.Line, refusal)
	case t.Names > 0 || t.Largest >= c.Vertices || c.Root >= c.Vertices || c.Arcs <= t.Largest || c.dialect.delimiter != textio.Blanks:
	case max(c.Vertices, c.Arcs) > math.MaxInt32: // ids may be that large, and counts not
	case c.CheckLimits(limits) != nil:
		tooLarge, ok := errors.AsType[advice.Note](c.CheckLimits(limits))
		if !ok { // no flag raises this limit
			tooLarge = advice.New(advice.Limit, "the counts are beyond any value of --max-vertices or --max-arcs")
		}
		return textio.At(c.Line, fmt.Errorf("%w: %w", limit.Err, tooLarge.Or("if the line is an arc and not counts", c.asArc())))
	case t.Arcs >= beyondChance:
		return textio.At(c.Line, refusal.Or("if the line is an arc", c.asArc()))
	case t.Arcs > 0:
		v.Notes = append(v.Notes, advice.New(advice.Layout,
			"read line %d as an arc; as the counts of the format %s it would need %d arcs after it, not %d", c.Line, c.Format, c.Arcs, t.Arcs))
	}
	return nil
}
