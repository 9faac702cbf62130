// Package advice holds what a reader tells its user: a statement, and the
// options that would lead to another reading. The two are kept apart so that a
// program can act on the options, or spell them in its own way.
package advice

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Kind says what a note is about. Package graphio documents each.
type Kind string

// The kinds.
const (
	Other     Kind = ""
	Layout    Kind = "layout"
	Columns   Kind = "columns"
	Direction Kind = "direction"
	Values    Kind = "values"
	Names     Kind = "names"
	Limit     Kind = "limit"
)

// A Setting is an option, by its flag without the dashes, and its value. The
// value is empty for a switch, and where only the user knows it.
type Setting struct{ Option, Value string }

// Set returns an option with a value.
func Set(option, value string) Setting { return Setting{option, value} }

// Flag returns an option without one.
func Flag(option string) Setting { return Setting{Option: option} }

// String returns the setting as it would be typed in a shell.
func (s Setting) String() string {
	const harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-+_."
	switch {
	case s.Value == "":
		return "--" + s.Option
	case strings.Trim(s.Value, harmless) == "" && s.Value != ".":
		return "--" + s.Option + " " + s.Value
	case strconv.CanBackquote(s.Value) && !strings.Contains(s.Value, "'"):
		return "--" + s.Option + " '" + s.Value + "'"
	}
	return "--" + s.Option + " " + strconv.Quote(s.Value)
}

// A Remedy is the settings that together give another reading.
type Remedy struct {
	When     string // such as "if it is a matrix"
	Settings []Setting
}

// A Note states a reading that was taken. As an error, it says why none was.
type Note struct {
	Kind     Kind
	Text     string // without the remedies
	Remedies []Remedy
}

// New returns a note without remedies.
func New(kind Kind, format string, args ...any) Note {
	return Note{Kind: kind, Text: fmt.Sprintf(format, args...)}
}

// Or returns the note with one more remedy.
func (n Note) Or(when string, settings ...Setting) Note {
	n.Remedies = append(slices.Clip(n.Remedies), Remedy{when, settings})
	return n
}

// Error returns the whole sentence, such as "read line 1 as an arc; if it names
// the columns, use --header yes".
func (n Note) Error() string { return n.Text + n.Advice() }

// Advice returns the part of the sentence that follows the text.
func (n Note) Advice() string {
	var out strings.Builder
	for _, remedy := range n.Remedies {
		out.WriteString("; " + remedy.When + ", use")
		for i, setting := range remedy.Settings {
			if i > 0 && remedy.Settings[i-1].Value == "" {
				out.WriteString(" and")
			}
			out.WriteString(" " + setting.String())
		}
	}
	return out.String()
}
