package genomes

import (
	"bytes"
	"strings"
	"sync"
)

// A cellKind is what a cell of a profile can be.
type cellKind uint8

const (
	foreign  cellKind = iota // nothing that a profile holds
	blank                    // no call, as any table may say it
	class                    // no call, with chewBBACA's reason
	number                   // an allele
	inferred                 // an allele that chewBBACA has just found, as INF-12
	hash                     // an allele that goes by a hash of its sequence
)

// classify returns the kind of a cell, and for an allele its name in one spelling.
func classify(cell []byte) (cellKind, []byte) {
	switch strings.ToUpper(string(cell[:min(len(cell), 8)])) {
	case "", "-", "?", "N", "NA", "N/A", "NAN", "#N/A":
		return blank, nil
	case "LNF", "PLOT", "PLOT3", "PLOT5", "PLNF", "LOTSC", "NIPH", "NIPHEM", "PAMA", "ALM", "ASM":
		return class, nil
	}
	kind := number
	if len(cell) > 4 && bytes.EqualFold(cell[:4], []byte("INF-")) {
		kind, cell = inferred, cell[4:]
	}
	// A star marks an allele that the schema's server does not have yet, and a data
	// frame with gaps writes 12 as 12.0.
	cell = bytes.TrimSuffix(bytes.TrimPrefix(cell, []byte("*")), []byte(".0"))
	const shortestHash = 8
	switch digits := bytes.TrimPrefix(cell, []byte("-")); {
	case len(digits) > 0 && len(bytes.Trim(digits, "0")) == 0:
		return blank, nil
	case len(digits) > 0 && len(bytes.Trim(digits, "0123456789")) == 0:
		return kind, bytes.TrimLeft(cell, "0")
	case len(cell) >= shortestHash && len(bytes.Trim(cell, "0123456789abcdefABCDEF")) == 0:
		return hash, cell
	}
	return foreign, nil
}

// plainDigits is the length up to which a positive number stands for itself.
const plainDigits = 9

// alleleNames numbers all other alleles. Several threads may use it.
type alleleNames struct {
	sync.Mutex
	numbers map[string]uint32
}

// parse returns the allele in a cell, or 0 for no call.
func (a *alleleNames) parse(cell []byte) (allele uint32, ok bool) {
	kind, name := classify(bytes.TrimSpace(cell))
	if name == nil {
		return 0, kind != foreign
	}
	if kind != hash && name[0] != '-' && len(name) <= plainDigits {
		for _, digit := range name {
			allele = 10*allele + uint32(digit-'0')
		}
		return allele, true
	}
	a.Lock()
	defer a.Unlock()
	if allele = a.numbers[string(name)]; allele == 0 {
		allele = 1e9 + uint32(len(a.numbers))
		a.numbers[string(name)] = allele
	}
	return allele, true
}
