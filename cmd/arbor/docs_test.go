package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

var consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```$")

// TestDocs runs each "$ " line in the console blocks of the README and the docs,
// and compares what it prints on both streams with the lines that follow. A
// line of "..." matches any lines. Each page has its own copy of examples/.
//
// A command is a pipeline of arbor, "go run ./cmd/arbor" and cat, with quotes,
// a final "> FILE", a comment and backslashes that continue the line.
func TestDocs(t *testing.T) {
	readme, _ := filepath.Glob(repository + "/README.md")
	pages, _ := filepath.Glob(repository + "/docs/*.md")
	for _, page := range append(readme, pages...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(repository+"/examples")); err != nil {
				t.Fatal(err)
			}
			for _, block := range consoleBlock.FindAllStringSubmatch(readText(t, page), -1) {
				for _, entry := range strings.Split("\n"+strings.ReplaceAll(block[1], " \\\n", " "), "\n$ ")[1:] {
					command, want, _ := strings.Cut(entry, "\n")
					if got, err := runPipeline(dir, command); err != nil || !matches(got, want) {
						t.Errorf("$ %s\ngives, with error %v:\n%s\nbut the page says:\n%s", command, err, got, want)
					}
				}
			}
			checkPictures(t, dir)
		})
	}
}

func readText(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func matches(got, want string) bool {
	pattern := "^"
	for line := range strings.Lines(strings.TrimRight(want, "\n")) {
		if line = strings.TrimSuffix(line, "\n"); strings.TrimSpace(line) == "..." {
			pattern += `(?:.*\n)*`
		} else {
			pattern += regexp.QuoteMeta(line) + `\n`
		}
	}
	return regexp.MustCompile(pattern + "$").MatchString(got)
}

var (
	shellWord   = regexp.MustCompile(`(?:'[^']*'|"[^"]*"|[^\s'"])+`)
	shellQuoted = regexp.MustCompile(`'([^']*)'|"([^"]*)"`)
)

// runPipeline returns the messages of all stages and the output of the last.
func runPipeline(dir, command string) (string, error) {
	words := shellWord.FindAllString(strings.ReplaceAll(command, "go run ./cmd/arbor", "arbor"), -1)
	if i := slices.Index(words, "#"); i >= 0 {
		words = words[:i]
	}
	redirect := ""
	if i := len(words) - 2; i > 0 && words[i] == ">" {
		words, redirect = words[:i], words[i+1]
	}
	var messages bytes.Buffer
	var data []byte
	var stage []string
	for _, word := range append(words, "|") {
		if word != "|" {
			stage = append(stage, shellQuoted.ReplaceAllString(word, "$1$2"))
			continue
		}
		var err error
		if data, err = runStage(dir, stage, data, &messages); err != nil {
			return messages.String(), err
		}
		stage = nil
	}
	if redirect != "" {
		return messages.String(), os.WriteFile(filepath.Join(dir, redirect), data, 0o666)
	}
	return messages.String() + string(data), nil
}

// runStage lets arbor fail, since the page then has to show its message.
func runStage(dir string, args []string, input []byte, messages *bytes.Buffer) ([]byte, error) {
	switch {
	case len(args) == 2 && args[0] == "cat":
		return os.ReadFile(filepath.Join(dir, args[1]))
	case len(args) == 0 || args[0] != "arbor":
		return nil, fmt.Errorf("cannot run %q; put it in an sh block", args)
	}
	cmd := exec.Command("arbor", args[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, bytes.NewReader(input), messages
	output, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		return output, nil
	}
	return output, err
}

func TestMatches(t *testing.T) {
	for want, ok := range map[string]bool{
		"a\nb\nc": true, "a\n...\nc\n": true, "...\nb\n...": true, "a\n...\nb\nc": true, "a\nb": false, "": false, "...\nb": false, ".\nb\nc": false,
	} {
		if matches("a\nb\nc\n", want) != ok {
			t.Errorf("%q matches: %v", want, !ok)
		}
	}
}

// checkPictures compares the pictures that a page's commands wrote with those of their names in docs/img.
func checkPictures(t *testing.T, dir string) {
	t.Helper()
	written, _ := filepath.Glob(filepath.Join(dir, "*.svg"))
	for _, path := range written {
		shown := repository + "/docs/img/" + filepath.Base(path)
		if _, err := os.Stat(shown); err != nil {
			continue
		}
		if *update {
			if err := os.WriteFile(shown, []byte(readText(t, path)), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if readText(t, shown) != readText(t, path) {
			t.Errorf("%s is stale; run: go test ./cmd/arbor -update", shown)
		}
	}
}

func TestEveryFlagIsDocumented(t *testing.T) {
	page := readText(t, repository+"/docs/cli.md")
	for _, cmd := range append(rootCommand().Commands(), generateCommand().Commands()...) {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !regexp.MustCompile("--" + f.Name + "[ `]").MatchString(page) {
				t.Errorf("docs/cli.md lacks %s --%s", cmd.Name(), f.Name)
			}
		})
	}
}
