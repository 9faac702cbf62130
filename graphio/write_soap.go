package graphio

import (
	"errors"
	"strconv"
)

// writeSOAP writes .soap, .wsoap or Library Checker's input, which differ in
// whether they hold weights and a root.
func (w *writer[W]) writeSOAP() error {
	root := ""
	switch w.format {
	case SOAP:
		for _, a := range w.arcs() {
			if a.Weight != 1 {
				return w.refuse(a, "would lose its weight", "write wsoap, or drop the weights with --unweighted")
			}
		}
	case LibraryChecker:
		if !w.hasRoot() {
			return errors.New("cannot write library-checker: the format needs a root; give --root, or write wsoap")
		}
		root = " " + strconv.Itoa(w.data.Root)
	}
	if err := w.needIntegers(); err != nil {
		return err
	}
	w.header("", root)
	w.numberedArcs("", 0, w.format != SOAP)
	return nil
}
