package par

import (
	"sync/atomic"
	"testing"
	"time"
)

// Phases follow each other at once, and after pauses in which the helpers end.
func TestTeamDoesEachTaskOnceOnAThreadOfItsOwn(t *testing.T) {
	const threads = 4
	team := NewTeam(threads)
	var busy [threads]atomic.Bool
	for phase := range 300 {
		done := make([]int, 1+phase%9)
		team.Do(len(done), func(thread, task int) {
			if busy[thread].Swap(true) {
				t.Errorf("two tasks share thread %d", thread)
			}
			if done[task]++; phase%50 == 0 {
				time.Sleep(time.Millisecond)
			}
			busy[thread].Store(false)
		})
		for task, times := range done {
			if times != 1 {
				t.Fatalf("phase %d: task %d was done %d times", phase, task, times)
			}
		}
	}
}
