package main

import (
	"time"

	"golang.org/x/sys/unix"
)

// linger stays awake for a moment, or until standard input has more. A parser asks for
// sentence after sentence, and waking a sleeping core takes longer than decoding one.
// Whatever else wants the core gets it meanwhile, which may be Python itself.
//
// It takes and returns how many times running it has not seen a request come. After two,
// it only tries now and then: requests are far apart, or a virtual machine's cores take turns.
func linger(misses int) int {
	const longest, retryEvery = 100 * time.Microsecond, 32
	if misses >= 2 && misses%retryEvery != 0 {
		return misses + 1
	}
	input := []unix.PollFd{{Fd: 0, Events: unix.POLLIN}}
	for began := time.Now(); time.Since(began) < longest; {
		if ready, _ := unix.Poll(input, 0); ready > 0 {
			return 0
		}
		_, _, _ = unix.RawSyscall(unix.SYS_SCHED_YIELD, 0, 0, 0) // it cannot fail
	}
	return misses + 1
}
