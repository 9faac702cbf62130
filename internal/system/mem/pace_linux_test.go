package mem

import (
	"testing"
	"time"
)

func TestPace(t *testing.T) {
	const ms = time.Millisecond
	p, now := pace{slow: 3 * ms}, time.Now()
	for _, step := range []struct {
		what       string
		wait, took time.Duration
		paused     bool // afterwards
	}{
		{"a quick huge page", 0, ms / 4, false},
		{"a slow huge page", 0, 5 * ms, true},
		{"small pages that are faster", 400 * ms, 4 * ms, true},
		{"a quick huge page after the pause", 101 * ms, ms / 4, false},
		{"another slow one", 0, 5 * ms, true},
		{"small pages that are slower still", 0, 6 * ms, false},
		{"a huge page during which the process was stopped", 0, time.Hour, true},
		{"a quick one a second later", time.Second, ms / 4, false},
	} {
		now = now.Add(step.wait)
		if p.note(now, step.took, p.paused(now)); p.paused(now) != step.paused {
			t.Fatalf("after %s, paused is not %v", step.what, step.paused)
		}
	}
}
