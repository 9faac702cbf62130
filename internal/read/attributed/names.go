package attributed

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
)

// A caption is the texts that vertices have under one attribute.
type caption struct {
	attribute string
	fallback  string // for the vertices that have no entry
	text      []byte
	entries   []entry // a later one replaces an earlier
}

// An entry's text starts where that of the one before it ends.
type entry struct {
	vertex int32
	end    int
}

// nameLike lists the attributes in which programs keep the names of vertices.
var nameLike = [...]string{"name", "label"}

// WantsCaption reports whether an attribute of vertices may be needed for names.
func (g *Graph) WantsCaption(attribute []byte) bool {
	matches := func(name string) bool { return strings.EqualFold(name, view(attribute)) }
	if g.Names != "" {
		return matches(g.Names)
	}
	return slices.ContainsFunc(nameLike[:], matches)
}

// caption returns where to keep an attribute of vertices, or nil if it is not wanted.
func (g *Graph) caption(attribute []byte) *caption {
	const most = 12 // to list in a message, or to keep of spellings such as name and Name
	if g.Names != "" && len(g.described) < most && !slices.Contains(g.described, view(attribute)) {
		g.described = append(g.described, string(attribute))
	}
	if !g.WantsCaption(attribute) {
		return nil
	}
	for _, c := range g.captions {
		if c.attribute == view(attribute) {
			return c
		}
	}
	if len(g.captions) == most {
		return nil
	}
	g.captions = append(g.captions, &caption{attribute: string(attribute)})
	return g.captions[len(g.captions)-1]
}

// Describe gives a vertex a value of an attribute, in place of any that it had.
func (g *Graph) Describe(vertex int32, attribute, text []byte) error {
	c := g.caption(attribute)
	if c == nil {
		return nil
	}
	if err := limit.AppendOn(g.Budget, &c.text, text...); err != nil {
		return err
	}
	return limit.AppendOn(g.Budget, &c.entries, entry{vertex, len(c.text)})
}

// DescribeRest sets the value of the vertices that have none of their own.
func (g *Graph) DescribeRest(attribute, text []byte) {
	if c := g.caption(attribute); c != nil {
		c.fallback = string(text)
	}
}

// A Roster is the names of the vertices.
type Roster struct {
	// Names is nil if the vertices go by their numbers from 1.
	Names []string
	// Other, unless empty, is an attribute that looks like names but was not used.
	Other string
}

// Roster names the vertices: by the attribute that the user chose, or else by the
// one that the format prefers if it is fit for that, or else by their ids.
func (g *Graph) Roster() (Roster, error) {
	var ids []string
	if g.numbered == 0 {
		ids = g.List.Names.All()
	}
	chosen := g.Names
	if chosen == "" {
		chosen = g.NamedBy
	}
	c := g.findCaption(chosen)
	switch {
	case c == nil && g.Names == "":
		return g.offerOther(ids)
	case c == nil && strings.EqualFold(g.Names, "id"):
		return Roster{Names: ids}, nil
	case c == nil:
		return Roster{}, fmt.Errorf("--names %.40q: the vertices have no such attribute; choose among %.40q", g.Names, withID(g.described))
	}
	names, err := g.texts(c)
	if err != nil {
		return Roster{}, err
	}
	flaw, err := g.findFlaw(names, ids, c.attribute)
	switch {
	case err != nil:
		return Roster{}, err
	case flaw == "":
		return Roster{Names: names}, nil
	case g.Names != "":
		return Roster{}, advice.New(advice.Names, "%s, so that cannot name the vertices", flaw).Or("to go by their ids", advice.Set("names", "id"))
	}
	g.Tell(advice.New(advice.Names, "the vertices go by their ids, since %s", flaw))
	return Roster{Names: ids}, nil
}

func withID(attributes []string) []string {
	if slices.Contains(attributes, "id") {
		return attributes
	}
	return append([]string{"id"}, attributes...)
}

// findCaption prefers the very spelling to one in another case.
func (g *Graph) findCaption(attribute string) (found *caption) {
	for _, c := range g.captions {
		if c.attribute == attribute || found == nil && strings.EqualFold(c.attribute, attribute) {
			found = c
		}
	}
	return found
}

// texts returns each vertex's value, which is empty if it has none.
func (g *Graph) texts(c *caption) ([]string, error) {
	texts, err := limit.GrowOn[string](g.Budget, nil, g.Vertices())
	if err != nil {
		return nil, err
	}
	texts = texts[:g.Vertices()]
	for v := range texts {
		texts[v] = c.fallback
	}
	start := 0
	for _, e := range c.entries {
		texts[e.vertex], start = view(c.text[start:e.end]), e.end // the text no longer changes
	}
	return texts, nil
}

// findFlaw says why the names cannot tell the vertices apart, if they cannot.
func (g *Graph) findFlaw(names, ids []string, attribute string) (string, error) {
	id := func(v int) string {
		if ids == nil {
			return strconv.Itoa(v + 1)
		}
		return ids[v]
	}
	var seen arclist.Names
	for v, name := range names {
		if name == "" {
			return fmt.Sprintf("the vertex %.40q has no %.40q", id(v), attribute), nil
		}
		if err := g.Budget.Spend(nameBytes(name)); err != nil {
			return "", err
		}
		first, err := seen.Intern(name, g.Limits)
		if err != nil {
			return "", err
		}
		if int(first) != v {
			return fmt.Sprintf("the vertices %.40q and %.40q have the same %.40q, %.40q", id(int(first)), id(v), attribute, name), nil
		}
	}
	return "", nil
}

// offerOther names the vertices by their ids, and looks for an attribute that the
// user may have had in mind. Usually a name from it is simply not found. But where
// the vertex with the id 0 has the name 1, and another the id 1, --root 1 would
// quietly mean the other, so that gets a note.
func (g *Graph) offerOther(ids []string) (Roster, error) {
	for _, attribute := range nameLike {
		c := g.findCaption(attribute)
		if c == nil || ids == nil {
			continue
		}
		names, err := g.texts(c)
		if err != nil {
			return Roster{}, err
		}
		differs := false
		for v, name := range names {
			if name == "" || name == ids[v] {
				continue
			}
			differs = true
			if _, isID := g.List.Names.Find(name); isID {
				g.Tell(advice.New(advice.Names, "the vertices go by their ids, although %.40q is also the %s of the vertex %.40q", name, c.attribute, ids[v]).
					Or("to go by that", advice.Set("names", c.attribute)))
				break
			}
		}
		if differs {
			return Roster{Names: ids, Other: c.attribute}, nil
		}
	}
	return Roster{Names: ids}, nil
}
