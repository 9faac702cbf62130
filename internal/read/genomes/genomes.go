// Package genomes reads samples from tables of allele profiles and from alignments.
// Package table works out which column of a table is which.
package genomes

import (
	"errors"
	"fmt"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/samples"
)

// Options is what the user has settled.
type Options struct {
	Missing []string // see [Vocabulary]
	// Samples, and then sites, with a smaller share of calls are left out.
	MinSampleCalls, MinSiteCalls float64
	Limits                       limit.Limits
	Threads                      int
}

// A Collection is the samples of a file.
type Collection struct {
	Set   samples.Set
	Names []string
	Sites int
	// Calls has the number of sites that are called in each sample.
	Calls []int
	// Codes has the cells or letters that were taken for no call.
	Codes map[string]bool
	Notes []advice.Note

	options Options
	lines   map[string]int // by name
	dropped []string       // the samples with too few calls
	waiting waitingRoom    // holds the samples while it is open which sites stay
}

func newCollection(options Options) *Collection {
	return &Collection{options: options, lines: map[string]int{}, Codes: map[string]bool{}}
}

var errEmpty = errors.New("the file holds no sample")

// add appends the sample that starts on a line.
func (c *Collection) add(name string, alleles []uint32, line int) error {
	switch first, repeated := c.lines[name]; {
	case name == "":
		return errors.New("the sample has no name")
	case repeated:
		return repeatedName{fmt.Errorf("the name %.60q is already that of the sample on line %d", name, first)}
	}
	c.lines[name] = line
	if err := c.options.Limits.CheckVertices(int64(len(c.lines))); err != nil {
		return err
	}
	called := countCalls(alleles)
	if isBelow(called, len(alleles), c.options.MinSampleCalls) {
		c.dropped = append(c.dropped, name)
		return nil
	}
	c.Names = append(c.Names, name)
	if c.options.MinSiteCalls > 0 {
		return c.waiting.add(alleles)
	}
	return c.admit(alleles, called)
}

// A repeatedName is the error about two samples of one name.
type repeatedName struct{ error }

// admit adds the next of the named samples to the set.
func (c *Collection) admit(alleles []uint32, called int) error {
	if name := c.Names[len(c.Calls)]; called == 0 {
		return textio.At(c.lines[name], advice.New(advice.Values, "the sample %.60q has no calls, so it would be at distance 0 from all others", name).
			Or("to leave out such samples", advice.Flag("min-sample-calls")))
	}
	c.Calls = append(c.Calls, called)
	return c.Set.Add(alleles)
}

// finish follows the last sample. siteName returns what a note calls a site.
func (c *Collection) finish(siteName func(site int) string) error {
	switch {
	case len(c.lines) == 0:
		return errEmpty
	case len(c.Names) == 0:
		return fmt.Errorf("no sample has the share of calls that --min-sample-calls asks for, %v", c.options.MinSampleCalls)
	case len(c.dropped) > 0:
		c.noteDropped("samples", len(c.lines), c.options.MinSampleCalls, c.dropped)
	}
	if c.options.MinSiteCalls > 0 {
		if err := c.dropSites(siteName); err != nil {
			return err
		}
	}
	if c.options.MinSampleCalls == 0 {
		c.noteFewCalls()
	}
	return nil
}

func (c *Collection) tell(note advice.Note) { c.Notes = append(c.Notes, note) }
