package par

import (
	"fmt"
	"math"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestThreadsAreBounded(t *testing.T) {
	cores := runtime.GOMAXPROCS(0)
	for requested, want := range map[int]int{-1: cores, 0: cores, 1: 1, 7: 7, math.MaxInt: max(cores, 16)} {
		if got := Threads(requested); got != want {
			t.Errorf("%d threads for %d, want %d", got, requested, want)
		}
	}
}

func TestFirstErrorInOrderWins(t *testing.T) {
	laterFailed := make(chan struct{})
	var started atomic.Int32
	err := Try(2, 100, func(_, task int) error {
		started.Add(1)
		if task == 0 {
			<-laterFailed
		} else {
			close(laterFailed)
		}
		return fmt.Errorf("task %d", task)
	})
	if err == nil || err.Error() != "task 0" || started.Load() != 2 {
		t.Errorf("got %v after %d tasks", err, started.Load())
	}
}

// One thread ends abruptly while the other is in the middle of a task.
func TestAbruptEndReachesTheCallerAfterAllTasks(t *testing.T) {
	for _, want := range []any{"a panic", nil} {
		for culprit := range 2 {
			var running atomic.Int32
			otherBegan, ending, ended := make(chan struct{}, 1), make(chan struct{}), make(chan any)
			go func() {
				defer func() { ended <- recover() }()
				Do(2, math.MaxInt32, func(thread, _ int) {
					running.Add(1)
					defer running.Add(-1)
					if thread != culprit {
						select {
						case otherBegan <- struct{}{}:
						default:
						}
						<-ending
						runtime.Gosched()
						return
					}
					<-otherBegan
					close(ending)
					if want == nil {
						runtime.Goexit()
					}
					panic(want)
				})
				t.Error("Do has returned")
			}()
			if got := <-ended; got != want || running.Load() != 0 {
				t.Errorf("thread %d: recovered %v with %d tasks running, want %v", culprit, got, running.Load(), want)
			}
		}
	}
}
