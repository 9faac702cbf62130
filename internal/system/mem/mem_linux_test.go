package mem

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"
	"unsafe"
)

// advised reports whether the system has been asked for huge pages at an address.
func advised(t *testing.T, address uintptr) bool {
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	inside := false
	for line := range strings.Lines(string(maps)) {
		var lo, hi uintptr
		if _, err := fmt.Sscanf(line, "%x-%x ", &lo, &hi); err == nil {
			inside = lo <= address && address < hi
		} else if inside && strings.HasPrefix(line, "VmFlags:") {
			return strings.Contains(line, " hg")
		}
	}
	return false
}

func TestAdviceEndsWithTheArray(t *testing.T) {
	if !hugePagesOnRequest() {
		t.Skip("this system takes no advice")
	}
	array := Make[byte](100 * HugePage) // larger than any hole that other tests have left
	address := uintptr(unsafe.Pointer(&array[len(array)-1]))
	if !advised(t, address) {
		t.Fatal("no advice was given")
	}
	runtime.KeepAlive(array)
	for tries := 0; advised(t, address); tries++ {
		if runtime.GC(); tries == 1000 {
			t.Fatal("the advice outlives the array")
		}
		time.Sleep(time.Millisecond)
	}
}
