package attributed

import (
	"bytes"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/textio"
)

// An Attribute is the numbers that arcs have under one name.
type Attribute struct {
	Name string
	// Default, unless nil, is what the file gives to the arcs that have no value.
	Default *textio.Number
	// UnitIn, unless empty, names a program to which an arc without a value weighs 1.
	UnitIn string
	// Fault is about the first value that cannot be a weight.
	Fault error
	// Samples holds the first few values as they were written.
	Samples []string

	graph  *Graph
	values []value // in the order of the file; a later one replaces an earlier
	faults int
}

const mostSamples, sampleBytes = 8, 32

// A value holds a textio.Number field by field, which saves a third of the memory.
type value struct {
	bits          int64
	arc           int32
	float, absent bool
}

// Attribute returns the attribute of arcs that has the given name, and adds it if
// it is new.
func (g *Graph) Attribute(name []byte) (*Attribute, error) {
	if a := g.byName[string(name)]; a != nil {
		return a, nil
	}
	const bytes = 1024 // with its samples and a fault, and as a candidate for the weight
	a := &Attribute{Name: string(name), graph: g}
	g.byName[a.Name], g.Attributes = a, append(g.Attributes, a)
	return a, g.Budget.Spend(bytes + int64(len(name)))
}

// Find returns the attribute of arcs that has the given name, or nil.
func (g *Graph) Find(name string) *Attribute { return g.byName[name] }

// Set gives an arc a value under the given name, as [Attribute.Set] does.
func (g *Graph) Set(name []byte, arc int, text []byte, line int) error {
	a, err := g.Attribute(name)
	if err != nil {
		return err
	}
	return a.Set(arc, text, line)
}

// SetAside keeps an attribute from being taken for the weight, unless the user has
// chosen one. It returns the attribute, or nil if that leaves nothing to do.
func (g *Graph) SetAside(name string) *Attribute {
	if g.Weight != "" {
		return nil
	}
	g.Attributes = slices.DeleteFunc(g.Attributes, func(a *Attribute) bool { return a.Name == name })
	return g.byName[name]
}

// Set gives an arc a value, in place of any that it had. An empty text, or one
// such as NA, leaves the arc without one.
func (a *Attribute) Set(arc int, text []byte, line int) error {
	number, ok := a.parse(text, line)
	if !ok && len(a.values) == 0 {
		return nil
	}
	return limit.AppendOn(a.graph.Budget, &a.values, value{number.Bits, int32(arc), number.Float, !ok})
}

// SetOnce is Set for the formats in which a second value does not replace the first,
// but makes a list or a series in time. Two that differ are a fault.
func (a *Attribute) SetOnce(arc int, text []byte, line int) error {
	before := len(a.values)
	err := a.Set(arc, text, line)
	if before > 0 && len(a.values) > before && a.values[before-1].arc == int32(arc) && a.values[before-1] != a.values[before] {
		a.Refuse(line, "has several values on one arc")
	}
	return err
}

// SetDefault sets the value of the arcs that have none of their own.
func (a *Attribute) SetDefault(text []byte, line int) {
	if number, ok := a.parse(text, line); ok {
		a.Default = &number
	}
}

// Refuse records that the attribute cannot be the weight. The reason completes a
// sentence about it.
func (a *Attribute) Refuse(line int, reason string) {
	if a.faults++; a.Fault == nil {
		a.Fault = textio.At(line, fmt.Errorf("the attribute %.40q %s", a.Name, reason))
	}
}

// parse returns the number in a text, or records why there is none.
func (a *Attribute) parse(text []byte, line int) (textio.Number, bool) {
	if text = bytes.TrimSpace(text); textio.IsMissing(text) {
		return textio.Number{}, false
	}
	if len(a.Samples) < mostSamples {
		a.Samples = append(a.Samples, string(text[:min(len(text), sampleBytes)]))
	}
	number, err := a.graph.NoArc.Parse(text)
	if err == nil {
		return number, true
	}
	if isHexadecimal(text) {
		if x, err := strconv.ParseFloat(view(text), 64); err == nil {
			return textio.FromFloat(x), true
		}
	}
	if a.faults++; a.Fault == nil {
		a.Fault = textio.At(line, fmt.Errorf("attribute %.40q: %w", a.Name, noarc.Explain(text, err)))
	}
	return textio.Number{}, false
}

// isHexadecimal recognises the start of a float as C's %a and graph-tool write it,
// such as 0x1.6p+2. ParseFloat insists on the exponent, so a colour such as 0xff00
// stays text.
func isHexadecimal(text []byte) bool {
	digits := bytes.TrimLeft(text, "+-")
	return len(digits) > 2 && digits[0] == '0' && digits[1]|0x20 == 'x' && bytes.IndexByte(digits, '_') < 0
}

// Numeric reports whether the attribute holds mostly numbers.
func (a *Attribute) Numeric() bool {
	numbers := 0
	for _, v := range a.values {
		if !v.absent {
			numbers++
		}
	}
	return numbers > a.faults || a.Default != nil
}

// Values yields the arcs that have a value, each once with its final one, and marks
// them in has. That must be all false, and as long as the list of arcs.
func (a *Attribute) Values(has []bool) iter.Seq2[int, textio.Number] {
	return func(yield func(int, textio.Number) bool) {
		settled := make([]bool, len(has))
		for _, v := range slices.Backward(a.values) {
			if settled[v.arc] {
				continue
			}
			settled[v.arc], has[v.arc] = true, !v.absent
			if !v.absent && !yield(int(v.arc), textio.Number{Bits: v.bits, Float: v.float}) {
				return
			}
		}
	}
}
