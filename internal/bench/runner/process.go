package runner

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/arbor/arbor/internal/bench/results"
)

// Limits bounds one process.
type Limits struct {
	Timeout time.Duration
	Memory  int64 // resident bytes
}

// An outcome is how a process ended.
type outcome struct {
	status  results.Status
	detail  string
	peak    int64
	elapsed time.Duration
	output  []byte
}

// supervise runs a process to its end or to a limit. It returns an error only if
// the process cannot start, or ctx ends.
//
// Memory is capped by watching the resident size. A limit on address space would
// punish solvers for arrays that they reserve and never touch.
func supervise(ctx context.Context, limits Limits, input []byte, program string, args ...string) (outcome, error) {
	limited, kill := context.WithTimeout(ctx, limits.Timeout)
	defer kill()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(limited, program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(input), &stdout, &stderr
	cmd.WaitDelay = time.Second
	start := time.Now()
	if err := cmd.Start(); errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		return outcome{status: results.Timeout, peak: results.Unknown}, nil
	} else if err != nil {
		return outcome{}, err
	}
	peak, err := watch(cmd, limits.Memory, kill)
	out := outcome{status: results.OK, peak: peak, elapsed: time.Since(start), output: stdout.Bytes()}
	switch {
	case peak > limits.Memory:
		out.status = results.Memory
	case err != nil && limited.Err() != nil:
		out.status = results.Timeout
	case err != nil:
		// Ctrl-C may reach the child first, which must not pass for a crash.
		time.Sleep(100 * time.Millisecond)
		out.status, out.detail = results.Crash, describe(err, stderr.String())
		if strings.Contains(out.detail, "out of memory") || strings.Contains(out.detail, "bad_alloc") {
			out.status = results.Memory
		}
	}
	return out, ctx.Err()
}

// watch waits for a process, and kills it if it grows too large. It returns the
// peak of its resident size.
func watch(cmd *exec.Cmd, most int64, kill func()) (peak int64, err error) {
	meter, done := newMeter(cmd.Process.Pid), make(chan error)
	go func() { done <- cmd.Wait() }()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case err := <-done:
			return max(peak, meter.finish(cmd.ProcessState)), err
		case <-ticker.C:
			if peak = max(peak, meter.resident()); peak > most {
				kill()
			}
		}
	}
}

// describe sums up a failure by the start of what the process said.
func describe(err error, stderr string) string {
	first, _, _ := strings.Cut(strings.TrimSpace(stderr), "\n")
	if first == "" {
		return err.Error()
	}
	return fmt.Sprintf("%.400s (%v)", results.OneLine(first), err)
}
