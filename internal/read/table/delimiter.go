package table

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// anyDelimiter lists all delimiters that are detected.
const anyDelimiter = "\t;,| "

// A dialect says how lines split into cells.
type dialect struct {
	delimiter    byte
	dictionaries bool // rows end in a Python dictionary
	skipped      int  // lines that are not part of the table
}

// IsDelimiter reports whether c can separate cells: it is ASCII, and has no
// other part to play in a table of numbers.
func IsDelimiter(c rune) bool {
	return c > 0 && c < 0x7f && (c < '-' || c > '9') && !strings.ContainsRune("\"\r\n", c)
}

func (d dialect) listFormat() string { return ListFormat(d.delimiter) }

// ListFormat returns the name of the format of lists with the given delimiter.
func ListFormat(delimiter byte) string {
	switch delimiter {
	case '\t':
		return "tsv"
	case textio.Blanks:
		return "edgelist"
	}
	return "csv"
}

func chooseDialect(sample Sample, hints Hints) (d dialect, notes []advice.Note) {
	delimiters := cmp.Or(hints.Delimiters, anyDelimiter)
	line, _ := textio.CutLine(sample.Text)
	if len(line) == len("sep=;") && bytes.EqualFold(line[:4], []byte("sep=")) && IsDelimiter(rune(line[4])) {
		if d.skipped = 1; len(delimiters) > 1 { // Excel's way to name the delimiter
			delimiters = string(line[4:])
		}
	}
	d.delimiter, d.dictionaries = beforeDictionaries(sample.Text)
	switch {
	case len(delimiters) == 1:
		d.delimiter = delimiters[0]
	case !d.dictionaries:
		var doubt byte
		if d.delimiter, doubt = chooseDelimiter(sample, hints, delimiters); doubt != 0 {
			notes = append(notes, advice.New(advice.Layout, "split the rows at %s", strings.Replace(strconv.QuoteRune(rune(d.delimiter)), "' '", "blanks", 1)).
				Or("to split them otherwise", advice.Set("delimiter", strings.ReplaceAll(string(doubt), "\t", "tab"))))
		}
	}
	return d, notes
}

// beforeDictionaries reports whether most lines end in a Python dictionary, as
// networkx writes them, and returns the delimiter that comes before it.
//
//	a;b;{'weight': 3, 'mode': 'rail'}
func beforeDictionaries(text []byte) (delimiter byte, found bool) {
	lines, with := 0, 0
	for len(text) > 0 && lines < delimiterRows {
		var line []byte
		line, text = textio.CutLine(text)
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		lines++
		at := 1
		for at < len(line) && !textio.StartsDictionary(line[at:]) {
			at++
		}
		if at == len(line) || !bytes.HasSuffix(bytes.TrimRight(line, `"`+anyDelimiter), []byte("}")) {
			continue
		}
		// Spaces may pad a delimiter that also stands between the two names.
		before, c := bytes.TrimRight(line[:at], ` "`), byte(textio.Blanks)
		if n := len(before); n > 0 && IsDelimiter(rune(before[n-1])) && bytes.Count(before, before[n-1:]) > 1 &&
			(line[at-1] != ' ' || strings.IndexByte(anyDelimiter, before[n-1]) >= 0) {
			c = before[n-1]
		}
		if with++; with > 1 && c != delimiter {
			c = textio.Blanks
		}
		delimiter = c
	}
	return delimiter, with > 0 && 2*with >= lines
}

// chooseDelimiter takes the delimiter under which there is a header, or else the
// one that splits the most rows. Blanks come last, as names contain them. If
// they win over another delimiter that is plausible, that one is the doubt.
func chooseDelimiter(sample Sample, hints Hints, delimiters string) (delimiter, doubt byte) {
	var best, blanks *page
	for _, c := range []byte(delimiters) {
		if c != textio.Blanks && bytes.IndexByte(sample.Text, c) < 0 {
			continue
		}
		switch p := split(sample, hints, dialect{delimiter: c}, delimiterRows); {
		case p.namedHeader() >= 0 && (c != textio.Blanks || best == nil || best.divided() < p.divided()):
			return c, 0
		case c == textio.Blanks:
			blanks = p
		case p.divided() > 0 && (best == nil || p.divided() > best.divided()):
			best = p
		}
	}
	switch {
	case best == nil:
		return delimiters[len(delimiters)-1], 0
	case blanks == nil:
		return best.delimiter, 0
	}
	return againstBlanks(best, blanks)
}

// againstBlanks decides between blanks and the best of the other delimiters.
func againstBlanks(best, blanks *page) (delimiter, doubt byte) {
	isNumbers := func(r row) bool { return all(r.cells, isNumber) }
	endsInNumber := func(r row) bool { return isNumber(r.cell(len(r.cells) - 1)) }
	isWeighted := func(r row) bool { return isNumber(r.cell(2)) && endsInNumber(r) }
	weighted := len(blanks.rows) > 0 && all(blanks.rows[min(1, len(blanks.rows)/2):], isWeighted) // under any header
	arcs := count(blanks.rows, func(r row) bool { return r.width > 1 && isNumbers(r) || weighted && isWeighted(r) })
	tabs, lastRow := best.delimiter == '\t', best.rows[len(best.rows)-1]
	even := all(blanks.rows, func(r row) bool { return r.width == blanks.rows[0].width })
	joinsNames := func(r row) bool { // "Sample 1,Sample 2"
		c := string(best.delimiter)
		return len(r.cells) == 3 && !strings.Contains(r.cells[0], c) && strings.Contains(r.cells[1], c) && !isNumber(r.cells[1])
	}
	switch {
	case phylip(blanks).fit >= evident && phylip(best).fit < evident: // "gi|7|x 0.1 0.2"
	case tabs && best.divided() < arcs: // some rows have spaces instead
	case 2*best.divided() < blanks.divided() && (len(lastRow.cells) < 2 || even): // it is only in a title or a few names
	case len(blanks.rows) > 1 && !isRagged(blanks.rows[1:]) && slices.ContainsFunc(best.rows, func(r row) bool { return strings.Contains(r.cell(0), `" "`) }): // `"a" "b,c" 5`
	case !tabs && weighted && all(blanks.rows[len(blanks.rows)/2:], joinsNames):
		return best.delimiter, 0
	case weighted && usualWidth(best.rows) <= 2: // "a b 1,5"
		if !tabs || !all(blanks.rows, isNumbers) {
			doubt = best.delimiter
		}
	case !tabs && weighted && even && best.namesOnly(): // "a|x b|y 5"
		doubt = best.delimiter
	case !tabs && even && usualWidth(blanks.rows) == 2 && usualWidth(best.rows) == 2: // "a|x b" in every row
		return best.delimiter, textio.Blanks
	default:
		return best.delimiter, 0
	}
	return textio.Blanks, doubt
}

// divided counts the rows that the delimiter divides.
func (p *page) divided() int {
	return count(p.rows, func(r row) bool { return r.width > 1 })
}

// namesOnly reports whether the delimiter leaves no column that could be weights.
func (p *page) namesOnly() bool {
	for c := 2; c < usualWidth(p.rows); c++ {
		if all(column(p.rows[len(p.rows)/2:], c), isValue) {
			return false
		}
	}
	return true
}
