package table

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// This file recognises layouts that cannot be read, and would pass for lists.

// adjacencyList recognises a vertex and all its neighbours in each row: what
// follows the second cell is more vertices.
//
//	r;a ⏎ a;b;c ⏎ c;d
func adjacencyList(p *page) candidate {
	if len(p.rows) < 2 || p.dictionaries || p.Header {
		return candidate{}
	}
	var further []string
	widths := map[int]bool{}
	for _, r := range p.rows {
		further, widths[len(r.cells)] = append(further, r.cells[min(2, len(r.cells)):]...), true
	}
	sources := column(p.rows, 0)
	if len(further) == 0 || !all(further, isVertex) || !distinct(sources) && slices.ContainsFunc(further, isCount) {
		return candidate{}
	}
	known := setOf(slices.Concat(sources, column(p.rows, 1)))
	recurring, ragged := count(further, func(cell string) bool { return known[cell] }), len(widths) > 1
	if all(further, isCount) {
		// Weights are numbers too, and a list may lack some of them.
		mayLack := len(widths) == 2 && !widths[1] && (p.DefaultWeight || p.Unweighted || len(p.rows) < 3)
		underCount := len(widths) == 2 && !slices.ContainsFunc(p.rows[1:], func(r row) bool { return len(r.cells) != len(p.rows[1].cells) })
		if !ragged || mayLack || underCount || !all(sources, isCount) || p.complete && 4*recurring < 3*len(further) || !p.complete && len(widths) < 3 {
			return candidate{}
		}
	} else if 2*recurring < len(further) && !(distinct(sources) && len(widths) > 2 && recurring > 0) || !ragged && !distinct(sources) || 2*count(further, isCount) >= len(further) {
		return candidate{}
	}
	return refused("an adjacency list", "its rows go on with more vertices",
		advice.New(advice.Layout, "this looks like an adjacency list, with a vertex and all its neighbours in a row, which cannot be read; write one arc a row"))
}

// alignment recognises PHYLIP's sequences under their number and length.
//
//	2 4 ⏎ a ACGT ⏎ b ACGA
func alignment(p *page) candidate {
	if len(p.rows) < 3 {
		return candidate{}
	}
	counts := countsIn(p.rows[0])
	isSequence := func(r row) bool {
		sites := strings.Join(r.cells[1:], "")
		return len(sites) >= 10 || int64(len(sites)) == counts[1] && len(sites) > 3
	}
	if len(counts) != 2 || counts[0] < 2 || counts[0] >= int64(len(p.rows)) && p.complete {
		return candidate{}
	}
	rows := p.rows[1 : 1+min(counts[0], int64(len(p.rows)-1))]
	if !all(rows, func(r row) bool {
		return isSequence(r) && strings.Trim(strings.ToUpper(strings.Join(r.cells[1:], "")), "ACGTUN-?.") == ""
	}) {
		return candidate{}
	}
	c := refused("an alignment", "its rows hold sequences",
		textio.At(p.rows[0].line, advice.New(advice.Layout, "this looks like a PHYLIP alignment, which holds sequences and not distances")))
	c.fit = certain
	return c
}

func refused(reading, evidence string, err error) candidate {
	return candidate{fit: strong, reading: reading, evidence: evidence, plan: func() (*Plan, error) { return nil, err }}
}
