package results

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// The fixture must load for good. Never change it.
const fixture = "testdata/version1.csv"

func loadFixture(t *testing.T) (*Table, string) {
	t.Helper()
	text, err := os.ReadFile(fixture)
	if err != nil {
		t.Fatal(err)
	}
	table, err := Load(fixture)
	if err != nil {
		t.Fatal(err)
	}
	return table, strings.ReplaceAll(string(text), "\r\n", "\n")
}

func save(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "results.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestVersion1Loads(t *testing.T) {
	table, _ := loadFixture(t)
	want := Row{
		Instance: Instance{Key: Key{"girgs", "n300-deg10-seed1"}, Weights: "generated", Vertices: 300, Arcs: 1510},
		Solver:   "pq", Status: OK, Optimum: 12000001613, Trees: 12, Times: [4]time.Duration{1000, 2000, 300, 40},
		PeakBytes: 16000000, Contractions: 22, Depth: 11, Moved: 389,
	}
	if len(table.Rows) != 7 || table.Timeout != 4*time.Second || table.Rows[0] != want {
		t.Fatalf("got %+v", table)
	}
	if last := table.Rows[6]; last.Name != "a, b.csv" || last.Optimum != Unknown || last.Detail != `said "no" (exit status 2)` {
		t.Errorf("got %+v", last)
	}
}

func TestResumesAfterACutAtAnyByte(t *testing.T) {
	table, text := loadFixture(t)
	for cut := strings.Index(text, "girgs"); cut <= len(text); cut++ {
		path := save(t, text[:cut])
		file, err := Open(path, table.Settings)
		if err != nil {
			t.Fatalf("cut at %d: %v", cut, err)
		}
		for _, row := range table.Rows[len(file.Rows):] {
			if err := file.Append(row); err != nil {
				t.Fatal(err)
			}
		}
		if err := file.Close(); err != nil {
			t.Fatal(err)
		}
		if got, _ := os.ReadFile(path); string(got) != text {
			t.Fatalf("cut at %d, the file became\n%s", cut, got)
		}
	}
}

func TestRefusedFilesStayUntouched(t *testing.T) {
	table, text := loadFixture(t)
	for _, c := range []struct{ old, new, message string }{
		{"threads: 1", "threads: 2", `made with threads "2", not "1"`},
		{"version 1", "version 3", "newer arbor-bench"},
		{"# arbor-bench", "# other", "not a results file"},
		{"timeout: 4s", "timeout: soon", "timeout"},
		{"depth,", "height,", "header"},
		{",1510,cpp", ",many,cpp", `line 10: arcs is "many"`},
		{"set,memory", "set,tired", "line 13: unknown status"},
		{"edmonds,timeout", "edmonds,ok", "line 11: a finished run lacks"},
		{"edmonds,", "", "line 11"},
	} {
		changed := strings.Replace(text, c.old, c.new, 1) + "torn"
		path := save(t, changed)
		if _, err := Open(path, table.Settings); err == nil || !strings.Contains(err.Error(), c.message) {
			t.Errorf("with %q: got %v, want %q", c.new, err, c.message)
		}
		if got, _ := os.ReadFile(path); string(got) != changed {
			t.Errorf("with %q: the file changed", c.new)
		}
	}
}

func TestDisagreements(t *testing.T) {
	table, _ := loadFixture(t)
	if got := Disagreements(table.Rows); got != nil {
		t.Errorf("got %q", got)
	}
	table.Rows[1].Optimum = 5
	want := []string{"solvers disagree on girgs/n300-deg10-seed1: 12000001613 by pq; 5 by cpp-pq"}
	if got := Disagreements(table.Rows); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
