package graphio

import (
	"errors"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
)

// A Note is one of [Data.Notes], or the cause of an [Error], in a form that a
// program can act on or put in its own words.
type Note struct {
	Kind NoteKind
	// Text says what was done or is wrong, without the remedies. It names a flag
	// only where the option that was given is itself at fault.
	Text string
	// Remedies are the ways to another reading, the likeliest first.
	Remedies []Remedy
}

// A NoteKind says what a [Note] is about. More kinds may be added.
type NoteKind string

// The kinds of [Note].
const (
	NoteOther     NoteKind = ""          // none of the following
	NoteLayout    NoteKind = "layout"    // the format, the delimiter, or which lines are a header or counts
	NoteColumns   NoteKind = "columns"   // which column or attribute holds endpoints or weights
	NoteDirection NoteKind = "direction" // which way the arcs run
	NoteValues    NoteKind = "values"    // what a number, or the lack of one, means
	NoteNames     NoteKind = "names"     // the names of the vertices
	NoteLimit     NoteKind = "limit"     // one of the [Limits]
)

// A Remedy is a set of options that together give another reading.
type Remedy struct {
	// When says what the remedy is for, such as "if it is a matrix".
	When     string
	Settings []Setting
}

// A Setting is a field of [Options] with a value for it.
type Setting struct {
	// Option is the name that the field's comment gives, without the leading
	// dashes: "no-arc" for [Options.NoArc].
	Option string
	// Value is empty for a bool, which is to be set, and where only the user can
	// know the value.
	Value string
}

// Detail returns the cause of the error, with any options that would help.
func (e *Error) Detail() Note {
	n, _ := errors.AsType[advice.Note](e.Err)
	n.Text = strings.Replace(e.Err.Error(), n.Advice(), "", 1) // the note may be part of a longer message
	if errors.Is(e.Err, ErrLimit) {
		n.Kind = advice.Limit
	}
	return publish(n)
}

func publish(n advice.Note) Note {
	note := Note{Kind: NoteKind(n.Kind), Text: n.Text}
	for _, r := range n.Remedies {
		remedy := Remedy{When: r.When}
		for _, s := range r.Settings {
			remedy.Settings = append(remedy.Settings, Setting(s))
		}
		note.Remedies = append(note.Remedies, remedy)
	}
	return note
}
