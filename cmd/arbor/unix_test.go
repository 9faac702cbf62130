//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// longPath returns a graph whose tree is far larger than a pipe holds.
func longPath() io.Reader {
	var text strings.Builder
	for v := range 30_000 {
		fmt.Fprintln(&text, v, v+1, 1)
	}
	return strings.NewReader(text.String())
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	var messages strings.Builder
	cmd := exec.Command("arbor", "solve", "--root", "0")
	cmd.Stdin, cmd.Stderr = longPath(), &messages
	pipe, err := cmd.StdoutPipe()
	check(t, err)
	check(t, cmd.Start())
	_, err = bufio.NewReader(pipe).ReadString('\n')
	check(t, err)
	check(t, pipe.Close())
	if err := cmd.Wait(); err != nil || messages.Len() > 0 {
		t.Errorf("got %v and %q", err, &messages)
	}
}

// expectOnlyOld checks that a directory holds nothing but the file that was
// there before the run.
func expectOnlyOld(t *testing.T, name string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(name))
	if got := readText(t, name); err != nil || len(entries) != 1 || got != "old" {
		t.Errorf("%.20q among %v, %v", got, entries, err)
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	name := filepath.Join(t.TempDir(), "tree.tsv")
	check(t, os.WriteFile(name, []byte("old"), 0o666))
	cmd := exec.Command("sh", "-c", `ulimit -f 100 && exec arbor solve --root 0 -o "$0"`, name)
	cmd.Stdin = longPath()
	if out, err := cmd.CombinedOutput(); exitCode(err) != exitInput || !strings.Contains(string(out), "cannot write "+name) {
		t.Errorf("got %v and %q", err, out)
	}
	expectOnlyOld(t, name)
}

func TestSignalLeavesTheOldFile(t *testing.T) {
	name := filepath.Join(t.TempDir(), "trees.tsv")
	check(t, os.WriteFile(name, []byte("old"), 0o666))
	var complete strings.Builder // with more trees than can ever be listed
	for i := range 400 {
		fmt.Fprintln(&complete, i/20, i%20, i)
	}
	cmd := exec.CommandContext(t.Context(), "arbor", "rank", "--count", "1e9", "-o", name)
	cmd.Stdin = strings.NewReader(complete.String())
	check(t, cmd.Start())
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	for len(done) == 0 && !writingBeside(name) {
		time.Sleep(time.Millisecond)
	}
	check(t, cmd.Process.Signal(syscall.SIGTERM))
	if err := <-done; exitCode(err) != 128+int(syscall.SIGTERM) {
		t.Errorf("got %v", err)
	}
	expectOnlyOld(t, name)
}

func writingBeside(name string) bool {
	temporary, _ := filepath.Glob(filepath.Join(filepath.Dir(name), ".arbor-*"))
	return slices.ContainsFunc(temporary, func(name string) bool {
		info, err := os.Stat(name)
		return err == nil && info.Size() > 0
	})
}
