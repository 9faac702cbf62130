package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/textio"
)

// An ArcTable describes a table with one arc a row.
type ArcTable struct {
	arclist.Layout
	// Start is the number of lines above the first arc.
	Start int
	// Names has the names of the columns, or is nil without a header.
	Names []string
}

// Column returns the name of a column, or else its position from 1.
func (t *ArcTable) Column(column int) string {
	switch {
	case column == arclist.None:
		return ""
	case column == t.Weight && t.Key != "":
		return t.Key
	case column < len(t.Names) && t.Names[column] != "":
		return t.Names[column]
	}
	return strconv.Itoa(column + 1)
}

// Arcs works out the sample as a list of arcs.
func (s *Sample) Arcs() (*ArcTable, error) {
	t := &ArcTable{Names: s.takeHeader()}
	t.Start, t.Delimiter, t.Kind = s.start, s.Delimiter, arclist.None
	t.Columns, t.Width = max(2, usualWidth(s.Rows)), arclist.UsualWidth
	switch {
	case t.Names != nil:
		t.Columns, t.Width = len(t.Names), arclist.MaxWidth
	case s.Published || s.hasDictionaries():
		t.Width = arclist.AnyWidth
	}
	if err := s.chooseEndpoints(t); err != nil {
		return nil, err
	}
	if err := s.chooseWeight(t); err != nil {
		return nil, err
	}
	if t.Source == t.Target {
		return nil, fmt.Errorf("column %q is both source and target; set --source and --target", t.Column(t.Source))
	}
	t.Kind = slices.IndexFunc(t.Names, func(name string) bool { return key(name) == "type" })
	if t.Kind == t.Source || t.Kind == t.Target || t.Kind == t.Weight {
		t.Kind = arclist.None
	}
	t.NamedMarks = !s.Published && (len(s.Rows) == 0 || all(s.Rows, func(r Row) bool { return r.doubtful }) ||
		!all(s.Rows, func(r Row) bool { return r.doubtful || isCount(r.cell(t.Source)) && isCount(r.cell(t.Target)) }))
	weights := make([]string, len(s.Rows))
	for i, row := range s.Rows {
		weights[i] = row.cell(t.Weight)
	}
	if t.Key == "" {
		t.Decimal = s.decimalMark(weights)
	}
	if t.Names == nil && len(s.Rows) > 0 {
		s.doubtColumns(t)
	}
	return t, nil
}

// doubtColumns notes signs that a table without a header is not what it seems.
func (s *Sample) doubtColumns(t *ArcTable) {
	first := s.Rows[0]
	splitNumber := func(r Row) bool {
		return len(r.Cells) == 4 && len(r.Cells[3]) == 3 && isCount(r.Cells[3]) && isCount(strings.TrimPrefix(r.Cells[2], "-"))
	}
	if t.Delimiter == ',' && t.Weight == 2 && s.Weight == "" && all(s.Rows, splitNumber) {
		s.note("took %s as the weight on line %d and ignored column 4; if %[1]s,%[3]s is one number, quote it", first.Cells[2], first.Line, first.Cells[3])
	}
	fractional := func(cell string) bool { return isNumber(cell) && strings.ContainsAny(cell, ".,") }
	if s.Source == "" && s.Target == "" && all(s.Rows, func(r Row) bool { return fractional(r.cell(t.Source)) || fractional(r.cell(t.Target)) }) {
		s.note("read %.40q and %.40q on line %d as names of vertices; if the table is a matrix, use --format matrix",
			first.cell(t.Source), first.cell(t.Target), first.Line)
	}
}

// find returns the column that the user chose, or else the fallback.
func (s *Sample) find(t *ArcTable, choice, flag string, fallback int) (int, error) {
	if choice == "" {
		return fallback, nil
	}
	width := t.Columns
	for _, row := range s.Rows {
		width = max(width, row.width)
	}
	if len(s.Rows) == 0 && t.Names == nil { // an empty table has any column
		return fallback, nil
	}
	return Find(choice, flag, t.Names, width)
}

func (s *Sample) chooseEndpoints(t *ArcTable) (err error) {
	t.Source, t.Target = findEndpoints(t.Names)
	if t.Source, err = s.find(t, s.Source, "--source", t.Source); err != nil {
		return err
	}
	if t.Target, err = s.find(t, s.Target, "--target", t.Target); err != nil {
		return err
	}
	if t.Source != arclist.None && t.Target != arclist.None {
		return nil
	}
	weight, err := s.find(t, s.Weight, "--weight", arclist.None)
	if err != nil && !s.hasDictionaries() {
		return err
	} else if err != nil {
		weight = arclist.None
	}
	for _, end := range []*int{&t.Source, &t.Target} {
		for column := 0; *end == arclist.None; column++ {
			if column != t.Source && column != t.Target && column != weight && !t.isAside(column) {
				*end = column
			}
		}
	}
	if t.Names == nil {
		return nil
	}
	if max(t.Source, t.Target) >= len(t.Names) {
		return textio.At(max(1, t.Start), fmt.Errorf("cannot find a source and a target among the columns %s; "+
			"choose them with --source and --target, or use --header no", list(t.Names)))
	}
	s.note("read line %d as a header, with sources in %q and targets in %q; --source, --target and --header say otherwise",
		t.Start, t.Column(t.Source), t.Column(t.Target))
	return nil
}

// isAside reports whether a column's name says that it holds no vertices.
func (t *ArcTable) isAside(column int) bool {
	if column >= len(t.Names) {
		return false
	}
	name := key(t.Names[column])
	return among(name, WeightNames) || column == 0 && len(t.Names) > 2 && (name == "" || among(name, "id edgeid index row"))
}

func (s *Sample) chooseWeight(t *ArcTable) (err error) {
	switch {
	case s.Unweighted:
		t.Weight = arclist.None
	case s.hasDictionaries():
		return s.chooseKey(t)
	case s.Weight != "":
		t.Weight, err = s.find(t, s.Weight, "--weight", 2)
	case t.Names != nil:
		return s.chooseNamedWeight(t)
	default:
		for t.Weight = 2; t.Weight == t.Source || t.Weight == t.Target; {
			t.Weight++
		}
		if max(t.Source, t.Target) > 1 && t.Columns > 2 {
			s.note("looked for weights in column %d; --weight or --unweighted says otherwise", t.Weight+1)
		}
	}
	return err
}

func (s *Sample) chooseNamedWeight(t *ArcTable) error {
	candidates := make([]Candidate, len(t.Names))
	for column := range candidates {
		if column != t.Source && column != t.Target && (column > 0 || t.Names[0] != "") {
			numeric := isNumeric(s.Rows, column)
			candidates[column] = Candidate{Name: t.Column(column), Numeric: numeric}
		}
	}
	return s.choose(candidates, &t.Weight)
}

func (s *Sample) choose(candidates []Candidate, chosen *int) error {
	column, notes, err := ChooseWeight("", candidates)
	*chosen, s.Notes = column, append(s.Notes, notes...)
	return err
}

// chooseKey finds the weight among the keys of the rows' dictionaries.
func (s *Sample) chooseKey(t *ArcTable) error {
	var keys []string
	var candidates []Candidate
	for _, row := range s.Rows {
		for i, cell := range row.Cells[2:] {
			name, isKey := strings.CutSuffix(strings.TrimLeft(cell, "{'"), "':")
			if isKey && len(keys) < sampleRows && !slices.Contains(keys, name) {
				keys = append(keys, name)
				candidates = append(candidates, Candidate{Name: name, Numeric: isNumber(string(arclist.DictionaryValue([]byte(row.cell(i + 3)))))})
			}
		}
	}
	var chosen int
	var err error
	if s.Weight != "" {
		chosen, err = Find(s.Weight, "--weight", keys, 0)
	} else {
		err = s.choose(candidates, &chosen)
	}
	if t.Weight, t.Key = 2, "weight"; err == nil && chosen != arclist.None {
		t.Key = keys[chosen]
	}
	return err
}
