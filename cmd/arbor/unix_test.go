//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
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

// signalWhen starts a command, and sends it a signal once it is ready. It checks
// that the command dies by that signal, which is what makes a shell leave a loop.
func signalWhen(t *testing.T, cmd *exec.Cmd, s syscall.Signal, ready func() bool) {
	t.Helper()
	if signal.Ignored(s) {
		t.Skip("the command would ignore the signal, as this test does")
	}
	check(t, cmd.Start())
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	for len(done) == 0 && !ready() {
		time.Sleep(time.Millisecond)
	}
	check(t, cmd.Process.Signal(s))
	if err := <-done; cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != s {
		t.Errorf("got %v", err)
	}
}

func TestSignalLeavesTheOldFile(t *testing.T) {
	var complete strings.Builder // with more trees than can ever be listed
	for i := range 400 {
		fmt.Fprintln(&complete, i/20, i%20, i)
	}
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(s.String(), func(t *testing.T) {
			name := filepath.Join(t.TempDir(), "trees.tsv")
			check(t, os.WriteFile(name, []byte("old"), 0o666))
			cmd := exec.CommandContext(t.Context(), "arbor", "rank", "--count", "1e9", "-o", name)
			cmd.Stdin = strings.NewReader(complete.String())
			signalWhen(t, cmd, s, func() bool { return writingBeside(name) })
			expectOnlyOld(t, name)
		})
	}
}

func TestSignalLeavesTheOldCertificate(t *testing.T) {
	name := filepath.Join(t.TempDir(), "proof.json")
	check(t, os.WriteFile(name, []byte("old"), 0o666))
	cmd := exec.CommandContext(t.Context(), "arbor", "solve", "--certificate", name)
	input, err := cmd.StdinPipe()
	check(t, err)
	signalWhen(t, cmd, syscall.SIGTERM, func() bool {
		_, err := io.Copy(input, longPath()) // more than a pipe holds, so arbor is reading
		return err == nil
	})
	expectOnlyOld(t, name)
}

func TestDescriptorsAreSharedWithTheShell(t *testing.T) {
	for flags, want := range map[string]string{
		"-o /dev/stdout":                       "before\n0\nafter\n",
		"-o /dev/stderr 2>&1":                  "before\n0\nafter\n",
		"-o /dev/fd/5 5>&1":                    "before\n0\nafter\n",
		"-o /dev/null --certificate /dev/fd/1": `before\n\{"version":1,.*\}\nafter\n`,
	} {
		name := filepath.Join(t.TempDir(), "log")
		script := `{ echo before; echo a b 7 | arbor solve --to indices ` + flags + `; echo after; } > "$0"`
		check(t, exec.Command("sh", "-c", script, name).Run())
		if got := readText(t, name); !regexp.MustCompile("^" + want + "$").MatchString(got) {
			t.Errorf("%s: got %q", flags, got)
		}
	}
}

func writingBeside(name string) bool {
	temporary, _ := filepath.Glob(filepath.Join(filepath.Dir(name), ".arbor-*"))
	return slices.ContainsFunc(temporary, func(name string) bool {
		info, err := os.Stat(name)
		return err == nil && info.Size() > 0
	})
}
