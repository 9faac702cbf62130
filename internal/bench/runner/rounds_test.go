package runner

import (
	"testing"
	"time"

	"github.com/arbor/arbor/internal/bench/results"
)

func TestMedianOfEachTime(t *testing.T) {
	run := func(total, process time.Duration) results.Row {
		return results.Row{Times: [4]time.Duration{1: total}, Process: process}
	}
	if got := median([]results.Row{run(9, 20), run(1, 10), run(5, 30)}); got != run(5, 20) {
		t.Errorf("got %+v", got)
	}
}
