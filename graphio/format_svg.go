package graphio

import "github.com/arbor/arbor/internal/write/draw"

func (w *writer[W]) writeSVG() error {
	forest := draw.NewForest(w.graph, w.tree, w.data.Name, w.figure.of)
	forest.Undirected = w.undirected
	w.buf = draw.SVG(forest)
	return nil
}
