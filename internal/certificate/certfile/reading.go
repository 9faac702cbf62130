package certfile

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/samples"
)

// Reading holds the flags that decide which graph a file means. Each JSON name
// is the flag's, with underscores for hyphens.
type Reading struct {
	Format           graphio.Format `json:"format,omitempty"`
	Source           string         `json:"source,omitempty"`
	Target           string         `json:"target,omitempty"`
	Weight           string         `json:"weight,omitempty"`
	DefaultWeight    string         `json:"default_weight,omitempty"`
	Unweighted       bool           `json:"unweighted,omitempty"`
	Undirected       bool           `json:"undirected,omitempty"`
	Reverse          bool           `json:"reverse,omitempty"`
	LargestComponent bool           `json:"largest_component,omitempty"`
	Header           graphio.Header `json:"header,omitempty"`
	Delimiter        string         `json:"delimiter,omitempty"`
	Decimal          string         `json:"decimal,omitempty"`
	Encoding         string         `json:"encoding,omitempty"`
	NoArc            []string       `json:"no_arc,omitempty"`
	Names            string         `json:"names,omitempty"`
	Sheet            string         `json:"sheet,omitempty"`

	Distance   samples.Distance  `json:"distance,omitempty"`
	Dates      string            `json:"dates,omitempty"`
	DateColumn string            `json:"date_column,omitempty"`
	DateOrder  graphio.DateOrder `json:"date_order,omitempty"`

	NameColumn     string   `json:"name_column,omitempty"`
	IgnoreColumn   []string `json:"ignore_column,omitempty"`
	Missing        []string `json:"missing,omitempty"`
	Transpose      bool     `json:"transpose,omitempty"`
	MinSampleCalls float64  `json:"min_sample_calls,omitempty"`
	MinLocusCalls  float64  `json:"min_locus_calls,omitempty"`
}

// Options returns the reader's options, without limits.
func (r Reading) Options() (graphio.Options, error) {
	opts := graphio.Options{
		Format: r.Format, Source: r.Source, Target: r.Target, Weight: r.Weight, DefaultWeight: r.DefaultWeight,
		Unweighted: r.Unweighted, Undirected: r.Undirected, Reverse: r.Reverse, LargestComponent: r.LargestComponent,
		Header: r.Header, Encoding: r.Encoding, NoArc: r.NoArc, Names: r.Names, Sheet: r.Sheet,
		Distance: r.Distance, Dates: r.Dates, DateColumn: r.DateColumn, DateOrder: r.DateOrder,
		NameColumn: r.NameColumn, IgnoreColumn: r.IgnoreColumn, Missing: r.Missing, Transpose: r.Transpose,
		MinSampleCalls: r.MinSampleCalls, MinLocusCalls: r.MinLocusCalls,
	}
	var err error
	if opts.Delimiter, err = character("--delimiter", r.Delimiter); err != nil {
		return opts, err
	}
	opts.Decimal, err = character("--decimal", r.Decimal)
	return opts, err
}

func character(flag, text string) (rune, error) {
	switch text {
	case "":
		return 0, nil
	case "tab", `\t`:
		return '\t', nil
	case "space":
		return ' ', nil
	}
	r, size := utf8.DecodeRuneInString(text)
	if size < len(text) {
		return 0, fmt.Errorf("%w: %s takes one character, not %q", graphio.ErrInvalidOption, flag, text)
	}
	return r, nil
}

// String returns the flags as they would be typed.
func (r Reading) String() string {
	var flags []string
	value := reflect.ValueOf(r)
	for field, v := range value.Fields() {
		if v.IsZero() {
			continue
		}
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch flag := "--" + strings.ReplaceAll(name, "_", "-"); v.Kind() {
		case reflect.String:
			flags = append(flags, flag, strconv.Quote(v.String()))
		case reflect.Float64:
			flags = append(flags, flag, fmt.Sprint(v.Float()))
		case reflect.Slice:
			for _, item := range v.Seq2() {
				flags = append(flags, flag, strconv.Quote(item.String()))
			}
		default:
			flags = append(flags, flag)
		}
	}
	return strings.Join(flags, " ")
}
