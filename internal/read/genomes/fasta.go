package genomes

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// Besides A, C, G and T, these may stand in an alignment of nucleotides. They are no calls.
const uncalledBases = "NURYSWKMBDHVXnuryswkmbdhvx-.?*~"

// IsFASTA reports whether a text starts with a name after ">" and a line of letters.
func IsFASTA(head []byte) bool {
	first, rest := textio.CutLine(head)
	second, _ := textio.CutLine(bytes.TrimLeft(rest, "\r\n"))
	isOther := func(r rune) bool { return (r|' ' < 'a' || r|' ' > 'z') && !strings.ContainsRune(uncalledBases+" ", r) }
	return bytes.HasPrefix(first, []byte(">")) && len(second) > 0 && !bytes.ContainsFunc(bytes.TrimSpace(second), isOther)
}

// ReadFASTA reads an alignment. A sample's name is the first word after ">".
func ReadFASTA(text *textio.Reader, limits limit.Limits) (*Collection, error) {
	c := newCollection(limits)
	var name string
	var bases []uint32
	start := 0 // the line of the name, once there is one
	finish := func() error {
		if len(c.Names) == 0 {
			c.Sites = len(bases)
		} else if len(bases) != c.Sites {
			return textio.At(start, fmt.Errorf("the sequence %.60q has %d sites, and %.60q has %d; align the sequences first", name, len(bases), c.Names[0], c.Sites))
		}
		return textio.At(start, c.add(name, bases, start))
	}
	for {
		line, err := text.NextLine()
		line = bytes.TrimSpace(line)
		switch {
		case errors.Is(err, io.EOF) && start == 0:
			return nil, errEmpty
		case errors.Is(err, io.EOF):
			return c, finish()
		case err != nil:
			return nil, err
		case len(line) == 0 || line[0] == ';':
		case line[0] == '>':
			if start != 0 {
				err = finish()
			}
			if name, bases, start = "", bases[:0], text.Line; len(line) > 1 {
				name = string(bytes.Fields(line[1:])[0])
			}
		case start == 0:
			err = errors.New(`expected a name after ">"`)
		default:
			bases, err = appendBases(bases, line)
		}
		if err != nil {
			return nil, textio.At(text.Line, err)
		}
	}
}

var calls = [256]uint8{'A': 1, 'a': 1, 'C': 2, 'c': 2, 'G': 3, 'g': 3, 'T': 4, 't': 4}

func appendBases(bases []uint32, line []byte) ([]uint32, error) {
	for i, letter := range line {
		switch {
		case calls[letter] != 0 || strings.IndexByte(uncalledBases, letter) >= 0:
			bases = append(bases, uint32(calls[letter]))
		case letter != ' ' && letter != '\t':
			return nil, fmt.Errorf("%.1q is no nucleotide; only alignments of DNA can be read", line[i:])
		}
	}
	return bases, nil
}
