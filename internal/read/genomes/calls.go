package genomes

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/title"
)

// This file deals with samples and sites that have few calls.

func countCalls(alleles []uint32) (called int) {
	for _, allele := range alleles {
		called += int(min(allele, 1))
	}
	return called
}

// isBelow divides, so that 7 of 100 is not below 0.07: both round to the same float.
func isBelow(part, whole int, share float64) bool { return float64(part)/float64(whole) < share }

func (c *Collection) noteDropped(what string, of int, share float64, names []string) {
	c.tell(advice.New(advice.Values, "left out %d of the %d %s, whose share of calls is below %v: %s", len(names), of, what, share, title.QuoteAll(names)))
}

// Worst returns the samples that lack calls, those with the fewest first.
func (c *Collection) Worst() (worst []int) {
	for v, called := range c.Calls {
		if called < c.Sites {
			worst = append(worst, v)
		}
	}
	slices.SortStableFunc(worst, func(u, v int) int { return cmp.Compare(c.Calls[u], c.Calls[v]) })
	return worst
}

// noteFewCalls names the samples with less than two thirds of the calls of the best one.
// That is the measure because no sample has most loci of a pan-genome scheme.
func (c *Collection) noteFewCalls() {
	best, worst := slices.Max(c.Calls), c.Worst()
	var names []string
	for _, v := range worst {
		if 3*c.Calls[v] < 2*best {
			names = append(names, c.Names[v])
		}
	}
	if names == nil {
		return
	}
	percent := func(v int) float64 { return math.Floor(100 * float64(c.Calls[v]) / float64(c.Sites)) }
	enough := strconv.FormatFloat((percent(worst[len(names)-1])+1)/100, 'g', -1, 64)
	c.tell(advice.New(advice.Values, "a sample with few calls is close to all others, and there are as few as %v%% in %s", percent(worst[0]), title.QuoteAll(names)).
		Or("to leave out such samples", advice.Set("min-sample-calls", enough)))
}

// A waitingRoom holds samples by their differences from the first, each as two varints:
// the site and the allele. Related genomes then take little memory.
type waitingRoom struct {
	first  []uint32
	rows   []string
	called []int // by site: in how many samples
	row    []byte
	budget limit.Budget
}

func (w *waitingRoom) add(alleles []uint32) error {
	if w.rows == nil {
		w.first, w.called = slices.Clone(alleles), make([]int, len(alleles))
	}
	w.row = w.row[:0]
	for site, allele := range alleles {
		w.called[site] += int(min(allele, 1))
		if allele != w.first[site] {
			w.row = binary.AppendUvarint(binary.AppendUvarint(w.row, uint64(site)), uint64(allele))
		}
	}
	w.rows = append(w.rows, string(w.row))
	return w.budget.Spend(int64(len(w.row)))
}

// take spells out a sample, and forgets it.
func (w *waitingRoom) take(sample int, alleles []uint32) {
	copy(alleles, w.first)
	for row := []byte(w.rows[sample]); len(row) > 0; {
		site, n := binary.Uvarint(row)
		allele, m := binary.Uvarint(row[n:])
		alleles[site], row = uint32(allele), row[n+m:]
	}
	w.rows[sample] = ""
}

// dropSites admits the waiting samples, without the sites that have too few calls.
func (c *Collection) dropSites(siteName func(site int) string) error {
	var kept []int
	var dropped []string
	for site, called := range c.waiting.called {
		if isBelow(called, len(c.Names), c.options.MinSiteCalls) {
			dropped = append(dropped, siteName(site))
		} else {
			kept = append(kept, site)
		}
	}
	if kept == nil {
		return fmt.Errorf("no locus has the share of calls that --min-locus-calls asks for, %v", c.options.MinSiteCalls)
	}
	if dropped != nil {
		c.noteDropped("loci", c.Sites, c.options.MinSiteCalls, dropped)
	}
	alleles := make([]uint32, c.Sites)
	c.Sites = len(kept)
	for sample := range c.Names {
		c.waiting.take(sample, alleles)
		for i, site := range kept {
			alleles[i] = alleles[site]
		}
		if err := c.admit(alleles[:c.Sites], countCalls(alleles[:c.Sites])); err != nil {
			return err
		}
	}
	return nil
}
