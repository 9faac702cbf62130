// Package table works out what a table of text means: its delimiter, its header,
// its decimal mark, and whether it lists arcs, is a matrix or a triangle, or holds
// allele profiles.
//
// [Recognise] is a pure function from a [Sample] to a [Plan]. It splits the
// sample into rows (delimiter.go) and shows them to one recogniser for each
// layout (header.go, counts.go, square.go, triangle.go, profiles.go, refuse.go).
// Each says how well its layout fits, and why. The arbiter (arbiter.go) takes the
// best, and names the flag for any other that fits, or refuses. Readers only carry
// out the plan.
package table

import (
	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/genomes"
	"github.com/arbor/arbor/internal/read/textio"
)

// How many rows each decision looks at.
const (
	delimiterRows = 50
	titleRows     = 30
	gridRows      = 50
	sampleRows    = 1000
	leastRows     = 8
)

// A Sample is the start of a table.
type Sample struct {
	Text     []byte // whole lines
	Complete bool   // nothing follows them
}

// Take samples the text without consuming any.
func Take(text *textio.Reader) (Sample, error) {
	head, err := text.Head(func(head []byte) bool {
		probe := split(Sample{head, true}, Hints{}, dialect{delimiter: '\t'}, leastRows+titleRows)
		return !probe.complete || len(probe.rows) >= leastRows && len(head) > 1<<20
	})
	return Sample{head, text.Exhausted()}, err
}

// Hints is what the user or the format has settled.
type Hints struct {
	// Delimiters are the candidates, the likeliest first. Empty stands for all.
	Delimiters             string
	Decimal                byte
	OnlyList, OnlyMatrix   bool
	Header, NoHeader       bool
	Source, Target, Weight string
	Unweighted             bool
	DefaultWeight          bool // an arc may lack its weight
	// Published says that whatever starts like a comment is one, and that rows
	// may differ in width, as in the files of SNAP and KONECT.
	Published bool
	// Sheet says that the rows are a workbook's, and so all as wide as the widest.
	Sheet bool

	// OnlyProfiles says that the table holds samples, and RowsAreSamples also settles any
	// doubt about its rows and columns.
	OnlyProfiles, RowsAreSamples bool
	// Transpose says that the rows are loci, and Transposed that they were.
	Transpose, Transposed  bool
	NameColumn             string
	NameColumnElsewhere    bool // it may be meant for a table of dates
	IgnoreColumns, Missing []string
}

func (h Hints) onlyList() bool {
	return h.OnlyList || h.Source != "" || h.Target != "" || h.Weight != ""
}

// A Plan says how to read a table.
type Plan struct {
	// Format is the name of the format, as for --format.
	Format string
	// Start is the number of lines above the first arc or row of values.
	Start              int
	Delimiter, Decimal byte
	Notes              []advice.Note

	// Exactly one of these is set.
	List     *List
	Square   *Square
	Triangle *Triangle
	Profiles *genomes.Layout
	Turned   *Turned
}

// Turned describes profiles with a locus a row, which are recognised anew once transposed.
type Turned struct {
	*genomes.Layout
	// IgnoreRows has those of [Hints.IgnoreColumns] that name no column of the file.
	IgnoreRows []string
}

func (p *Plan) tell(notes ...advice.Note) { p.Notes = append(p.Notes, notes...) }

// Recognise returns the plan for the table that starts with the sample, or says
// why there is none.
func Recognise(sample Sample, hints Hints) (*Plan, error) {
	dialect, notes := chooseDialect(sample, hints)
	plan, err := arbitrate(split(sample, hints, dialect, sampleRows))
	if err != nil {
		return nil, err
	}
	plan.Notes = append(notes, plan.Notes...)
	return plan, nil
}
