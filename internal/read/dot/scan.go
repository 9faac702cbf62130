package dot

import (
	"bytes"
	"errors"

	"github.com/arbor/arbor/internal/read/textio"
)

// A kind is a class of tokens. Punctuation is its own byte.
type kind int

const (
	end kind = -1 - iota
	identifier
	oddNumber // such as 1e3 or 2nd, which Graphviz splits in two
	directedArrow
	undirectedArrow
	strictKeyword
	graphKeyword
	digraphKeyword
	subgraphKeyword
	nodeKeyword
	edgeKeyword
)

var keywords = [...]struct {
	word string
	kind kind
}{
	{"strict", strictKeyword}, {"graph", graphKeyword}, {"digraph", digraphKeyword},
	{"subgraph", subgraphKeyword}, {"node", nodeKeyword}, {"edge", edgeKeyword},
}

// A scanner steps through the tokens of a text.
type scanner struct {
	rest []byte
	line int // where rest starts

	// The current token. The text of an identifier is what it stands for.
	kind kind
	text []byte
}

var errUnclosed = errors.New("a string or comment is never closed")

func (s *scanner) take(length int) []byte {
	taken := s.rest[:length:length]
	s.rest = s.rest[length:]
	return taken
}

// takeLines is take for text that may span lines.
func (s *scanner) takeLines(length int) []byte {
	s.line += textio.CountLines(s.rest[:length])
	return s.take(length)
}

func (s *scanner) at(prefix string) bool {
	return len(s.rest) >= len(prefix) && string(s.rest[:len(prefix)]) == prefix
}

// skipSpace also skips comments.
func (s *scanner) skipSpace() error {
	for len(s.rest) > 0 {
		switch c := s.rest[0]; {
		case s.at("\r\n"):
			s.take(1)
		case c == '\n' || c == '\r':
			s.take(1)
			s.line++
		case c <= ' ':
			s.take(1)
		case c == '#' || s.at("//"):
			comment, _ := textio.CutLine(s.rest)
			s.take(len(comment))
		case s.at("/*"):
			length := bytes.Index(s.rest[2:], []byte("*/"))
			if length < 0 {
				return errUnclosed
			}
			s.takeLines(length + len("/**/"))
		default:
			return nil
		}
	}
	return nil
}

// comes skips space, and reports whether the given text is next. It is for looking
// ahead with a copy of the scanner, since the original will meet any error again.
func (s *scanner) comes(text string) bool { return s.skipSpace() == nil && s.at(text) }

// next steps to the next token.
func (s *scanner) next() error {
	if err := s.skipSpace(); err != nil {
		return err
	}
	switch {
	case len(s.rest) == 0:
		s.kind, s.text = end, nil
	case s.at(`"`) || s.at("<"):
		return s.scanStrings()
	case s.at("->"):
		s.kind, s.text = directedArrow, s.take(2)
	case s.at("--"):
		s.kind, s.text = undirectedArrow, s.take(2)
	case isLetter(s.rest[0]):
		s.scanWord()
	case numeralLength(s.rest) > 0:
		s.scanNumeral()
	default:
		s.text = s.take(1)
		s.kind = kind(s.text[0])
	}
	return nil
}

func isLetter(c byte) bool { return c == '_' || c|0x20-'a' < 26 || c >= 0x80 }
func isDigit(c byte) bool  { return c-'0' <= 9 }

func (s *scanner) scanWord() {
	length := 1
	for length < len(s.rest) && (isLetter(s.rest[length]) || isDigit(s.rest[length])) {
		length++
	}
	s.kind, s.text = identifier, s.take(length)
	for _, keyword := range keywords {
		if length == len(keyword.word) && bytes.EqualFold(s.text, []byte(keyword.word)) {
			s.kind = keyword.kind
		}
	}
}

// numeralLength returns the length of the numeral at the start of text, such as
// 12, -.5 or 3., or 0 if there is none.
func numeralLength(text []byte) int {
	length, digits, point := 0, 0, false
	if text[0] == '-' {
		length++
	}
	for ; length < len(text) && (isDigit(text[length]) || text[length] == '.' && !point); length++ {
		if text[length] == '.' {
			point = true
		} else {
			digits++
		}
	}
	if digits == 0 {
		return 0
	}
	return length
}

func (s *scanner) scanNumeral() {
	length := numeralLength(s.rest)
	for s.kind = identifier; length < len(s.rest); length++ {
		c := s.rest[length]
		isExponentSign := (c == '-' || c == '+') && s.rest[length-1]|0x20 == 'e' && length+1 < len(s.rest) && isDigit(s.rest[length+1])
		if !isLetter(c) && !isDigit(c) && c != '.' && !isExponentSign {
			break
		}
		s.kind = oddNumber
	}
	s.text = s.take(length)
}

// scanStrings scans a string and those that + joins to it.
func (s *scanner) scanStrings() error {
	s.kind, s.text = identifier, nil
	for {
		part, err := s.scanString()
		if err != nil {
			return err
		}
		if s.text == nil {
			s.text = part // whose capacity ends with it, so appending copies
		} else {
			s.text = append(s.text, part...)
		}
		ahead := *s
		if !ahead.comes("+") {
			return nil
		}
		if ahead.take(1); !ahead.comes(`"`) && !ahead.comes("<") {
			return nil
		}
		*s = ahead
	}
}

// scanString returns the content of "text" or of <HTML>.
func (s *scanner) scanString() ([]byte, error) {
	quoted, depth := s.at(`"`), 1
	for i := 1; i < len(s.rest); i++ {
		switch c := s.rest[i]; {
		case quoted && c == '\\':
			i++
		case quoted && c == '"':
			return unescape(s.takeLines(i + 1)[1:i:i]), nil
		case !quoted && c == '<':
			depth++
		case !quoted && c == '>':
			if depth--; depth == 0 {
				return s.takeLines(i + 1)[1:i:i], nil
			}
		}
	}
	return nil, errUnclosed
}

// unescape drops a backslash before a quote, and a backslash with the line end
// after it. Every other backslash stays: "a\\b" has two, and is not "a\b".
func unescape(text []byte) []byte {
	if bytes.IndexByte(text, '\\') < 0 {
		return text
	}
	plain := make([]byte, 0, len(text))
	for len(text) > 0 {
		length := 2
		switch {
		case text[0] != '\\':
			plain, length = append(plain, text[0]), 1
		case text[1] == '"':
			plain = append(plain, '"')
		case bytes.HasPrefix(text[1:], []byte("\r\n")):
			length = 3
		case text[1] != '\n':
			plain = append(plain, text[:2]...)
		}
		text = text[length:]
	}
	return plain
}
