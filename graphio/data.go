package graphio

import (
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/dates"
)

// Data is a graph with the names of its vertices and an account of how it was
// read. A program can also build one to write it: set one of the three inputs,
// Root, and Names if the vertices are not to be named by their numbers.
type Data struct {
	// Exactly one of these is set, to an [arbor.Graph] or an [arbor.Matrix]:
	// Int64 if all weights are integers, Float32 for a float32 NumPy array, and
	// Float64 otherwise. Samples are an [arbor.Computed], and so are TSPLIB points and
	// NumPy arrays that are too large to store. Such an array stays in its file.
	Int64   arbor.Input[int64]
	Float64 arbor.Input[float64]
	Float32 arbor.Input[float32]

	// Names holds the name of each vertex. It is nil where all names are
	// numbers, so use [Data.Name] to get one.
	Names []string
	// Root is the root that the file names, or -1.
	Root int

	// Format is the format that was read.
	Format Format
	// Compression names the layers that were unpacked, such as "gzip" or
	// "tar+bzip2". It is empty for a plain file.
	Compression string
	// Encoding is the text encoding, such as "utf-8". It is empty for a binary
	// format.
	Encoding string
	// Source, Target and Weight are the columns or attributes that were used, by
	// name or else by position from 1. They are empty where the format leaves no
	// choice.
	Source, Target, Weight string
	// OtherNames, unless empty, is a node attribute such as "name" that was not used,
	// since the vertices go by their ids. [Options.Names] would use it.
	OtherNames string
	// Weighted is false if every arc was given the weight 1.
	Weighted bool
	// Undirected is true if every edge of the file became an arc each way.
	Undirected bool
	// Backward counts the arcs that [Options.Dates] took out of a computed graph.
	Backward int
	// Calls is set for allele profiles and alignments.
	Calls *Calls
	// DateColumn is the column of [Options.Dates] that was read. Matched counts the vertices
	// that have a row in that table, and Dated those of them that have a date.
	DateColumn     string
	Matched, Dated int
	// Notes states the readings taken where the file could be read otherwise.
	Notes []string
	// Details holds the same notes, one for one, in a form for programs.
	Details []Note

	dates     *dates.Dates // nil without any
	inFile    bool         // the graph reads its weights from the file
	numbering numbering
	fileIndex func(arc int) int // nil if the arcs are the file's, in its order
}

// A numbering names vertices by number without a string for each.
type numbering struct {
	first int64   // the number of vertex 0, if ids is nil
	ids   []int32 // the number of each vertex
}

func (n numbering) id(v int) int64 {
	if n.ids != nil {
		return int64(n.ids[v])
	}
	return n.first + int64(v)
}

// Size returns the number of vertices and the number of arc indices.
func (d *Data) Size() (vertices, arcs int) {
	switch {
	case d.Int64 != nil:
		return d.Int64.Size()
	case d.Float64 != nil:
		return d.Float64.Size()
	case d.Float32 != nil:
		return d.Float32.Size()
	}
	return 0, 0
}

// Name returns the name that the file gives to vertex v.
func (d *Data) Name(v int) string {
	if v >= 0 && v < len(d.Names) {
		return d.Names[v]
	}
	if v < 0 || d.numbering.ids != nil && v >= len(d.numbering.ids) {
		return strconv.Itoa(v)
	}
	return strconv.FormatInt(d.numbering.id(v), 10)
}

func (d *Data) allNames() []string {
	n, _ := d.Size()
	names := make([]string, n)
	for v := range names {
		names[v] = d.Name(v)
	}
	return names
}

// Vertex returns the vertex with the given name, and whether there is one. Case
// and leading zeros matter, but not how accents are encoded. It may take time
// linear in the number of vertices.
func (d *Data) Vertex(name string) (int, bool) {
	if v := slices.Index(d.Names, name); v >= 0 {
		return v, true
	}
	if composed := norm.NFC.String(name); !isASCII(name) {
		v := slices.IndexFunc(d.Names, func(other string) bool { return norm.NFC.String(other) == composed })
		return v, v >= 0
	}
	id, err := strconv.ParseInt(name, 10, 32)
	if err != nil || strconv.FormatInt(id, 10) != name {
		return -1, false
	}
	v := id - d.numbering.first
	if d.numbering.ids != nil {
		v = int64(slices.Index(d.numbering.ids, int32(id)))
	}
	if vertices, _ := d.Size(); v < int64(len(d.Names)) || v >= int64(vertices) {
		return -1, false
	}
	return int(v), true
}

// FileIndex returns the position in the file, from 0, of the arc with the given
// index. Both directions of an undirected edge share one. The position of a
// matrix cell is row×n + column.
func (d *Data) FileIndex(arc int) int {
	if _, arcs := d.Size(); d.fileIndex == nil || arc < 0 || arc >= arcs {
		return arc
	}
	return d.fileIndex(arc)
}
