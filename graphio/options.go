package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/read/dates"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/samples"
)

// Options says how to read a file. The zero value detects everything. Each
// field's comment gives the flag by which messages refer to it.
type Options struct {
	// Format overrides detection from the name and the content (--format).
	Format Format
	// Source, Target and Weight choose a column or an attribute, by name or by
	// position from 1 (--source, --target, --weight).
	Source, Target, Weight string
	// DefaultWeight is the weight, as a number in text, of the arcs that lack
	// one in a file where others have one (--default-weight). If it is empty,
	// such a file is an error.
	DefaultWeight string
	// NoArc lists the weights that mean no arc, each a number in text or "nan"
	// (--no-arc). Such arcs are left out, and their vertices stay.
	NoArc []string
	// Names is the node attribute that names the vertices in place of their ids
	// (--names). It is an error for a format without node attributes.
	Names string
	// Sheet chooses the sheet of a workbook, by name or by position from 1
	// (--sheet). It is an error for any other format.
	Sheet string

	// Distance weighs the arcs between samples (--distance). It is [samples.Hamming] by
	// default. If it or one of the next five fields is set, a table is taken for allele profiles.
	Distance samples.Distance
	// IgnoreColumn lists the columns that are no loci, each by title, by position from 1
	// or by a pattern such as "HC*" (--ignore-column).
	IgnoreColumn []string
	// Missing lists further cells that mean no call (--missing). In one such as "~*", the
	// star stands for any number.
	Missing []string
	// Transpose says that the rows are loci and the columns samples (--transpose).
	Transpose bool
	// MinSampleCalls and MinLocusCalls leave out the samples, and then the loci, that have a
	// smaller share of calls (--min-sample-calls, --min-locus-calls). Each is from 0 to 1.
	MinSampleCalls, MinLocusCalls float64
	// NameColumn chooses the column with the names of the samples, by title or by position
	// from 1 (--name-column). In a table of dates or metadata, a column of that title is
	// preferred to others.
	NameColumn string
	// Dates is the path of a table of names and dates (--dates). Arcs that run
	// backwards in time are left out.
	Dates string
	// DateColumn chooses its column of dates, by title or by position from 1
	// (--date-column). Separate columns are joined as in "Year+Month+Day".
	DateColumn string
	// DateOrder says how to read a date such as 3/4/2020 (--date-order).
	DateOrder DateOrder

	// Unweighted gives every arc the weight 1 (--unweighted).
	Unweighted bool
	// Undirected makes every arc run both ways (--undirected).
	Undirected bool
	// Reverse turns every arc round (--reverse).
	Reverse bool
	// LargestComponent keeps only the weakly connected component with the most
	// vertices (--largest-component).
	LargestComponent bool

	// Header says whether the first row of a table names its columns
	// (--header yes, --header no).
	Header Header
	// Delimiter separates the cells of a table (--delimiter). It is an ASCII
	// character, and a space stands for any run of spaces and tabs.
	Delimiter rune
	// Decimal is the decimal mark of a table, '.' or ',' (--decimal). The other
	// of the two may then group thousands.
	Decimal rune
	// Encoding is the text encoding, such as "utf-8", "utf-16le",
	// "windows-1250" or "shift_jis" (--encoding).
	Encoding string

	// Limits bounds what a file can make the reader do.
	Limits Limits
	// Threads is the most threads to use. Zero means all cores. The result does
	// not depend on it.
	Threads int
	// Progress, if set, is told now and then how many bytes of the input have
	// been read, before decompression. Calls come from any goroutine, one at a
	// time, and none comes after reading has returned.
	Progress func(bytesRead int64)
}

// Header says whether a table starts with a row of column names.
type Header string

// The values of [Options.Header].
const (
	HeaderAuto Header = ""    // decide from the content
	HeaderYes  Header = "yes" // the first row names the columns
	HeaderNo   Header = "no"  // the first row is data
)

// A DateOrder says whether the day, the month or the year comes first.
type DateOrder string

// The values of [Options.DateOrder]. If it is empty, the dates have to tell.
const (
	DayFirst   DateOrder = dates.DayFirst
	MonthFirst DateOrder = dates.MonthFirst
	YearFirst  DateOrder = dates.YearFirst
)

// Limits bounds the size of an input. A zero field stands for its default.
type Limits struct {
	// Vertices is the most vertices (--max-vertices): 100 million by default.
	Vertices int
	// Arcs is the most arcs or matrix cells (--max-arcs): 1 billion by default.
	Arcs int
	// LineBytes is the longest line of a line-based format (--max-line-bytes):
	// 64 MiB by default.
	LineBytes int
	// Nesting is the deepest nesting in formats such as GraphML and JSON
	// (--max-nesting): 200 by default.
	Nesting int
	// DecompressedBytes is the most that compressed input may expand to
	// (--max-decompressed-bytes): 32 GiB by default.
	DecompressedBytes int64
}

// DefaultLimits returns the limits that zero fields stand for.
func DefaultLimits() Limits {
	return Limits{Vertices: 100e6, Arcs: 1e9, LineBytes: 64 << 20, Nesting: 200, DecompressedBytes: 32 << 30}
}

func (l Limits) orDefaults() limit.Limits {
	d := DefaultLimits()
	return limit.Limits{
		Vertices:          cmp.Or(l.Vertices, d.Vertices),
		Arcs:              cmp.Or(l.Arcs, d.Arcs),
		LineBytes:         cmp.Or(l.LineBytes, d.LineBytes),
		Nesting:           cmp.Or(l.Nesting, d.Nesting),
		DecompressedBytes: cmp.Or(l.DecompressedBytes, d.DecompressedBytes),
	}
}

// check refuses options that are wrong whatever the input.
func (o *Options) check() error {
	l := o.Limits
	switch {
	case o.Format != "" && !slices.Contains(ReadFormats(), o.Format):
		return fmt.Errorf("unknown format %q; --format takes one of %v", o.Format, ReadFormats())
	case o.Header != HeaderAuto && o.Header != HeaderYes && o.Header != HeaderNo:
		return fmt.Errorf("--header takes yes or no, not %q", o.Header)
	case o.Distance != "" && o.Distance != samples.Hamming && o.Distance != samples.Directed:
		return fmt.Errorf("--distance takes hamming or directed, not %q", o.Distance)
	case !isShare(o.MinSampleCalls) || !isShare(o.MinLocusCalls):
		return errors.New("--min-sample-calls and --min-locus-calls take a share from 0 to 1, such as 0.95")
	case o.DateOrder != "" && o.DateOrder != DayFirst && o.DateOrder != MonthFirst && o.DateOrder != YearFirst:
		return fmt.Errorf("--date-order takes dmy, mdy or ymd, not %q", o.DateOrder)
	case o.Dates == "" && (o.DateOrder != "" || o.DateColumn != ""):
		return errors.New("--date-order and --date-column need --dates")
	case o.Delimiter != 0 && !table.IsDelimiter(o.Delimiter):
		return fmt.Errorf("--delimiter cannot be %q", o.Delimiter)
	case o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',':
		return fmt.Errorf("--decimal takes . or , and not %q", o.Decimal)
	case o.Unweighted && (o.Weight != "" || o.DefaultWeight != ""):
		return errors.New("--unweighted goes with neither --weight nor --default-weight")
	case min(int64(min(l.Vertices, l.Arcs, l.LineBytes, l.Nesting)), l.DecompressedBytes) < 0:
		return errors.New("a limit is negative")
	}
	if o.Encoding != "" {
		if _, _, err := textio.FindEncoding(o.Encoding); err != nil {
			return fmt.Errorf("--encoding: %w", err)
		}
	}
	if _, err := noarc.New(o.NoArc); err != nil {
		return err
	}
	_, err := o.defaultWeight()
	return err
}

func isShare(x float64) bool { return 0 <= x && x <= 1 }

// sampleFlag returns the flag of an option that is set and applies to samples only, if there is one.
func (o *Options) sampleFlag() string {
	switch {
	case o.Distance != "":
		return "--distance"
	case len(o.IgnoreColumn) > 0:
		return "--ignore-column"
	case len(o.Missing) > 0:
		return "--missing"
	case o.Transpose:
		return "--transpose"
	case o.MinSampleCalls > 0:
		return "--min-sample-calls"
	case o.MinLocusCalls > 0:
		return "--min-locus-calls"
	}
	return ""
}

// defaultWeight returns the weight of an arc that has none.
func (o *Options) defaultWeight() (textio.Number, error) {
	text := []byte(cmp.Or(o.DefaultWeight, "1"))
	weight, err := textio.ParseNumber(text)
	if err != nil {
		return weight, fmt.Errorf("--default-weight: %w", textio.WeightError(text, err))
	}
	return weight, nil
}

// choosesColumns reports whether the user has chosen a column or an attribute.
func (o *Options) choosesColumns() bool { return o.Source != "" || o.Target != "" || o.Weight != "" }
