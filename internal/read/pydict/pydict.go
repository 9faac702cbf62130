// Package pydict reads a dictionary as Python prints it, which is how networkx
// writes the attributes of an edge:
//
//	{'weight': np.float64(2.5), 'via': ['a', 'b'], "it's": {'weight': 1}}
package pydict

import (
	"bytes"
	"errors"
	"slices"
)

// ErrSyntax says that a text is not a whole dictionary.
var ErrSyntax = errors.New("the attributes are not a whole Python dictionary")

// Each calls visit for each item of the dictionary that text starts with. A key
// loses its quotes, and a value is as it is written. Only a comment may follow.
func Each(text []byte, visit func(key, value []byte)) error {
	rest, ok := bytes.CutPrefix(text, []byte("{"))
	for ok {
		if rest = bytes.TrimLeft(rest, " "); len(rest) > 0 && rest[0] == '}' {
			if rest = bytes.TrimSpace(rest[1:]); len(rest) > 0 && rest[0] != '#' {
				break
			}
			return nil
		}
		var key, value []byte
		if key, rest = cutExpression(rest); len(key) == 0 || len(rest) == 0 || rest[0] != ':' {
			break
		}
		if value, rest = cutExpression(rest[1:]); len(value) == 0 || len(rest) == 0 || rest[0] == ':' {
			break
		}
		visit(unquote(key), value)
		rest = bytes.TrimPrefix(rest, []byte(","))
	}
	return ErrSyntax
}

// Number returns the text of the number under a key, without quotes or a call
// around it, or nil if there is no such key.
func Number(text []byte, key string) (found []byte, err error) {
	// Nearly always the text is just {'key': 2.5}.
	if start := len("{'") + len(key); len(text) > start+len("': }") && text[len(text)-1] == '}' &&
		string(text[:2]) == "{'" && string(text[2:start]) == key && string(text[start:start+3]) == "': " {
		if value := text[start+3 : len(text)-1]; !slices.ContainsFunc(value, func(c byte) bool { return punctuation[c] || c == ' ' }) {
			return value, nil
		}
	}
	err = Each(text, func(name, value []byte) {
		if string(name) == key {
			found = unquote(Unwrap(value))
		}
	})
	return found, err
}

// punctuation marks the bytes that matter to cutExpression.
var punctuation = [256]bool{
	'\\': true, '\'': true, '"': true, ':': true, ',': true,
	'(': true, ')': true, '[': true, ']': true, '{': true, '}': true, '<': true, '>': true,
}

// cutExpression splits text at the first colon, comma or closing brace that is
// outside all strings and brackets. rest is empty if there is none.
func cutExpression(text []byte) (expression, rest []byte) {
	depth, quote := 0, byte(0)
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case !punctuation[c]:
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case c == '(' || c == '[' || c == '{' || c == '<': // an object prints as <Colour.RED: 1>
			depth++
		case depth > 0 && (c == ')' || c == ']' || c == '}' || c == '>'):
			depth--
		case depth == 0 && (c == ':' || c == ',' || c == '}'):
			return bytes.TrimSpace(text[:i]), text[i:]
		}
	}
	return nil, nil
}

// unquote returns what is between the quotes of a string, and anything else as it is.
func unquote(text []byte) []byte {
	if n := len(text); n > 1 && (text[0] == '\'' || text[0] == '"') && text[n-1] == text[0] {
		return text[1 : n-1]
	}
	return text
}

// Unwrap returns the number in np.float64(2.5) or Decimal('2.5'), and any other
// value as it is. Fraction(5, 4) is no such number.
func Unwrap(value []byte) []byte {
	call, closed := bytes.CutSuffix(value, []byte(")"))
	if !closed {
		return value
	}
	name, argument, _ := bytes.Cut(call, []byte("("))
	for _, prefix := range [...]string{"np.float", "np.int", "np.uint", "np.longdouble", "Decimal"} {
		if bytes.HasPrefix(name, []byte(prefix)) {
			return unquote(argument)
		}
	}
	return value
}
