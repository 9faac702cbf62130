package genomes

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

var calls = [256]uint8{'A': 1, 'a': 1, 'C': 2, 'c': 2, 'G': 3, 'g': 3, 'T': 4, 't': 4, 'U': 4, 'u': 4}

// Besides the calls, these may stand in an alignment of nucleotides.
const uncalledBases = "NRYSWKMBDHVXnryswkmbdhvx-.?*~"

// IsFASTA reports whether a text starts with a name after ">" and a line of letters.
func IsFASTA(head []byte) bool {
	first, rest := textio.CutLine(head)
	second, _ := textio.CutLine(bytes.TrimLeft(rest, "\r\n"))
	isOther := func(r rune) bool { return (r|' ' < 'a' || r|' ' > 'z') && !strings.ContainsRune(uncalledBases+" ", r) }
	return bytes.HasPrefix(first, []byte(">")) && len(second) > 0 && !bytes.ContainsFunc(bytes.TrimSpace(second), isOther)
}

// An alignment is a FASTA file that is being read.
type alignment struct {
	*Collection
	calls    [256]uint8 // without those that the user takes for missing
	uncalled [256]bool

	// The open sequence.
	name  string
	start int // the line of its name, once there is one
	bases []uint32
	dots  []int // the sites that have one

	first     []uint32
	dotsAre   dotMeaning
	firstName string
}

// A dotMeaning is what a dot stands for: a gap, as in HMMER, or the first sequence's base,
// as in MEGA and BioEdit.
type dotMeaning uint8

const (
	undecided dotMeaning = iota
	gaps
	matches
)

// ReadFASTA reads an alignment.
func ReadFASTA(text *textio.Reader, options Options) (*Collection, error) {
	a, err := newAlignment(options)
	for err == nil {
		var line []byte
		if line, err = text.NextLine(); err == nil {
			err = textio.At(text.Line, a.readLine(bytes.TrimSpace(line), text.Line))
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	if err := a.closeSequence(); err != nil {
		return nil, err
	}
	if a.dotsAre == matches {
		delete(a.Codes, ".")
	}
	a.shortenNames()
	return a.Collection, a.finish(func(site int) string { return strconv.Itoa(site + 1) })
}

func newAlignment(options Options) (*alignment, error) {
	a := &alignment{Collection: newCollection(options), calls: calls}
	for _, letter := range []byte(uncalledBases) {
		a.uncalled[letter] = true
	}
	for _, code := range options.Missing {
		if len(code) != 1 {
			return nil, fmt.Errorf("--missing %.40q is not a single letter of an alignment", code)
		}
		for _, letter := range []byte(strings.ToUpper(code) + strings.ToLower(code)) {
			a.calls[letter], a.uncalled[letter] = 0, true
		}
	}
	if slices.Contains(options.Missing, ".") {
		a.dotsAre = gaps
	}
	return a, nil
}

func (a *alignment) readLine(line []byte, number int) error {
	switch {
	case len(line) == 0 || line[0] == ';':
		return nil
	case line[0] == '>':
		err := a.closeSequence()
		a.name, a.start, a.bases, a.dots = string(bytes.TrimSpace(line[1:])), number, a.bases[:0], a.dots[:0]
		return err
	case a.start == 0:
		return errors.New(`expected a name after ">"`)
	}
	return a.appendBases(line)
}

func (a *alignment) appendBases(line []byte) error {
	bases, noted := a.bases, byte(0)
	for i, letter := range line {
		switch {
		case a.calls[letter] != 0:
		case letter == ' ' || letter == '\t':
			continue
		case !a.uncalled[letter]:
			return advice.New(advice.Values, "%.1q is no nucleotide; only alignments of DNA or RNA can be read", line[i:]).
				Or("if it stands for no call", advice.Flag("missing"))
		case letter == '.' && a.dotsAre != gaps:
			a.dots = append(a.dots, len(bases))
			fallthrough
		default:
			if letter != noted { // they come in runs
				a.Codes[strings.ToUpper(string(line[i:i+1]))], noted = true, letter
			}
		}
		bases = append(bases, uint32(a.calls[letter]))
	}
	a.bases = bases
	return nil
}

func (a *alignment) closeSequence() error {
	switch {
	case a.start == 0:
		return nil
	case len(a.lines) == 0:
		a.first, a.firstName, a.Sites = slices.Clone(a.bases), a.name, len(a.bases)
	case len(a.bases) != a.Sites:
		return textio.At(a.start, fmt.Errorf("the sequence %.60q has %d sites, and %.60q has %d; align the sequences first", a.name, len(a.bases), a.firstName, a.Sites))
	}
	err := a.fillDots()
	if err == nil {
		err = a.add(a.name, a.bases, a.start)
	}
	return textio.At(a.start, err)
}

// fillDots gives dots the bases of the first sequence, if that is what they stand for.
// The sign is that a sequence with dots spells out no base that it shares with the first.
func (a *alignment) fillDots() error {
	if len(a.dots) == 0 {
		return nil
	}
	spellsOut := len(a.lines) == 0
	for site, base := range a.bases {
		spellsOut = spellsOut || base != 0 && base == a.first[site]
	}
	switch {
	case spellsOut && a.dotsAre == matches:
		return advice.New(advice.Values, "dots seem to be gaps in %.60q, and the bases of the first sequence further up", a.name).
			Or("if all are gaps", advice.Set("missing", "."))
	case spellsOut:
		a.dotsAre = gaps
		return nil
	case a.dotsAre == undecided:
		a.dotsAre = matches
		a.tell(advice.New(advice.Values, "read dots as the bases of the first sequence").Or("if they are gaps", advice.Set("missing", ".")))
	}
	for _, site := range a.dots {
		a.bases[site] = a.first[site]
	}
	return nil
}

// shortenNames cuts all names down to their first words, if those tell the samples apart.
func (a *alignment) shortenNames() {
	firstWord := func(name string) string { return strings.Fields(name)[0] }
	lines := make(map[string]int, len(a.lines))
	for name, line := range a.lines {
		lines[firstWord(name)] = line
	}
	if len(lines) < len(a.lines) {
		a.tell(advice.New(advice.Names, `named the samples by their whole lines after ">", since some start with the same word`))
		return
	}
	a.lines = lines
	for _, names := range [][]string{a.Names, a.dropped} {
		for i, name := range names {
			names[i] = firstWord(name)
		}
	}
}
