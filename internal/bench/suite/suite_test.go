package suite

import (
	"archive/tar"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/arbor/arbor/internal/bench/results"
)

// archive packs a graph as KONECT does.
func archive(t *testing.T, graph string) string {
	var packed strings.Builder
	files := fstest.MapFS{"g/README.g": {Data: []byte("weighted")}, "g/out.g": {Data: []byte(graph)}}
	if w := tar.NewWriter(&packed); errors.Join(w.AddFS(files), w.Close()) != nil {
		t.Fatal("cannot pack the graph")
	}
	return packed.String()
}

func TestPreparation(t *testing.T) {
	// MT19937 with the seed 1337 starts with the weights 6, 12, 4.
	const arcs = "1 1 7\n8 9 1\n1 2 5\n2 3 4\n"
	for _, c := range []struct{ name, text, want string }{
		{"out.loops", "% asym posweighted\n" + arcs, "{{3 [{0 1 5} {1 2 4}]} -1 file}"},
		{"loops.edges", "% asym posweighted\n" + arcs, "{{3 [{0 0 7} {0 1 5} {1 2 4}]} -1 file}"},
		{"out.weighted", "% asym weighted\r\n" + arcs, "{{3 [{0 1 5} {1 2 4}]} -1 file}"},
		{"out.positive", "% asym positive\n% weighted by count\n" + arcs, "{{3 [{0 1 6} {1 2 12}]} -1 random}"},
		{"out.ratings", "% asym multiweighted\n" + arcs, "{{3 [{0 1 6} {1 2 12}]} -1 random}"},
		{"out.counts", "% asym unweighted\n" + arcs, "{{3 [{0 1 6} {1 2 12}]} -1 random}"},
		{"weighted.tar", archive(t, "% asym posweighted\n"+arcs), "{{3 [{0 1 5} {1 2 4}]} -1 file}"},
		{"positive.tar", archive(t, "% asym positive\n"+arcs), "{{3 [{0 1 6} {1 2 12}]} -1 random}"},
		{"out.bare", "% asym unweighted\n1 1\n8 9\n1 2\n2 3\n", "{{3 [{0 1 6} {1 2 12}]} -1 random}"},
		{"signed.csv", "source,target,weight\na,b,1\nb,c,-1\nc,a,2\n", "{{3 [{0 1 6} {1 2 12} {2 0 4}]} -1 random}"},
		{"float.csv", "source,target,weight\na,b,1\nb,c,1.5\nc,a,inf\n", "{{3 [{0 1 6} {1 2 12}]} -1 random}"},
		{"rooted.in", "3 2 1\n1 0 0\n0 2 9\n", "{{3 [{1 0 0} {0 2 9}]} 1 file}"},
		{"matrix.csv", ",a,b\na,0,3\nb,4,0\n", "{{2 [{0 1 3} {1 0 4}]} -1 file}"},
	} {
		path := filepath.Join(t.TempDir(), c.name)
		if err := os.WriteFile(path, []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, err := (Instance{Path: path}).Prepare(t.Context()); err != nil || fmt.Sprint(got) != c.want {
			t.Errorf("%s: got %v, %v; want %s", c.name, got, err, c.want)
		}
	}
}

func TestANameStandsForOneGraphInAllSuites(t *testing.T) {
	seen := map[results.Key]Instance{}
	for name := range suites {
		s, err := Named(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, in := range s.Instances {
			if old, ok := seen[in.Key]; ok && (old.Suite == name || old.family != in.family || old.seed != in.seed) {
				t.Errorf("%v is both %+v and %+v", in.Key, old, in)
			}
			seen[in.Key] = in
		}
	}
}

func TestPaperSuiteHasThePapersGIRGs(t *testing.T) {
	s, err := Named("paper")
	if err != nil {
		t.Fatal(err)
	}
	byDegree := map[int]int{}
	for _, in := range s.Instances {
		if vertices, degree := GIRGSize(results.Instance{Key: in.Key}); vertices == 10_000 {
			byDegree[degree]++
		}
	}
	if len(byDegree) != 20 || byDegree[50] != 10 || byDegree[1950] != 10 {
		t.Errorf("got %v", byDegree)
	}
}

func TestPreparationForARace(t *testing.T) {
	const superRoot = "{3 0 1000000000} {3 1 1000000000} {3 2 1000000000}]} 3 "
	for text, want := range map[string]string{
		"1 1 7\n8 9 1\n1 2 5\n2 3 4\n": "{{4 [{0 1 5} {1 2 4} " + superRoot + "file}",
		"1 1 5\n8 9 1\n1 2 5\n2 3 5\n": "{{4 [{0 1 6} {1 2 12} " + superRoot + "random}",
		"1 2 5\n2 3 -4\n":              "{{4 [{0 1 6} {1 2 12} " + superRoot + "random}",
	} {
		path := filepath.Join(t.TempDir(), "g.csv")
		if err := os.WriteFile(path, []byte("source target weight\n"+text), 0o600); err != nil {
			t.Fatal(err)
		}
		instances, err := Real(path, "")
		if err != nil {
			t.Fatal(err)
		}
		if got, err := instances[0].Prepare(t.Context()); err != nil || fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
		}
	}
}
