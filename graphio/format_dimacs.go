package graphio

import (
	"bytes"

	"github.com/arbor/arbor/internal/read/textio"
)

func dimacsSigns(head []byte) evidence { return signature(startsDIMACS(head), "a problem line") }

// startsDIMACS recognises a problem line under any comments.
func startsDIMACS(head []byte) bool {
	for line := range leadingLines(head) {
		if line[0] == 'c' {
			continue
		}
		words := bytes.Fields(line)
		if len(words) != 4 || string(words[0]) != "p" {
			return false
		}
		_, kindIsNumber := textio.ParseCount(words[1])
		_, vertices := textio.ParseCount(words[2])
		_, arcs := textio.ParseCount(words[3])
		return !kindIsNumber && len(words[1]) > 1 && vertices && arcs
	}
	return false
}

// readDIMACS reads the shortest-path format of the ninth DIMACS challenge, the
// undirected one of the second, and PACE's form of that, whose lines are bare pairs.
func (r *reader) readDIMACS() error {
	const wanted = `the line "p sp vertices arcs"`
	words, err := r.nextWords("c", wanted)
	if err != nil {
		return err
	}
	if len(words) < 2 || string(words[0]) != "p" {
		return r.fail("expected %s, found %.60q", wanted, bytes.Join(words, []byte(" ")))
	}
	c := countedList{first: 1, remark: 'c'}
	switch string(words[1]) {
	case "sp":
		c.prefix, c.weighted = 'a', true
	case "edge", "col":
		c.prefix, c.undirected = 'e', true
	case "tw":
		c.undirected = true
	default:
		return r.fail("the DIMACS problem %.20q cannot be read, only sp and edge, and PACE's tw", words[1])
	}
	counts, err := r.counts(words[2:], 2, "the numbers of vertices and arcs")
	if err != nil {
		return err
	}
	c.vertices, c.arcs = counts[0], counts[1]
	return r.setCounted(c)
}

// writeDIMACS writes the shortest-path format of the ninth DIMACS challenge.
func (w *writer[W]) writeDIMACS() error {
	if err := w.needIntegers(); err != nil {
		return err
	}
	w.header("p sp ", "")
	w.numberedArcs("a ", 1, true)
	return nil
}
