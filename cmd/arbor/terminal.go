package main

import (
	"fmt"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/arbor/arbor/internal/write/escape"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// tell prints a message on standard error. It may quote a file.
func tell(message string) { fmt.Fprintln(os.Stderr, "arbor:", escape.Visible(message)) }

func tellNotes(notes ...string) {
	for _, note := range notes {
		tell("note: " + note)
	}
}

// startStep shows progress if standard error is a terminal.
func startStep(label string, bytes int64) *statusLine {
	if !isTerminal(os.Stderr) {
		return nil
	}
	return startStatusLine(os.Stderr, label, bytes)
}

// A harmlessWriter spells out the control characters that exact formats pass
// through, for output that goes straight to a terminal.
type harmlessWriter struct {
	dst     io.Writer
	partial []byte // the start of a character that the next write completes
}

func (w *harmlessWriter) Write(p []byte) (int, error) {
	text := append(w.partial, p...) //nolint:gocritic // partial is set below
	end := len(text)
	for i := max(0, end-utf8.UTFMax+1); i < end; i++ {
		if !utf8.FullRune(text[i:]) {
			end = i
		}
	}
	w.partial = text[end:]
	if _, err := w.dst.Write(escape.AppendVisible(nil, string(text[:end]), "\t\n")); err != nil {
		return 0, err
	}
	return len(p), nil
}
