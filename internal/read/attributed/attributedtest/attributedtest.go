// Package attributedtest tests the parsers that fill an [attributed.Graph].
package attributedtest

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/limit"
)

// Limits are small enough for a test to exceed.
var Limits = limit.Limits{Vertices: 100, Arcs: 1000, LineBytes: 1000, Nesting: 10, DecompressedBytes: 1 << 20}

// A Case is a text and what parsing it gives.
type Case struct {
	Name, Text string
	Options    attributed.Options // but for the limits
	// Want is the vertices and the arcs with their numbers: "a b c | a>b[weight=2] b-c".
	Want  string
	Note  string // part of the notes; there must be none if it is empty
	Fault string // part of the error
}

// Run checks each case.
func Run(t *testing.T, parse attributed.Parser, cases []Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			got, notes, err := read(t.Context(), parse, c.Text, c.Options)
			switch {
			case c.Fault != "" && (err == nil || !strings.Contains(err.Error(), c.Fault)):
				t.Errorf("got %q and the error %v, want one with %q", got, err, c.Fault)
			case c.Fault != "":
				if strings.HasPrefix(c.Fault, "--max-") && !errors.Is(err, limit.Err) {
					t.Errorf("the error %v is not about a limit", err)
				}
			case err != nil:
				t.Error(err)
			case got != c.Want:
				t.Errorf("got  %s\nwant %s", got, c.Want)
			case !strings.Contains(notes, c.Note) || c.Note == "" && notes != "":
				t.Errorf("notes %q, want %q", notes, c.Note)
			}
		})
	}
}

// Fuzz checks that any text gives an error, or a graph within the limits whose arcs
// join its vertices and whose values belong to its arcs.
func Fuzz(f *testing.F, parse attributed.Parser, seeds []Case) {
	for _, seed := range seeds {
		f.Add(seed.Text, seed.Options.Names)
	}
	f.Fuzz(func(t *testing.T, text, names string) {
		text = strings.ToValidUTF8(text, "?") // as textio hands it over
		if _, _, err := read(t.Context(), parse, text, attributed.Options{Names: names}); errors.Is(err, errInvalid) {
			t.Fatal(err)
		}
	})
}

var errInvalid = errors.New("the parser made an invalid graph")

func read(ctx context.Context, parse attributed.Parser, text string, opts attributed.Options) (spelled, notes string, err error) {
	opts.Limits = Limits
	g, err := attributed.Parse(ctx, parse, []byte(text), opts)
	if err != nil {
		return "", "", err
	}
	roster, err := g.Roster()
	if err != nil {
		return "", "", err
	}
	names := roster.Names
	for len(names) < g.Vertices() {
		names = append(names, strconv.Itoa(len(names)+1))
	}
	if len(names) > Limits.Vertices || len(g.List.Arcs) > Limits.Arcs || len(g.Lines) != len(g.List.Arcs) {
		return "", "", errInvalid
	}
	for _, note := range g.Notes {
		notes += note.Error() + "\n"
	}
	arcs, err := spellArcs(g, names)
	return strings.Join(names, " ") + " |" + arcs, notes, err
}

// spellArcs ends with each attribute's default, and with "name!" for each that has a fault.
func spellArcs(g *attributed.Graph, names []string) (string, error) {
	arcs, rest := make([]string, len(g.List.Arcs)), ""
	joints := make([]string, len(arcs))
	for _, arc := range g.List.TwoWay {
		joints[arc] = "-"
	}
	for i, arc := range g.List.Arcs {
		if min(arc.From, arc.To) < 0 || int(max(arc.From, arc.To)) >= len(names) {
			return "", errInvalid
		}
		joint := ">"
		if g.Undirected || joints[i] != "" {
			joint = "-"
		}
		arcs[i] = " " + names[arc.From] + joint + names[arc.To]
	}
	attributes := g.Attributes
	if g.Label != nil {
		attributes = append(attributes, g.Label)
	}
	for _, a := range attributes {
		for arc, number := range a.Values(make([]bool, len(arcs))) {
			arcs[arc] += fmt.Sprintf("[%s=%v]", a.Name, number.Value())
		}
		if a.Default != nil {
			rest += fmt.Sprintf(" %s=%v", a.Name, a.Default.Value())
		}
		if a.Fault != nil {
			rest += " " + a.Name + "!"
		}
	}
	return strings.Join(arcs, "") + rest, nil
}
