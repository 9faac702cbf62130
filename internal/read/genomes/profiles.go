package genomes

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// profiles is what the parsers of one table share.
type profiles struct {
	*Collection
	delimiter byte
	titles    []string // by column
	locus     []bool   // by column
	names     alleleNames
	line      int // the last one committed
}

// ReadProfiles reads the table that [Look] has seen the start of: a sample a row, with
// its name first.
func (t *Table) ReadProfiles(text *textio.Reader, header bool, limits limit.Limits, threads int) (*Collection, error) {
	if len(t.rows) == 0 {
		return nil, errEmpty
	}
	p := &profiles{Collection: newCollection(limits), delimiter: t.delimiter, titles: slices.Clone(t.rows[0]), line: t.skip}
	p.names.numbers = map[string]uint32{}
	if header {
		for p.line++; len(p.titles) > 1 && p.titles[len(p.titles)-1] == ""; {
			p.titles = p.titles[:len(p.titles)-1]
		}
	}
	p.locus = make([]bool, len(p.titles))
	for i := 1; i < len(p.titles); i++ {
		if !header {
			p.titles[i] = strconv.Itoa(i + 1)
		}
		if p.locus[i] = isLocus(p.titles[i]); p.locus[i] {
			p.Sites++
		}
	}
	if p.Sites == 0 {
		return nil, textio.At(t.skip+1, fmt.Errorf("there is no locus after the column %.40q", p.titles[0]))
	}
	if err := text.Skip(p.line); err != nil {
		return nil, err
	}
	err := text.Blocks(threads, func() textio.Parser { return &parser{profiles: p, splitter: textio.NewSplitter(p.delimiter)} })
	if err == nil && len(p.Names) == 0 {
		err = errEmpty
	}
	return p.Collection, err
}

// A parser holds the samples of one block of lines.
type parser struct {
	*profiles
	splitter *textio.Splitter
	rows     []row
	alleles  []uint32 // of all rows
	lines    int      // parsed, the one with the error included
	err      error
}

type row struct {
	name string
	line int // within the block
}

func (p *parser) Parse(block []byte) {
	p.rows, p.alleles, p.lines, p.err = p.rows[:0], p.alleles[:0], 0, nil
	for len(block) > 0 && p.err == nil {
		var line []byte
		line, block = textio.CutLine(block)
		if p.lines++; !isComment(line) && !p.parsePlain(line) {
			p.err = p.parseAny(line)
		}
	}
}

// parsePlain takes a row that has no quotes and no fault, and reports whether it has.
func (p *parser) parsePlain(line []byte) bool {
	at, delimiter := bytes.IndexByte(line, p.delimiter), p.delimiter
	if at <= 0 || delimiter == textio.Blanks || bytes.IndexByte(line, '"') >= 0 {
		return false
	}
	name, alleles := bytes.TrimSpace(line[:at]), p.alleles
	for _, locus := range p.locus[1:] {
		if at++; at > len(line) {
			return false
		}
		start, allele := at, uint32(0)
		for ; at < len(line) && line[at]-'0' <= 9; at++ {
			allele = 10*allele + uint32(line[at]-'0')
		}
		if at < len(line) && line[at] != delimiter || at-start > plainDigits {
			for at < len(line) && line[at] != delimiter {
				at++
			}
			var ok bool
			if allele, ok = p.names.parse(line[start:at]); !ok && locus {
				return false
			}
		}
		if locus {
			alleles = append(alleles, allele)
		}
	}
	if at < len(line) {
		return false
	}
	p.rows, p.alleles = append(p.rows, row{string(name), p.lines}), alleles
	return true
}

// parseAny takes any row, or says what is wrong with it.
func (p *parser) parseAny(line []byte) error {
	p.splitter.Reset()
	if _, _, err := p.splitter.Split(line); err != nil {
		return err
	}
	cells := p.splitter.Cells
	filled := len(textio.TrimEmpty(cells))
	if filled == 0 {
		return nil
	}
	if len(cells) < len(p.titles) || filled > len(p.titles) {
		return fmt.Errorf("the row of %.60q has %d cells, and the first row has %d", cells[0], len(cells), len(p.titles))
	}
	for i, locus := range p.locus {
		if !locus {
			continue
		}
		allele, ok := p.names.parse(cells[i])
		if !ok {
			return fmt.Errorf("%.40q in the column %.40q is neither an allele nor a missing call; if the column is no locus, start its title with #", cells[i], p.titles[i])
		}
		p.alleles = append(p.alleles, allele)
	}
	p.rows = append(p.rows, row{string(cells[0]), p.lines})
	return nil
}

func (p *parser) Commit() error {
	for i, r := range p.rows {
		if err := p.add(r.name, p.alleles[i*p.Sites:][:p.Sites], p.line+r.line); err != nil {
			return textio.At(p.line+r.line, err)
		}
	}
	p.line += p.lines
	return textio.At(p.line, p.err)
}
