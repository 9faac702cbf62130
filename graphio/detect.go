package graphio

import (
	"bytes"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/dotscan"
	"github.com/arbor/arbor/internal/read/textio"
)

// formatByName returns the format that a file's name suggests, if any.
func formatByName(name string) Format {
	name = strings.ToLower(name)
	switch extension := path.Ext(name); extension {
	case ".csv", ".tsv", ".soap", ".wsoap", ".dimacs", ".mtx", ".npy", ".graphml", ".dot", ".json":
		return Format(extension[1:])
	case ".edges", ".edgelist", ".el":
		return EdgeList
	case ".gr":
		return DIMACS
	case ".tsp", ".atsp":
		return TSPLIB
	case ".gv":
		return DOT
	}
	return ""
}

// isGraphName reports whether a member of an archive may be a graph, and not one
// of the files that come with it.
func isGraphName(name string) bool {
	name = strings.ToLower(name)
	for _, prefix := range [...]string{".", "readme", "license", "licence", "meta.", "ent."} {
		if strings.HasPrefix(name, prefix) {
			return false
		}
	}
	return strings.HasPrefix(name, "out.") || formatByName(name) != "" || path.Ext(name) == ".txt"
}

// detect recognises a format by the start of the text, or else by the name. It
// returns no format for a table, whose rows decide.
func detect(name string, head []byte) (Format, error) {
	head = bytes.TrimLeft(head, " \t\r\n")
	first, _ := textio.CutLine(head)
	words := strings.Fields(strings.ToLower(string(first[:min(len(first), 200)])))
	byName := formatByName(name)
	switch {
	case len(words) > 0 && strings.TrimLeft(words[0], "%") == "matrixmarket":
		return MatrixMarket, nil
	case hasAnyPrefix(head, "<?xml", "<graphml", "<!--", "<!DOCTYPE", "<gexf"):
		return GraphML, nil
	case konectKind(first) != "":
		return KONECT, nil
	case startsJSON(head):
		return JSON, nil
	case dotscan.Starts(head):
		return DOT, nil
	case startsTSPLIB(head):
		return TSPLIB, nil
	case startsDIMACS(head):
		return DIMACS, nil
	case byName != "" && byName != CSV && byName != TSV && byName != EdgeList:
		return byName, nil
	case isSNAP(head):
		return SNAP, nil
	}
	return "", refuseForeign(name, words)
}

// refuseForeign keeps other formats from being misread as tables.
func refuseForeign(name string, words []string) error {
	const advice = ", which cannot be read; save the graph as GraphML or CSV, or name its format with --format"
	switch {
	case len(words) > 0 && slices.Contains([]string{"*vertices", "*network"}, words[0]):
		return errors.New("this looks like a Pajek file" + advice)
	case strings.EqualFold(path.Ext(name), ".gml") || slices.Equal(words, []string{"graph", "["}):
		return errors.New("this looks like a GML file" + advice)
	}
	return nil
}

func hasAnyPrefix(text []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) })
}

// leadingLines yields the first lines that are not blank, without their padding.
func leadingLines(head []byte) func(yield func([]byte) bool) {
	return func(yield func([]byte) bool) {
		for rest := head; len(rest) > 0; {
			var line []byte
			line, rest = textio.CutLine(rest)
			if line = bytes.TrimSpace(line); len(line) > 0 && !yield(line) {
				return
			}
		}
	}
}
