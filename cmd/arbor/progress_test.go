package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func showFor(t *testing.T, duration time.Duration) string {
	var out strings.Builder
	synctest.Test(t, func(*testing.T) {
		s := startStatusLine(&out, "reading", 8e6)
		s.Set(2e6)
		time.Sleep(duration)
		s.Stop()
		s.Stop()
		time.Sleep(time.Minute)
	})
	return out.String()
}

func TestShortStepShowsNothing(t *testing.T) {
	if got := showFor(t, statusDelay/2); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestLongStepShowsAndErases(t *testing.T) {
	const line = "reading [=====               ]  25%  2 MB  0.5 s"
	if got, want := showFor(t, statusDelay+statusInterval/2), "\r"+line+"\r"+strings.Repeat(" ", len(line))+"\r"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
