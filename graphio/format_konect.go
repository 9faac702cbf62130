package graphio

import (
	"bytes"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/textio"
)

func konectSigns(head []byte) evidence {
	first, _ := textio.CutLine(head)
	return signature(konectKind(first) != "", "a KONECT declaration")
}

func snapSigns(head []byte) evidence { return hint(isSNAP(head), "SNAP's comments") }

// A declaration is what the comments above a SNAP or KONECT edge list say.
type declaration struct{ undirected, bipartite bool }

func (r *reader) declaration() declaration {
	for line := range leadingLines(r.text.Peek()) {
		switch r.data.Format {
		case KONECT:
			kind := konectKind(line)
			return declaration{undirected: kind == "sym" || kind == "bip", bipartite: kind == "bip"}
		case SNAP:
			return declaration{undirected: bytes.HasPrefix(line, []byte("# Undirected graph"))}
		}
		break
	}
	return declaration{}
}

// konectKind returns "asym", "sym" or "bip" if that is what the line declares.
func konectKind(line []byte) string {
	rest, isComment := bytes.CutPrefix(line, []byte("%"))
	if !isComment {
		return ""
	}
	words := strings.Fields(strings.ToLower(string(rest)))
	if len(words) > 0 && (words[0] == "asym" || words[0] == "sym" || words[0] == "bip") {
		return words[0]
	}
	return ""
}

// isSNAP recognises the comments that SNAP puts above its edge lists.
func isSNAP(head []byte) bool {
	for line := range leadingLines(head) {
		if line[0] != '#' {
			break
		}
		if hasAnyPrefix(line, "# Directed graph", "# Undirected graph", "# Nodes:", "# FromNodeId") {
			return true
		}
	}
	return false
}

// separateSides moves the targets of a bipartite graph beyond all sources, and
// returns by how much.
func (r *reader) separateSides(list *arclist.List) (int32, error) {
	source, target := list.Largest(r.threads)
	if list.Names.Len() > 0 || int64(source)+int64(target)+1 >= math.MaxInt32 {
		return 0, errors.New("the vertices of a bipartite KONECT graph must be numbers below one billion")
	}
	for i := range list.Arcs {
		list.Arcs[i].To += source + 1
	}
	return source + 1, nil
}

// sideNames names the vertices of a bipartite graph L1, L2, … and R1, R2, ….
func sideNames(numbers []int32, firstRight int32) []string {
	names := make([]string, len(numbers))
	for v, number := range numbers {
		if number < firstRight {
			names[v] = "L" + strconv.Itoa(int(number))
		} else {
			names[v] = "R" + strconv.Itoa(int(number-firstRight))
		}
	}
	return names
}
