package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// This file keeps one status line on a terminal during a long step.
//
// Progress bar libraries take longer to initialise than a small graph takes to
// solve. This one costs a timer until a step has proved to be long.

const (
	statusDelay    = 500 * time.Millisecond // before the line first shows
	statusInterval = 100 * time.Millisecond
	barWidth       = 20
)

// A statusLine is a piece of work under way. A nil *statusLine shows nothing.
type statusLine struct {
	terminal io.Writer
	label    string
	total    int64
	began    time.Time
	done     atomic.Int64
	share    atomic.Uint64 // the bits of a float64

	mu      sync.Mutex // guards the rest
	timer   *time.Timer
	width   int // of the line on show
	stopped bool
	pass    string // how far passes have got
}

// startStatusLine begins a step that handles total bytes, or an unknown amount if 0.
func startStatusLine(terminal io.Writer, label string, total int64) *statusLine {
	s := &statusLine{terminal: terminal, label: label, total: total, began: time.Now()}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.timer = time.AfterFunc(statusDelay, s.show)
	return s
}

// Set records how many bytes have been handled. Any goroutine may call it.
func (s *statusLine) Set(done int64) {
	if s != nil {
		s.done.Store(done)
	}
}

// SetPass records that a share of a pass over all pairs is done.
func (s *statusLine) SetPass(pass int, done float64) {
	if s != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.pass = fmt.Sprintf("  pass %d: %.0f%%", pass, 100*done)
	}
}

// SetShare is Set for a step that is not measured in bytes. It takes a share from 0 to 1.
func (s *statusLine) SetShare(share float64) {
	if s != nil {
		s.share.Store(math.Float64bits(share))
	}
}

// Stop ends the step and erases its line.
func (s *statusLine) Stop() {
	if s == nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.timer.Stop()
	if s.width > 0 && !s.stopped {
		s.replace("")
		_, _ = io.WriteString(s.terminal, "\r") // progress is not worth an error
	}
	s.stopped = true
}

func (s *statusLine) show() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.stopped {
		s.replace(s.line())
		s.timer.Reset(statusInterval)
	}
}

// replace overwrites the line with spaces, which every terminal understands.
func (s *statusLine) replace(line string) {
	s.width = max(s.width, len(line))
	_, _ = fmt.Fprintf(s.terminal, "\r%-*s", s.width, line) // progress is not worth an error
}

func (s *statusLine) line() string {
	line, done := s.label+s.pass, s.done.Load()
	share := math.Float64frombits(s.share.Load())
	if s.total > 0 {
		share = float64(min(done, s.total)) / float64(s.total)
	}
	if s.total > 0 || share > 0 {
		line += fmt.Sprintf(" [%-*s] %3.0f%%", barWidth, strings.Repeat("=", int(share*barWidth)), 100*share)
	}
	if done > 0 {
		line += fmt.Sprintf("  %.0f MB", float64(done)/1e6)
	}
	return line + fmt.Sprintf("  %.1f s", time.Since(s.began).Seconds())
}
