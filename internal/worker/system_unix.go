//go:build unix

package main

import (
	"fmt"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// waitForEnd returns when the parent has ended, and another process has adopted
// this one. The end of the input is no sure sign: a busy worker does not read, and
// a fork of the parent may hold the pipe open. Linux could send a signal, but does
// so when the thread that started the worker ends, not the process.
func waitForEnd(parent int) {
	for os.Getppid() == parent {
		time.Sleep(pulse)
	}
}

// sharedMemory is a file without a name, to which Python writes large bodies.
type sharedMemory struct {
	descriptor int
	mapped     []byte
}

// view returns the first bytes of the file. They stay mapped for the next
// request, since mapping pages costs about as much as filling them.
func (s *sharedMemory) view(size int) (b []byte, err error) {
	if size <= len(s.mapped) {
		return s.mapped[:size], nil
	}
	if s.mapped != nil {
		if err := unix.Munmap(s.mapped); err != nil {
			return nil, err
		}
	}
	if s.mapped, err = unix.Mmap(s.descriptor, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED); err != nil {
		return nil, fmt.Errorf("mapping %d bytes: %w", size, err)
	}
	return s.mapped, nil
}
