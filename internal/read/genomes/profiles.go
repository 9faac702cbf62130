package genomes

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// A Role is what a column of profiles holds.
type Role uint8

// The roles.
const (
	Locus   Role = iota
	Name         // of the samples
	Ignored      // by its title, or on the user's word
	Text         // ignored for as long as it has no allele
)

// A Layout describes a table with a sample a row.
type Layout struct {
	Delimiter byte
	// Titles and Roles have an entry for each column. A title may be a position from 1.
	Titles []string
	Roles  []Role
	Bases  bool // see [Vocabulary]
}

// Titled returns the titles of the columns that have one of the roles.
func (l *Layout) Titled(roles ...Role) (titles []string) {
	for column, role := range l.Roles {
		if slices.Contains(roles, role) {
			titles = append(titles, l.Titles[column])
		}
	}
	return titles
}

// profiles is what the parsers of one table share.
type profiles struct {
	*Collection
	*Layout
	vocabulary Vocabulary
	names      alleleNames
	// plainLength is the most digits that a cell may have for parsePlain to take it for
	// an allele unasked. It is 0 if one of the user's codes is a number.
	plainLength int
	line        int // the last one committed
}

// ReadProfiles reads the rows of a table, from below its header.
func ReadProfiles(text *textio.Reader, layout *Layout, options Options) (*Collection, error) {
	p := &profiles{Collection: newCollection(options), Layout: layout, line: text.Line, plainLength: plainDigits}
	p.vocabulary, p.names.numbers = Vocabulary{options.Missing, layout.Bases}, map[string]uint32{}
	isAllele := func(code string) bool { kind, _ := classifyAllele([]byte(code)); return kind == Number }
	if slices.ContainsFunc(options.Missing, isAllele) {
		p.plainLength = 0
	}
	loci := layout.Titled(Locus)
	p.Sites = len(loci)
	err := text.Blocks(options.Threads, func() textio.Parser {
		return &parser{profiles: p, splitter: textio.NewSplitter(p.Delimiter), codes: map[string]bool{}}
	})
	if err != nil {
		return nil, err
	}
	if (p.Codes["-1"] || p.Codes["-1.0"]) && !slices.Contains(options.Missing, "-1") {
		p.tell(advice.New(advice.Values, "took -1 for no call; GrapeTree counts it as an allele, and so finds greater distances"))
	}
	return p.Collection, p.finish(func(site int) string { return loci[site] })
}

// A parser holds the samples of one block of lines.
type parser struct {
	*profiles
	splitter *textio.Splitter
	rows     []row
	alleles  []uint32        // of all rows
	codes    map[string]bool // for no call, in this block and earlier ones
	lines    int             // parsed, the one with the error included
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

// isComment reports whether a line is blank or a remark. A single # may start a name.
func isComment(line []byte) bool {
	return len(bytes.TrimSpace(line)) == 0 || bytes.HasPrefix(line, []byte("##"))
}

// parsePlain takes a row that has no quotes and no fault, and reports whether it has.
func (p *parser) parsePlain(line []byte) bool {
	delimiter, plainLength := p.Delimiter, p.plainLength
	if delimiter == textio.Blanks || bytes.IndexByte(line, '"') >= 0 {
		return false
	}
	var name []byte
	at, alleles := -1, p.alleles
	for column, role := range p.Roles {
		if at++; at > len(line) {
			return false
		}
		start, allele := at, uint32(0)
		for ; at < len(line) && line[at]-'0' <= 9; at++ {
			allele = 10*allele + uint32(line[at]-'0')
		}
		if role == Locus && allele != 0 && at-start <= plainLength && (at == len(line) || line[at] == delimiter) {
			alleles = append(alleles, allele)
			continue
		}
		for at < len(line) && line[at] != delimiter {
			at++
		}
		cell := bytes.TrimSpace(line[start:at])
		if role == Name {
			name = cell
		} else if allele, err := p.parseCell(cell, column); err != nil {
			return false
		} else if role == Locus {
			alleles = append(alleles, allele)
		}
	}
	if at < len(line) || len(name) == 0 {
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
	if filled == 0 || filled == 1 && p.splitter.Mark == textio.Comment {
		return nil
	}
	// PubMLST ends a row early if it has no clonal complex.
	if filled > len(p.Roles) || slices.ContainsFunc(p.Roles[min(len(cells), len(p.Roles)):], func(r Role) bool { return r == Locus || r == Name }) {
		return fmt.Errorf("the row of %.60q has %d cells, and the first row has %d", cells[0], len(cells), len(p.Roles))
	}
	for column, cell := range cells[:min(len(cells), len(p.Roles))] {
		allele, err := p.parseCell(bytes.TrimSpace(cell), column)
		if err != nil {
			return err
		}
		if p.Roles[column] == Locus {
			p.alleles = append(p.alleles, allele)
		}
	}
	p.rows = append(p.rows, row{string(cells[slices.Index(p.Roles, Name)]), p.lines})
	return nil
}

// parseCell returns the allele in a cell, or 0 for no call or no locus.
func (p *parser) parseCell(cell []byte, column int) (uint32, error) {
	role, heading := p.Roles[column], p.Titles[column]
	if role == Name || role == Ignored || p.codes[string(cell)] {
		return 0, nil
	}
	if locus, call := CutLocus(cell); locus != nil && role == Locus {
		if bytes.Contains(locus, []byte(");")) {
			return 0, fmt.Errorf("the column %.40q has all loci in one cell, and each needs a column; run mlst without --full", heading)
		}
		if !bytes.EqualFold(locus, []byte(heading)) {
			return 0, fmt.Errorf("%.40q is in the column of the locus %.40q; samples of different schemes cannot be compared", cell, heading)
		}
		cell = call
	}
	kind, name := p.vocabulary.Classify(cell)
	switch {
	case role == Text && kind.IsCall():
		return 0, advice.New(advice.Columns, "the column %.40q has text further up, and here the allele %.40q", heading, cell).
			Or("if it is no locus", advice.Set("ignore-column", heading)).Or("if the text means no call", advice.Flag("missing"))
	case role == Text:
	case kind == Foreign:
		return 0, advice.New(advice.Values, "%.40q in the column %.40q is neither an allele nor a missing call", cell, heading).
			Or("if it means no call", advice.Set("missing", pattern(cell))).Or("if the column is no locus", advice.Set("ignore-column", heading))
	case kind.IsCall():
		return p.names.number(kind, name), nil
	default:
		p.codes[string(cell)] = true
	}
	return 0, nil
}

func (p *parser) Commit() error {
	for i, r := range p.rows {
		err := p.add(r.name, p.alleles[i*p.Sites:][:p.Sites], p.line+r.line)
		if _, repeated := errors.AsType[repeatedName](err); repeated {
			err = advice.New(advice.Names, "%v", err).Or("if the names are in another column", advice.Flag("name-column"))
		}
		if err != nil {
			return textio.At(p.line+r.line, err)
		}
	}
	maps.Copy(p.Codes, p.codes)
	p.line += p.lines
	return textio.At(p.line, p.err)
}
