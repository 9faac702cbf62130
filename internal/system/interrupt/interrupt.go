// Package interrupt lets a command tidy up when it is told to end, and then die
// by the signal that told it.
//
// Exiting with 128 plus the signal's number is not the same. A shell takes that
// to mean that the command dealt with Ctrl-C, and carries on with its loop.
package interrupt

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Catch keeps SIGINT, SIGTERM and SIGHUP from ending the process, and returns the
// channel on which they arrive. One that was ignored, as under nohup, stays so.
func Catch() <-chan os.Signal {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	return signals
}

// Die ends the process by a signal that it has caught. Windows has no such death,
// nor has the first process of a container: they exit with 128 plus its number.
func Die(s os.Signal) {
	signal.Reset(s)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Pid != 1 && self.Signal(s) == nil {
		time.Sleep(10 * time.Second) // the signal may take a moment to reach another thread
	}
	number, _ := s.(syscall.Signal)
	os.Exit(128 + int(number))
}
