package nodelink

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"iter"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// This file walks through JSON as Python writes it, with line numbers and
// without copying values or rounding numbers.

// A value is the text of a valid JSON value, or empty for one that is missing.
type value struct {
	Text []byte
	Line int
}

// scan checks a document and returns its value. NaN, Infinity and -Infinity
// become strings.
func scan(text []byte, limits limit.Limits, b *limit.Budget) (value, error) {
	text, err := quoteConstants(text, limits, b)
	if err != nil {
		return value{}, err
	}
	if !json.Valid(text) {
		err := json.Unmarshal(text, new(json.RawMessage)) // for the cause
		line := 0
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line = textio.CountLines(text[:max(0, min(int(syntax.Offset), len(text))-1)]) + 1
		}
		return value{}, textio.At(line, fmt.Errorf("malformed JSON: %w", err))
	}
	c := cursor{text, 1}
	return c.next(), nil
}

// quoteConstants also checks the nesting.
func quoteConstants(text []byte, limits limit.Limits, b *limit.Budget) (out []byte, err error) {
	copied, depth := 0, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			i = stringEnd(text, i) - 1
		case '{', '[':
			if depth++; limits.CheckNesting(depth) != nil {
				return nil, textio.At(textio.CountLines(text[:i])+1, limits.CheckNesting(depth))
			}
		case '}', ']':
			depth--
		case 'N', 'I', '-':
			for _, constant := range [...]string{"NaN", "Infinity", "-Infinity"} {
				if bytes.HasPrefix(text[i:], []byte(constant)) {
					if out, err = limit.GrowOn(b, out, len(text)-copied+len(`""`)); err != nil {
						return nil, err
					}
					out = append(append(out, text[copied:i]...), `"`+constant+`"`...)
					copied = i + len(constant)
					i = copied - 1
					break
				}
			}
		}
	}
	if out == nil {
		return text, nil
	}
	return append(out, text[copied:]...), nil
}

// stringEnd returns the position after the string that starts at i.
func stringEnd(text []byte, i int) int {
	for i++; i < len(text) && text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return min(i+1, len(text))
}

// A cursor steps through a sequence of valid values.
type cursor value

// next returns the next value, which is empty at the end of the sequence.
func (c *cursor) next() value {
	start := 0
	for start < len(c.Text) && (c.Text[start] <= ' ' || c.Text[start] == ',' || c.Text[start] == ':') {
		start++
	}
	end := valueEnd(c.Text, start)
	value := value{c.Text[start:end], c.Line + countLines(c.Text[:start])}
	c.Text, c.Line = c.Text[end:], value.Line+countLines(value.Text)
	return value
}

func countLines(text []byte) int { return bytes.Count(text, []byte{'\n'}) }

func valueEnd(text []byte, i int) int {
	for depth := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			i = stringEnd(text, i) - 1
		case c == '{' || c == '[':
			depth++
		case depth == 0 && (c <= ' ' || c == ',' || c == ':' || c == '}' || c == ']'):
			return i
		case c == '}' || c == ']':
			depth--
		}
	}
	return i
}

// Is reports whether the value starts with the given byte: {, [ or ".
func (v value) Is(first byte) bool { return len(v.Text) > 0 && v.Text[0] == first }

// Elements yields the elements of an array, and nothing for other values.
func (v value) Elements() iter.Seq[value] {
	return func(yield func(value) bool) {
		if !v.Is('[') {
			return
		}
		c := cursor{v.Text[1:], v.Line}
		for element := c.next(); len(element.Text) > 0 && yield(element); {
			element = c.next()
		}
	}
}

// Members yields the members of an object, and nothing for other values.
func (v value) Members() iter.Seq2[[]byte, value] {
	return func(yield func([]byte, value) bool) {
		if !v.Is('{') {
			return
		}
		c := cursor{v.Text[1:], v.Line}
		for name := c.next(); len(name.Text) > 0 && yield(name.Plain(), c.next()); {
			name = c.next()
		}
	}
}

// Member returns the last member of an object that has the given name.
func (v value) Member(name string) (found value) {
	for key, value := range v.Members() {
		if string(key) == name {
			found = value
		}
	}
	return found
}

// Plain returns the content of a string, and the compact text of anything else.
func (v value) Plain() []byte {
	switch {
	case v.Is('"') && bytes.IndexByte(v.Text, '\\') < 0:
		return v.Text[1 : len(v.Text)-1]
	case v.Is('"'):
		var content string
		if json.Unmarshal(v.Text, &content) == nil {
			return []byte(content)
		}
	case v.Is('[') || v.Is('{'):
		var compact bytes.Buffer
		if json.Compact(&compact, v.Text) == nil {
			return compact.Bytes()
		}
	}
	return v.Text
}
