package genomes

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Kind is what a cell of a profile can be.
type Kind uint8

// The kinds.
const (
	Foreign  Kind = iota // nothing that a profile holds
	Blank                // no call, as any table may say it
	Failed               // no call, with the reason that chewBBACA or SeqSphere+ gives
	Number               // an allele
	Inferred             // an allele that chewBBACA has just found, as INF-12
	Hash                 // an allele that goes by a hash of its sequence
)

// IsCall reports whether a cell of the kind holds an allele.
func (k Kind) IsCall() bool { return k >= Number }

// A Vocabulary says what the cells of one table mean.
type Vocabulary struct {
	// Missing has the user's codes for no call. In one such as "~*", a star stands for a number.
	Missing []string
	// Bases says that the alleles are A, C, G and T.
	Bases bool
}

var digitRuns = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d+`) })

// pattern returns the code that covers all cells like this one: "~*" for "~12".
func pattern(cell []byte) string {
	if starred := digitRuns().ReplaceAllString(string(cell), "*"); starred != "*" {
		return starred
	}
	return string(cell)
}

func (v Vocabulary) isMissing(cell []byte) bool {
	return slices.ContainsFunc(v.Missing, func(code string) bool {
		return strings.EqualFold(code, string(cell)) || strings.Contains(code, "*") && strings.EqualFold(code, pattern(cell))
	})
}

// CutLocus splits "adk(4)", as the program mlst writes it. Any other cell has no locus.
func CutLocus(cell []byte) (locus, call []byte) {
	open := bytes.LastIndexByte(cell, '(')
	if open <= 0 || cell[len(cell)-1] != ')' || bytes.ContainsAny(cell[:open], " ?") {
		return nil, cell
	}
	if call = cell[open+1 : len(cell)-1]; len(bytes.Trim(call, "0123456789~?,-")) > 0 {
		return nil, cell
	}
	return cell[:open], call
}

// IsBase reports whether a cell is a letter of an alignment, called or not.
func IsBase(cell string) bool {
	return len(cell) == 1 && (calls[cell[0]] != 0 || strings.Contains(uncalledBases, cell))
}

// Classify returns the kind of a cell, and for an allele its name in one spelling.
func (v Vocabulary) Classify(cell []byte) (Kind, []byte) {
	if len(v.Missing) > 0 && v.isMissing(cell) {
		return Blank, nil
	}
	if v.Bases && IsBase(string(cell)) {
		if calls[cell[0]] == 0 {
			return Blank, nil
		}
		return Number, []byte{'0' + calls[cell[0]]}
	}
	switch word := strings.ToUpper(string(cell[:min(len(cell), 8)])); word {
	case "", "-", "?", "N", "NA", "N/A", "NAN", "#N/A", "<NA>", "NULL", "NONE", "-1", "-1.0":
		return Blank, nil
	case "X", "I": // missing and incomplete, to BIGSdb
		return Blank, nil
	case "LNF", "PLOT", "PLOT3", "PLOT5", "PLNF", "LOTSC", "NIPH", "NIPHEM", "PAMA", "ALM", "ASM":
		return Failed, nil
	default:
		if word[0] == '?' && strings.Contains(word, "(") { // "? (not found)"
			return Failed, nil
		}
	}
	return classifyAllele(cell)
}

func classifyAllele(cell []byte) (Kind, []byte) {
	kind := Number
	if len(cell) > 4 && bytes.EqualFold(cell[:4], []byte("INF-")) {
		kind, cell = Inferred, cell[4:]
	}
	// A star marks an allele that the schema's server does not have yet, and a data
	// frame with gaps writes 12 as 12.0.
	cell = bytes.TrimSuffix(bytes.TrimPrefix(cell, []byte("*")), []byte(".0"))
	const shortestHash = 8
	switch digits := bytes.TrimPrefix(cell, []byte("-")); {
	case len(digits) > 0 && len(bytes.Trim(digits, "0")) == 0:
		return Blank, nil
	case len(digits) > 0 && len(bytes.Trim(digits, "0123456789")) == 0:
		return kind, bytes.TrimLeft(cell, "0")
	case len(cell) >= shortestHash && len(bytes.Trim(cell, "0123456789abcdefABCDEF")) == 0:
		return Hash, cell
	}
	return Foreign, nil
}

// plainDigits is the length up to which a positive number stands for itself.
const plainDigits = 9

// alleleNames numbers all other alleles. Several threads may use it.
type alleleNames struct {
	sync.Mutex
	numbers map[string]uint32
}

// number returns the number of an allele that [Vocabulary.Classify] has named. It is never 0.
func (a *alleleNames) number(kind Kind, name []byte) (allele uint32) {
	if kind != Hash && name[0] != '-' && len(name) <= plainDigits {
		for _, digit := range name {
			allele = 10*allele + uint32(digit-'0')
		}
		return allele
	}
	a.Lock()
	defer a.Unlock()
	if allele = a.numbers[string(name)]; allele == 0 {
		allele = 1e9 + uint32(len(a.numbers))
		a.numbers[string(name)] = allele
	}
	return allele
}
