package table

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/genomes"
	"github.com/arbor/arbor/internal/read/limit"
)

// spell writes the heart of a plan. Columns count from 0.
func spell(p *Plan) string {
	text := fmt.Sprintf("%s %q after %d: ", p.Format, p.Delimiter, p.Start)
	switch {
	case p.List != nil:
		return text + fmt.Sprintf("%d>%d=%d%s", p.List.Source, p.List.Target, p.List.Weight, p.List.Key)
	case p.Profiles != nil:
		return text + fmt.Sprint(p.Profiles.Titled(genomes.Locus), " of ", p.Profiles.Titled(genomes.Name))
	case p.Square != nil:
		return text + fmt.Sprintf("%v %v labels in %d", p.Square.Columns, p.Square.Labels, p.Square.LabelColumn)
	}
	orders := [...]string{"full", "upper", "upper+diagonal", "lower", "lower+diagonal"}
	return text + fmt.Sprintf("%s of %d, named %v", orders[p.Triangle.Order], p.Triangle.Size, p.Triangle.Named)
}

// layouts has a table for each recogniser, with "/" for the end of a line.
var layouts = []struct {
	recognise  recogniser
	text, plan string
}{
	{listUnderNames, "Title/cost,to,from/4,b,a", "csv ',' after 2: 2>1=0"},
	{listUnderNumbers, ",0,1,2/0,a,b,4", "csv ',' after 1: 1>2=3"},
	{listUnderText, "giver\ttaker\tsum/a\tb\t4", "tsv '\\t' after 1: 0>1=2"},
	{bareList, "a b 4/b c 2", "edgelist ' ' after 0: 0>1=2"},
	{bareList, "a|b|{'len': 4}", "csv '|' after 0: 0>1=2len"},
	{listUnderCounts, "3 2/0 1 4/1 2 7", "edgelist ' ' after 1: 0>1=2"},
	{phylip, "3/a/b 4/c 1 2", "matrix ' ' after 1: lower of 3, named true"},
	{triangleUnderLabels, ",a,b,c/a,0,4,1/b,0,2/c,0", "matrix ',' after 1: upper+diagonal of 3, named true"},
	{bareTriangle, "0/4 0/1 2 0", "matrix ' ' after 0: lower+diagonal of 0, named false"},
	{matrixAmongColumns, "a,ward,b,name/0,x,4,a/2,y,0,b", "matrix ',' after 1: [0 2] [a b] labels in 3"},
	{labelledMatrix, "sep=;/;a;b/a;0;4/b;2;0", "matrix ';' after 2: [1 2] [a b] labels in 0"},
	{matrixUnderLabels, "a,b,c/0,4,1/2,0,3/5,6,0", "matrix ',' after 1: [0 1 2] [a b c] labels in -1"},
	{matrixBesideLabels, "a,0,4,1/b,2,0,3/c,5,6,0", "matrix ',' after 0: [1 2 3] [] labels in 0"},
	{matrixBesideWords, "S 1 0 4 1/S 2 2 0 3/S 3 5 6 0", "matrix ' ' after 0: full of 3, named true"},
	{bareMatrix, "0 4 1/2 0 3/5 6 0", "matrix ' ' after 0: [0 1 2] [] labels in -1"},
	{profiles, "Our samples/,FILE,ST,x,y/0,a,3,1,LNF/1,b,4,1,2", "profiles ',' after 2: [x y] of [FILE]"},
	{longAlleles, "sample,locus,allele/a,x,1/a,y,2/b,x,1", "long form"},
	{adjacencyList, "r;a/a;b;c/c;d", "adjacency list"},
	{alignment, "2 4/a ACGT/b ACGA", "alignment"},
}

func sampleOf(text string) Sample { return Sample{[]byte(strings.ReplaceAll(text, "/", "\n")), true} }

func TestEachRecogniserWinsItsLayout(t *testing.T) {
	for _, c := range layouts {
		sample := sampleOf(c.text)
		d, _ := chooseDialect(sample, Hints{})
		p := split(sample, Hints{}, d, sampleRows)
		best := slices.MaxFunc(p.recognisers(), func(a, b recogniser) int { return cmp.Compare(a(p).fit, b(p).fit) })
		if reflect.ValueOf(best).Pointer() != reflect.ValueOf(c.recognise).Pointer() {
			t.Errorf("%q is best as %s, since %s", c.text, best(p).reading, best(p).evidence)
		}
		if plan, err := Recognise(sample, Hints{}); err != nil && !strings.Contains(err.Error(), c.plan) {
			t.Errorf("%q: %v", c.text, err)
		} else if err == nil && spell(plan) != c.plan {
			t.Errorf("%q: got %s, want %s", c.text, spell(plan), c.plan)
		}
	}
}

func TestArbiter(t *testing.T) {
	for _, c := range []struct {
		text  string
		hints Hints
		says  string
	}{
		{"a b 4/b c 2", Hints{}, "[]"},
		{"0 4 1/2 0 3/5 6 0", Hints{}, "[read the table as a matrix, since it is square, with a blank diagonal; if it is a list of arcs without a header, use --format edgelist]"},
		{"0 4 1/2 0 3/5 6 0", Hints{OnlyMatrix: true}, "[]"},
		{"0 4 1/2 0 3/5 6 0", Hints{OnlyList: true}, "[]"},
		{"0,1,2/a,b,4", Hints{}, "[read the table as a list of arcs under a header, since line 1 only numbers the columns; if it is a list of arcs without a header, use --header no]"},
		{"0,1,2/a,b,4", Hints{NoHeader: true}, "[]"},
		{"3 3/0 1 2/1 0 2/1 2 0", Hints{}, "the table could be a matrix, since its first line counts its rows, or a list of arcs under counts, since line 1 is not as wide as the others; " +
			"if it is a matrix, use --format matrix; if it is a list of arcs under counts, use --format wsoap"},
	} {
		plan, err := Recognise(sampleOf(c.text), c.hints)
		says := fmt.Sprint(err)
		if err == nil {
			says = fmt.Sprint(plan.Notes)
		}
		if says != c.says {
			t.Errorf("%q with %+v: %s", c.text, c.hints, says)
		}
	}
}

func TestIdentifiersAndDatesAreNoWeights(t *testing.T) {
	for want, names := range map[int][]string{
		arclist.None: {"id", "edge_id", "osmid", "EdgeID", "id2", "key", "Unnamed: 0", "Flight No", "route_number", "zip", "year", "start_date", "createdAt", "timestamp"},
		0:            {"weight", "Cost (EUR)", "snps", "paid", "centroid", "days", "cost_per_year", "jaccard_index", "number_of_trips", "time"},
	} {
		for _, name := range names {
			if got, _, err := ChooseWeight("", []Candidate{{Name: name, Numeric: true, Values: []string{"4", "2"}}}); got != want || err != nil {
				t.Errorf("%q: chose %d, %v", name, got, err)
			}
		}
	}
	for values, want := range map[string]bool{
		"1999 2024": true, "20240131 19991231": true, "2024-01-31 NA 2024-02-01T10:00": true, "1700000000 1.6e9": true, "1700000000000 1600000000000": true,
		"1999": false, "1999 12": false, "20241301 20240101": false, "2024.5 2020": false, "202401310 202401311": false,
	} {
		if areDates(strings.Fields(values)) != want {
			t.Errorf("%s are dates: %v", values, !want)
		}
	}
}

func TestJudgeCounts(t *testing.T) {
	limits := limit.Limits{Vertices: 100, Arcs: 100}
	for _, c := range []struct {
		line  string
		tally Tally
		want  string
	}{
		{"5 8", Tally{Arcs: 8, Largest: 4, HasZero: true}, "from 0"},
		{"5 8", Tally{Arcs: 8, Largest: 5}, "from 1"},
		{"5 8 5", Tally{Arcs: 8, Largest: 4}, "from 1"},
		{"5 8 0", Tally{Arcs: 8, Largest: 5}, "arc"},
		{"5 8", Tally{Arcs: 8, Largest: 5, HasZero: true}, "arc"},
		{"5 8", Tally{Arcs: 8, Largest: 6}, "arc"},
		{"5 8", Tally{Arcs: 8, Names: 5, Largest: -1}, "names"},
		{"5 8", Tally{Arcs: 8, Names: 6, Largest: -1}, "arc"},
		{"5,4", Tally{Arcs: 4, Largest: 4}, "arc"},
		{"5,8", Tally{Arcs: 8, Largest: 4}, "from 0"},
		{"5 20", Tally{Arcs: 19, Largest: 4}, "error"},
		{"5 8", Tally{Arcs: 7, Largest: 4}, "arc"},
		{"500 8", Tally{Arcs: 8, Largest: 4}, "error"},
	} {
		plan, err := Recognise(sampleOf(c.line), Hints{})
		if err != nil {
			t.Fatal(err)
		}
		v, err := plan.List.Counts.Judge(c.tally, limits)
		got := "arc"
		switch {
		case err != nil:
			got = "error"
		case v.Numbered:
			got = fmt.Sprint("from ", v.First)
		case v.IsCounts:
			got = "names"
		}
		if got != c.want {
			t.Errorf("%q above %+v: got %s, want %s", c.line, c.tally, got, c.want)
		}
	}
}

// FuzzRecognise checks that recognising is pure, and that a plan can be carried out.
func FuzzRecognise(f *testing.F) {
	for i, c := range layouts {
		f.Add(sampleOf(c.text).Text, uint8(0))
		f.Add(sampleOf(c.text).Text, uint8(i*17))
		f.Add(sampleOf(c.text).Text, uint8(3+i%2*128))
	}
	f.Fuzz(func(t *testing.T, text []byte, flags uint8) {
		hints := Hints{OnlyList: flags&3 == 1, OnlyMatrix: flags&3 == 2, Header: flags&12 == 4, NoHeader: flags&12 == 8, Unweighted: flags&16 != 0}
		hints.OnlyProfiles, hints.Transpose, hints.Sheet = flags&3 == 3, flags&131 == 131, flags&128 != 0
		if flags&32 != 0 && !hints.OnlyMatrix {
			hints.Source = "2"
		}
		sample, before := Sample{text, flags&64 == 0}, string(text)
		plan, err := Recognise(sample, hints)
		again, errAgain := Recognise(sample, hints)
		if string(text) != before || !reflect.DeepEqual(plan, again) || !reflect.DeepEqual(err, errAgain) {
			t.Fatal("recognising is not pure")
		}
		if err != nil {
			return
		}
		kinds := count([]bool{plan.List != nil, plan.Square != nil, plan.Triangle != nil, plan.Profiles != nil, plan.Turned != nil}, func(set bool) bool { return set })
		switch list := plan.List; {
		case kinds != 1 || plan.Start < 0 || plan.Start > len(text):
			t.Fatalf("%+v", plan)
		case list != nil && (hints.OnlyMatrix || min(list.Source, list.Target) < 0 || list.Source == list.Target), list == nil && hints.OnlyList:
			t.Fatalf("%s with %+v", spell(plan), hints)
		case plan.Profiles != nil && (len(plan.Profiles.Titled(genomes.Name)) != 1 || plan.Profiles.Titled(genomes.Locus) == nil):
			t.Fatal(spell(plan))
		case plan.Square != nil && plan.Square.Labels != nil && len(plan.Square.Labels) != len(plan.Square.Columns):
			t.Fatal(spell(plan))
		}
	})
}
