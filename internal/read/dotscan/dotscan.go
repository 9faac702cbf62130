// Package dotscan looks over Graphviz's DOT language before gonum parses it.
package dotscan

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// maxChain bounds a -> b -> c …, since gonum recurses once for each arc of it.
const maxChain = 100_000

// skipSpace returns the position of the first token from i on.
func skipSpace(text []byte, i int) int {
	for i < len(text) {
		switch rest := text[i:]; {
		case rest[0] <= ' ':
			i++
		case rest[0] == '#' || bytes.HasPrefix(rest, []byte("//")):
			line, _ := textio.CutLine(rest)
			i += len(line)
		case bytes.HasPrefix(rest, []byte("/*")):
			length := bytes.Index(rest[2:], []byte("*/"))
			if length < 0 {
				return i
			}
			i += length + len("/**/")
		default:
			return i
		}
	}
	return i
}

// tokenEnd returns the end of the token at i, or -1 if it is never closed.
func tokenEnd(text []byte, i int) int {
	switch c := text[i]; {
	case c == '"':
		return stringEnd(text, i)
	case c == '<':
		return htmlEnd(text, i)
	case bytes.HasPrefix(text[i:], []byte("/*")):
		return -1
	case bytes.HasPrefix(text[i:], []byte("->")) || bytes.HasPrefix(text[i:], []byte("--")):
		return i + 2
	case isWord(c) || c == '-':
		for i++; i < len(text) && isWord(text[i]); {
			i++
		}
		return i
	}
	return i + 1
}

func stringEnd(text []byte, i int) int {
	for i++; i < len(text); i++ {
		switch text[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return -1
}

func htmlEnd(text []byte, i int) int {
	for depth := 0; i < len(text); i++ {
		switch text[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

func isWord(c byte) bool { return c == '_' || c == '.' || c-'0' <= 9 || c|0x20-'a' < 26 || c >= 0x80 }

// Starts reports whether text starts as a DOT graph does.
func Starts(text []byte) bool {
	var tokens []string
	for i := skipSpace(text, 0); i < len(text) && len(tokens) < 4; i = skipSpace(text, i) {
		end := tokenEnd(text, i)
		if end < 0 {
			break
		}
		tokens, i = append(tokens, strings.ToLower(string(text[i:end]))), end
	}
	if len(tokens) > 0 && tokens[0] == "strict" {
		tokens = tokens[1:]
	}
	return len(tokens) > 1 && (tokens[0] == "graph" || tokens[0] == "digraph") &&
		(tokens[1] == "{" || len(tokens) > 2 && tokens[2] == "{" && tokens[1] != ",")
}

// A scanner rewrites DOT token by token.
type scanner struct {
	limits limit.Limits
	out    []byte
	depth  int
	chain  []int // for each depth, the arcs of the statement that is open there
	total  int   // of chain
	last   byte  // the first byte of the last token, or '>' for an arrow
}

// Prepare refuses text that would make the parser recurse too deeply, and
// rewrites what Graphviz allows and gonum does not: strings joined by +, numbers
// with an exponent, and a few characters in strings. Lines keep their numbers.
func Prepare(text []byte, limits limit.Limits) ([]byte, error) {
	s := &scanner{limits: limits, out: make([]byte, 0, len(text)+len(text)/8), chain: []int{0}}
	for end := 0; ; {
		start := skipSpace(text, end)
		s.out = append(s.out, ' ')
		s.addLines(text[end:start])
		if start == len(text) {
			return s.out, nil
		}
		var err error
		if end = tokenEnd(text, start); end < 0 {
			err = errors.New("a string or comment is never closed")
		} else if end, err = s.add(text, start, end); err == nil {
			err = s.count(text[start:end])
		}
		if err != nil {
			return nil, textio.At(textio.CountLines(text[:start])+1, err)
		}
	}
}

func (s *scanner) addLines(skipped []byte) {
	for range textio.CountLines(skipped) {
		s.out = append(s.out, '\n')
	}
}

// add writes a token, and returns where it really ends.
func (s *scanner) add(text []byte, start, end int) (int, error) {
	token := text[start:end]
	switch first := token[0]; {
	case first == '"':
		return s.addStrings(text, start, end), nil
	case first == '<':
		s.out = append(s.out, '"')
		s.addEscaped(bytes.ReplaceAll(bytes.ReplaceAll(token[1:len(token)-1], []byte(`\`), []byte(`\\`)), []byte(`"`), []byte(`\"`)))
		s.out = append(s.out, '"')
	case first-'0' <= 9 || first == '.' || first == '-' && len(token) > 1 && isWord(token[1]):
		if token[len(token)-1]|0x20 == 'e' && end+1 < len(text) && (text[end] == '-' || text[end] == '+') && text[end+1]-'0' <= 9 {
			end = tokenEnd(text, end+1)
		}
		if _, err := textio.ParseNumber(text[start:end]); errors.Is(err, textio.ErrNotNumber) {
			return 0, fmt.Errorf("%.40q starts like a number but is none; put it in quotes", text[start:end])
		}
		s.out = append(append(append(s.out, '"'), text[start:end]...), '"')
	default:
		s.addEscaped(token)
	}
	return end, nil
}

// addStrings writes a string and those that are joined to it.
func (s *scanner) addStrings(text []byte, start, end int) int {
	var between []byte
	s.out = append(s.out, '"')
	for {
		s.addEscaped(text[start+1 : end-1])
		plus := skipSpace(text, end)
		if start = skipSpace(text, min(plus+1, len(text))); start == len(text) || text[plus] != '+' || text[start] != '"' || tokenEnd(text, start) < 0 {
			break
		}
		between, end = append(between, text[end:start]...), tokenEnd(text, start)
	}
	s.out = append(s.out, '"')
	s.addLines(between)
	return end
}

// gonum's lexer refuses U+0000 and U+FFFD. They are hidden behind a private-use
// character, which Unquote takes away again.
const hide = "\ue000"

func (s *scanner) addEscaped(text []byte) {
	for _, c := range string(text) {
		switch c {
		case 0:
			s.out = append(s.out, hide+"0"...)
		case '\ufffd':
			s.out = append(s.out, hide+"1"...)
		case '\ue000':
			s.out = append(s.out, hide+"2"...)
		default:
			s.out = append(s.out, string(c)...)
		}
	}
}

// count follows the nesting and the chains of arcs.
func (s *scanner) count(token []byte) error {
	arrow := string(token) == "->" || string(token) == "--"
	switch first := token[0]; {
	case arrow:
		s.chain[s.depth]++
		s.total++
	case first == '}' && s.depth > 0:
		s.total -= s.chain[s.depth]
		s.chain, s.depth = s.chain[:s.depth], s.depth-1
	case first != ':' && s.last != ':' && s.last != '>' && s.last != 0: // a statement has ended
		s.total -= s.chain[s.depth]
		s.chain[s.depth] = 0
	}
	if token[0] == '{' {
		s.chain, s.depth = append(s.chain, 0), s.depth+1
	}
	switch {
	case arrow:
		s.last = '>'
	case bytes.EqualFold(token, []byte("subgraph")) || s.last == 0 && token[0] != '{':
		s.last = 0 // the endpoint goes on
	default:
		s.last = token[0]
	}
	if s.total > maxChain {
		return fmt.Errorf("%w: more than %d arcs in one chain; split the statement", limit.Err, maxChain)
	}
	return s.limits.CheckNesting(s.depth)
}

// Unquote returns the text that an identifier of prepared DOT stands for.
func Unquote(id string) string {
	if len(id) >= 2 && id[0] == '"' {
		id = id[1 : len(id)-1]
	}
	if !strings.ContainsAny(id, `\`+hide) {
		return id
	}
	return unquoter.Replace(id)
}

var unquoter = strings.NewReplacer(`\\`, `\`, `\"`, `"`, "\\\r\n", "", hide+"0", "\x00", hide+"1", "\ufffd", hide+"2", hide)
