package textio

import (
	"bytes"
	"errors"
)

// Blanks is the delimiter that stands for any run of spaces and tabs.
const Blanks = ' '

// ErrOpenQuote says that the text ended inside a quoted cell.
var ErrOpenQuote = errors.New("a quote is never closed")

// A Mark says how much the start of a row looks like a comment.
type Mark uint8

// The marks of a row.
const (
	Unmarked Mark = iota
	Doubtful      // # or % starts the first cell, as in "#tag"
	Comment       // #, % or // stands alone or doubled, as in "# text"
)

// A Splitter splits text into rows of cells. Cells may be quoted as in RFC 4180,
// and lose the blanks around them.
type Splitter struct {
	Delimiter byte
	// Dictionaries says that a Python dictionary after the second cell is one
	// cell, to the end of the line.
	Dictionaries bool
	// Cells is the last row. Those of a comment are a best effort.
	Cells [][]byte
	Mark  Mark

	unquoted []byte    // holds the cells that had doubled quotes
	stops    [256]bool // the bytes that end an unquoted cell
}

// NewSplitter returns a splitter for the given delimiter.
func NewSplitter(delimiter byte) *Splitter {
	s := &Splitter{Delimiter: delimiter}
	s.stops['\t'] = delimiter == Blanks
	s.stops[delimiter], s.stops['\n'], s.stops['\r'] = true, true, true
	return s
}

// Reset lets the splitter reuse the memory of all cells so far.
func (s *Splitter) Reset() { s.unquoted = s.unquoted[:0] }

// Split splits the first row of text. It returns the text after it, and the
// number of lines that it took.
func (s *Splitter) Split(text []byte) (rest []byte, lines int, err error) {
	if s.Mark = s.markOf(text[s.skipPadding(text, 0):]); s.Mark == Unmarked {
		return s.split(text)
	}
	line, rest := CutLine(text)
	if _, _, err := s.split(line); err == nil || s.Mark == Comment || s.Delimiter == Blanks {
		return rest, 1, nil // a comment's quotes need not match
	}
	return s.split(text)
}

func (s *Splitter) markOf(text []byte) Mark {
	switch {
	case len(text) == 0:
		return Unmarked
	case text[0] == '/' && bytes.HasPrefix(text, []byte("// ")):
		return Comment
	case text[0] != '#' && text[0] != '%':
		return Unmarked
	case len(text) == 1 || text[1] == text[0] || text[1] == '\n' || text[1] == '\r' || text[1] == ' ' || s.isPadding(text[1]):
		return Comment
	}
	return Doubtful
}

func (s *Splitter) isPadding(c byte) bool { return c == ' ' || c == '\t' && s.Delimiter != '\t' }

func (s *Splitter) skipPadding(text []byte, i int) int {
	for i < len(text) && s.isPadding(text[i]) {
		i++
	}
	return i
}

func atLineEnd(text []byte, i int) bool { return i == len(text) || text[i] == '\n' || text[i] == '\r' }

func (s *Splitter) split(text []byte) (rest []byte, lines int, err error) {
	s.Cells, lines = s.Cells[:0], 1
	for i := 0; ; i++ {
		i = s.skipPadding(text, i)
		if s.Delimiter == Blanks && (atLineEnd(text, i) || len(s.Cells) > 0 && text[i] == '#' && s.markOf(text[i:]) == Comment) {
			_, rest = CutLine(text[i:])
			return rest, lines, nil
		}
		if s.Dictionaries && len(s.Cells) > 1 && StartsDictionary(text[i:]) {
			dictionary, rest := CutLine(text[i:])
			for last := len(dictionary) - 1; last > 0 && (dictionary[last] == ' ' || dictionary[last] == s.Delimiter); last-- {
				dictionary = dictionary[:last]
			}
			s.Cells = append(s.Cells, dictionary)
			return rest, lines, nil
		}
		var cell []byte
		end := -1
		if i < len(text) && text[i] == '"' {
			if cell, end, err = s.quoted(text, i); err != nil {
				return nil, 0, err
			}
			lines += CountLines(cell)
		}
		if end < 0 {
			cell, end = s.bare(text, i)
		}
		s.Cells, i = append(s.Cells, cell), end
		if atLineEnd(text, i) {
			return skipLineEnd(text[i:]), lines, nil
		}
	}
}

// bare returns the unquoted cell at start, and the position of what ends it.
func (s *Splitter) bare(text []byte, start int) (cell []byte, end int) {
	for end = start; end < len(text) && !s.stops[text[end]]; {
		end++
	}
	last := end
	for last > start && s.isPadding(text[last-1]) {
		last--
	}
	return text[start:last], end
}

// quoted is bare for a cell that starts with a quote. The end is -1 if the
// quotes turn out to be part of a bare cell, as in `"Al" Smith`.
func (s *Splitter) quoted(text []byte, start int) (cell []byte, end int, err error) {
	doubled := false
	for end = start + 1; ; end, doubled = end+1, true {
		length := bytes.IndexByte(text[end:], '"')
		if length < 0 {
			return nil, 0, ErrOpenQuote
		}
		if end += length + 1; end == len(text) || text[end] != '"' {
			break
		}
	}
	cell = text[start+1 : end-1]
	if s.Delimiter != Blanks {
		end = s.skipPadding(text, end)
	}
	switch {
	case end == len(text) || s.stops[text[end]]:
	case CountLines(cell) > 0:
		return nil, 0, errors.New("a quote is not closed at the end of its cell")
	default:
		return nil, -1, nil
	}
	if doubled {
		cell = s.undouble(cell)
	}
	return cell, end, nil
}

func (s *Splitter) undouble(cell []byte) []byte {
	start := len(s.unquoted)
	for i := 0; i < len(cell); i++ {
		s.unquoted = append(s.unquoted, cell[i])
		if cell[i] == '"' {
			i++
		}
	}
	return s.unquoted[start:]
}

// TrimEmpty drops the empty cells at the end of a row.
func TrimEmpty(cells [][]byte) [][]byte {
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// StartsDictionary reports whether text starts as a Python dictionary that is
// empty or has a key in quotes.
func StartsDictionary(text []byte) bool {
	return len(text) > 1 && text[0] == '{' && (text[1] == '}' || text[1] == '\'' || text[1] == '"')
}
