package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/write/escape"
)

// rows gathers labelled lines for people to read.
type rows struct{ strings.Builder }

// add adds a line of the parts that are not empty, if there are any.
func (r *rows) add(label string, parts ...string) {
	if parts = slices.DeleteFunc(parts, func(s string) bool { return s == "" }); len(parts) > 0 {
		fmt.Fprintf(&r.Builder, "%-12s%s\n", label+":", escape.Visible(strings.Join(parts, ", ")))
	}
}

// when formats a part of a message if the condition holds.
func when(condition bool, format string, args ...any) string {
	if !condition {
		return ""
	}
	return fmt.Sprintf(format, args...)
}
