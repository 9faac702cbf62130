package page

import (
	"fmt"
	"strings"

	"github.com/arbor/arbor/graphio"
)

// about says what was read and what was solved, a paragraph each.
func (s *scene[W]) about() []string {
	paragraphs := []string{s.whatWasRead(), s.whatWasSolved()}
	if outside := len(s.arcs) - len(s.tree.Roots) - len(s.tree.Arcs()); outside > 0 {
		paragraphs = append(paragraphs, fmt.Sprintf("Vertices that no root reaches are drawn alone: %d.", outside))
	}
	if s.Undirected {
		paragraphs = append(paragraphs, "Each link weighs the same both ways and no root was given, so the links have no direction. The middle of the picture is no source.")
	}
	if s.Support != nil {
		paragraphs = append(paragraphs, "Support measures ties and scores. It is not the chance that a link is true.")
	}
	return paragraphs
}

func (s *scene[W]) whatWasRead() string {
	text := "Read: a graph"
	switch d := s.data; {
	case d.Format == graphio.Profiles || d.Format == graphio.FASTA:
		text = "Read: samples in the format " + string(d.Format) + ", weighed by the sites at which they differ"
	case d.Format != "":
		text += " in the format " + string(d.Format)
	}
	if s.data.Weight != "" {
		text += fmt.Sprintf(", with the weights in %q", s.data.Weight)
	}
	if s.data.Backward > 0 {
		text += ", without the arcs that run backwards in time"
	}
	return text + "."
}

func (s *scene[W]) whatWasSolved() string {
	const mostRoots = 5
	p := s.Problem
	text := "Solved: the minimum "
	if p.Maximize {
		text = "Solved: the maximum "
	}
	switch {
	case p.Branching:
		text += "branching"
	case p.Forest || len(s.tree.Roots) > 1:
		text += "spanning forest"
	default:
		text += "spanning tree"
	}
	if roots := s.tree.Roots; !s.Undirected && len(roots) > 0 && len(roots) <= mostRoots {
		var names []string
		for _, root := range roots {
			names = append(names, s.data.Name(root))
		}
		text += ", directed away from " + strings.Join(names, ", ")
	}
	if p.SingleChild {
		text += ", with a single child of the root"
	}
	if len(p.Require)+len(p.Forbid) > 0 {
		text += fmt.Sprintf(", with %d arcs required and %d forbidden", len(p.Require), len(p.Forbid))
	}
	return text + "."
}
