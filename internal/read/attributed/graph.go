// Package attributed holds a graph while it is read from a format in which
// vertices and arcs have attributes, such as GraphML or DOT.
//
// Which attribute holds the weights, and which the names, is known only at the
// end of the file. So a parser hands over all that it finds, and the [Graph] keeps
// what may be needed, within the limits and the memory.
package attributed

import (
	"context"
	"unsafe"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
)

// Options is what the user has said about the file.
type Options struct {
	Limits limit.Limits
	NoArc  noarc.Set
	// BothWays says that every arc will run both ways, whatever the file says.
	BothWays bool
	// Source, Target, Weight and Names are attributes, or empty.
	Source, Target, Weight, Names string
}

// A Parser adds the graph in a text to g.
type Parser func(text []byte, g *Graph) error

// A Graph is what a parser has found so far.
type Graph struct {
	Options
	// Budget covers the graph. A parser adds what it holds itself.
	Budget *limit.Budget

	// List has the arcs, all of weight 1, and the ids of the vertices.
	List *arclist.List
	// Lines has the line of each arc.
	Lines []int32
	// Undirected says that every arc runs both ways.
	Undirected bool
	// Attributes are those of the arcs, in the order in which they first came.
	Attributes []*Attribute
	// Label, unless nil, is an attribute for display that is not in Attributes. It
	// is the weight if it holds numbers and nothing else does.
	Label *Attribute
	// NamedBy, unless empty, is the attribute of vertices that the format prefers
	// to their ids.
	NamedBy string
	// Notes states the readings that the parser took.
	Notes []advice.Note

	ctx       context.Context
	steps     int
	numbered  int // vertices that go by number, from 1, and so are not in List.Names
	byName    map[string]*Attribute
	captions  []*caption
	described []string // the first few attributes of vertices, for messages
}

// Parse reads the graph in a text. It stops once ctx is done.
func Parse(ctx context.Context, parse Parser, text []byte, opts Options) (*Graph, error) {
	g := &Graph{Options: opts, Budget: new(limit.Budget), List: &arclist.List{Limits: opts.Limits}, ctx: ctx, byName: map[string]*Attribute{}}
	if err := g.Budget.Spend(int64(len(text))); err != nil {
		return nil, err
	}
	return g, parse(text, g)
}

// Tell adds a note.
func (g *Graph) Tell(note advice.Note) { g.Notes = append(g.Notes, note) }

// AssumeDirected notes that the file does not say which way its arcs run. lack
// names what would have.
func (g *Graph) AssumeDirected(lack string) {
	if !g.BothWays {
		g.Tell(advice.New(advice.Direction, "there is no %s, and the graph was read as directed", lack).Or("if it is not", advice.Flag("undirected")))
	}
}

// Step counts a small piece of work, and fails if reading has been cancelled.
func (g *Graph) Step() error {
	if g.steps++; g.steps%1024 == 0 {
		return g.ctx.Err()
	}
	return nil
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return g.numbered + g.List.Names.Len() }

// Vertex returns the vertex with the given id, and adds it if it is new.
func (g *Graph) Vertex(id []byte) (int32, error) {
	known := g.Vertices()
	v, err := g.List.Names.Intern(view(id), g.Limits)
	if err != nil || int(v) < known {
		return v, err
	}
	if err := g.Budget.Spend(nameBytes(view(id))); err != nil {
		return 0, err
	}
	return v, g.Step()
}

// nameBytes is the most that a name costs in an arclist.Names: four slots of the
// hash table, a string, and text that grows fourfold.
func nameBytes(name string) int64 { return 144 + 4*int64(len(name)) }

// Number gives an empty graph n vertices whose ids are 1 to n. It takes no memory
// for them, so a false count costs nothing. [Graph.Vertex] must not follow.
func (g *Graph) Number(n int64) error {
	if err := g.Limits.CheckVertices(n); err != nil {
		return err
	}
	g.numbered = int(n)
	return nil
}

// AddArc returns the index of a new arc.
func (g *Graph) AddArc(from, to int32, twoWay bool, line int) (arc int, err error) {
	list := g.List
	arc = len(list.Arcs)
	if list.Arcs, err = limit.GrowOn(g.Budget, list.Arcs, 1); err != nil {
		return 0, err
	}
	if twoWay {
		if list.TwoWay, err = limit.GrowOn(g.Budget, list.TwoWay, 1); err != nil {
			return 0, err
		}
	}
	if err := limit.AppendOn(g.Budget, &g.Lines, int32(line)); err != nil {
		return 0, err
	}
	if err := list.Add(from, to, twoWay); err != nil {
		return 0, err
	}
	return arc, g.Step()
}

// view returns b as a string that must not outlive it.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
