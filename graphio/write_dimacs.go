package graphio

// writeDIMACS writes the shortest-path format of the ninth DIMACS challenge.
func (w *writer[W]) writeDIMACS() error {
	if err := w.needIntegers(); err != nil {
		return err
	}
	w.header("p sp ", "")
	w.numberedArcs("a ", 1, true)
	return nil
}
