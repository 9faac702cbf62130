package graphio_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/arbor/arbor/graphio"
)

func without(values ...string) options { return options{NoArc: values} }

func TestReadNoArc(t *testing.T) {
	const adjacency = ",a,b,c\na,0,4,0\nb,0,0,2\nc,0,0,0\n"
	runReadCases(t, []readCase{
		{name: "list", text: "a,b,4\nb,c,-1\nc,d,NaN\n", opts: without("-1.0", "nan"), want: "csv 4: a>b=4"},
		{name: "other NaN", text: "a,b,nan\n", opts: without("0"), fault: "--no-arc nan"},
		{name: "large integer", text: "a,b,1000000000000000000\nb,c,2\n", opts: without("1e18"), want: "csv 3: b>c=2"},
		{name: "undirected", text: "a,b,4\nb,c,0\n", opts: options{NoArc: []string{"0"}, Undirected: true}, want: "csv 3: a>b=4 b>a=4"},
		{name: "no weights", text: "a,b\n", opts: without("1"), want: "csv 2: a>b=1"},
		{name: "unweighted list", text: "a,b,4.5\nb,c,0\n", opts: options{NoArc: []string{"0"}, Unweighted: true}, want: "csv 3: a>b=1"},
		{name: "matrix", text: ",a,b\na,0,0\nb,nan,0\n", opts: without("0", "nan"), want: "matrix 2:"},
		{name: "unweighted matrix", text: adjacency, opts: options{NoArc: []string{"0"}, Unweighted: true, Undirected: true}, want: "matrix 3: a>b=1 b>a=1 b>c=1 c>b=1"},
		{name: "triangle", text: "3\na\nb 999\nc 8 nan\n", opts: without("999", "nan"), want: "matrix 3: a>c=8 c>a=8"},
		{name: "dictionary", text: "a b {'weight': nan}\nb c {'weight': 2}\n", opts: without("nan"), want: "edgelist 3: b>c=2"},
		{name: "dimacs", text: "p sp 2 2\na 1 2 nan\na 2 1 3\n", opts: without("nan"), want: "dimacs 2: 2>1=3"},
		{name: "mtx", text: mtx + "array real general\n2 2\n0\nnan\n3\n0\n", opts: without("nan"), want: "mtx 2: 1>2=3"},
		{name: "tsplib", text: explicit("UPPER_ROW", "1 9999 9999"), opts: without("9999"), want: "tsplib 3: 1>2=1 2>1=1"},
		{name: "float32", text: npyFile("<f4", false, "2, 2", []float32{0, 0.1, float32(math.NaN()), 0}), opts: without("0.1", "nan"), want: "npy 2:"},
		{name: "beyond float32", text: npyFile("<f4", false, "2, 2", []float32{0, float32(math.Inf(1)), 2, 0}), opts: without("1e300"), want: "npy 2: 0>1=+Inf 1>0=2"},
		{name: "json", text: `{"directed": true, "edges": [{"source": 1, "target": 2, "weight": NaN}, {"source": 2, "target": 1, "weight": 3}]}`, opts: without("nan"), want: "json 2: 2>1=3"},

		{name: "zeros", text: adjacency, want: "matrix 3: a>b=4 a>c=0 b>a=0 b>c=2 c>a=0 c>b=0", note: "--no-arc 0"},
		{name: "twins among distances", text: ",a,b,c\na,0,0,2\nb,0,0,2\nc,2,2,0\n", want: "matrix 3: a>b=0 a>c=2 b>a=0 b>c=2 c>a=2 c>b=2"},
		{name: "star of ones", text: ",a,b,c\na,0,0,1\nb,0,0,1\nc,1,1,0\n", want: "matrix 3: a>b=0 a>c=1 b>a=0 b>c=1 c>a=1 c>b=1", note: "--no-arc 0"},
		{name: "zero beside a gap", text: ",a,b\na,0,0\nb,NA,0\n", want: "matrix 2: a>b=0"},
		{name: "pairs once", text: "a,b,1\na,c,2\nb,c,3\n", want: "csv 3: a>b=1 a>c=2 b>c=3", note: "--undirected"},
		{name: "pairs once with loops", text: "a,a,0\na,b,1\na,c,2\nb,b,0\nb,c,3\nc,c,0\n", want: "csv 3: a>a=0 a>b=1 a>c=2 b>b=0 b>c=3 c>c=0", note: "--undirected"},
		{name: "pair twice", text: "a,b,1\nb,a,2\nb,c,3\n", want: "csv 3: a>b=1 b>a=2 b>c=3"},
		{name: "near pairs only", text: "id1,id2,dist\na,b,1\nb,c,3\n", want: "csv 3: a>b=1 b>c=3", note: "--undirected"},
		{name: "directed distances", text: "from,to,dist\na,b,1\nb,c,3\n", want: "csv 3: a>b=1 b>c=3"},
	})
}

func TestNoArcKeepsIndicesAndIntegers(t *testing.T) {
	d := mustRead(t, "-", "a,b,nan\nb,c,1e30\nc,d,7\n", without("nan", "1e30"))
	if d.Int64 == nil || d.Float64 != nil || d.FileIndex(0) != 2 {
		t.Errorf("got %s, of integers: %v, at index %d", spell(d), d.Int64 != nil, d.FileIndex(0))
	}
	if _, err := readText(t, "-", "", without("none")); !errors.Is(err, graphio.ErrInvalidOption) {
		t.Errorf("error %v", err)
	}
}

func ExampleNote() {
	file := strings.NewReader(",a,b\na,0,4\nb,0,0\n")
	data, err := graphio.Read(context.Background(), file, "adjacency.csv", graphio.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, note := range data.Details {
		fmt.Printf("%s: %s\n%+v\n", note.Kind, note.Text, note.Remedies)
	}
	// Output:
	// values: read the zeros of the matrix as arcs of weight 0
	// [{When:if they mean no arc Settings:[{Option:no-arc Value:0}]}]
}

func TestErrorDetail(t *testing.T) {
	remedy := func(when, option, value string) []graphio.Remedy {
		return []graphio.Remedy{{When: when, Settings: []graphio.Setting{{Option: option, Value: value}}}}
	}
	for text, want := range map[string]graphio.Note{
		",a,b\na,0,nan\nb,1,0\n": {
			Kind: graphio.NoteValues, Text: `column 2 of the matrix: the weight "nan" is NaN, which cannot be compared`, Remedies: remedy("if it means no arc", "no-arc", "nan"),
		},
		"p sp 200000000 0\n": {Kind: graphio.NoteLimit, Text: graphio.ErrLimit.Error() + ": more than 100000000 vertices", Remedies: remedy("to raise the limit", "max-vertices", "")},
		"a,b\na,\"b\n":       {Text: "a quote is never closed"},
	} {
		_, err := readText(t, "-", text, options{})
		if e, ok := errors.AsType[*graphio.Error](err); !ok || !reflect.DeepEqual(e.Detail(), want) {
			t.Errorf("%q: error %#v", text, err)
		}
	}
}

// follow returns the options with a remedy applied, unless it needs a value that
// only the user knows.
func follow(opts options, remedy graphio.Remedy) (options, bool) {
	texts := map[string]*string{
		"format": (*string)(&opts.Format), "header": (*string)(&opts.Header), "source": &opts.Source, "target": &opts.Target, "weight": &opts.Weight,
	}
	switches := map[string]*bool{"undirected": &opts.Undirected, "unweighted": &opts.Unweighted}
	for _, s := range remedy.Settings {
		switch {
		case switches[s.Option] != nil:
			*switches[s.Option] = true
		case texts[s.Option] != nil && s.Value != "":
			*texts[s.Option] = s.Value
		default:
			return opts, false
		}
	}
	return opts, true
}

// Advice that changed nothing would leave the user with the same misreading.
func TestRemediesGiveAnotherReading(t *testing.T) {
	followed := 0
	for _, c := range slices.Concat(savedTables, unclearTables, publishedLists, squareTables, columnChoices, madeUpHeaders, countedLists, dictionaryLists, looseMatrices, triangles) {
		if c.fault != "" {
			continue
		}
		for _, note := range mustRead(t, c.name, c.text, c.opts).Details {
			if strings.Contains(note.Text, " --") {
				t.Errorf("%s: %q names a flag", c.name, note.Text)
			}
			for _, remedy := range note.Remedies {
				opts, ok := follow(c.opts, remedy)
				if !ok {
					continue
				}
				followed++
				if d, err := readText(t, c.name, c.text, opts); err == nil && spell(d) == c.want {
					t.Errorf("%s: %+v changes nothing", c.name, remedy)
				}
			}
		}
	}
	if followed < 30 {
		t.Errorf("followed only %d remedies", followed)
	}
}

func TestEveryFormatIsDescribed(t *testing.T) {
	owners := map[string]graphio.Format{}
	for _, f := range slices.Concat(graphio.ReadFormats(), graphio.TreeFormats(), graphio.RankingFormats(), graphio.GraphFormats()) {
		if f.Description() == "" {
			t.Errorf("%s has no description", f)
		}
		for _, extension := range f.Extensions() {
			if owner, taken := owners[extension]; taken && owner != f {
				t.Errorf("%s belongs to %s and %s", extension, owner, f)
			}
			owners[extension] = f
		}
	}
}
