package textio

import (
	"bytes"
	"strings"
)

// Words reads the words of a text, whatever lines they are on.
type Words struct {
	r        *Reader
	comments string
	line     []byte // the rest of the current one
}

// NewWords reads words from the next line on. It skips the lines that start with
// one of the given bytes.
func NewWords(r *Reader, comments string) *Words { return &Words{r: r, comments: comments} }

// Pending reports whether the current line has another word.
func (w *Words) Pending() bool {
	for len(w.line) > 0 && w.line[0] <= ' ' {
		w.line = w.line[1:]
	}
	return len(w.line) > 0
}

// Next returns the next word, or io.EOF.
func (w *Words) Next() ([]byte, error) {
	for !w.Pending() {
		line, err := w.r.NextLine()
		if err != nil {
			return nil, err
		}
		if line = bytes.TrimLeft(line, " \t"); len(line) > 0 && strings.IndexByte(w.comments, line[0]) < 0 {
			w.line = line
		}
	}
	end := 0
	for end < len(w.line) && w.line[end] > ' ' {
		end++
	}
	word := w.line[:end]
	w.line = w.line[end:]
	return word, nil
}
