package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
)

// key reduces a column's name to what matters: "From Node (id)" gives "fromnode".
func key(name string) string {
	if at := strings.IndexAny(name, "(["); at > 0 {
		name = name[:at]
	}
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// among reports whether word is in a list separated by spaces.
func among(word, list string) bool {
	for item := range strings.SplitSeq(list, " ") {
		if item == word {
			return true
		}
	}
	return false
}

// endpointKey is key without a word for "vertex" at its end.
func endpointKey(name string) string {
	name = key(name)
	for _, suffix := range [...]string{"id", "name", "label", "node", "vertex"} {
		if len(name) > len(suffix) {
			name = strings.TrimSuffix(name, suffix)
		}
	}
	return name
}

// The names of endpoint columns. Any of the first list goes with any of the
// second, and the others go in pairs.
const (
	sourceNames = "source from src origin"
	targetNames = "target to dst dest destination tgt trg sink"
	pairedNames = "parent/child tail/head start/end sender/receiver sender/recipient infector/infectee " +
		"ancestor/descendant head/dependent u/v i/j node1/node2 nodea/nodeb vertex1/vertex2 id1/id2 v1/v2"
)

// findEndpoints returns the columns whose names say source and target, or None.
func findEndpoints(names []string) (source, target int) {
	keys := make([]string, len(names))
	for i, name := range names {
		keys[i] = endpointKey(name)
	}
	first := func(list string) int {
		for word := range strings.SplitSeq(list, " ") {
			if at := slices.Index(keys, word); at >= 0 {
				return at
			}
		}
		return arclist.None
	}
	if source, target = first(sourceNames), first(targetNames); source >= 0 && target >= 0 {
		return source, target
	}
	for pair := range strings.SplitSeq(pairedNames, " ") {
		a, b, _ := strings.Cut(pair, "/")
		if from, to := first(a), first(b); from >= 0 && to >= 0 {
			return from, to
		}
	}
	return source, target
}

// WeightNames lists the names that say a column or attribute holds weights.
const WeightNames = "weight weights edgeweight cost costs distance dist length len score value w wt count"

// otherNames lists the names of numbers that are no weights.
const otherNames = "id edgeid key index idx row no rank timestamp timeset date year type label name suid unnamed0"

// Find returns the column that the user means by a name or a position from 1.
// width is how many there are, where they have no names.
func Find(choice, flag string, names []string, width int) (int, error) {
	at := slices.Index(names, choice)
	if at < 0 {
		at = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, choice) })
	}
	width = max(width, len(names))
	position, err := strconv.Atoi(choice)
	switch {
	case err == nil && position >= 1 && position <= width:
		return position - 1, nil
	case at >= 0:
		return at, nil
	case len(names) > 0:
		return 0, fmt.Errorf("%s %q is none of %s", flag, choice, list(names))
	case width == 0:
		return 0, fmt.Errorf("%s %q: the arcs have no such column or attribute", flag, choice)
	}
	return 0, fmt.Errorf("%s %q: there is no header, so give a position from 1 to %d, or --header yes", flag, choice, width)
}

func list(names []string) string {
	const most = 12
	quoted := make([]string, 0, most+1)
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	if len(names) > most {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// A Candidate is a column or attribute that may hold the weights.
type Candidate struct {
	Name    string
	Numeric bool // most of its values are numbers
	// Values may hold its first values, which can show that they are dates.
	Values []string
}

// ChooseWeight returns the index of the candidate that holds the weights, or
// None, and a note if there was a choice. choice is the user's, or empty.
func ChooseWeight(choice string, candidates []Candidate) (chosen int, notes []advice.Note, err error) {
	if choice != "" {
		names := make([]string, len(candidates))
		for i, c := range candidates {
			names[i] = c.Name
		}
		chosen, err = Find(choice, "--weight", names, 0)
		return chosen, nil, err
	}
	var exact, likely, possible, unlikely []int
	for i, c := range candidates {
		switch name := key(c.Name); {
		case name == "weight":
			exact = append(exact, i)
		case among(name, WeightNames):
			likely = append(likely, i)
		case c.Numeric && name != "" && !among(name, otherNames):
			possible = append(possible, i)
		case c.Numeric && name != "" && !among(name, "id edgeid key suid"):
			unlikely = append(unlikely, i)
		}
	}
	names := func(indices []int) string {
		var names []string
		for _, i := range indices {
			names = append(names, candidates[i].Name)
		}
		return list(names)
	}
	best, others := possible, []int(nil)
	switch {
	case len(exact) > 0:
		best, others = exact, likely
	case len(likely) > 0:
		best, others = likely, possible
	case len(possible) == 1:
		notes = []advice.Note{advice.New(advice.Columns, "took %s as the weight; --weight or --unweighted says otherwise", names(possible))}
	}
	switch {
	case len(best) > 1:
		return 0, nil, fmt.Errorf("the weight could be any of %s; choose with --weight, or use --unweighted", names(best))
	case len(best) == 0 && len(unlikely) > 0:
		return arclist.None, []advice.Note{advice.New(advice.Columns, "gave every arc the weight 1; to weigh by %s, use --weight", names(unlikely))}, nil
	case len(best) == 0:
		return arclist.None, nil, nil
	case len(others) > 0:
		notes = []advice.Note{advice.New(advice.Columns, "took %s as the weight and not %s; --weight says otherwise", names(best), names(others))}
	}
	return best[0], notes, nil
}
