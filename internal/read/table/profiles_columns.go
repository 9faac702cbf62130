package table

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/genomes"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/title"
)

// This file says which columns of allele profiles are names, loci and neither.

// assignRoles gives each column the role that it has unless the user chooses another.
func (t *typing) assignRoles() {
	t.roles, t.loci, t.kinds = make([]genomes.Role, len(t.titles)), nil, tally{}
	if t.name = t.guessNames(); t.NameColumn != "" {
		if c, err := t.findColumn(t.NameColumn, "--name-column"); err == nil {
			t.name = c
		}
	}
	inCells := t.namesLociInCells()
	// Known titles prove nothing if all are such, as loci called HC1 to HC7 would be.
	byTitle := !all(t.titles[1:], namesOtherColumn)
	for c, name := range t.titles {
		switch {
		case c == t.name:
			t.roles[c] = genomes.Name
		case inCells && t.locusInCells(c) == "", isMarkedOther(name), byTitle && namesOtherColumn(name), t.onlyCounts(c):
			t.roles[c] = genomes.Ignored
		case name == "" && all(t.body, func(r row) bool { return r.cell(c) == "" }):
			t.roles[c] = genomes.Ignored
		case t.isTextColumn(c):
			t.roles[c] = genomes.Text
		case len(t.loci) < gridRows:
			t.loci = append(t.loci, c)
			for _, r := range t.body {
				kind, _ := t.classify(r.cell(c))
				if kind == genomes.Foreign && listsAlleles(r.cell(c)) {
					kind = genomes.Blank // to be refused as a cell of profiles, and not of a matrix
				}
				t.kinds[kind]++
			}
		}
	}
}

// listsAlleles recognises "3;7", which BIGSdb writes for a locus that was found twice.
func listsAlleles(cell string) bool {
	return strings.Contains(cell, ";") && all(strings.Split(cell, ";"), isCount)
}

// isTextColumn reports whether a column has something else than alleles, and none of those.
func (t *typing) isTextColumn(c int) (foreign bool) {
	for _, r := range t.body {
		kind, _ := t.classify(r.cell(c))
		if kind.IsCall() {
			return false
		}
		foreign = foreign || kind == genomes.Foreign
	}
	return foreign
}

// onlyCounts reports whether a column has the numbers of the rows.
func (t *typing) onlyCounts(c int) bool {
	name := t.titles[c]
	if t.header.cells == nil || c > t.name && len(name) == 1 || !title.OfRowNumbers(name) { // a locus may be called x
		return false
	}
	cells := column(t.body, c)
	return all(cells, isCount) && distinct(cells)
}

// guessNames takes the first column, unless that numbers the rows, repeats itself, is a
// locus or measures something, and another is plainly of names.
func (t *typing) guessNames() int {
	first, heading := column(t.body, 0), t.titles[0]
	blank := heading == "" && all(first, func(cell string) bool { return cell == "" })
	if blank {
		return min(slices.IndexFunc(t.body[0].cells, func(cell string) bool { return cell != "" }), len(t.titles)-1)
	}
	numbers := all(first, isCount) && (title.OfRowNumbers(heading) || looksLikeLocus(heading) && !namesOtherColumn(heading))
	measures := namesOtherColumn(heading) && !namesType(heading) && isNumeric(first) // "Perc. Good Targets"
	if t.header.cells == nil || title.OfSamples(heading) || !numbers && !measures && distinct(first) {
		return 0
	}
	for c, name := range t.titles {
		if c > 0 && (title.OfSamples(name) || c == 1 && t.isTextColumn(c) || !distinct(first) && namesType(name)) && distinct(column(t.body, c)) {
			return c
		}
	}
	return 0
}

// namesLociInCells reports whether the rows are those of the program mlst.
//
//	a.fa ecoli 10 adk(10) fumC(11)
func (t *typing) namesLociInCells() bool {
	hasLocus := func(cell string) bool {
		locus, _ := genomes.CutLocus([]byte(cell))
		return locus != nil
	}
	cells := t.body[0].cells
	return t.header.cells == nil && len(t.titles) > narrow && (all(cells[max(0, len(cells)-2):], hasLocus) || count(cells, hasLocus) > narrow)
}

// locusInCells returns the locus that the cells of a column name, if they do.
func (t *typing) locusInCells(c int) string {
	for _, r := range t.body {
		if locus, _ := genomes.CutLocus([]byte(r.cell(c))); locus != nil {
			return string(locus)
		}
	}
	return ""
}

// namesLoci reports whether the title of the names says that the rows are loci.
func (t *typing) namesLoci() bool { return namesLocusColumn(t.titles[t.name]) }

func (t *typing) findColumn(choice, flag string) (int, error) {
	if t.header.cells == nil {
		return title.Find(choice, flag, nil, len(t.titles))
	}
	return title.Find(choice, flag, t.titles, 0)
}

// matching returns the columns whose titles fit a pattern, in which * is any text and ? any letter.
func (t *typing) matching(pattern string) (columns []int) {
	expression := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(pattern))
	fits, err := regexp.Compile("(?is)^" + expression + "$")
	for c, name := range t.titles {
		if err == nil && name != "" && fits.MatchString(name) {
			columns = append(columns, c)
		}
	}
	return columns
}

// ignoreChosen leaves out the user's columns, and returns them.
func (t *typing) ignoreChosen() (chosen map[int]bool, err error) {
	chosen = map[int]bool{}
	for _, choice := range t.IgnoreColumns {
		columns := t.matching(choice)
		if c, err := t.findColumn(choice, "--ignore-column"); err == nil && (isCount(choice) || columns == nil) {
			columns = []int{c}
		} else if columns == nil {
			return nil, err
		}
		if slices.Equal(columns, []int{t.name}) {
			return nil, advice.New(advice.Columns, "--ignore-column %q is the column of the names", choice).Or("to take them from another", advice.Flag("name-column"))
		}
		for _, c := range columns {
			if c != t.name {
				t.roles[c], chosen[c] = genomes.Ignored, true
			}
		}
	}
	return chosen, nil
}

func (t *typing) layout() *genomes.Layout {
	l := &genomes.Layout{Delimiter: t.delimiter, Titles: slices.Clone(t.titles), Roles: t.roles, Bases: t.vocabulary.Bases}
	for c, name := range l.Titles {
		if name == "" {
			l.Titles[c] = cmp.Or(t.locusInCells(c), strconv.Itoa(c+1))
		}
	}
	return l
}

func (t *typing) plan() (*Plan, error) {
	if len(t.body) == 0 {
		return nil, errors.New("the file holds no sample")
	}
	plan := &Plan{Format: "profiles", Start: t.body[0].line - 1, Delimiter: t.delimiter}
	if t.Transpose {
		return t.planTurning(plan)
	}
	t.assignRoles()
	if _, err := t.findColumn(t.NameColumn, "--name-column"); t.NameColumn != "" && err != nil && !t.NameColumnElsewhere {
		return nil, err
	}
	chosen, err := t.ignoreChosen()
	if err != nil {
		return nil, err
	}
	plan.Profiles = t.layout()
	titles := plan.Profiles.Titles
	if !slices.Contains(t.roles, genomes.Locus) {
		return nil, textio.At(max(1, plan.Start), advice.New(advice.Columns, "no column of %s holds alleles", title.QuoteAll(titles)))
	}
	for _, doubt := range []advice.Note{t.doubtOrientation(), t.doubtLoci()} {
		switch {
		case doubt.Text == "":
		case !t.RowsAreSamples:
			return nil, doubt.Or("to read it as it stands", advice.Set("format", "profiles"))
		case !t.vocabulary.Bases:
			plan.tell(doubt)
		}
	}
	if t.name > 0 && t.NameColumn == "" && t.body[0].cell(0) != "" {
		plan.tell(advice.New(advice.Names, "took the names from the column %.40q", titles[t.name]).Or("for another", advice.Flag("name-column")))
	}
	var others []string
	for c, role := range t.roles {
		if role >= genomes.Ignored && !chosen[c] && t.titles[c] != "" && !isMarkedOther(t.titles[c]) || role == genomes.Text && t.titles[c] == "" {
			others = append(others, titles[c])
		}
	}
	if others != nil {
		plan.tell(advice.New(advice.Columns, "left out the columns that are no loci: %s", title.QuoteAll(others)).Or("to leave out more", advice.Flag("ignore-column")))
	}
	return plan, nil
}

// planTurning plans a table with a locus a row. A column that the user names is left out
// now. The other choices are of rows, and are left for when those have become columns.
func (t *typing) planTurning(plan *Plan) (*Plan, error) {
	if t.header.cells == nil {
		return nil, advice.New(advice.Layout, "with --transpose, the first row has to name the samples").Or("if it does", advice.Set("header", "yes"))
	}
	t.roles = make([]genomes.Role, len(t.titles))
	plan.Turned = &Turned{Layout: t.layout()}
	for _, choice := range t.IgnoreColumns {
		columns := t.matching(choice)
		if columns == nil || isCount(choice) {
			plan.Turned.IgnoreRows = append(plan.Turned.IgnoreRows, choice)
			continue
		}
		for _, c := range columns {
			t.roles[c] = genomes.Ignored
		}
	}
	// The first column that is left names the loci.
	var others []string
	for c := slices.Index(t.roles, genomes.Locus) + 1; c < len(t.titles); c++ {
		if t.roles[c] == genomes.Locus && (t.isTextColumn(c) || title.Among(title.Key(t.titles[c]), "pos position alt start end length")) {
			t.roles[c], others = genomes.Ignored, append(others, plan.Turned.Titles[c])
		}
	}
	if others != nil {
		plan.tell(advice.New(advice.Columns, "left out the columns that are no samples: %s", title.QuoteAll(others)))
	}
	return plan, nil
}

// doubtOrientation returns a note if the rows may be loci. Samples share alleles, and
// loci do not. But a scheme numbers its alleles as they turn up, so that its first
// profiles may well be 1,1,1 and 2,2,2.
func (t *typing) doubtOrientation() advice.Note {
	const turn = "if each column is a sample"
	if t.Transposed {
		return advice.Note{}
	}
	if t.vocabulary.Bases {
		return advice.New(advice.Layout, "this is a table of bases, whose samples may be its rows or its columns, unlike those of a FASTA file").Or(turn, advice.Flag("transpose"))
	}
	byShape := false
	if len(t.body) > narrow && len(t.loci) > 2 && t.header.cells != nil && !slices.ContainsFunc(t.titles[1:], namesType) && !namesType(t.titles[0]) {
		down, along := t.agreement()
		byShape = along > down+0.3 && !t.numbersAllelesInOrder()
	}
	if byShape || t.namesLoci() {
		return advice.New(advice.Layout, "the rows of this table look like loci, and not like samples").Or(turn, advice.Flag("transpose"))
	}
	return advice.Note{}
}

func (t *typing) numbersAllelesInOrder() bool {
	for i, r := range t.body {
		for _, c := range t.loci {
			_, name := t.classify(r.cell(c))
			if allele, _ := strconv.Atoi(name); allele > i+1 {
				return false
			}
		}
	}
	return true
}

// doubtLoci returns a note about the columns before and after a run of loci that are not
// titled as those are, and would change the distances.
//
//	FILE,Ward,lmo0001,lmo0002,lmo0003,lmo0004,lmo0005
func (t *typing) doubtLoci() advice.Note {
	var columns []int
	for c, role := range t.roles {
		if role == genomes.Locus {
			columns = append(columns, c)
		}
	}
	// A large scheme has titles of one kind, so less is needed to stand out.
	const largeScheme = 20
	middle := t.titles[columns[len(columns)/2]]
	isOdd := func(c int) bool { return !fitsAmongTags(t.titles[c], middle) }
	if len(columns) < largeScheme || !hasSerialNumber(middle) || !liesAtEnds(columns, isOdd) {
		if isOdd = func(c int) bool { return !looksLikeLocus(t.titles[c]) }; !liesAtEnds(columns, isOdd) {
			return advice.Note{}
		}
	}
	var names []string
	var settings []advice.Setting
	for _, c := range columns {
		if isOdd(c) && (!t.complete || t.height > len(t.body) || len(setOf(column(t.body, c))) > 1) {
			name := cmp.Or(t.titles[c], strconv.Itoa(c+1))
			names, settings = append(names, name), append(settings, advice.Set("ignore-column", name))
		}
	}
	if names == nil {
		return advice.Note{}
	}
	return advice.New(advice.Columns, "some columns are not titled like the loci: %s", title.QuoteAll(names)).Or("if they are none", settings...)
}

// liesAtEnds reports whether what is odd lies before and after one run of most of the columns.
func liesAtEnds(columns []int, isOdd func(c int) bool) bool {
	run := columns
	for len(run) > 0 && isOdd(run[0]) {
		run = run[1:]
	}
	for len(run) > 0 && isOdd(run[len(run)-1]) {
		run = run[:len(run)-1]
	}
	return len(run) > narrow && 2*len(run) > len(columns) && !slices.ContainsFunc(run, isOdd)
}

func hasDigit(name string) bool { return strings.ContainsFunc(name, unicode.IsDigit) }
