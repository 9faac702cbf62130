package gml

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/arbor/arbor/internal/read/entity"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// A scanner steps through lists of pairs, each a key and a value.
type scanner struct {
	rest   []byte
	line   int // where rest starts
	depth  int // open lists
	limits limit.Limits
}

// A pair's value is a list, whose opening bracket has been read, or else text.
type pair struct {
	key, text []byte
	isList    bool
}

func (s *scanner) advance(length int) []byte {
	passed := s.rest[:length]
	s.rest, s.line = s.rest[length:], s.line+textio.CountLines(passed)
	return passed
}

// peek skips blanks and comments, and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for {
		blanks := 0
		for blanks < len(s.rest) && s.rest[blanks] <= ' ' {
			blanks++
		}
		if s.advance(blanks); len(s.rest) == 0 {
			return 0
		}
		if s.rest[0] != '#' {
			return s.rest[0]
		}
		comment, _ := textio.CutLine(s.rest)
		s.advance(len(comment))
	}
}

func (s *scanner) word() []byte {
	length := 0
	for length < len(s.rest) && s.rest[length] > ' ' && s.rest[length] != '[' && s.rest[length] != ']' && s.rest[length] != '"' {
		length++
	}
	word := s.rest[:length]
	s.rest = s.rest[length:]
	return word
}

// pair reads the pair that peek has found.
func (s *scanner) pair() (p pair, err error) {
	if first := s.rest[0]; first != '_' && first|0x20-'a' >= 26 && first < 0x80 {
		found, _ := textio.CutLine(s.rest)
		return p, fmt.Errorf("malformed GML: expected a key, found %.40q", found)
	}
	p.key = s.word()
	switch s.peek() {
	case 0, ']':
		return p, fmt.Errorf("malformed GML: the key %.40q has no value", p.key)
	case '[':
		s.rest, s.depth, p.isList = s.rest[1:], s.depth+1, true
		return p, s.limits.CheckNesting(s.depth)
	case '"':
		length := bytes.IndexByte(s.rest[1:], '"')
		if length < 0 {
			return p, errors.New("malformed GML: a string is never closed")
		}
		p.text = entity.Decode(s.advance(length + 2)[1 : length+1])
	default:
		p.text = s.word()
	}
	return p, nil
}

// pairs calls visit for each pair of the list that is open, or of the file, and reads
// past its end. It skips the lists that visit does not read.
func (s *scanner) pairs(visit func(pair) error) error {
	for depth := s.depth; s.depth >= depth; {
		switch next := s.peek(); {
		case next == 0 && s.depth == 0:
			return nil
		case next == 0:
			return errors.New("malformed GML: the file ends before a closing bracket")
		case next == ']' && s.depth > 0:
			s.rest, s.depth = s.rest[1:], s.depth-1
		default:
			isOwn := s.depth == depth
			p, err := s.pair()
			if err == nil && isOwn {
				err = visit(p)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
