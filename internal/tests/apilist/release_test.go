package apilist

import (
	"bytes"
	"flag"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
)

const (
	module     = "github.com/arbor/arbor"
	repository = "../../.."
	stubs      = repository + "/api/go" // the released API, a file for each package
)

var release = flag.String("release", "", "first record the Go API of this `commit` in api/go")

func TestReleasedAPIIsKept(t *testing.T) {
	if *release != "" {
		record(t, *release)
	}
	current, _ := compile(t, repository)
	for _, old := range released(t, current, strings.NewReplacer()) {
		pkg, err := current.Import(old.Path())
		must(t, err)
		for _, message := range breaks(old, pkg) {
			t.Errorf("broken promise in %s: %s", old.Name(), message)
		}
	}
}

func TestBreaksAreFound(t *testing.T) {
	current, _ := compile(t, repository)
	old := released(t, current, strings.NewReplacer())
	for _, c := range []struct{ from, to, want string }{
		{"~int32 | ", "", "Weight: its types changed"},
		{"~int32", "int32", "Weight: its types changed"},
		{"func Verify[W Weight]", "func Verify[W ~int64]", "Verify: "},
		{"Decoder[F ~float32 | ~float64]", "Decoder[F ~float64]", "Decoder: "},
		{`json:"within"`, `json:"inside"`, "Certificate.Within: its tag changed"},
		{"func Algorithms(", "func Solvers(", "Algorithms: removed"},
		{`= "ggst"`, `= "gabow"`, "GGST: value changed"},
		{"func Algorithms(", "func Added()\nfunc Algorithms(", ""},
	} {
		changed := released(t, current, strings.NewReplacer(c.from, c.to))
		if got := strings.Join(breaks(old[0], changed[0]), "\n"); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("with %q for %q: got %q, want %q", c.to, c.from, got, c.want)
		}
	}
}

// breaks lists the changes that can break a program. To those that apidiff finds
// it adds two that apidiff overlooks: in the types that a constraint admits, and
// in the tags that name JSON fields.
func breaks(old, current *types.Package) (messages []string) {
	for _, change := range apidiff.Changes(old, current).Changes {
		if !change.Compatible {
			messages = append(messages, change.Message)
		}
	}
	for _, name := range old.Scope().Names() {
		was, is := old.Scope().Lookup(name), current.Scope().Lookup(name)
		if !was.Exported() || is == nil {
			continue
		}
		if before, now := typeSets(was.Type()), typeSets(is.Type()); !slices.EqualFunc(before, now, types.Identical) {
			messages = append(messages, fmt.Sprintf("%s: its types changed from %v to %v", name, before, now))
		}
		now := tags(is.Type())
		for field, tag := range tags(was.Type()) {
			if now[field] != tag {
				messages = append(messages, fmt.Sprintf("%s.%s: its tag changed from %#q to %#q", name, field, tag, now[field]))
			}
		}
	}
	return messages
}

// typeSets returns the constraints that list types, such as ~int | ~int32, among
// a type itself and its type parameters.
func typeSets(t types.Type) []types.Type {
	candidates := []types.Type{t.Underlying()}
	if generic, ok := t.(interface{ TypeParams() *types.TypeParamList }); ok {
		for parameter := range generic.TypeParams().TypeParams() {
			candidates = append(candidates, parameter.Underlying())
		}
	}
	return slices.DeleteFunc(candidates, func(t types.Type) bool {
		constraint, ok := t.(*types.Interface)
		return !ok || constraint.IsMethodSet()
	})
}

// tags returns the tag of each exported field of a struct.
func tags(t types.Type) map[string]string {
	byField := map[string]string{}
	fields, ok := t.Underlying().(*types.Struct)
	for i := 0; ok && i < fields.NumFields(); i++ {
		if fields.Field(i).Exported() {
			byField[fields.Field(i).Name()] = fields.Tag(i)
		}
	}
	return byField
}

// released type-checks the stubs after an edit, with the root package first.
func released(t *testing.T, current types.Importer, edit *strings.Replacer) (packages []*types.Package) {
	names, err := filepath.Glob(stubs + "/*.txt")
	must(t, err)
	if len(names) == 0 {
		t.Fatal("no release is recorded in", stubs)
	}
	for _, name := range names {
		source, err := os.ReadFile(name)
		must(t, err)
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, name, edit.Replace(string(source)), 0)
		must(t, err)
		// The file arbor.graphio.txt is for the package …/arbor/graphio.
		below := strings.ReplaceAll(strings.TrimSuffix(filepath.Base(name), ".txt"), ".", "/")
		config := types.Config{Importer: current, IgnoreFuncBodies: true}
		pkg, err := config.Check(path.Dir(module)+"/"+below, positions, []*ast.File{file}, nil)
		must(t, err)
		packages = append(packages, pkg)
	}
	slices.SortFunc(packages, func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	return packages
}

// record replaces the stubs by those of a commit.
func record(t *testing.T, commit string) {
	checkout := t.TempDir()
	untar := exec.Command("tar", "-x", "-C", checkout)
	untar.Stdin = bytes.NewReader(output(t, repository, "git", "archive", commit))
	must(t, untar.Run())
	compiled, public := compile(t, checkout)
	must(t, os.RemoveAll(stubs))
	must(t, os.Mkdir(stubs, 0o777))
	for _, importPath := range public {
		pkg, err := compiled.Import(importPath)
		must(t, err)
		name := strings.ReplaceAll(strings.TrimPrefix(importPath, path.Dir(module)+"/"), "/", ".")
		must(t, os.WriteFile(filepath.Join(stubs, name+".txt"), stub(t, pkg), 0o666))
	}
}

// compile builds the packages of a checkout that others can import. It returns
// their paths, and an importer for them and all that they need.
func compile(t *testing.T, checkout string) (compiled types.Importer, public []string) {
	public = strings.Fields(string(output(t, checkout, "go", "list", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./...")))
	public = slices.DeleteFunc(public, func(path string) bool { return strings.Contains(path, "/internal/") })
	archives := map[string]string{}
	list := []string{"list", "-deps", "-export", "-f", "{{.ImportPath}} {{.Export}}"}
	for line := range strings.Lines(string(output(t, checkout, "go", append(list, public...)...))) {
		path, archive, _ := strings.Cut(strings.TrimSpace(line), " ")
		archives[path] = archive
	}
	// Go keeps a test's result until a file that it has read changes, and does not
	// see what other programs read.
	for _, path := range public {
		_, err := os.ReadDir(checkout + strings.TrimPrefix(path, module))
		must(t, err)
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(archives[path]) }), public
}

func output(t *testing.T, dir, program string, args ...string) []byte {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = dir, t.Output()
	text, err := cmd.Output()
	must(t, err)
	return text
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
