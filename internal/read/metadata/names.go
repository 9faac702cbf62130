package metadata

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// none stands for no vertex or row, and several for more than one.
const none, several = -1, -2

// An index finds vertices by name.
type index struct {
	names []string
	exact map[string]int
	// These are made when the first name has no exact match.
	byStem, byPart map[string]int
}

func newIndex(names []string) *index {
	x := &index{names: names, exact: make(map[string]int, len(names))}
	for v, name := range slices.Backward(names) {
		x.exact[norm.NFC.String(name)] = v
	}
	return x
}

// stem strips what programs add to a name: "runs/x.fasta.gz" gives "x". It also undoes
// what spreadsheets do: "007" and "7.0" give "7", and "'=x" gives "=x".
func stem(name string) string {
	name = strings.TrimLeft(strings.TrimSpace(norm.NFC.String(name)), ">'")
	isFile := false
	for {
		dot := strings.LastIndexAny(name, "._")
		if dot <= 0 || !endsFileName(name[dot:], isFile) {
			break
		}
		name, isFile = name[:dot], true
	}
	if isFile {
		name = name[strings.LastIndexAny(name, `/\`)+1:]
	}
	if digits := strings.TrimSuffix(name, ".0"); digits != "" && strings.Trim(digits, "0123456789") == "" {
		return strings.TrimLeft(digits[:len(digits)-1], "0") + digits[len(digits)-1:]
	}
	return name
}

// endsFileName knows the extensions of sequence files, and the words that assemblers put
// before them, as in "x_contigs.fa".
func endsFileName(ending string, beforeExtension bool) bool {
	switch strings.ToLower(ending) {
	case ".fasta", ".fa", ".fna", ".fas", ".fsa", ".ffn", ".fastq", ".fq", ".gb", ".gbk", ".gbff", ".gff", ".bam", ".vcf", ".gz", ".bz2", ".xz", ".zst":
		return true
	}
	return beforeExtension && slices.Contains([]string{"contigs", "scaffolds", "assembly", "consensus", "genomic", "sorted"}, ending[1:])
}

// parts returns the stems of what a name is made of: the fields of "x|accession", and the
// first word of "x description".
func parts(name string) (stems []string) {
	if strings.Contains(name, "|") {
		for i, field := range strings.Split(name, "|") {
			if i == 0 || len(field) > 4 || strings.Trim(field, "0123456789") != "" { // a year or a count is no name
				stems = append(stems, stem(field))
			}
		}
	}
	if first, _, found := strings.Cut(name, " "); found {
		stems = append(stems, stem(first))
	}
	return stems
}

// either joins two findings, of which each is a vertex, none or several.
func either(a, b int) int {
	switch {
	case a == none || a == b:
		return b
	case b == none:
		return a
	}
	return several
}

func lookUp(vertices map[string]int, key string) int {
	if v, found := vertices[key]; found && key != "" {
		return v
	}
	return none
}

// resembling returns the vertex whose name has the same stem, or is a part of this name,
// or has it as a part. Two names that only share a part, as "x|1" and "x|2", do not match.
func (x *index) resembling(name string) int {
	if x.byStem == nil {
		x.byStem, x.byPart = map[string]int{}, map[string]int{}
		for v, name := range x.names {
			whole := stem(name)
			x.byStem[whole] = either(lookUp(x.byStem, whole), v)
			for _, part := range parts(name) {
				x.byPart[part] = either(lookUp(x.byPart, part), v)
			}
		}
	}
	whole := stem(name)
	v := either(lookUp(x.byStem, whole), lookUp(x.byPart, whole))
	for _, part := range parts(name) {
		v = either(v, lookUp(x.byStem, part))
	}
	return v
}

// A pairing is the vertices that one column names.
type pairing struct {
	column   int
	vertexOf []int // by row
	vertices int   // how many different ones
	rows     int   // how many have one
	inexact  []int // the rows whose name only resembles their vertex's
}

// pair matches a column. An exact name always wins, and a resemblance counts only if
// neither the row nor the vertex has another.
func (x *index) pair(rows []Row, column int) pairing {
	p := pairing{column: column, vertexOf: make([]int, len(rows))}
	named := map[int]bool{}
	for i, r := range rows {
		if p.vertexOf[i] = lookUp(x.exact, norm.NFC.String(r.Cell(column))); p.vertexOf[i] != none {
			named[p.vertexOf[i]] = true
			p.rows++
		}
	}
	claims := map[int][]int{} // the rows that resemble each other vertex
	for i, r := range rows {
		if p.vertexOf[i] != none || len(named) == len(x.names) {
			continue
		}
		if v := x.resembling(r.Cell(column)); v >= 0 && !named[v] {
			claims[v] = append(claims[v], i)
		}
	}
	for v, claimants := range claims {
		name := rows[claimants[0]].Cell(column)
		if slices.ContainsFunc(claimants, func(i int) bool { return rows[i].Cell(column) != name }) {
			continue
		}
		for _, i := range claimants {
			p.vertexOf[i] = v
		}
		named[v], p.rows, p.inexact = true, p.rows+len(claimants), append(p.inexact, claimants[0])
	}
	p.vertices = len(named)
	return p
}

// contradicts reports whether some row names one vertex here, and another there.
func (p pairing) contradicts(q pairing) bool {
	for i, v := range p.vertexOf {
		if v != none && q.vertexOf[i] != none && q.vertexOf[i] != v {
			return true
		}
	}
	return false
}
