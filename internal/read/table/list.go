package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/pydict"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/title"
)

// A List describes a table with one arc a row.
type List struct {
	arclist.Layout
	// Names has the names of the columns, or is nil without a header.
	Names []string
	// Counts is set if the first line declares, or may declare, the graph's size.
	Counts *Counts
	// Distances says that the header speaks of distances and of no direction.
	Distances bool
}

// Column returns the name of a column, or else its position from 1.
func (t *List) Column(column int) string {
	switch {
	case column == arclist.None:
		return ""
	case column == t.Weight && t.Key != "":
		return t.Key
	case column < len(t.Names) && t.Names[column] != "":
		return t.Names[column]
	}
	return strconv.Itoa(column + 1)
}

// A listing is the plan of a list in the making.
type listing struct {
	*page
	plan   *Plan
	list   *List
	names  []string
	madeUp bool // the names only number the columns
	body   []row
	ends   pair
}

// planList works out which column of the rows is which.
func (p *page) planList(plan *Plan, names []string, body []row) (*Plan, error) {
	t := &List{Names: names}
	l := &listing{page: p, plan: plan, list: t, names: names, madeUp: numbersColumns(names), body: body}
	plan.List, t.Delimiter, t.Weight = t, p.delimiter, arclist.None
	t.Columns, t.Width = max(2, usualWidth(body)), arclist.UsualWidth
	switch {
	case names != nil:
		t.Columns, t.Width = len(names), arclist.MaxWidth
	case p.Published:
		t.Width = arclist.AnyWidth
	}
	if err := l.chooseEndpoints(); err != nil {
		return nil, err
	}
	t.Source, t.Target = l.ends.source, l.ends.target
	if err := l.chooseWeight(); err != nil {
		return nil, err
	}
	t.Kind = slices.IndexFunc(names, func(name string) bool { return title.Key(name) == "type" })
	if t.Kind == t.Source || t.Kind == t.Target || t.Kind == t.Weight {
		t.Kind = arclist.None
	}
	t.NamedMarks = !p.Published && (all(body, func(r row) bool { return r.doubtful }) ||
		!all(body, func(r row) bool { return r.doubtful || isCount(r.cell(t.Source)) && isCount(r.cell(t.Target)) }))
	t.WholeFloats = l.hasWholeFloats()
	directed := l.ends.rank <= mixed || l.ends.rank == lessKnown && !strings.HasSuffix(t.Column(t.Source), "1") // "id1" only numbers an end
	t.Distances = !directed && p.Source == "" && p.Target == "" &&
		slices.ContainsFunc(title.Words(t.Column(t.Weight)), func(word string) bool { return title.Among(word, "distance dist snps snp") })
	if t.Dictionary == 0 {
		p.setDecimal(plan, column(body, t.Weight))
		t.Decimal = plan.Decimal
	}
	if names == nil && len(body) > 0 && t.Dictionary == 0 {
		return plan, l.doubtBareColumns()
	}
	return plan, nil
}

// hasWholeFloats reports whether numbered vertices were written as floats: all of
// them by NumPy's savetxt, or one column of them by pandas.
//
//	1.0e+00 2.0e+00 0.5        1,2.0,0.5
func (l *listing) hasWholeFloats() bool {
	sources, targets := column(l.body, l.ends.source), column(l.body, l.ends.target)
	hasExponent := func(cell string) bool { return strings.Contains(cell, "e+") }
	hasPoint := func(cell string) bool { return strings.Contains(cell, ".") }
	return len(l.body) > 0 && (all(sources, hasExponent) || all(sources, isCount) && all(targets, hasPoint) || all(targets, isCount) && all(sources, hasPoint)) &&
		all(sources, isWhole) && all(targets, isWhole)
}

// width returns the number of columns that the user can choose from.
func (l *listing) width() int {
	width := l.list.Columns
	for _, r := range l.body {
		width = max(width, r.width)
	}
	return width
}

// find returns the column that the user chose with an option, or None.
func (l *listing) find(choice, option string) (int, error) {
	if choice == "" || len(l.body) == 0 && l.names == nil { // an empty table has any column
		return arclist.None, nil
	}
	c, err := title.Find(choice, "--"+option, l.names, l.width())
	if named := slices.Index(l.names, choice); err == nil && named >= 0 && named != c {
		l.plan.tell(advice.New(advice.Columns, "took %s for a position from 1, and not for the name of a column", choice).
			Or("for the column of that name", advice.Set(option, l.choice(named))))
	}
	return c, err
}

// choice returns what the user would type to choose a column.
func (l *listing) choice(c int) string {
	if c < len(l.names) && isText(l.names[c]) && slices.Index(l.names, l.names[c]) == c {
		return l.names[c]
	}
	return strconv.Itoa(c + 1)
}

func (l *listing) chooseWeight() (err error) {
	t := l.list
	next := 2 // the first column after the usual endpoints that is not one itself
	for next == t.Source || next == t.Target {
		next++
	}
	switch {
	case l.dictionaries && (l.names == nil || slices.ContainsFunc(column(l.body, next), isDictionary)):
		return l.chooseKey(next)
	case l.Unweighted:
	case l.Weight != "":
		t.Weight, err = l.find(l.Weight, "weight")
	case l.names != nil:
		return l.chooseNamedWeight()
	default:
		if t.Weight = next; max(t.Source, t.Target) > 1 && t.Columns > 2 {
			l.plan.tell(advice.New(advice.Columns, "looked for weights in column %d", next+1).
				Or("for another", advice.Flag("weight")).Or("for none", advice.Flag("unweighted")))
		}
	}
	return err
}

func (l *listing) chooseNamedWeight() error {
	t, candidates := l.list, make([]Candidate, len(l.names))
	pairs := namedPairs(l.names)
	paired := func(c int) bool { // source_id beside source_name
		return slices.ContainsFunc(pairs, func(p pair) bool { return p.rank == wellKnown && (p.source == c || p.target == c) })
	}
	for c := range candidates {
		if c != t.Source && c != t.Target && !paired(c) && (c > 0 || l.names[0] != "") {
			cells := column(l.body, c)
			candidates[c] = Candidate{Name: t.Column(c), Numeric: isNumeric(cells), Values: cells}
		}
	}
	if l.madeUp { // as without a header, the first numbers after the endpoints
		t.Weight = slices.IndexFunc(candidates, func(c Candidate) bool { return c.Numeric })
		if count(candidates, func(c Candidate) bool { return c.Numeric }) > 1 {
			l.plan.tell(advice.New(advice.Columns, "took the weights from column %d", t.Weight+1).Or("for another", advice.Flag("weight")))
		}
		return nil
	}
	chosen, notes, err := ChooseWeight("", candidates)
	t.Weight = chosen
	l.plan.tell(notes...)
	return err
}

func isDictionary(cell string) bool { return textio.StartsDictionary([]byte(cell)) }

// chooseKey finds the weight among the keys of the dictionaries in a column.
func (l *listing) chooseKey(c int) error {
	t := l.list
	if t.Dictionary, t.Columns, t.Width = c, max(c+1, len(l.names)), arclist.MaxWidth; l.Unweighted {
		return nil
	}
	var candidates []Candidate
	indices := map[string]int{}
	for _, cell := range column(l.body, c) {
		_ = pydict.Each([]byte(cell), func(name, value []byte) { // the reader reports a fault
			at, seen := indices[string(name)]
			if !seen {
				at, indices[string(name)] = len(candidates), len(candidates)
				candidates = append(candidates, Candidate{Name: string(name)})
			}
			candidates[at].Values = append(candidates[at].Values, string(pydict.Unwrap(value)))
		})
	}
	for i := range candidates {
		candidates[i].Numeric = isNumeric(candidates[i].Values)
	}
	chosen, notes, err := ChooseWeight(l.Weight, candidates)
	if t.Weight, t.Key = c, "weight"; err == nil && chosen != arclist.None { // later rows may still have one
		t.Key = candidates[chosen].Name
	}
	l.plan.tell(notes...)
	return err
}

// doubtBareColumns looks for signs that a table without a header is not what it
// seems, and notes them or refuses.
func (l *listing) doubtBareColumns() error {
	t, first := l.list, l.body[0]
	weights := column(l.body, t.Weight)
	splitNumber := func(r row) bool { // "a,b,1,234"
		return len(r.cells) == 4 && len(r.cells[3]) == 3 && isCount(r.cells[3]) && isCount(strings.TrimPrefix(r.cells[2], "-"))
	}
	spacedName := func(r row) bool { return len(r.cells) != t.Columns && isText(r.cell(2)) } // "a New York 4"
	switch at := slices.IndexFunc(l.body, spacedName); {
	case l.Weight != "":
	case slices.ContainsFunc(weights, isText) && !slices.ContainsFunc(weights, isNumber):
		return l.refuseText(l.body[slices.IndexFunc(weights, isText)])
	case l.Unweighted && at >= 0 && !l.Published:
		l.plan.tell(advice.New(advice.Layout, "ignored %.40q on line %d; if it is part of a name, quote the name", l.body[at].cell(2), l.body[at].line))
	case t.Delimiter == ',' && t.Weight == 2 && all(l.body, splitNumber):
		l.plan.tell(advice.New(advice.Values, "took %s as the weight on line %d and ignored column 4; if %[1]s,%[3]s is one number, quote it", first.cells[2], first.line, first.cells[3]))
	case len(weights) > 2 && areDates(weights):
		l.plan.tell(advice.New(advice.Columns, "took column %d as the weight", t.Weight+1).Or("if it holds dates", advice.Flag("unweighted")))
	}
	fractional := func(cell string) bool { return isNumber(cell) && strings.ContainsAny(cell, ".,") }
	if l.Source == "" && l.Target == "" && !t.WholeFloats && all(l.body, func(r row) bool { return fractional(r.cell(t.Source)) || fractional(r.cell(t.Target)) }) {
		l.plan.tell(advice.New(advice.Layout, "read %.40q and %.40q on line %d as names of vertices", first.cell(t.Source), first.cell(t.Target), first.line).
			Or("if the table is a matrix", advice.Set("format", "matrix")))
	}
	return nil
}

// refuseText refuses a row with text where the weights should be. Ignoring that
// text is right only if it is no vertex, so the message says so.
func (l *listing) refuseText(r row) error {
	c := l.list.Weight
	refusal := advice.New(advice.Columns, "the weight %.40q is not a number; an adjacency list cannot be read, and a name that contains the delimiter needs quotes", r.cell(c))
	if !l.recurs(len(l.rows)-len(l.body), l.ends.source, l.ends.target) && len(l.body) > 1 && !l.NoHeader {
		refusal = refusal.Or("if the first row names the columns", advice.Set("header", "yes"))
	}
	even := l.delimiter != textio.Blanks || all(l.body, func(b row) bool { return len(b.cells) == len(r.cells) })
	if even && l.shared(pair{source: l.ends.source, target: c}) == 0 && l.shared(pair{source: l.ends.target, target: c}) == 0 {
		when := "if column " + strconv.Itoa(c+1) + " is no vertex nor part of one"
		if later := slices.IndexFunc(r.cells[c:], isNumber); later > 0 {
			return textio.At(r.line, refusal.Or(when, advice.Set("weight", strconv.Itoa(c+later+1))))
		}
		refusal = refusal.Or(when, advice.Flag("unweighted"))
	}
	return textio.At(r.line, refusal)
}
