package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/arbor/arbor/internal/read/npy"
)

var update = flag.Bool("update", false, "rewrite the pictures in docs/img and the scripts' expected output")

// repository is the root of the module.
const repository = "../.."

// TestMain puts this program on the PATH as arbor.
func TestMain(m *testing.M) {
	if os.Setenv("GORACE", "atexit_sleep_ms=0") != nil { // or each run takes a second under -race
		os.Exit(1)
	}
	testscript.Main(m, map[string]func(){"arbor": main})
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			return os.CopyFS(env.WorkDir, os.DirFS(filepath.Join(repository, "examples")))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"fails": scriptFails,
			"npy":   scriptNPY,
			"edit":  scriptEdit,
		},
	})
}

// scriptFails is "fails CODE ARGS...": arbor must exit with that code, print no
// data, and give a message that is not a stack trace.
func scriptFails(ts *testscript.TestScript, _ bool, args []string) {
	code := exitCode(ts.Exec("arbor", args[1:]...))
	data, message := ts.ReadFile("stdout"), ts.ReadFile("stderr")
	if strconv.Itoa(code) != args[0] || data != "" || !strings.HasPrefix(message, "arbor: ") || strings.Contains(message, "goroutine") {
		ts.Fatalf("exit code %d, want %s and only a message", code, args[0])
	}
}

// scriptEdit is "edit FROM TO OLD NEW": it copies a file with OLD replaced.
func scriptEdit(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	if !strings.Contains(text, args[2]) {
		ts.Fatalf("%s lacks %s", args[0], args[2])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(strings.Replace(text, args[2], args[3], 1)), 0o666))
}

// scriptNPY is "npy FILE TYPE SHAPE VALUES...", where SHAPE is such as [2,3].
func scriptNPY(ts *testscript.TestScript, _ bool, args []string) {
	var shape []int
	ts.Check(json.Unmarshal([]byte(args[2]), &shape))
	var file bytes.Buffer
	switch args[1] {
	case "int64":
		ts.Check(npy.Write(&file, shape, parseAll[int64](ts, args[3:])))
	case "float32":
		ts.Check(npy.Write(&file, shape, parseAll[float32](ts, args[3:])))
	default:
		ts.Check(npy.Write(&file, shape, parseAll[float64](ts, args[3:])))
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), file.Bytes(), 0o666))
}

func parseAll[T npy.Element](ts *testscript.TestScript, texts []string) (values []T) {
	for _, text := range texts {
		value, err := strconv.ParseFloat(text, 64)
		ts.Check(err)
		values = append(values, T(value))
	}
	return values
}

// TestCases solves graphs whose answers come from exhaustive search, and
// verifies each certificate.
func TestCases(t *testing.T) {
	t.Parallel()
	checkAnswers(t, "testdata/cases")
}

// TestReading solves files in the shapes that other programs write.
func TestReading(t *testing.T) {
	t.Parallel()
	checkAnswers(t, "testdata/reading")
}

// TestExports solves, or refuses, files in the shapes that laboratories export.
func TestExports(t *testing.T) {
	t.Parallel()
	checkAnswers(t, "testdata/exports")
}

// checkAnswers runs each row of the answers.tsv in a folder. A sixth column, if
// there is one, holds a pattern for standard error. "-" is not compared.
func checkAnswers(t *testing.T, folder string) {
	table, err := os.ReadFile(filepath.Join(folder, "answers.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(bytes.NewReader(table))
	reader.Comma = '\t'
	cases, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases[1:] {
		name, flags, exit, trees, weight := c[0], c[1], c[2], c[3], c[4]
		t.Run(c[0]+flags, func(t *testing.T) {
			proof := filepath.Join(t.TempDir(), "proof.json")
			var messages strings.Builder
			solve := exec.Command("arbor", append([]string{"solve", name, "--summary", "--certificate", proof}, strings.Fields(flags)...)...)
			solve.Dir, solve.Stderr = folder, &messages
			out, err := solve.Output()
			if said := strings.ReplaceAll(messages.String(), name, ""); len(c) > 5 && c[5] != "-" && !regexp.MustCompile("(?i)"+c[5]).MatchString(said) {
				t.Errorf("%q does not say %s", said, c[5])
			}
			if strconv.Itoa(exitCode(err)) != exit {
				t.Fatalf("got %v, want exit code %s", err, exit)
			} else if err != nil {
				return
			}
			var got struct{ Trees, Weight json.Number }
			if err := json.Unmarshal(out, &got); err != nil || string(got.Weight) != weight || trees != "-" && string(got.Trees) != trees {
				t.Errorf("got %s, want %s trees and weight %s", out, trees, weight)
			}
			verify := exec.Command("arbor", "verify", name, proof)
			verify.Dir = folder
			if out, err := verify.CombinedOutput(); err != nil {
				t.Errorf("verify: %v: %s", err, out)
			}
		})
	}
}

func TestEveryCommandHasExamples(t *testing.T) {
	for _, cmd := range rootCommand().Commands() {
		if !cmd.IsAdditionalHelpTopicCommand() && !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
	}
}

func TestHarmlessWriterJoinsSplitCharacters(t *testing.T) {
	const text, want = "ö\t😀\x1b[2J\u009b\n", "ö\t😀\\x1b[2J\\u009b\n"
	for cut := range len(text) {
		var out strings.Builder
		w := &harmlessWriter{dst: &out}
		_, err1 := w.Write([]byte(text[:cut]))
		_, err2 := w.Write([]byte(text[cut:]))
		if err := errors.Join(err1, err2); err != nil || out.String() != want {
			t.Errorf("cut at %d: got %q, %v", cut, &out, err)
		}
	}
}
