package graphio

// writeIndices writes the position in the file of each chosen arc.
func (w *writer[W]) writeIndices() error {
	for v := range w.vertices() {
		if arc := w.tree.Arc(v); arc >= 0 {
			w.integer(int64(w.data.FileIndex(arc)))
			w.line("")
		}
	}
	return nil
}
