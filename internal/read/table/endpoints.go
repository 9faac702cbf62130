package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/title"
)

// A pair is two columns that may hold the sources and the targets.
type pair struct {
	source, target int
	rank           pairRank
}

// A pairRank says how well two names go together. Less is better.
type pairRank uint8

const (
	wellKnown  pairRank = iota // from, to; source_id, target_id
	mixed                      // source, to; source_name, target_id
	lessKnown                  // parent, child
	noNamePair                 // the names do not tell
)

// The names of endpoint columns. Any of the sources goes with any of the
// targets, but those in wellKnownPairs belong together.
const (
	sourceNames    = "source from src origin"
	targetNames    = "target to dst dest destination tgt trg sink"
	wellKnownPairs = "source/target from/to src/dst src/dest src/tgt src/trg origin/destination origin/dest source/destination source/dest source/sink"
	lessKnownPairs = "parent/child tail/head start/end sender/receiver sender/recipient infector/infectee " +
		"ancestor/descendant head/dependent u/v i/j node1/node2 nodea/nodeb vertex1/vertex2 id1/id2 v1/v2"
)

// splitEndpoint splits a name into its role and the words for "vertex" that
// follow: "FromNodeId" gives "from" and "nodeid".
func splitEndpoint(name string) (role, rest string) {
	whole := title.Key(name)
	role = whole
	for _, suffix := range [...]string{"id", "name", "label", "node", "vertex"} {
		if len(role) > len(suffix) {
			role = strings.TrimSuffix(role, suffix)
		}
	}
	return role, whole[len(role):]
}

// namedPairs returns the pairs of columns whose names say source and target, the
// best first. Among equals the order is that of the lists above, and then that of
// the columns.
func namedPairs(names []string) (pairs []pair) {
	const most = 4 // columns with one role: name, id, label, and one to spare
	columns, rests := map[string][]int{}, make([]string, len(names))
	for i, name := range names {
		var role string
		if role, rests[i] = splitEndpoint(name); len(columns[role]) < most {
			columns[role] = append(columns[role], i)
		}
	}
	add := func(sourceRole, targetRole string, rank pairRank, alike bool) {
		for _, source := range columns[sourceRole] {
			for _, target := range columns[targetRole] {
				known := slices.ContainsFunc(pairs, func(p pair) bool { return p.source == source && p.target == target })
				if !known && alike == (rests[source] == rests[target]) {
					pairs = append(pairs, pair{source, target, rank})
				}
			}
		}
	}
	addListed := func(list string, rank pairRank, alike bool) {
		for item := range strings.SplitSeq(list, " ") {
			source, target, _ := strings.Cut(item, "/")
			add(source, target, rank, alike)
		}
	}
	addListed(wellKnownPairs, wellKnown, true)
	for _, alike := range []bool{true, false} {
		for source := range strings.SplitSeq(sourceNames, " ") {
			for target := range strings.SplitSeq(targetNames, " ") {
				add(source, target, mixed, alike)
			}
		}
	}
	addListed(lessKnownPairs, lessKnown, true)
	addListed(lessKnownPairs, lessKnown, false)
	return pairs
}

// similarPairs returns the pairs of columns whose names differ in one word that
// may tell their roles: "from_station" and "to_station", or "gene1" and "gene2".
func similarPairs(names []string) (pairs []pair) {
	const most = 50 // columns to compare
	names = names[:min(len(names), most)]
	for source := range names {
		for target := range names {
			a, b := title.Words(names[source]), title.Words(names[target])
			for i := 0; i < len(a) && len(a) == len(b) && len(a) > 1; i++ {
				roles := a[i] + "/" + b[i]
				if slices.Equal(a[:i], b[:i]) && slices.Equal(a[i+1:], b[i+1:]) && title.Among(roles, wellKnownPairs+" "+lessKnownPairs+" 1/2 a/b") &&
					!namesAmount(names[source]) && !namesDate(names[source]) {
					pairs = append(pairs, pair{source, target, noNamePair})
				}
			}
		}
	}
	return pairs
}

// shared counts the names that two columns have in common. The sources and the
// targets of a graph have many, and other columns few.
func (l *listing) shared(p pair) int {
	targets, n := setOf(column(l.body, p.target)), 0
	for name := range setOf(column(l.body, p.source)) {
		if name != "" && targets[name] {
			n++
		}
	}
	return n
}

// chooseEndpoints sets the source and the target, as a pair that matches.
func (l *listing) chooseEndpoints() error {
	source, err1 := l.find(l.Source, "source")
	target, err2 := l.find(l.Target, "target")
	if err := cmp.Or(err1, err2); err != nil {
		return err
	}
	named := namedPairs(l.names)
	if l.madeUp {
		named = nil
	}
	ends := pair{source, target, noNamePair}
	switch {
	case source != arclist.None && target != arclist.None:
	case source != arclist.None:
		ends.target = l.partner(source, named, true)
	case target != arclist.None:
		ends.source = l.partner(target, named, false)
	case len(named) > 0:
		ends = named[0]
		l.doubtNamedPair(named)
	default:
		ends = l.guessEndpoints()
	}
	l.ends = ends
	switch {
	case ends.source == ends.target:
		return advice.New(advice.Columns, "column %q is both source and target", l.list.Column(ends.source)).
			Or("to choose two", advice.Flag("source"), advice.Flag("target"))
	case l.names != nil && max(ends.source, ends.target) >= len(l.names) && (source == arclist.None || target == arclist.None):
		return textio.At(max(1, l.plan.Start), advice.New(advice.Columns, "cannot find a source and a target among the columns %s", title.QuoteAll(l.names)).
			Or("to choose them", advice.Flag("source"), advice.Flag("target")).Or("if the row is an arc", advice.Set("header", "no")))
	}
	return nil
}

// partner returns the other endpoint for the one that the user chose.
func (l *listing) partner(chosen int, named []pair, isSource bool) int {
	for _, p := range slices.Concat(named, similarPairs(l.names)) {
		if p.source == chosen || p.target == chosen {
			return p.source + p.target - chosen
		}
	}
	other := l.freeColumns(chosen)[0]
	if len(named) > 0 {
		if other = named[0].source; isSource {
			other = named[0].target
		}
	} else if l.names != nil {
		l.plan.tell(advice.New(advice.Columns, "took %q as the other end of the arcs", l.list.Column(other)).
			Or("to choose both", advice.Flag("source"), advice.Flag("target")))
	}
	return other
}

// freeColumns returns the first three columns that may hold vertices, leaving
// out the given one. They may lie beyond the table.
func (l *listing) freeColumns(taken int) (free []int) {
	weight := arclist.None
	if l.Weight != "" && !l.dictionaries {
		weight, _ = title.Find(l.Weight, "", l.names, l.width()) // choosing the weight reports any error
	}
	for c := 0; len(free) < 3; c++ {
		if c != taken && c != weight && !l.isAside(c) {
			free = append(free, c)
		}
	}
	return free
}

// isAside reports whether a column plainly holds no vertices: it is called like a
// weight, or is the first and only numbers or dates the rows.
func (l *listing) isAside(c int) bool {
	if c < len(l.names) {
		name := title.Key(l.names[c])
		unnamed := name == "" && len(l.names) > 2 && l.names[1] != ""
		if title.Among(name, WeightNames) || c == 0 && len(l.names) > 2 && (unnamed || title.Among(name, "id edgeid index row unnamed0")) {
			return true
		}
	}
	if c > 0 || len(l.body) < 2 || l.Published {
		return false
	}
	first := column(l.body, 0)
	second, third := column(l.body, 1), column(l.body, 2)
	namesFollow := mostlyText(second) && mostlyText(third)
	// R quotes the numbers of its rows: "1" 7 8 2.5
	quoted := l.names == nil && len(l.body[0].cells) > 3 && all(l.body, func(r row) bool { return r.quoted }) && isNumeric(column(l.body, 3))
	return (countsUp(first) && (namesFollow || quoted) || namesFollow && areDates(first)) && l.shared(pair{source: 1, target: 2}) > 0
}

// guessEndpoints takes the first two columns that may hold vertices, unless the
// names hint at a pair that has more vertices in common.
func (l *listing) guessEndpoints() pair {
	free := l.freeColumns(arclist.None)
	ends := pair{free[0], free[1], noNamePair}
	if l.names == nil || l.madeUp {
		l.doubtUnnamed(ends)
		return ends
	}
	hinted := similarPairs(l.names)
	for c, name := range l.names { // a name such as "target" without its partner
		other := free[0]
		if c == other {
			other = free[1]
		}
		switch role, _ := splitEndpoint(name); {
		case title.Among(role, sourceNames):
			hinted = append(hinted, pair{c, other, noNamePair})
		case title.Among(role, targetNames):
			hinted = append(hinted, pair{other, c, noNamePair})
		}
	}
	for _, p := range hinted {
		sameColumns := min(p.source, p.target) == free[0] && max(p.source, p.target) == free[1]
		if sameColumns || l.shared(p) > l.shared(ends) || l.shared(ends) == 0 && len(setOf(column(l.body, free[1]))) < len(setOf(column(l.body, max(p.source, p.target)))) {
			ends = p
			break
		}
	}
	note := l.tookEnds(ends).Or("to choose others", advice.Flag("source"), advice.Flag("target"))
	if note.Text = fmt.Sprintf("read line %d as a header, and %s", l.plan.Start, note.Text); !l.Header {
		note = note.Or("if that line is an arc", advice.Set("header", "no"))
	}
	l.plan.tell(note)
	return ends
}

func (l *listing) tookEnds(p pair) advice.Note {
	return advice.New(advice.Columns, "took the sources from column %q and the targets from column %q", l.list.Column(p.source), l.list.Column(p.target))
}

func (l *listing) selecting(p pair) []advice.Setting {
	return []advice.Setting{advice.Set("source", l.choice(p.source)), advice.Set("target", l.choice(p.target))}
}

// doubtNamedPair notes any other way to take the names of the columns.
func (l *listing) doubtNamedPair(named []pair) {
	taken := named[0]
	note := l.tookEnds(taken)
	sourceRole, sourceRest := splitEndpoint(l.names[taken.source])
	if _, targetRest := splitEndpoint(l.names[taken.target]); sourceRest != targetRest && l.shared(taken) == 0 && len(l.body) > 1 {
		note = note.Or("if they do not name vertices in the same way", advice.Flag("source"), advice.Flag("target"))
	}
	if sourceRole == "tail" { // an arrow's head is its target, but a list's head comes first
		note = note.Or("if the arcs run from head to tail", l.selecting(pair{source: taken.target, target: taken.source})...)
		note.Kind = advice.Direction
	}
	free := l.freeColumns(arclist.None)
	for _, p := range append(named[1:], pair{free[0], free[1], noNamePair}) {
		apart := p.source != taken.source && p.target != taken.target && p.source != taken.target && p.target != taken.source
		if apart && (p.rank == taken.rank || l.shared(taken) == 0 && l.shared(p) > 0) {
			note = note.Or("for the other pair", l.selecting(p)...)
			break
		}
	}
	if len(note.Remedies) > 0 {
		l.plan.tell(note)
	}
}

// doubtUnnamed notes a first column that may only number the rows.
//
//	0,7,8,2.5 ⏎ 1,7,9,0.5 ⏎ 2,8,9,1.5
func (l *listing) doubtUnnamed(ends pair) {
	const beyondChance = 3 // rows
	switch {
	case ends.source > 0 && l.names == nil && l.Weight == "":
		l.plan.tell(l.tookEnds(ends).Or("to choose others", advice.Flag("source"), advice.Flag("target")))
	case l.names != nil || l.Published || len(l.body) < beyondChance || !countsUp(column(l.body, 0)) || consecutive(column(l.body, 1)):
	case l.list.Columns > 3 || l.delimiter != textio.Blanks && len(l.body) > beyondChance && all(column(l.body, 2), isVertex):
		next, settings := pair{source: 1, target: 2}, []advice.Setting{advice.Flag("unweighted")}
		if l.list.Columns > 3 {
			settings[0] = advice.Set("weight", "4")
		}
		if l.shared(next) > 0 {
			l.plan.tell(l.tookEnds(ends).Or("if the first column only numbers the rows", append(l.selecting(next), settings...)...))
		}
	}
}
