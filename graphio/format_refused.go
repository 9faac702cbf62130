package graphio

import (
	"bytes"
	"slices"
	"strings"
)

// This file recognises formats that cannot be read, so that they are refused by
// name and do not pass for tables.

// lgfSigns recognises the first section of the LEMON Graph Format.
//
//	@nodes ⏎ label ⏎ 0 ⏎ 1 ⏎ @arcs
func lgfSigns(head []byte) evidence {
	for line := range leadingLines(head) {
		if line[0] == '#' {
			continue
		}
		// A section may have a name, but "@nodes @b" is an arc between two accounts.
		words := firstWords(line)
		isSection := len(words) > 0 && slices.Contains([]string{"@nodes", "@red_nodes", "@arcs", "@edges", "@attributes"}, words[0])
		return signature(isSection && (len(words) == 1 || bytes.Contains(head, []byte("\n@arcs")) || bytes.Contains(head, []byte("\n@edges"))), "a section of LGF")
	}
	return evidence{}
}

// lglSigns recognises a source after each "#", and below it its targets with any
// weights. Unlike comments, such headings name vertices of other blocks.
//
//	# r ⏎ a 5 ⏎ # a ⏎ b 2
func lglSigns(head []byte) evidence {
	const mostLines = 1000
	var source string
	sources, targets, lines, pairs := map[string]bool{}, map[string]bool{}, 0, 0
	for line := range leadingLines(head) {
		switch words := strings.Fields(string(line)); {
		case len(words) == 2 && words[0] == "#":
			source = words[1]
			sources[source] = true
		case source == "" || len(words) > 2:
			return evidence{}
		case words[0] != source:
			targets[words[0]] = true
		default:
			pairs++ // "# 1" above "1 2" is a comment on a list of arcs
		}
		if lines++; lines == mostLines {
			break
		}
	}
	for name := range sources {
		if targets[name] && pairs < len(sources) {
			return signature(true, "blocks of targets")
		}
	}
	return evidence{}
}

// adjacencySigns recognises the three comments that networkx writes above both of
// its adjacency lists. Package table recognises such lists without them.
//
//	#script.py ⏎ # GMT Mon Jan  1 12:00:00 2024 ⏎ #
func adjacencySigns(head []byte) evidence {
	lines := bytes.SplitN(head, []byte("\n"), 4)
	return signature(len(lines) == 4 && hasAnyPrefix(lines[0], "#") && hasAnyPrefix(lines[1], "# GMT ") && hasAnyPrefix(lines[2], "#"), "networkx's comments")
}

// parquetSigns takes in the byte that starts the first page, since PAR1 is also
// the name of a gene.
func parquetSigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, "PAR1\x15", "PARE\x15"), "Parquet's magic bytes")
}

func arrowSigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, "ARROW1\x00\x00"), "Arrow's magic bytes")
}

const toFASTA = "convert an alignment to FASTA, as with seqret -osformat fasta"

// vcfSigns also knows a file that has lost the lines above its header.
func vcfSigns(head []byte) evidence {
	for line := range leadingLines(head) {
		if hasAnyPrefix(line, "##fileformat=VCF") || hasAnyPrefix(bytes.TrimPrefix(line, []byte("#")), "CHROM\tPOS\tID\tREF\tALT", "CHROM POS ID REF ALT") {
			return signature(true, "the header of VCF")
		}
		if !hasAnyPrefix(line, "##") {
			break
		}
	}
	return evidence{}
}

// opensWith reports whether a text starts with a word, and has one of some marks early on.
// Both are in lower case. The word alone could be a comment or a vertex.
func opensWith(head []byte, word string, marks ...string) bool {
	if len(head) < len(word) || !bytes.EqualFold(head[:len(word)], []byte(word)) {
		return false
	}
	start := strings.ToLower(string(head[:min(len(head), 4096)]))
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(start, mark) })
}

func nexusSigns(head []byte) evidence {
	return signature(opensWith(head, "#nexus", "begin "), "a block of NEXUS")
}

// clustalSigns knows the first lines of Clustal, MAFFT, T-Coffee and MUSCLE.
func clustalSigns(head []byte) evidence {
	return signature(opensWith(head, "clustal", "alignment", "clustal format", "clustal w", "clustal\n", "clustal\r") ||
		opensWith(head, "muscle (", "alignment"), "Clustal's first line")
}

func stockholmSigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, "# STOCKHOLM 1"), "Stockholm's first line")
}

func megaSigns(head []byte) evidence {
	return signature(opensWith(head, "#mega", "!title", "!format", "\ntitle"), "MEGA's first lines")
}
