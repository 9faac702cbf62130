package main

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor"
)

const arrow = "->"

// An arcName is an arc as --require and --forbid give it: by its two ends, or
// by its index in the file.
type arcName struct {
	from, to int // -1 for an index
	index    int // -1 for two ends
}

func parseIndex(text string) (int, bool) {
	index, err := strconv.Atoi(text)
	return index, err == nil && index >= 0
}

func checkArcNames(flag string, texts []string) error {
	for _, text := range texts {
		if _, ok := parseIndex(text); !ok && !strings.Contains(text, arrow) {
			return usagef("%s %q: name an arc as 'A->B', in quotes, or by its index in the file", flag, text)
		}
	}
	return nil
}

// parseArcName tries every arrow in text, since names may hold arrows too.
func (f file) parseArcName(flag, text string) (arcName, error) {
	if index, ok := parseIndex(text); ok {
		return arcName{-1, -1, index}, nil
	}
	lookUp := func(name string) (int, error) {
		if v, ok := f.Vertex(name); ok {
			return v, nil
		}
		return f.vertex(flag, strings.TrimSpace(name))
	}
	var readings []arcName
	var err error
	for i := range len(text) {
		if !strings.HasPrefix(text[i:], arrow) {
			continue
		}
		name := arcName{index: -1}
		if name.from, err = lookUp(text[:i]); err != nil {
			continue
		}
		if name.to, err = lookUp(text[i+len(arrow):]); err == nil {
			readings = append(readings, name)
		}
	}
	switch len(readings) {
	case 0:
		return arcName{}, err
	case 1:
		return readings[0], nil
	}
	return arcName{}, fmt.Errorf("%s %q names more than one pair of vertices; give the arc's index", flag, text)
}

// findArcs returns the arcs that go by each name, in one pass over the graph.
func (g graph[W]) findArcs(flag string, texts []string) ([][]int, error) {
	if len(texts) == 0 {
		return nil, nil
	}
	vertices, _ := g.input.Size()
	names, found := make([]arcName, len(texts)), map[arcName][]int{}
	named, byIndex := make([]bool, vertices), false // these spare most arcs the map
	for i, text := range texts {
		name, err := g.parseArcName(flag, text)
		if err != nil {
			return nil, err
		}
		if names[i], found[name] = name, nil; name.index < 0 {
			named[name.to] = true
		} else {
			byIndex = true
		}
	}
	match := func(name arcName, arc int) {
		if list, ok := found[name]; ok {
			found[name] = append(list, arc)
		}
	}
	for i := range g.candidates(names) {
		a, ok := g.input.Arc(i)
		if ok && named[a.To] {
			match(arcName{int(a.From), int(a.To), -1}, i)
		}
		if ok && byIndex {
			match(arcName{-1, -1, g.FileIndex(i)}, i)
		}
	}
	lists := make([][]int, len(names))
	for i, name := range names {
		if lists[i] = found[name]; lists[i] == nil {
			return nil, fmt.Errorf("%s: %s has no arc %q", flag, g.source, texts[i])
		}
	}
	return lists, nil
}

// candidates yields, in order, the indices that may go by the names. In a computed
// graph, which has too many to try, those are the named cells and their opposites.
func (g graph[W]) candidates(names []arcName) iter.Seq[int] {
	n, arcs := g.input.Size()
	if _, computed := g.input.(arbor.Computed[W]); !computed {
		return func(yield func(int) bool) {
			for i := range arcs {
				if !yield(i) {
					return
				}
			}
		}
	}
	var cells []int
	for _, name := range names {
		if name.index < 0 {
			cells = append(cells, name.from*n+name.to)
		} else if name.index < arcs {
			cells = append(cells, name.index, name.index%n*n+name.index/n)
		}
	}
	slices.Sort(cells)
	return slices.Values(slices.Compact(cells))
}

// constrain forbids all the arcs that go by a name, and requires the best one.
func (g graph[W]) constrain(p *arbor.Problem, require, forbid []string) error {
	forbidden, err := g.findArcs("--forbid", forbid)
	if err != nil {
		return err
	}
	p.Forbid = slices.Compact(slices.Sorted(slices.Values(slices.Concat(forbidden...))))
	required, err := g.findArcs("--require", require)
	if err != nil {
		return err
	}
	for i, arcs := range required {
		if first, last := g.arc(arcs[0]), g.arc(arcs[len(arcs)-1]); first.To != last.To {
			return fmt.Errorf("--require %s: that edge runs both ways; name a direction, such as '%s->%s'",
				require[i], g.Name(int(first.From)), g.Name(int(first.To)))
		}
		p.Require = append(p.Require, g.best(arcs, p))
	}
	p.Require = slices.Compact(slices.Sorted(slices.Values(p.Require)))
	return nil
}

// best returns the best of some parallel arcs, a forbidden one only if all are.
func (g graph[W]) best(arcs []int, p *arbor.Problem) int {
	best := -1
	for _, arc := range arcs {
		if _, forbidden := slices.BinarySearch(p.Forbid, arc); forbidden {
			continue
		}
		if w, old := g.arc(arc).Weight, g.arc(best).Weight; best < 0 || p.Maximize && w > old || !p.Maximize && w < old {
			best = arc
		}
	}
	return max(best, arcs[0])
}

// arc returns the arc with the given index, or the zero arc.
func (g graph[W]) arc(index int) arbor.Arc[W] {
	a, _ := g.input.Arc(index)
	return a
}
