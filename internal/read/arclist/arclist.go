// Package arclist reads the formats that have one arc a row.
//
// Blocks of text are parsed side by side into batches, which are appended to the
// list in the order of the text, so the result does not depend on the threads.
// Rows of plain numbers take a fast path (plain.go), and runs of rows of plain
// integers a faster one where there are vector instructions. Simple rows with names
// have their own (simple.go). Any row that these do not understand goes to the
// general parser (row.go), which alone reports errors.
package arclist

import (
	"errors"
	"sync/atomic"
	"unsafe"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/system/mem"
)

// An Arc has the bits of a [textio.Number] as its weight.
type Arc = arbor.Arc[int64]

// None stands for a column that is not there.
const None = -1

// A Width says what to make of a row that does not have the usual cells.
type Width uint8

// The ways to treat the width of a row.
const (
	AnyWidth   Width = iota // further cells are ignored
	UsualWidth              // likewise, but as an [OddWidth] event
	MaxWidth                // further cells are an error
	ExactWidth              // so are missing ones
)

// A Layout says how to read the rows.
type Layout struct {
	Delimiter byte
	Decimal   byte // for [textio.ParseLocal]
	// Prefix, unless 0, is a letter before the first column of every row, and
	// Remark one before every comment.
	Prefix, Remark byte
	// NamedMarks says that a row with a doubtful mark is an arc if it has the
	// usual cells. Otherwise it is a comment.
	NamedMarks bool

	// Columns, from 0. Kind holds "directed" or "undirected".
	Source, Target, Weight, Kind int
	// Dictionary, unless 0, is the column where a Python dictionary starts. If it
	// is also the Weight column, Key is the weight's key.
	Dictionary int
	Key        string
	Columns    int // how many a row usually has
	Width      Width
	Default    textio.Number // the weight where there is none

	// WholeFloats says that a vertex such as "7.0" is the vertex 7.
	WholeFloats bool
	// Numbered says that the vertices are the numbers from First up to but
	// excluding First+Vertices. Otherwise they are any names.
	Numbered        bool
	First, Vertices int
}

// An Event is something in a row that the caller may want to report.
type Event uint8

// The events.
const (
	Weighted      Event = iota // a row has a weight
	Weightless                 // a row has none
	OddWidth                   // see [UsualWidth]
	MarkedArc                  // a row like a comment was read as an arc
	MarkedComment              // a row like an arc was read as a comment
	LongInteger                // an integer weight would round as a float
	events
)

// A List is a growing list of arcs.
type List struct {
	// Arcs have vertices from 0 if the layout is numbered. Otherwise a vertex is
	// its own number, or the complement of its index in Names, until Renumber.
	Arcs  []Arc
	Float bool // the weights are the bits of floats
	Names Names
	// TwoWay holds the indices of the arcs that are undirected.
	TwoWay []int32
	// Lines has the first line of each event, or 0.
	Lines [events]int

	NoArc    noarc.Set // says whether a weight may be NaN
	Limits   limit.Limits
	Forecast limit.Forecast
}

// Floats returns the arcs of a list whose weights are floats.
func (l *List) Floats() []arbor.Arc[float64] {
	return unsafe.Slice((*arbor.Arc[float64])(unsafe.Pointer(unsafe.SliceData(l.Arcs))), cap(l.Arcs))[:len(l.Arcs)]
}

// Add appends an arc of weight 1.
func (l *List) Add(from, to int32, twoWay bool) error {
	if twoWay {
		l.TwoWay = append(l.TwoWay, int32(len(l.Arcs)))
	}
	return l.extend([]Arc{{From: from, To: to, Weight: textio.Number{Bits: 1}.As(l.Float)}})
}

// SetWeight sets the weight of an arc.
func (l *List) SetWeight(arc int, weight textio.Number) {
	if weight.Float && !l.Float {
		toFloats(l.Arcs)
		l.Float = true
	}
	l.Arcs[arc].Weight = weight.As(l.Float)
}

func (l *List) extend(arcs []Arc) error {
	if err := l.Limits.CheckArcs(int64(len(l.Arcs)) + int64(len(arcs))); err != nil {
		return err
	}
	var err error
	l.Arcs, err = limit.Append(l.Arcs, l.Forecast, arcs...)
	return err
}

func toFloats(arcs []Arc) {
	for i := range arcs {
		arcs[i].Weight = textio.Number{Bits: arcs[i].Weight}.As(true)
	}
}

// Read appends the arcs in the rest of the text.
func (l *List) Read(text *textio.Reader, layout Layout, threads int) error {
	r := &reading{list: l, layout: layout, plain: newPlain(layout, l.Limits), simple: suitsSimple(layout), line: text.Line, threads: threads}
	err := text.Blocks(threads, func() textio.Parser {
		splitter := textio.NewSplitter(layout.Delimiter)
		splitter.Dictionaries = layout.Dictionary != 0
		return &batch{reading: r, splitter: splitter}
	})
	if err == nil && len(r.open) > 0 {
		return textio.At(r.line+1, textio.ErrOpenQuote)
	}
	if errors.Is(err, limit.Err) {
		return textio.At(r.line+1, err)
	}
	return err
}

// A reading is what the batches of one text share.
type reading struct {
	layout  Layout
	threads int
	plain   *plain // nil if the layout has no fast path
	simple  bool   // parseSimple suits the layout

	// Only commits change these.
	list    *List
	line    int                       // lines committed
	open    []byte                    // a row whose quoted cell goes on in the next block
	known   atomic.Pointer[nameTable] // the list's names, for parsers to search
	claimed int                       // arcs whose memory is populated, or about to be
}

// A batch is the arcs of one block. Its lines and indices count from the start
// of the block.
type batch struct {
	*reading
	splitter *textio.Splitter
	block    []byte
	stops    stops  // of the block, or empty until parseSimple needs them
	cells    []cell // of the simple row at hand

	arcs   []Arc // a negative vertex is the complement of a place in names
	float  bool
	names  mentions
	twoWay []int32
	lines  int
	events [events]int
	rest   []byte // the unparsed rest of the block, from the row that caused err
	err    error

	page []Arc // see claimPage
}

// Parse parses a block on the assumption that it starts with a row.
func (b *batch) Parse(block []byte) {
	b.block, b.rest, b.err = block, block, nil
	b.stops, b.twoWay = b.stops[:0], b.twoWay[:0]
	b.names.reset(b.known.Load())
	b.float, b.lines, b.events = false, 0, [events]int{}
	b.splitter.Reset()
	if b.arcs = b.arcs[:0]; cap(b.arcs) <= len(block)/8 { // room that is not used costs nothing
		b.arcs = mem.Resize[Arc](nil, len(block)/len("0 0\n")+1)[:0]
	}
	for len(b.rest) > 0 && b.err == nil {
		if b.plain != nil {
			b.parsePlain()
		}
		if !b.simple || !b.parseSimple() {
			b.err = b.parseRow()
		}
	}
	b.names.finish()
}

// Commit appends the batch to the list.
func (b *batch) Commit() error {
	if len(b.open) > 0 { // the assumption was wrong
		b.Parse(append(b.open, b.block...))
		b.open = nil
	}
	if errors.Is(b.err, textio.ErrOpenQuote) {
		b.open = append([]byte(nil), b.rest...)
	} else if b.err != nil {
		return textio.At(b.line+b.lines+1, b.err)
	}
	l := b.list
	if err := b.resolveNames(); err != nil {
		return err
	}
	switch {
	case b.float && !l.Float:
		toFloats(l.Arcs)
		l.Float = true
	case l.Float && !b.float:
		toFloats(b.arcs)
	}
	for _, arc := range b.twoWay {
		l.TwoWay = append(l.TwoWay, int32(len(l.Arcs))+arc)
	}
	for event, line := range b.events {
		if line > 0 && l.Lines[event] == 0 {
			l.Lines[event] = b.line + line
		}
	}
	b.line += b.lines
	if err := l.extend(b.arcs); err != nil {
		return textio.At(0, err) // on no line in particular
	}
	b.page = b.claimPage()
	return nil
}

// resolveNames turns places in the batch's names into indices in the list's.
func (b *batch) resolveNames() error {
	if len(b.names.indices) == 0 {
		return nil
	}
	err := b.names.resolve(&b.list.Names, b.arcs, &b.list.Limits)
	b.known.Store(new(b.list.Names.nameTable))
	return textio.At(0, err)
}

// note records an event in the row that is being parsed.
func (b *batch) note(event Event) {
	if b.events[event] == 0 {
		b.events[event] = b.lines + 1
	}
}

// noteRows counts the rows that a fast path has parsed.
func (b *batch) noteRows(rows int, weighted bool) {
	switch {
	case rows == 0:
	case weighted:
		b.note(Weighted)
	default:
		b.note(Weightless)
	}
	b.lines += rows
}
