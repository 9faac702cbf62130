package table

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor/internal/read/advice"
)

// A fit says how well a layout fits a table.
type fit uint8

const (
	noFit      fit = iota
	lastResort     // taken only if nothing else is left, and never mentioned
	possible       // loses to a bare list of arcs, and is mentioned
	usual          // a bare list of arcs, which almost any table could be
	likely         // some signs, such as a first row that looks like a header
	strong         // signs that a list of arcs seldom shows by chance
	evident        // other readings are not worth a note
	certain        // the table says what it is, as when its rows and columns have the same labels
)

// A candidate is one way to read a table. The zero value does not fit.
type candidate struct {
	fit      fit
	reading  string // completes "read the table as"
	evidence string // completes "since"
	// format and header are the values of --format and --header that select this
	// reading, where any does. A layout that is recognised to be refused has none.
	format, header string
	// doomed says that reading the table so would fail, and is no advice to give.
	doomed bool
	// note, if it has a text, is told if the candidate wins, however well it fits.
	note advice.Note
	// plan works out the details, and is called for the winner only.
	plan func() (*Plan, error)
}

// A recogniser knows one layout. It leaves the page as it is.
type recogniser func(*page) candidate

// recognisers returns those that the hints leave. Of two that fit equally and
// that no flag tells apart, the earlier one wins.
func (p *page) recognisers() []recogniser {
	lists := []recogniser{listUnderNames, listUnderNumbers, listUnderText, bareList}
	matrices := []recogniser{phylip, triangleUnderLabels, bareTriangle}
	if p.OnlyMatrix || !p.isTall() {
		matrices = append(matrices, matrixAmongColumns, labelledMatrix, matrixUnderLabels, matrixBesideLabels, matrixBesideWords, bareMatrix)
	}
	if p.Sheet {
		matrices = append(matrices, triangleInSheet)
	}
	switch {
	case p.OnlyProfiles:
		return []recogniser{longAlleles, profiles}
	case p.OnlyMatrix:
		return matrices
	case p.onlyList():
		return lists
	}
	return slices.Concat(lists, matrices, []recogniser{listUnderCounts, adjacencyList, alignment, longAlleles, profiles})
}

// arbitrate returns the plan of the layout that fits best. If another fits as
// well it refuses, and if another fits at all it says so in a note.
func arbitrate(p *page) (*Plan, error) {
	var candidates []candidate
	for _, recognise := range p.recognisers() {
		if c := recognise(p); c.fit != noFit {
			candidates = append(candidates, c)
		}
	}
	// There is always one: a bare list or matrix, or with --header yes one under text.
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.fit, a.fit) })
	best := candidates[0]
	rivals := rivalsOf(best, candidates[1:])
	if len(rivals) > 0 && rivals[0].fit == best.fit {
		rival := rivals[0]
		refusal := advice.New(advice.Layout, "the table could be %s, since %s, or %s, since %s", best.reading, cmp.Or(best.evidence, "its rows have two cells or more"), rival.reading, rival.evidence)
		return nil, offer(offer(refusal, best, rival), rival, best)
	}
	plan, err := best.plan()
	if refusal, ok := err.(advice.Note); ok { //nolint:errorlint // one that is wrapped is about a single line
		for _, rival := range rivals {
			if rival.format == "profiles" || rival.format == "matrix" && best.format != "matrix" && best.fit < evident {
				refusal = offer(refusal, rival, best)
			}
		}
		return nil, refusal
	}
	if err == nil && best.note.Text != "" {
		plan.Notes = slices.Insert(plan.Notes, 0, best.note)
	}
	if err != nil || best.fit >= evident {
		return plan, err
	}
	note := advice.New(advice.Layout, "read the table as %s, since %s", best.reading, best.evidence)
	if best.evidence == "" {
		note = advice.New(advice.Layout, "read the table as %s", best.reading)
	}
	for _, rival := range rivals {
		note = offer(note, rival, best)
	}
	if len(note.Remedies) > 0 {
		plan.Notes = slices.Insert(plan.Notes, 0, note)
	}
	return plan, nil
}

// rivalsOf returns, best first, the other candidates that a flag would select:
// the best of each other format, and the best that differs about the header.
func rivalsOf(best candidate, others []candidate) (rivals []candidate) {
	for _, c := range others {
		differs := c.format != best.format || c.header != best.header && c.header != "" && best.header != ""
		if c.fit >= possible && !c.doomed && differs && !slices.ContainsFunc(rivals, func(r candidate) bool { return r.format == c.format }) {
			rivals = append(rivals, c)
		}
	}
	return rivals
}

// offer adds the flag that selects one reading in place of the other.
func offer(note advice.Note, wanted, other candidate) advice.Note {
	if wanted.format == "" {
		return note
	}
	setting := advice.Set("format", wanted.format)
	if wanted.format == other.format {
		setting = advice.Set("header", wanted.header)
	}
	return note.Or("if it is "+wanted.reading, setting)
}
