// Package title deals with the names of columns and attributes.
package title

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/arbor/arbor/internal/read/advice"
)

// Words splits a name into words in lower case, without any unit in brackets:
// "fromNode_ID (km)" gives "from", "node" and "id".
func Words(name string) []string {
	if at := strings.IndexAny(name, "(["); at > 0 {
		name = name[:at]
	}
	var spaced strings.Builder
	before := ' '
	for _, c := range name {
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) {
			c = ' '
		} else if unicode.IsUpper(c) && unicode.IsLower(before) || unicode.IsDigit(c) != unicode.IsDigit(before) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		before = c
	}
	return strings.Fields(spaced.String())
}

// Key reduces a name to what matters: "From Node (id)" gives "fromnode".
func Key(name string) string { return strings.Join(Words(name), "") }

// Among reports whether word is in a list separated by spaces.
func Among(word, list string) bool {
	for item := range strings.SplitSeq(list, " ") {
		if item == word {
			return true
		}
	}
	return false
}

// Has reports whether a word of a name is in a list separated by spaces.
func Has(name, list string) bool {
	return slices.ContainsFunc(Words(name), func(word string) bool { return Among(word, list) })
}

// OfRowNumbers reports whether a name is one that data frames and people put above
// the numbers of the rows, such as pandas' "Unnamed: 0" or R's "X" and "...1".
func OfRowNumbers(name string) bool {
	return Key(name) == "" || name == "...1" || Among(Key(name), "unnamed0 x index idx row rowid rownames rownumber level0 n no nr num number")
}

// OfSamples reports whether a name is a usual one above the names of samples.
func OfSamples(name string) bool {
	words := Words(name)
	const samples = "name id sample strain isolate genome assembly file filename taxon accession specimen key"
	return len(words) > 0 && len(words) <= 3 && !slices.ContainsFunc(words, func(word string) bool { return !Among(word, samples) })
}

// Find returns the column that the user means by a name or a position from 1.
// flag is the option, such as "--weight", and width is how many columns there
// are, where they have no names.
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
		return 0, advice.New(advice.Columns, "%s %q is none of %s", flag, choice, QuoteAll(names))
	case width == 0:
		return 0, advice.New(advice.Columns, "%s %q: the arcs have no such column or attribute", flag, choice)
	}
	return 0, advice.New(advice.Columns, "%s %q: there is no header, so give a position from 1 to %d", flag, choice, width).
		Or("if the first row names the columns", advice.Set("header", "yes"))
}

// QuoteAll lists the first few names for a message.
func QuoteAll(names []string) string {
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
