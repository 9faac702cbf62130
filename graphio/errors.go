package graphio

import (
	"errors"
	"fmt"

	"github.com/arbor/arbor/internal/read/limit"
)

var (
	// ErrInvalidOption is wrapped by errors about options that are wrong
	// whatever the input, such as an unknown format.
	ErrInvalidOption = errors.New("invalid option")
	// ErrLimit is wrapped by errors about input beyond one of the [Limits], or
	// beyond the memory of the machine.
	ErrLimit = limit.Err
)

// An Error says why an input could not be read.
type Error struct {
	File string // the name of the input
	Line int    // the line at fault, from 1, or 0 if no single line is
	Err  error  // the cause
}

func (e *Error) Error() string {
	if e.Line > 0 {
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	}
	return fmt.Sprintf("%s: %v", e.File, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }
