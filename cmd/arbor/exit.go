package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/write/escape"
)

// Exit codes.
const (
	exitDone       = 0
	exitInput      = 1
	exitUsage      = 2
	exitNoSolution = 3
	exitRejected   = 4
)

// A usageError is about a command line that is wrong whatever its files hold.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// A failure is an error with an exit code and advice on what to do about it.
type failure struct {
	code    int
	message string
	advice  string
}

func (f *failure) Error() string { return f.message }

// report prints err, if it needs printing, and returns the exit code for it.
func report(cmd *cobra.Command, err error) int {
	if err == nil || closedPipe(err) {
		return exitDone
	}
	f := &failure{code: exitInput}
	message := err.Error()
	switch {
	case errors.As(err, &f):
	case errors.As(err, new(usageError)), errors.Is(err, graphio.ErrInvalidOption), errors.Is(err, arbor.ErrInvalidProblem):
		f.code, f.advice = exitUsage, fmt.Sprintf("Run '%s --help' for usage.", cmd.CommandPath())
		message = strings.Join(strings.Fields(message), " ") // cobra's suggestions span lines
	}
	tell(message)
	if f.advice != "" {
		fmt.Fprintln(os.Stderr, escape.Visible(f.advice))
	}
	return f.code
}

// closedPipe reports whether err says that the reader of the output has left.
func closedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // Windows has its own codes
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}
