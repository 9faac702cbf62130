package runner

import (
	"os"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

const pollInterval = 20 * time.Millisecond

var getProcessMemoryInfo = windows.NewLazySystemDLL("kernel32.dll").NewProc("K32GetProcessMemoryInfo")

// memoryCounters is PROCESS_MEMORY_COUNTERS.
type memoryCounters struct {
	size, _        uint32
	peakWorkingSet uintptr
	_              [7]uintptr
}

// A meter reads the memory of a process, through a handle that outlives it.
type meter struct{ process windows.Handle }

func newMeter(pid int) meter {
	process, _ := windows.OpenProcess(windows.PROCESS_QUERY_LIMITED_INFORMATION, false, uint32(pid))
	return meter{process}
}

// resident returns the peak resident bytes so far, or 0 if they cannot be read.
func (m meter) resident() int64 {
	counters := memoryCounters{size: uint32(unsafe.Sizeof(memoryCounters{}))}
	_, _, _ = getProcessMemoryInfo.Call(uintptr(m.process), uintptr(unsafe.Pointer(&counters)), uintptr(counters.size))
	return int64(counters.peakWorkingSet)
}

// finish returns the peak resident bytes of the process, which has ended.
func (m meter) finish(*os.ProcessState) int64 {
	defer windows.CloseHandle(m.process) //nolint:errcheck // only read
	return m.resident()
}
