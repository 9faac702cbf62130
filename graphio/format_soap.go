package graphio

import (
	"errors"
	"strconv"
)

// readSOAP reads .soap, .wsoap and Library Checker's input: a line of counts,
// and then an arc a line.
func (r *reader) readSOAP() error {
	width, wanted := 2, `the line "vertices arcs"`
	if r.data.Format == LibraryChecker {
		width, wanted = 3, `the line "vertices arcs root"`
	}
	words, err := r.nextWords("%#", wanted)
	if err != nil {
		return err
	}
	counts, err := r.counts(words, width, wanted)
	if err != nil {
		return err
	}
	if r.data.Format == LibraryChecker {
		if counts[2] >= counts[0] {
			return r.fail("the root %d is not below the number of vertices, %d", counts[2], counts[0])
		}
		r.data.Root = int(counts[2])
	}
	return r.setCounted(countedList{vertices: counts[0], arcs: counts[1], weighted: r.data.Format != SOAP})
}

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
