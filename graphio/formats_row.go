package graphio

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/advice"
)

// A format is a row of the table in formats.go. A function is nil where the
// format cannot do that.
type format[W arbor.Weight] struct {
	name  Format
	about string // one line of help
	// The extensions, separated by spaces. Shared ones, which other kinds of file
	// have too, choose the format only for writing.
	extensions, sharedExtensions string

	// At most one of these recognises the content.
	text   func(head []byte) evidence      // the start of the text in UTF-8, without leading blanks
	binary func(head []byte) evidence      // the first 512 bytes
	zip    func(members []string) evidence // the names in a zip file
	// table says that the rows decide what the file is, whatever its extension.
	table bool

	// read fills r.data from r.text, or from r.source if the format is binary, or
	// from r.archive if it is a zip file.
	read  func(r *reader) error
	takes choices
	// instead is set for a format that is recognised only to be refused, and says
	// what the user can do.
	instead string

	tree, graph func(*writer[W]) error
	ranked      func(*writer[W]) error // writes one tree of a ranking
	endRanking  func(*writer[W])       // follows the last, if anything has to
	holdsRoot   bool
}

// A readFormat is a row where the writers, and so the weight type, do not matter.
type readFormat = format[int64]

// Choices is the set of options that a format leaves open. Any other is refused.
type choices uint8

const (
	endpoints choices = 1 << iota // --source and --target
	weight                        // --weight
	nodeNames                     // --names
	sheet                         // --sheet
)

// anyTable stands for text that no format claims. Its rows decide what it is.
func anyTable() readFormat { return readFormat{read: (*reader).readTable, takes: endpoints | weight} }

// findFormat returns the row with the given name, or else the zero row.
func findFormat[W arbor.Weight](name Format) format[W] {
	for _, f := range formats[W]() {
		if f.name == name {
			return f
		}
	}
	return format[W]{}
}

// formatByExtension returns the row that an input's name suggests, or else the
// zero row.
func formatByExtension(name string) readFormat {
	extension := strings.ToLower(path.Ext(name))
	for _, f := range formats[int64]() {
		if (f.read != nil || f.instead != "") && slices.Contains(strings.Fields(f.extensions), extension) {
			return f
		}
	}
	return readFormat{}
}

func (f format[W]) isBinary() bool { return f.binary != nil || f.zip != nil }

func (f format[W]) refuse() error {
	return advice.New(advice.Layout, "this looks like a file in the %s format, which cannot be read; %s", f.name, f.instead)
}

// refuseOptions refuses an option that would have no effect on the format.
func (f format[W]) refuseOptions(o *Options) error {
	var lack string
	switch {
	case f.takes&endpoints == 0 && f.takes&weight != 0 && (o.Source != "" || o.Target != ""):
		lack = "leaves no choice of --source or --target"
	case f.takes&weight == 0 && o.choosesColumns():
		lack = "has no columns to choose with --source, --target or --weight"
	case f.takes&nodeNames == 0 && o.Names != "":
		lack = "has no node attributes to choose with --names"
	case f.takes&sheet == 0 && o.Sheet != "":
		lack = "has no sheets to choose with --sheet"
	default:
		return nil
	}
	return fmt.Errorf("the format %s %s", cmp.Or(f.name, "of a table"), lack)
}

func formatsThat(can func(readFormat) bool) []Format {
	var names []Format
	for _, f := range formats[int64]() {
		if can(f) {
			names = append(names, f.name)
		}
	}
	return names
}

// ReadFormats returns the formats that [Read] understands.
func ReadFormats() []Format { return formatsThat(func(f readFormat) bool { return f.read != nil }) }

// TreeFormats returns the formats that [WriteTree] writes.
func TreeFormats() []Format { return formatsThat(func(f readFormat) bool { return f.tree != nil }) }

// RankingFormats returns the formats that [WriteRanking] writes.
func RankingFormats() []Format {
	return formatsThat(func(f readFormat) bool { return f.ranked != nil })
}

// GraphFormats returns the formats that [WriteGraph] writes.
func GraphFormats() []Format { return formatsThat(func(f readFormat) bool { return f.graph != nil }) }

// Description returns a line about the format, or nothing if it is unknown.
func (f Format) Description() string { return findFormat[int64](f).about }

// Extensions returns the usual extensions of the format's files, such as ".gv".
func (f Format) Extensions() []string {
	row := findFormat[int64](f)
	return strings.Fields(row.extensions + " " + row.sharedExtensions)
}
