package certfile

import (
	"bytes"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

func TestRoundTripIsExact(t *testing.T) {
	roundTrip(t, int64(math.MaxInt64-1))
	roundTrip(t, 1.0/3)
	roundTrip(t, float32(0.1))
}

func roundTrip[W arbor.Weight](t *testing.T, w W) {
	reading := Reading{Weight: "km", Reverse: true}
	want := &arbor.Certificate[W]{Problem: arbor.Problem{Roots: []int{0}}, Weight: w, Arcs: []int{-1, 0}, Within: []int{-1, -1}, Values: []W{0, w}}
	var text bytes.Buffer
	if err := Write(&text, reading, want, 0); err != nil {
		t.Fatal(err)
	}
	f, err := Read(bytes.NewReader(text.Bytes()), int64(text.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := Certificate[W](f); !reflect.DeepEqual(got, want) || !reflect.DeepEqual(f.Reading, reading) {
		t.Errorf("%s gives %+v and %+v", &text, got, f.Reading)
	}
}

var malformed = map[string]string{
	``:             "not a certificate",
	`[1]`:          "not a certificate",
	`{"weight":3}`: "no version",
	`{"certificate":{},"weight_type":"int64","version":1} x`:                        "goes on",
	`{"version":2,"weight_type":{}}`:                                                "use a newer arbor",
	`{"version":1,"weight_type":"int8"}`:                                            "weight_type",
	`{"version":1,"weight_type":"int64"}`:                                           "certificate is missing",
	`{"version":1,"weight_type":"int64","certificate":{"weight":1.5}}`:              "malformed",
	`{"version":1,"weight_type":"int64","certificate":{"problem":{"depth":2}}}`:     `unknown field "depth"`,
	`{"version":1,"weight_type":"int64","reading":{"max_arcs":9},"certificate":{}}`: `unknown field "max_arcs"`,
}

func TestMalformed(t *testing.T) {
	for text, want := range malformed {
		if _, err := Read(strings.NewReader(text), -1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

// An option that a certificate lacked would have verify read another graph.
func TestReadingCoversTheReadersOptions(t *testing.T) {
	r := Reading{
		"csv", "a", "b", "c", "1", true, true, true, true, "no", "tab", ",", "utf-8", []string{"0"}, "label", "2", "directed", "d.csv", "when", "dmy",
		"id", []string{"HC*"}, []string{"ND"}, true, 0.95, 0.5,
	}
	opts, err := r.Options()
	if err != nil {
		t.Fatal(err)
	}
	opts.Limits, opts.Threads, opts.Progress = graphio.DefaultLimits(), 1, func(int64) {}
	for field, value := range reflect.ValueOf(opts).Fields() {
		if value.IsZero() {
			t.Errorf("%s is not recorded", field.Name)
		}
	}
	if got, want := (Reading{Weight: "a b", LargestComponent: true}).String(), `--weight "a b" --largest-component`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// FuzzRead checks that no file proves a wrong weight, or causes a panic.
func FuzzRead(f *testing.F) {
	g := arbor.Graph[int64]{Vertices: 4, Arcs: []arbor.Arc[int64]{
		{From: 0, To: 1, Weight: 9}, {From: 1, To: 2, Weight: 1}, {From: 2, To: 1, Weight: 2}, {From: 0, To: 2, Weight: 5},
		{From: 2, To: 3, Weight: -4}, {From: 3, To: 0, Weight: 6},
	}}
	for text := range malformed {
		f.Add([]byte(text))
	}
	for _, p := range []arbor.Problem{{}, {Forest: true}, {Branching: true, Maximize: true}, {Roots: []int{0}, SingleChild: true, Forbid: []int{3}}} {
		var text bytes.Buffer
		tree, err := arbor.Solve(f.Context(), g, p, arbor.Certify())
		if err != nil || Write(&text, Reading{}, tree.Certificate, 0) != nil {
			f.Fatal(p, err)
		}
		f.Add(text.Bytes())
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		file, err := Read(bytes.NewReader(text), -1)
		if err != nil {
			return
		}
		if c, ok := Certificate[int64](file); ok && arbor.Verify(g, c) == nil {
			if tree, err := arbor.Solve(t.Context(), g, c.Problem); err != nil || tree.Weight != c.Weight {
				t.Errorf("%s verifies, but solving gives %v, %v", text, tree, err)
			}
		}
	})
}
