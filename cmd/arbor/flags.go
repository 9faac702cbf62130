package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// A choice is a flag that takes one of a list of names.
type choice[T ~string] struct {
	value   *T
	allowed []T
}

// addChoice adds such a flag, with its names in the help and in completions.
func addChoice[T ~string](cmd *cobra.Command, value *T, name string, allowed []T, usage string) {
	c := choice[T]{value, allowed}
	cmd.Flags().Var(c, name, usage+":\n"+wrap(joinNames(allowed), 56))
	// This fails only for a flag that is missing or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(toStrings(allowed), cobra.ShellCompDirectiveNoFileComp))
}

func (c choice[T]) String() string { return string(*c.value) }

func (choice[T]) Type() string { return "NAME" }

func (c choice[T]) Set(s string) error {
	if !slices.Contains(c.allowed, T(s)) {
		return fmt.Errorf("choose one of %s", joinNames(c.allowed))
	}
	*c.value = T(s)
	return nil
}

// A quantity is a flag that takes a whole number, also in the form 2e9.
type quantity[T int | int64] struct {
	value *T
	least T
}

func (q quantity[T]) String() string { return strconv.FormatInt(int64(*q.value), 10) }

func (quantity[T]) Type() string { return "N" }

func (q quantity[T]) Set(s string) error {
	n, err := strconv.ParseInt(s, 10, 64)
	if err != nil {
		f, err := strconv.ParseFloat(s, 64)
		if err != nil || f != math.Trunc(f) || math.Abs(f) >= 1<<63 {
			return errors.New("it must be a whole number")
		}
		n = int64(f)
	}
	if n < int64(q.least) {
		return fmt.Errorf("it must be at least %d", q.least)
	}
	if int64(T(n)) != n {
		return errors.New("it is too large")
	}
	*q.value = T(n)
	return nil
}

// A positive is a flag that takes a number above 0, where 0 would silently
// stand for a default.
type positive struct{ value *float64 }

func (p positive) String() string { return strconv.FormatFloat(*p.value, 'g', -1, 64) }

func (positive) Type() string { return "X" }

func (p positive) Set(s string) (err error) {
	if *p.value, err = strconv.ParseFloat(s, 64); err != nil || !(*p.value > 0) {
		return errors.New("it must be a number above 0")
	}
	return nil
}

// A share is a flag that takes a number from 0 to 1, or a percentage such as 95%.
type share struct{ value *float64 }

func (s share) String() string { return strconv.FormatFloat(*s.value, 'g', -1, 64) }

func (share) Type() string { return "SHARE" }

func (s share) Set(text string) (err error) {
	if percent, found := strings.CutSuffix(text, "%"); found {
		text = percent + "e-2" // dividing could round otherwise than 0.95 does
	}
	if *s.value, err = strconv.ParseFloat(text, 64); err != nil || !(0 <= *s.value && *s.value <= 1) {
		return errors.New("it must be a share from 0 to 1, such as 0.95 or 95%")
	}
	return nil
}

func addThreads(cmd *cobra.Command, threads *int) {
	cmd.Flags().Var(quantity[int]{threads, 0}, "threads", "use at most this many threads (default all cores)")
}

func toStrings[T ~string](names []T) []string {
	out := make([]string, len(names))
	for i, name := range names {
		out[i] = string(name)
	}
	return out
}

func joinNames[T ~string](names []T) string { return strings.Join(toStrings(names), ", ") }

// wrap breaks text into lines of at most width bytes.
func wrap(text string, width int) string {
	out := []byte(text)
	start, space := 0, -1
	for i, c := range out {
		if c == ' ' {
			space = i
		}
		if i-start >= width && space >= start {
			out[space], start = '\n', space+1
		}
	}
	return string(out)
}
