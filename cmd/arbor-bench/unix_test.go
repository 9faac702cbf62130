//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func TestSignalTidiesUpAndKills(t *testing.T) {
	out := t.TempDir()
	staged := filepath.Join(out, ".staged.wsoap")
	// The mock's lemon never ends.
	cmd := exec.CommandContext(t.Context(), "arbor-bench", "--suite", "tiny", "--peer", "mock-peer", "--solvers", "cpp-lemon", "--out", out)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	for _, err := os.Stat(staged); err != nil && len(done) == 0; _, err = os.Stat(staged) {
		time.Sleep(time.Millisecond)
	}
	if err := cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if err := <-done; cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGTERM {
		t.Errorf("got %v", err)
	}
	if left, _ := filepath.Glob(filepath.Join(out, ".*")); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
