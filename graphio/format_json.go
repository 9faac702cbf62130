package graphio

import (
	"math"
	"slices"

	"github.com/arbor/arbor/internal/read/nodelink"
	"github.com/arbor/arbor/internal/write/escape"
)

func jsonSigns(head []byte) evidence { return signature(nodelink.Starts(head), "a JSON object") }

func (r *reader) readJSON() error { return r.readAttributed(nodelink.Parse) }

// writeJSON writes networkx node-link data, an item a line. A tree also gets
// its weight, its roots and each arc's position in the file.
func (w *writer[W]) writeJSON() error {
	switch {
	case w.rank == 1:
		w.text("[")
	case w.rank > 1:
		w.text(",\n")
	}
	w.line("{")
	if w.tree != nil {
		w.writeJSONTreeFields()
	}
	w.line(`  "directed": true,`)
	if w.tree == nil && w.hasParallelArcs() {
		w.line(`  "multigraph": true,`)
	} else {
		w.line(`  "multigraph": false,`)
	}
	w.line(`  "graph": {},`)
	w.writeJSONVertices()
	w.writeJSONArcs()
	if w.text("}"); w.rank == 0 {
		w.line("")
	}
	return nil
}

func (w *writer[W]) endJSONRanking() {
	if w.rank == 0 {
		w.text("[")
	}
	w.line("]")
}

func (w *writer[W]) writeJSONTreeFields() {
	if w.rank > 0 {
		w.text(`  "rank": `)
		w.integer(int64(w.rank))
		w.line(",")
	}
	w.text(`  "weight": `)
	w.weight(w.tree.Weight)
	w.text(",\n  \"roots\": [")
	for i, root := range w.tree.Roots {
		if i > 0 {
			w.text(", ")
		}
		w.jsonName(root)
		w.spill()
	}
	w.line("],")
}

func (w *writer[W]) writeJSONVertices() {
	w.text(`  "nodes": [`)
	separator := ""
	for v := range w.vertices() {
		w.line(separator)
		w.text(`    {"id": `)
		w.jsonName(v)
		separator = "},"
	}
	w.endJSONList(separator, "],")
}

func (w *writer[W]) writeJSONArcs() {
	w.text(`  "edges": [`)
	separator, figureKey := "", `, "`+w.figure.name+`": `
	for i, a := range w.arcs() {
		w.line(separator)
		w.text(`    {"source": `)
		w.jsonName(int(a.From))
		w.text(`, "target": `)
		w.jsonName(int(a.To))
		w.text(`, "weight": `)
		if f := float64(a.Weight); math.IsInf(f, 0) || math.IsNaN(f) { // JSON has no such number
			w.char('"')
			w.weight(a.Weight)
			w.char('"')
		} else {
			w.weight(a.Weight)
		}
		w.writeFigure(figureKey, i)
		if w.tree != nil || w.figure.of != nil {
			w.text(`, "index": `)
			w.integer(int64(w.data.FileIndex(i)))
		}
		separator = "},"
	}
	w.endJSONList(separator, "]")
}

// endJSONList closes the last item, if separator shows there was one.
func (w *writer[W]) endJSONList(separator, end string) {
	if separator != "" {
		w.text("}\n  ")
	}
	w.line(end)
}

func (w *writer[W]) jsonName(v int) {
	if v < len(w.data.Names) {
		w.name(v, escape.AppendJSON)
		return
	}
	w.char('"')
	w.name(v, nil)
	w.char('"')
}

func (w *writer[W]) hasParallelArcs() bool {
	if w.isMatrix() {
		return false
	}
	_, count := w.graph.Size()
	pairs := make([]int64, 0, count)
	for _, a := range w.arcs() {
		pairs = append(pairs, int64(a.From)<<32|int64(a.To))
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs)) < count
}
