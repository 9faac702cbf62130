package graphio

import (
	"io"
	"iter"

	"github.com/arbor/arbor"
)

// The formats that only trees are written in.
const (
	Newick   Format = "newick"  // nested parentheses, a tree a line
	Indices  Format = "indices" // the position in the file of each chosen arc, a line each
	Parents  Format = "parents" // the weight, then the parent of each vertex
	Indented Format = "tree"    // an indented tree for the terminal
	SVG      Format = "svg"     // a picture, folded if the tree is large
)

// TreeFormats returns the formats that [WriteTree] writes.
func TreeFormats() []Format {
	return []Format{TSV, CSV, JSON, DOT, GraphML, Newick, Indices, Parents, Indented, SVG}
}

// RankingFormats returns the formats that [WriteRanking] writes.
func RankingFormats() []Format { return []Format{TSV, CSV, JSON} }

// GraphFormats returns the formats that [WriteGraph] writes.
func GraphFormats() []Format {
	return []Format{TSV, CSV, SOAP, WSOAP, LibraryChecker, DIMACS, MatrixMarket, TSPLIB, Matrix, NPY, GraphML, DOT, JSON}
}

// WriteTree writes a tree that was solved from d, with the names that d gives
// to vertices and arcs. The notes say where the format could not keep a name
// exact. An unknown format is an [ErrInvalidOption].
func WriteTree[W arbor.Weight](w io.Writer, d *Data, tree *arbor.Tree[W], format Format) (notes []string, err error) {
	out, err := newWriter[W](w, d, format, TreeFormats())
	if err != nil {
		return nil, err
	}
	if err := out.setTree(tree); err != nil {
		return nil, err
	}
	return out.finish(out.write())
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
		if _, err := out.finish(out.write()); err != nil {
			return nil, err
		}
	}
	if format == JSON {
		out.endJSONRanking()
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
	if out.hasRoot() && format != LibraryChecker {
		out.note("%s does not record the root; give --root %q when solving", format, d.Name(d.Root))
	}
	return out.finish(out.write())
}

func (w *writer[W]) write() error {
	switch w.format {
	case TSV, CSV:
		w.writeTable()
	case JSON:
		w.writeJSON()
	case DOT:
		w.writeDOT()
	case GraphML:
		w.writeGraphML()
	case Newick:
		w.writeNewick()
	case Indices:
		w.writeIndices()
	case Parents:
		w.writeParents()
	case Indented:
		w.writeIndented()
	case SVG:
		w.writeSVG()
	case SOAP, WSOAP, LibraryChecker:
		return w.writeSOAP()
	case DIMACS:
		return w.writeDIMACS()
	case MatrixMarket:
		w.writeMatrixMarket()
	case TSPLIB:
		return w.writeTSPLIB()
	case Matrix:
		return w.writeMatrix()
	case NPY:
		return w.writeNPY()
	}
	return nil
}
