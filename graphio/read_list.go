package graphio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
)

// This file holds what the formats that list arcs have in common.

func (r *reader) newList() *arclist.List { return &arclist.List{Limits: r.limits, NoArc: r.noArc} }

// arcsPerEdge says how much room to leave for the arcs that run backwards.
func (r *reader) arcsPerEdge(undirected bool) int64 {
	if undirected || r.opts.Undirected {
		return 2
	}
	return 1
}

// setList makes the graph from a list whose vertices are numbered from 0.
func (r *reader) setList(list *arclist.List, vertices int, undirected bool) error {
	if line := list.Lines[arclist.LongInteger]; line > 0 && list.Float {
		r.note(roundedNote, line)
	}
	all := undirected || r.opts.Undirected || len(list.TwoWay) > 0 && len(list.TwoWay) == len(list.Arcs)
	if r.data.Undirected = all; all || len(list.TwoWay) > 0 {
		var err error
		if r.data.fileIndex, err = list.Mirror(all); err != nil {
			return err
		}
	}
	if list.Float {
		r.data.Float64 = arbor.Graph[float64]{Vertices: vertices, Arcs: list.Floats()}
	} else {
		r.data.Int64 = arbor.Graph[int64]{Vertices: vertices, Arcs: list.Arcs}
	}
	return nil
}

const roundedNote = "the integer on line %d was rounded, since other weights make all of them floats"

var errEnded = errors.New("the file ends")

// nextWords returns the words of the next line that is neither blank nor starts
// with one of the given bytes. wanted says what it should be.
func (r *reader) nextWords(comments, wanted string) ([][]byte, error) {
	for {
		line, err := r.text.NextLine()
		if errors.Is(err, io.EOF) {
			return nil, fmt.Errorf("%w before %s", errEnded, wanted)
		}
		if err != nil {
			return nil, err
		}
		if words := bytes.Fields(line); len(words) > 0 && !slices.Contains([]byte(comments), words[0][0]) {
			return words, nil
		}
	}
}

// counts parses the given number of whole numbers from the last line.
func (r *reader) counts(words [][]byte, n int, wanted string) ([]int64, error) {
	counts := make([]int64, len(words))
	for i, word := range words {
		var ok bool
		if counts[i], ok = textio.ParseCount(word); !ok || len(words) != n {
			return nil, r.fail("expected %s, found %.60q", wanted, bytes.Join(words, []byte(" ")))
		}
	}
	if len(words) == 0 {
		return nil, r.fail("expected %s", wanted)
	}
	return counts, nil
}

// A counted list is one whose last line read declares its vertices and arcs.
type countedList struct {
	vertices, arcs       int64
	first                int // the number of the first vertex
	weighted, undirected bool
	prefix, remark       byte // as in [arclist.Layout]
}

// readCounted reads the arcs of a counted list.
func (r *reader) readCounted(c countedList) (*arclist.List, error) {
	header := r.text.Line
	if err := r.checkCounts(c); err != nil {
		return nil, textio.At(header, err)
	}
	layout := arclist.Layout{
		Delimiter: textio.Blanks, Decimal: byte(r.opts.Decimal), Prefix: c.prefix, Remark: c.remark,
		Target: 1, Weight: arclist.None, Kind: arclist.None, Columns: 2, Width: arclist.ExactWidth, Default: textio.Number{Bits: 1},
		Numbered: true, First: c.first, Vertices: int(c.vertices),
	}
	if c.weighted {
		layout.Columns = 3
	}
	if r.data.Weighted = c.weighted && !r.opts.Unweighted; r.data.Weighted {
		layout.Weight = 2
	}
	list := r.newList()
	list.Forecast = r.forecastArcs(c.arcs, c.undirected)
	if err := list.Read(r.text, layout, r.threads); err != nil {
		return nil, err
	}
	if found := int64(len(list.Arcs)); found != c.arcs {
		return nil, textio.At(header, fmt.Errorf("%d arcs are declared, but the file has %d", c.arcs, found))
	}
	r.data.numbering.first = int64(c.first)
	return list, nil
}

// forecastArcs makes room for the declared arcs no faster than the file can
// supply them.
func (r *reader) forecastArcs(declared int64, undirected bool) limit.Forecast {
	const shortestRow = int64(len("0 0\n"))
	room := r.arcsPerEdge(undirected)
	return limit.Forecast{Declared: declared * room, Expected: (r.size()/shortestRow + 1) * room}
}

func (r *reader) checkCounts(c countedList) error {
	if err := r.limits.CheckVertices(c.vertices); err != nil {
		return err
	}
	return r.limits.CheckArcs(c.arcs)
}

// setCounted reads a counted list and makes the graph from it.
func (r *reader) setCounted(c countedList) error {
	list, err := r.readCounted(c)
	if err != nil {
		return err
	}
	return r.setList(list, int(c.vertices), c.undirected)
}

// missingWeight returns the error for an arc without a weight among arcs with one.
func missingWeight(format string, args ...any) error {
	return advice.New(advice.Values, format, args...).
		Or("to give it one (inf leaves it out of a minimum)", advice.Flag("default-weight")).
		Or("to ignore all weights", advice.Flag("unweighted"))
}

// chooseWeightAmong returns the index of the attribute that holds the weights,
// or [arclist.None]. It follows --weight, and otherwise notes any choice made.
func (r *reader) chooseWeightAmong(candidates []table.Candidate) (int, error) {
	chosen, notes, err := table.ChooseWeight(r.opts.Weight, candidates)
	r.tell(notes...)
	return chosen, err
}
