package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/title"
)

// This file recognises lists of arcs, which differ in what stands above them.

// listUnderNames recognises a header with the user's names, or the usual ones.
//
//	from,to,cost ⏎ a,b,4
func listUnderNames(p *page) candidate {
	if at := p.namedHeader(); at >= 0 {
		return p.listUnder(at, evident, "its header names a source and a target")
	}
	// The weights may be headed by a number, as in "source,target,2024".
	if at := p.titles(); !p.NoHeader && len(p.rows) > at+1 {
		if ends := namedPairs(p.rows[at].cells); len(ends) > 0 && ends[0].rank <= wellKnown && !p.recurs(at, ends[0].source, ends[0].target) {
			return p.listUnder(at, likely, "its header names a source and a target")
		}
	}
	return candidate{}
}

// listUnderNumbers recognises the header that pandas or R makes up for columns
// without names.
//
//	0,1,2 ⏎ a,b,4        "","V1","V2","V3" ⏎ "1","a","b",4
func listUnderNumbers(p *page) candidate {
	at := p.titles()
	if p.NoHeader || p.Published || len(p.rows) < at+2 || !numbersColumns(p.rows[at].cells) {
		return candidate{}
	}
	header, body := p.rows[at], p.rows[at+1:]
	c := p.listUnder(at, likely, fmt.Sprintf("line %d only numbers the columns", header.line))
	isFloat := func(cell string) bool { return isNumber(cell) && strings.ContainsAny(cell, ".,") }
	switch recurs := p.recurs(at, 0, 1); {
	case p.Header || header.cell(0) == "" || hasRowNames(body, header.width):
	case usualWidth(body) < len(header.cells), recurs && isText(header.cell(0)) && !isNumeric(column(body, 2)): // vertices called V1 and V2
		c.fit = noFit
	case isText(header.cell(0)):
	case !recurs && (slices.ContainsFunc(column(body, 0), isText) || slices.ContainsFunc(column(body, 1), isText)):
	// Among numbered vertices, "0,1,2" may as well be an arc.
	case len(header.cells) == 2 && p.delimiter != ',':
		c.fit = noFit
	case p.delimiter == textio.Blanks || len(body) < 3:
		c.fit = possible
	case len(header.cells) > 2 && all(column(body, 2), isFloat) && slices.ContainsFunc(column(body, 2), isWhole):
		// Whatever wrote the weight 5 as "5.0" did not write 2 as "2".
	case recurs || !p.complete || len(header.cells) == 2:
		c.fit = possible
	}
	return c
}

// listUnderText recognises a header of unusual names: text above numbers, that
// is not about the vertices below.
//
//	giver,taker,sum ⏎ a,b,4
func listUnderText(p *page) candidate {
	at := p.titles()
	if p.NoHeader || len(p.rows) == at {
		return candidate{}
	}
	first, body := p.rows[at], p.rows[at+1:]
	c := p.listUnder(at, likely, fmt.Sprintf("line %d looks like the names of columns", first.line))
	switch {
	case p.Header:
		return c
	case len(body) == 0 || slices.ContainsFunc(first.cells, isDictionary):
		return candidate{}
	case first.cell(0) == "" && (first.cell(1) == "" || body[0].cell(0) == "0"), first.cell(0) == "level_0": // pandas' index without a name
		return c
	case p.recurs(at, 0, 1) || isNumber(first.cell(0)) || isNumber(first.cell(1)):
		return candidate{}
	}
	// pandas heads a column of stacked values with "0".
	if slices.ContainsFunc(first.cells, func(name string) bool { return isNumber(name) && name != "0" }) {
		return candidate{}
	}
	for i, name := range first.cells {
		// "root,hub,0" above "1,2,5" may be an arc between the only two with names.
		if cells := column(body, i); isText(name) && (isNumeric(cells) && (i > 1 || first.cell(2) != "0" || len(body) > 2) || all(cells, isDictionary)) {
			return c
		}
	}
	// Its names come nowhere else, unlike those of the next row.
	if c.fit = possible; first.doubtful || len(body) < 2 || !p.recurs(at+1, 0, 1) {
		return candidate{}
	}
	return c
}

// bareList recognises any rows at all.
//
//	a b 4 ⏎ b c 2
func bareList(p *page) candidate {
	at := p.titles()
	if p.Header && len(p.rows) > at {
		return candidate{}
	}
	body := p.rows[at:]
	c := candidate{fit: usual, reading: "a list of arcs without a header", format: p.listFormat(), header: "no"}
	c.plan = func() (*Plan, error) {
		start := p.skipped
		if at > 0 {
			start = p.rows[at-1].end
		}
		plan, err := p.planList(p.newPlan(c.format, start, p.rows[:at]), p.commentedHeader(body), body)
		if err == nil && plan.List.Names == nil && at == 0 {
			plan.List.Counts = p.possibleCounts()
		}
		return plan, err
	}
	c.doomed = len(body) > 1 && !p.couldBeArc(body[0], body[1])
	return c
}

// couldBeArc reports whether a first row would be read without an error.
func (p *page) couldBeArc(first, next row) bool {
	switch weight := first.cell(2); {
	case first.cell(0) == "" || first.cell(1) == "":
		return false
	case p.Unweighted || p.Weight != "":
		return !isText(weight) || isText(next.cell(2))
	case (weight == "") != (next.cell(2) == ""):
		return p.DefaultWeight
	default:
		return isValue(weight) || isDictionary(weight)
	}
}

// listUnder returns the candidate whose header is the given row.
func (p *page) listUnder(at int, f fit, evidence string) candidate {
	c := candidate{fit: f, reading: "a list of arcs under a header", evidence: evidence, format: p.listFormat(), header: "yes"}
	c.plan = func() (*Plan, error) {
		header, body := p.rows[at], p.rows[at+1:]
		names := slices.Concat(header.cells, make([]string, header.width-len(header.cells)))
		if hasRowNames(body, header.width) {
			names = slices.Insert(names, 0, "")
		}
		return p.planList(p.newPlan(c.format, header.end, p.rows[:at]), names, body)
	}
	return c
}

// hasRowNames reports whether each row is one cell wider than its header because
// it starts with a name of its own, as R's write.table has it.
//
//	"from" "to" "cost" ⏎ "1" "a" "b" 4
func hasRowNames(body []row, width int) bool {
	names := column(body, 0)
	if len(body) == 0 || !all(body, func(r row) bool { return len(r.cells) == width+1 }) || !distinct(names) {
		return false
	}
	quoted, numbered := all(body, func(r row) bool { return r.quoted }), all(names, isCount)
	textEnds := mostlyText(column(body, 1)) && mostlyText(column(body, 2))
	return quoted && (numbered || textEnds) || numbered && textEnds || width > 2 && len(body) > 2 && countsUp(names)
}

// numbersColumns reports whether names are 0, 1, 2 or V1, V2, V3 or the like,
// perhaps after an empty one.
func numbersColumns(names []string) bool {
	if len(names) > 0 && names[0] == "" {
		names = names[1:]
	}
	if len(names) < 2 {
		return false
	}
	prefix := strings.TrimRight(names[0], "0123456789")
	numbers := make([]string, len(names))
	for i, name := range names {
		if numbers[i] = strings.TrimPrefix(name, prefix); !strings.HasPrefix(name, prefix) {
			return false
		}
	}
	madeUp := prefix == "" && numbers[0] == "0" || title.Among(prefix, "V X _c") || prefix == "v" && len(names) > 2 || title.Among(title.Key(prefix), "col column var field")
	return madeUp && countsUp(numbers)
}

// namesColumns reports whether cells are the user's names, or the usual ones.
func (p *page) namesColumns(cells []string) bool {
	if chosen := p.chosenNames(); len(chosen) > 0 {
		return len(cells) > 1 && all(chosen, func(name string) bool {
			return slices.ContainsFunc(cells, func(cell string) bool { return strings.EqualFold(cell, name) })
		})
	}
	return len(cells) > 1 && !slices.ContainsFunc(cells[1:], isNumber) && !numbersColumns(cells) && len(namedPairs(cells)) > 0
}

// chosenNames returns the columns that the user chose by name. The weight may be
// a key in a dictionary instead.
func (p *page) chosenNames() []string {
	chosen := []string{p.Source, p.Target, p.Weight}
	if p.dictionaries {
		chosen = chosen[:2]
	}
	return slices.DeleteFunc(chosen, func(choice string) bool { return choice == "" || isCount(choice) })
}

// namedHeader returns the index of the row that is a header by its names, or -1.
func (p *page) namedHeader() int {
	if p.NoHeader {
		return -1
	}
	for i, r := range p.rows[:min(len(p.rows), titleRows)] {
		if !p.namesColumns(r.cells) || slices.ContainsFunc(r.cells, isDictionary) {
			continue
		}
		if width := usualWidth(p.rows[i+1:]); p.delimiter == textio.Blanks && width > 0 && len(r.cells) > max(width, 3) {
			continue // a title such as "Flights from A to B"
		}
		// Vertices may be called "from" and "to" as well, or "u" and "v".
		ends := pair{source: 0, target: 1}
		if len(p.chosenNames()) == 0 {
			ends = namedPairs(r.cells)[0]
		}
		arcsBefore := count(p.rows[:i], func(b row) bool { return len(b.cells) == len(r.cells) && !slices.Contains(b.cells, "") })
		if ends.rank <= mixed && arcsBefore <= 3 || arcsBefore == 0 && (len(r.cells) > 2 || !p.recurs(i, ends.source, ends.target)) {
			return i
		}
	}
	return -1
}

// recurs reports whether a name in the given columns of a row is also in those
// of a later row.
func (p *page) recurs(at, source, target int) bool {
	names := []string{p.rows[at].cell(source), p.rows[at].cell(target)}
	return slices.ContainsFunc(p.rows[at+1:], func(r row) bool {
		return slices.Contains(names, r.cell(source)) || slices.Contains(names, r.cell(target))
	})
}

// titles returns the number of rows above a list and its header: single cells,
// and sentences that blanks have split into words.
//
//	Ferries from A to B ⏎ 1 2 3
func (p *page) titles() int {
	single := max(0, slices.IndexFunc(p.rows[:min(len(p.rows), titleRows)], func(r row) bool { return len(r.cells) > 1 }))
	if p.delimiter != textio.Blanks || p.Header || p.NoHeader || p.dictionaries {
		return single
	}
	rows := p.rows[single:]
	at := slices.IndexFunc(rows[:min(len(rows), titleRows+1)], func(r row) bool { return isNumber(r.cell(2)) || isNumber(r.cell(0)) })
	if at <= 0 {
		return single
	}
	width := usualWidth(rows[at:])
	if len(rows[at-1].cells) == width { // perhaps a header
		at--
	}
	if all(rows[:at], func(r row) bool { return len(r.cells) > max(width, 3) && !isNumber(r.cells[len(r.cells)-1]) }) {
		return single + at
	}
	return single
}

// commentedHeader returns the names in a comment such as "# from to weight".
func (p *page) commentedHeader(body []row) []string {
	names := slices.Clone(p.comment.cells)
	if p.NoHeader || p.Published || len(names) < 2 {
		return nil
	}
	if names[0] = strings.TrimLeft(names[0], "#%/ "); names[0] == "" {
		names = names[1:]
	}
	if !p.namesColumns(names) || len(names) != usualWidth(body) {
		return nil
	}
	return names
}
