package graphio

import (
	"io"
	"iter"

	"github.com/arbor/arbor"
)

// WriteTree writes a tree that was solved from d, with the names that d gives
// to vertices and arcs. The notes say where the format could not keep a name
// exact. An unknown format is an [ErrInvalidOption].
func WriteTree[W arbor.Weight](w io.Writer, d *Data, tree *arbor.Tree[W], format Format) (notes []string, err error) {
	return WriteTreeWith(w, d, tree, format, TreeOptions{})
}

// TreeOptions change how [WriteTreeWith] writes a tree.
type TreeOptions struct {
	// Support is nil, or is as for [WriteSupport].
	Support func(arc int) float64
	// Undirected says that the direction of the arcs is arbitrary. [SVG] and [Indented]
	// then start from the centre of each tree, and have no arrowheads.
	Undirected bool
	// Tips makes every vertex a tip in [Newick]: an inner one gets a branch of length 0.
	// For the sake of viewers, each of ( ) , : ; in a name becomes an underscore, with a note.
	Tips bool
}

// WriteTreeWith is [WriteTree] with options.
func WriteTreeWith[W arbor.Weight](w io.Writer, d *Data, tree *arbor.Tree[W], format Format, o TreeOptions) (notes []string, err error) {
	allowed := TreeFormats()
	if o.Support != nil {
		allowed = SupportFormats()
	}
	out, err := newWriter[W](w, d, format, allowed)
	if err != nil {
		return nil, err
	}
	if err := out.setTree(tree); err != nil {
		return nil, err
	}
	out.undirected, out.tips = o.Undirected, o.Tips
	if o.Support != nil {
		out.figure = figure{name: "support", of: o.Support}
	}
	return out.finish(out.row.tree(out))
}

// WriteRanking writes trees such as [arbor.Rank] yields, numbered from 1, each
// as soon as it comes. It stops at the first error and returns it.
func WriteRanking[W arbor.Weight](w io.Writer, d *Data, trees iter.Seq2[*arbor.Tree[W], error], format Format) (notes []string, err error) {
	out, err := newWriter[W](w, d, format, RankingFormats())
	if err != nil {
		return nil, err
	}
	for tree, err := range trees {
		if err == nil {
			err = out.setTree(tree)
		}
		if err != nil {
			return nil, err
		}
		out.rank++
		if _, err := out.finish(out.row.ranked(out)); err != nil {
			return nil, err
		}
	}
	if out.row.endRanking != nil {
		out.row.endRanking(out)
	}
	return out.finish(nil)
}

// WriteGraph writes the graph in d, each arc as a directed arc.
//
// If the format cannot hold the arcs or their weights, WriteGraph fails before
// it writes anything. The notes name whatever else is lost, such as names, the
// root or vertices without arcs. An unknown format is an [ErrInvalidOption].
func WriteGraph(w io.Writer, d *Data, format Format) (notes []string, err error) {
	switch {
	case d.Int64 != nil:
		return writeGraph[int64](w, d, format)
	case d.Float64 != nil:
		return writeGraph[float64](w, d, format)
	}
	return writeGraph[float32](w, d, format)
}

func writeGraph[W arbor.Weight](w io.Writer, d *Data, format Format) ([]string, error) {
	out, err := newWriter[W](w, d, format, GraphFormats())
	if err != nil {
		return nil, err
	}
	if err := out.checkGraph(); err != nil {
		return nil, err
	}
	if out.hasRoot() && !out.row.holdsRoot {
		out.note("%s does not record the root; give --root %q when solving", format, d.Name(d.Root))
	}
	return out.finish(out.row.graph(out))
}
