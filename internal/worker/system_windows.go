package main

import (
	"errors"

	"golang.org/x/sys/windows"
)

// waitForEnd returns when the parent has ended. The end of the input is no sure
// sign, since a busy worker does not read.
func waitForEnd(parent int) {
	process, err := windows.OpenProcess(windows.SYNCHRONIZE, false, uint32(parent))
	if err == nil {
		_, err = windows.WaitForSingleObject(process, windows.INFINITE)
	}
	if err != nil {
		select {} // the end of the input will have to do
	}
}

// sharedMemory is unused on Windows, where every body comes through the pipe.
type sharedMemory struct {
	descriptor int
	mapped     []byte
}

func (*sharedMemory) view(int) ([]byte, error) { return nil, errors.ErrUnsupported }
