package cluster_test

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/cluster"
	"github.com/arbor/arbor/graphio"
)

// A sample is a point on a line. Neighbours at most 1 apart are in one cluster.
type sample struct {
	name string
	at   int
}

// A run is what clustering some samples gave.
type run struct {
	cluster.Partition
	nameOf map[string]string // by sample
	table  string
	notes  []string
}

func readTable(t *testing.T, text string) (*cluster.Table, error) {
	path := filepath.Join(t.TempDir(), "previous.txt")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return cluster.ReadTable(t.Context(), path, graphio.Options{})
}

func runOn(t *testing.T, all []sample, previous string) run {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	d, m := &graphio.Data{}, arbor.Matrix[int64]{Vertices: len(all)}
	for _, a := range all {
		d.Names = append(d.Names, a.name)
		for _, b := range all {
			m.Weights = append(m.Weights, int64(max(a.at-b.at, b.at-a.at)))
		}
	}
	d.Int64 = m
	partitions, err := cluster.Find(t.Context(), m, []cluster.Threshold{"1"}, nil)
	must(err)
	var table *cluster.Table
	if previous != "" {
		table, err = readTable(t, previous)
		must(err)
	}
	r := run{Partition: partitions[0], nameOf: map[string]string{}}
	r.notes, err = cluster.Name(partitions, d, table)
	must(err)
	var out bytes.Buffer
	_, err = cluster.WriteTable(&out, d, partitions, graphio.CSV)
	must(err)
	r.table = out.String()
	for v, s := range all {
		r.nameOf[s.name] = r.Clusters[r.Of[v]].Name
	}
	return r
}

func TestNamesLastOverManyRuns(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	changes := map[cluster.Change]int{}
	for range 30 {
		var present, removed []sample
		var last run
		used, serial := map[string]bool{}, 0
		for range 10 {
			r.Shuffle(len(present), func(i, j int) { present[i], present[j] = present[j], present[i] })
			comeBack, leave := r.IntN(1+len(removed)/2), r.IntN(1+len(present)/2)
			present, removed = slices.Concat(present[leave:], removed[:comeBack]), slices.Concat(removed[comeBack:], present[:leave])
			for range r.IntN(10) {
				serial++
				present = append(present, sample{fmt.Sprint("s", serial), r.IntN(40)})
			}
			now := runOn(t, present, last.table)
			checkNames(t, present, last, now, used)
			for _, c := range now.Clusters {
				used[c.Name] = true
				changes[c.Change]++
			}

			backward := slices.Clone(present)
			slices.Reverse(backward)
			if again := runOn(t, backward, now.table); !maps.Equal(again.nameOf, now.nameOf) {
				t.Fatalf("the same samples in another order have the names %v, and had %v", again.nameOf, now.nameOf)
			}
			last = now
		}
	}
	if len(changes) != 8 { // with the empty one of a first run
		t.Errorf("not every change was seen: %v", changes)
	}
}

func checkNames(t *testing.T, present []sample, last, now run, used map[string]bool) {
	t.Helper()
	bearers := map[string]int{}
	for _, c := range now.Clusters {
		bearers[c.Name]++
	}
	for _, c := range now.Clusters {
		earlier := map[string]bool{}
		for _, v := range c.Members {
			if name, found := last.nameOf[present[v].name]; found {
				earlier[name] = true
			}
		}
		switch {
		case bearers[c.Name] > 1:
			t.Fatalf("two clusters are called %s", c.Name)
		case !slices.Equal(slices.Sorted(maps.Keys(earlier)), slices.Sorted(slices.Values(c.Earlier))):
			t.Fatalf("%+v has members of %v", c, earlier)
		case earlier[c.Name]:
		case used[c.Name]:
			t.Fatalf("%s has passed to an unrelated cluster", c.Name)
		case slices.ContainsFunc(c.Earlier, func(name string) bool { return bearers[name] == 0 }):
			t.Fatalf("%+v has a new name, though an earlier one is free", c)
		}
	}
}

func TestMergesAndSplits(t *testing.T) {
	const before = "name,cluster_1\na,big\nb,big\nc,big\nd,small\ne,alone\nf,less\ng,less\n"
	for name, c := range map[string]struct {
		samples []sample
		want    string
	}{
		"merge":  {[]sample{{"d", 0}, {"a", 1}, {"b", 1}}, "big merged"},
		"tie":    {[]sample{{"d", 0}, {"a", 1}}, "big merged"},
		"split":  {[]sample{{"a", 0}, {"b", 5}, {"c", 5}}, "big split, C1 split"},
		"both":   {[]sample{{"a", 0}, {"d", 0}, {"x", 0}, {"b", 5}, {"c", 5}}, "small merged and split, big split"},
		"others": {[]sample{{"e", 0}, {"x", 0}, {"d", 3}, {"f", 6}, {"y", 9}}, "alone grew, small unchanged, less shrank, C1 new"},
	} {
		var got []string
		for _, found := range runOn(t, c.samples, before).Clusters {
			number, _, _ := strings.Cut(found.Name, "-")
			got = append(got, number+" "+string(found.Change))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %s", name, got, c.want)
		}
	}
}

func TestTableSurvivesASpreadsheet(t *testing.T) {
	all := []sample{{"007", 0}, {"12E3", 3}, {"=A1", 6}, {"true", 9}, {"Köln", 12}, {"1.10", 15}, {" x ", 18}, {"#1", 21}, {"a;\"b\"\nc", 24}, {"name", 27}}
	first := runOn(t, all, "")
	saved := "\ufeffRemark;Cluster_1;Name;\r\n"
	for i, cell := range slices.Backward([]string{"7", "1.20E+04", "'=A1", "TRUE", "Ko\u0308ln", "1,1", "x", "#1", "\"a;\"\"b\"\"\nc\"", "name"}) {
		saved += "seen;" + first.nameOf[all[i].name] + ";" + cell + ";\r\n"
	}
	for _, table := range []string{first.table, saved + ";;;\r\n"} {
		if second := runOn(t, all, table); !maps.Equal(second.nameOf, first.nameOf) {
			t.Errorf("from %q: got %q, want %q; notes %q", table, second.nameOf, first.nameOf, second.notes)
		}
	}
}

// The files in testdata are never rewritten: users have their like.
func TestStoredTablesOpen(t *testing.T) {
	all := []sample{{"L001", 0}, {"007", 1}, {"a \"b\"", 5}, {"=1+1", 9}, {"Köln", 9}}
	want := map[string]string{"L001": "C1-X9VJ4", "007": "C1-X9VJ4", "a \"b\"": "C3-WRVHT", "=1+1": "C2-WBVHX", "Köln": "C2-WBVHX"}
	for _, file := range []string{"version1.tsv", "version1.csv"} {
		text, err := os.ReadFile(filepath.Join("testdata", file))
		if err != nil {
			t.Fatal(err)
		}
		if got := runOn(t, all, string(text)); !maps.Equal(got.nameOf, want) || got.News()[0] != "clusters at 1: 3 unchanged" {
			t.Errorf("%s: got %q, and %q", file, got.nameOf, got.News())
		}
	}
}

func TestBadTables(t *testing.T) {
	for text, want := range map[string]string{
		"":                                "empty",
		"source,target\na,b\n":            "no table of clusters",
		"sample,cluster_1\na,b\n":         "no table of clusters",
		"name,cluster_1,cluster_1.0\na\n": "two columns are titled cluster_1",
		"name,cluster_1,arbor_table_version\na,b,2\n": `version "2"`,
	} {
		if _, err := readTable(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
	table, err := readTable(t, "name,cluster_1\n1.2E+11,x\n1.2E+11,y\n")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := cluster.Name(nil, new(graphio.Data), table); err == nil || !strings.Contains(err.Error(), "twice") {
		t.Errorf("a name in two clusters: got %v", err)
	}
}
