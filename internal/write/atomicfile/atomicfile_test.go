package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// begin starts writing "new" to the named file.
func begin(t *testing.T, name string) *File {
	t.Helper()
	f, err := Create(name)
	must(t, err)
	_, err = f.Write([]byte("new"))
	must(t, err)
	return f
}

// expect checks the contents of a file and the number of files beside it.
func expect(t *testing.T, name, contents string, files int) {
	t.Helper()
	got, err := os.ReadFile(name)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(name))
	must(t, err)
	if string(got) != contents || len(entries) != files {
		t.Fatalf("%s holds %q among %v, want %q among %d files", name, got, entries, contents, files)
	}
}

func oldFile(t *testing.T) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(name, []byte("old"), 0o600))
	return name
}

func TestCommitReplacesAtOnce(t *testing.T) {
	name := oldFile(t)
	f := begin(t, name)
	expect(t, name, "old", 2)
	must(t, f.Commit())
	f.Discard()
	expect(t, name, "new", 1)
}

func TestCopyingIntoTheOldFile(t *testing.T) {
	for _, old := range []string{"", "o", "old", "much older"} {
		name := oldFile(t)
		must(t, os.WriteFile(name, []byte(old), 0o600))
		f := begin(t, name)
		f.mustCopy = true
		expect(t, name, old, 2)
		must(t, f.Commit())
		expect(t, name, "new", 1)
	}
}

func TestDiscardAndCheckLeaveNoTrace(t *testing.T) {
	name := oldFile(t)
	begin(t, name).Discard()
	must(t, Check(name))
	must(t, Check(name+"2"))
	expect(t, name, "old", 1)
}

func TestAbandon(t *testing.T) {
	name := oldFile(t)
	f := begin(t, name)
	Abandon(func() { expect(t, name, "old", 1) })
	if f.Commit() == nil {
		t.Error("an abandoned file was committed")
	}
	expect(t, name, "old", 1)
}

func TestErrorsNameTheDestination(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{dir, filepath.Join(dir, "missing", "out")} {
		if err := Check(name); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+name+": ") {
			t.Errorf("Check(%s) = %v", name, err)
		}
	}
}

func TestSame(t *testing.T) {
	name := oldFile(t)
	t.Chdir(filepath.Dir(name))
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{name, "out", true}, {name + "2", "./out2", true},
		{name, "out2", false}, {"out2", name, false}, {"out2", "out3", false}, {os.DevNull, os.DevNull, false},
	} {
		if got := Same(c.a, c.b); got != c.want {
			t.Errorf("Same(%s, %s) = %v", c.a, c.b, got)
		}
	}
}
