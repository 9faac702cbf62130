// Package genomes reads samples from tables of allele profiles and from alignments.
package genomes

import (
	"errors"
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/samples"
)

// A Collection is the samples of a file.
type Collection struct {
	Set   samples.Set
	Names []string
	Sites int

	limits limit.Limits
	lines  map[string]int // by name
}

func newCollection(limits limit.Limits) *Collection {
	return &Collection{limits: limits, lines: map[string]int{}}
}

var errEmpty = errors.New("the file holds no sample")

// add appends the sample that starts on a line.
func (c *Collection) add(name string, alleles []uint32, line int) error {
	switch first, repeated := c.lines[name]; {
	case name == "":
		return errors.New("the sample has no name")
	case repeated:
		return fmt.Errorf("the name %.60q is already that of the sample on line %d", name, first)
	case !slices.ContainsFunc(alleles, func(allele uint32) bool { return allele != 0 }):
		return fmt.Errorf("the sample %.60q has no calls, so it would be at distance 0 from all others; remove it", name)
	}
	c.Names, c.lines[name] = append(c.Names, name), line
	if err := c.limits.CheckVertices(int64(len(c.Names))); err != nil {
		return err
	}
	return c.Set.Add(alleles)
}
