// Package samples makes a complete graph of genomes, given as allele profiles or as
// an alignment. Its weights are computed on demand, so 100,000 samples need no matrix.
// Package graphio reads them from files.
package samples

import (
	"encoding/binary"
	"fmt"
	"math/bits"
)

// A Distance is a way to weigh the arc from a sample u to a sample v.
type Distance string

// The distances. A site is a locus of a profile, or a column of an alignment.
const (
	// Hamming counts the sites that are called in both samples and differ.
	Hamming Distance = "hamming"
	// Directed counts the sites called in v at which u differs or has no call.
	// Complete genomes then become ancestors.
	Directed Distance = "directed"
)

// A Set collects samples. The zero value is empty and ready.
//
// Each site gives its alleles codes from 1, in the order in which they turn up. A
// sample is held as its codes in varints, where an odd number repeats the code before
// it. That takes next to nothing for the constant stretches of an alignment.
type Set struct {
	sites    []site
	direct   []uint32         // by site, then by allele below directAlleles: its code, or 0; nil if there are many sites
	codes    codeTable        // of all other alleles
	distinct []string         // the samples, each once
	known    map[string]int32 // positions in distinct
	of       []int32          // by sample: its position in distinct
	row      []byte
}

// Most alleles are small numbers, whose codes can be looked up without hashing. A power
// of two would have all sites compete for the same lines of the cache.
const directAlleles, directSites = 1040, 1 << 14

type site struct {
	first    uint32 // the allele with the code 1, unless that is a direct one
	alleles  uint32 // how many there are
	uncalled bool   // in any sample
}

// Add appends a sample, which becomes the next vertex. It has an allele for each
// site, or 0 for no call. Alleles are only ever compared for equality.
func (s *Set) Add(alleles []uint32) error {
	if len(s.of) == 0 {
		s.sites, s.known = make([]site, len(alleles)), map[string]int32{}
		if len(alleles) <= directSites {
			s.direct = make([]uint32, len(alleles)*directAlleles)
		}
	} else if len(alleles) != len(s.sites) {
		return fmt.Errorf("the sample has %d sites, and the first has %d", len(alleles), len(s.sites))
	}
	row, last, repeats := s.row[:0], uint32(0), uint64(0)
	for i, allele := range alleles {
		code := uint32(1)
		switch at := &s.sites[i]; {
		case allele == 0:
			code, at.uncalled = 0, true
		case allele < directAlleles && s.direct != nil:
			known := &s.direct[i*directAlleles+int(allele)]
			if *known == 0 {
				at.alleles++
				*known = at.alleles
			}
			code = *known
		case at.alleles == 0:
			at.first, at.alleles = allele, 1
		case allele != at.first:
			code = s.codes.find(uint64(i)<<32|uint64(allele), at.alleles+1)
			at.alleles = max(at.alleles, code)
		}
		if code == last {
			repeats++
			continue
		}
		if repeats > 0 {
			row = binary.AppendUvarint(row, repeats<<1|1)
		}
		row, last, repeats = binary.AppendUvarint(row, uint64(code)<<1), code, 0
	}
	s.row = binary.AppendUvarint(row, repeats<<1|1)
	position, known := s.known[string(s.row)]
	if !known {
		position, s.distinct = int32(len(s.distinct)), append(s.distinct, string(s.row))
		s.known[s.distinct[position]] = position
	}
	s.of = append(s.of, position)
	return nil
}

// expand spells out the codes of a sample.
func expand(codes []uint32, row string) {
	at, code := 0, uint32(0)
	for i := 0; i < len(row); {
		var number uint64
		for shift, more := 0, true; more; shift, i = shift+7, i+1 {
			number, more = number|uint64(row[i]&0x7f)<<(shift&63), row[i] >= 0x80
		}
		if number&1 == 0 {
			code, number = uint32(number>>1), 2
		}
		for range number >> 1 {
			codes[at] = code
			at++
		}
	}
}

// A codeTable is a hash table from a site and an allele to a code. It may be asked
// for most cells of a file, where it is several times as fast as a map.
type codeTable struct {
	slots []slot // a power of two
	used  int
}

type slot struct {
	key  uint64 // 0 if the slot is free
	code uint32
}

// find returns the code of a key, which becomes next if it has none yet.
func (t *codeTable) find(key uint64, next uint32) uint32 {
	if 2*t.used >= len(t.slots) {
		old := t.slots
		t.slots, t.used = make([]slot, max(64, 2*len(old))), 0
		for _, s := range old {
			if s.key != 0 {
				t.find(s.key, s.code)
			}
		}
	}
	const golden = 0x9e3779b97f4a7c15
	at, _ := bits.Mul64((key^key>>29)*golden, uint64(len(t.slots)))
	for ; t.slots[at].key != key; at = (at + 1) & uint64(len(t.slots)-1) {
		if t.slots[at].key == 0 {
			t.slots[at], t.used = slot{key, next}, t.used+1
			break
		}
	}
	return t.slots[at].code
}
