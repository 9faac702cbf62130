package graphio

import (
	"math"
	"strings"

	"github.com/arbor/arbor/internal/read/dot"
)

func dotSigns(head []byte) evidence { return signature(dot.Starts(head), "a graph in braces") }

func (r *reader) readDOT() error { return r.readAttributed(dot.Parse) }

// maxDOTWeight is the greatest total that is written under the attribute
// weight. Graphviz's layout adds up multiples of that attribute in 32 bits, and
// crashes when they overflow.
const maxDOTWeight = 1e7

// writeDOT writes a Graphviz digraph. Each arc has its weight as an attribute,
// and again as a label to be seen.
func (w *writer[W]) writeDOT() error {
	id, vertex, attribute := w.appendDOTName, w.appendDOTVertex, " ["+w.dotAttribute()+`="`
	w.line("digraph {")
	for v := range w.vertices() {
		w.text("  ")
		w.name(v, vertex)
		w.line(";")
	}
	figureKey := `", ` + w.figure.name + `="`
	for i, a := range w.arcs() {
		w.text("  ")
		w.name(int(a.From), id)
		w.text(" -> ")
		w.name(int(a.To), id)
		w.text(attribute)
		w.weight(a.Weight)
		w.writeFigure(figureKey, i)
		w.text(`", label="`)
		w.weight(a.Weight)
		w.line(`"];`)
	}
	w.line("}")
	return nil
}

// dotAttribute returns the name under which weights are safe to write.
func (w *writer[W]) dotAttribute() string {
	total := 0.0
	for _, a := range w.arcs() {
		if total += math.Abs(float64(a.Weight)); total > maxDOTWeight {
			w.note(`dot has the weights under "cost", since a "weight" this large can crash Graphviz`)
			return "cost"
		}
	}
	return "weight"
}

func (w *writer[W]) appendDOTName(dst []byte, name string) []byte {
	return appendDOTString(dst, w.visible(name))
}

// appendDOTString quotes a text. Graphviz keeps backslashes as they are, but pairs
// them up to find an escaped quote. So an odd one cannot stand before a quote, and is
// joined on as an HTML string, in which nothing is escaped: "end" + <\> + "".
func appendDOTString(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for i := 0; i < len(text); i++ {
		switch rest := text[i:]; {
		case strings.HasPrefix(rest, `\\`):
			dst, i = append(dst, `\\`...), i+1
		case rest == `\` || strings.HasPrefix(rest, `\"`):
			dst = append(dst, `" + <\> + "`...)
		case rest[0] == '"':
			dst = append(dst, `\"`...)
		default:
			dst = append(dst, rest[0])
		}
	}
	return append(dst, '"')
}

// appendDOTVertex adds a label where Graphviz would not display the name: it expands
// HTML entities and escapes such as \n, and replaces a name that starts with a percent sign.
func (w *writer[W]) appendDOTVertex(dst []byte, name string) []byte {
	name = w.visible(name)
	dst = appendDOTString(dst, name)
	if strings.HasPrefix(name, "%") || strings.ContainsAny(name, `&\`) {
		label := strings.ReplaceAll(strings.ReplaceAll(name, "&", "&amp;"), `\`, `\\`)
		dst = append(appendDOTString(append(dst, " [label="...), label), ']')
	}
	return dst
}
