package runner

import (
	"fmt"
	"os"
	"time"
)

const pollInterval = 20 * time.Millisecond

// resident returns the resident bytes of the process, or 0 if it has ended.
func (m meter) resident() int64 {
	var mapped, pages int64
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", m.pid))
	_, _ = fmt.Sscan(string(text), &mapped, &pages)
	return pages * int64(os.Getpagesize())
}
