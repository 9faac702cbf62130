package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/arbor/arbor/internal/read/title"
)

// This file knows the titles in the exports of PubMLST, EnteroBase, SeqSphere+, mlst and chewBBACA.

// A title with one of these words, and none that a locus would have, is that of no locus.
const otherWords = "clonal complex cc cg clade lineage sublineage species subspecies genus genospecies biovar phylogroup group subgroup " +
	"serotype serovar serogroup sequencetype type ct cluster lincode scheme ebg hiercc " +
	"year yr month day week date datestamp jahr time age sex gender " +
	"id ids name alias aliases sample isolate strain uberstrain barcode accession biosample bioproject file filename genome assembly " +
	"country region city county state continent location place zip postcode latitude longitude lat lon " +
	"source host disease patient hospital ward lab laboratory project run batch outbreak sender curator comment comments notes status " +
	"perc percent percentage pct good missing called targets loci alleles coverage depth contigs reads size length quality score count total"

// isMarkedOther reports whether a title is one that GrapeTree too takes for no locus.
func isMarkedOther(name string) bool {
	return strings.HasPrefix(name, "#") || strings.EqualFold(name, "ST") || strings.EqualFold(name, "ST_id")
}

// namesType recognises "ST", "cgST" and "ST (MLST)".
func namesType(name string) bool {
	return len(name) < 40 && strings.Contains(strings.ToLower(name), "st") &&
		title.Among(title.Key(name), "st stid cgst wgst rst scgst mlst mlstst cgmlst cgmlstst sequencetype")
}

// namesLevel recognises a level of clustering: "HC5", "cgMLST_HC10" and PubMLST's "Cjc_cgc_200".
var namesLevel = regexp.MustCompile(`(?i)^(?:(?:.*(?:mlst|hiercc)[^a-z]*)?hc|hiercc|cluster|.+_cgc2?)[^a-z\d]*(?:0|[1-9]\d{0,3})(?:\D|$)`)

// namesOtherColumn recognises "clonal_complex", "HC5" and "Collection Year", but not
// "group_1234" or "hostA.fasta", which are loci.
func namesOtherColumn(name string) bool {
	if namesLevel.MatchString(name) && !namesFile(name) {
		return true
	}
	bare, _, _ := strings.Cut(name, "(")
	if hasDigit(bare) || namesFile(name) {
		return strings.EqualFold(name, "N50")
	}
	return namesType(name) || !isGeneName(name, 4) && title.Has(name, otherWords)
}

func namesFile(name string) bool {
	return slices.ContainsFunc([]string{".fasta", ".fa", ".fna", ".tfa"}, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

// isGeneName recognises "adk" and "fumC", if they have at least so many letters.
func isGeneName(name string, least int) bool {
	return len(name) >= least && (len(name) <= 3 || len(name) <= 5 && unicode.IsLower(rune(name[2])) && unicode.IsUpper(rune(name[3])))
}

// looksLikeLocus recognises "lmo0001", "fumC", "Oxf_gltA" and "thrA.fasta".
func looksLikeLocus(name string) bool {
	name = strings.TrimRight(name, "_'")
	return hasDigit(name) || namesFile(name) || isGeneName(name[strings.LastIndexAny(name, "_-")+1:], 3)
}

// hasSerialNumber recognises the tags of a genome's genes, such as "lmo0001" and "SACOL0012".
var hasSerialNumber = regexp.MustCompile(`\d{3}`).MatchString

// fitsAmongTags reports whether a title may be that of a locus beside loci titled like tag.
// "lmo7" and "cas9" may stand beside "lmo0001", but "MIC" and "T5" may not.
func fitsAmongTags(name, tag string) bool {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	return hasSerialNumber(name) || namesFile(name) || stem(name) == stem(tag) ||
		!hasDigit(stem(name)) && looksLikeLocus(stem(name)) && name != strings.ToUpper(name)
}

// namesLocusColumn recognises the title above the names of loci.
func namesLocusColumn(name string) bool {
	return title.Among(title.Key(name), "locus loci locusid locusname locustag gene genes geneid genename marker pos position site")
}

// namesAlleles recognises the title above the alleles of a table in long form.
func namesAlleles(name string) bool { return title.Has(name, "allele call") }
