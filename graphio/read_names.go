package graphio

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/arbor/arbor/internal/read/arclist"
)

// nameVertices makes the vertices of the graph from the names in the list.
func (r *reader) nameVertices(list *arclist.List, declared declaration) error {
	var firstRight int32
	if declared.bipartite {
		var err error
		if firstRight, err = r.separateSides(list); err != nil {
			return err
		}
	}
	names := r.mergeSpellings(list)
	numbers := list.Renumber(r.threads)
	vertices := len(numbers) + len(names)
	if err := r.limits.CheckVertices(int64(vertices)); err != nil {
		return err
	}
	switch {
	case declared.bipartite:
		r.data.Names = sideNames(numbers, firstRight)
	case len(names) > 0:
		numeric := make([]string, len(numbers))
		for v, number := range numbers {
			numeric[v] = strconv.Itoa(int(number))
		}
		r.data.Names = slices.Insert(names, 0, numeric...)
	case vertices > 0 && int(numbers[vertices-1]-numbers[0]) == vertices-1:
		r.data.numbering.first = int64(numbers[0])
	default:
		r.data.numbering.ids = numbers
	}
	return r.setList(list, vertices, declared.undirected)
}

// mergeSpellings makes one vertex of names that differ only in how their accents
// are encoded, and returns the names that remain.
func (r *reader) mergeSpellings(list *arclist.List) []string {
	names := list.Names.All()
	if !slices.ContainsFunc(names, func(name string) bool { return !isASCII(name) && !norm.NFC.IsNormalString(name) }) {
		return names
	}
	kept, image, indices := names[:0], make([]int32, len(names)), map[string]int32{}
	for i, name := range names {
		composed := norm.NFC.String(name)
		index, seen := indices[composed]
		if !seen {
			index = int32(len(kept))
			indices[composed], kept = index, append(kept, name)
		} else if len(kept) == i {
			r.note("%q is spelled with both composed and separate accents, and was read as one vertex", name)
		}
		image[i] = index
	}
	list.Relabel(r.threads, func(v int32) int32 {
		if v < 0 {
			return ^image[^v]
		}
		return v
	})
	return kept
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
