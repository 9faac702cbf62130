package graphio

import (
	"fmt"
	"strconv"
)

// writeTSPLIB writes an asymmetric instance as a full matrix.
func (w *writer[W]) writeTSPLIB() error {
	if err := w.needIntegers(); err != nil {
		return err
	}
	m, err := w.dense()
	if err != nil {
		return err
	}
	if from, to, found := firstGap(m); found {
		return fmt.Errorf("cannot write tsplib: the format holds complete graphs, and there is no arc %q -> %q; matrix and mtx allow gaps",
			w.data.Name(from), w.data.Name(to))
	}
	w.noteNumbering(1)
	w.line("NAME: graph\nTYPE: ATSP\nDIMENSION: " + strconv.Itoa(m.Vertices))
	w.line("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION")
	for u := range w.vertices() {
		for v := range m.Vertices {
			a, _ := m.Arc(u*m.Vertices + v) // of weight 0 on the diagonal
			w.char(' ')
			w.weight(a.Weight)
		}
		w.line("")
	}
	w.line("EOF")
	return nil
}
