//go:build unix && !linux

package runner

import (
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// pollInterval is long because each look starts a process.
const pollInterval = 250 * time.Millisecond

// resident returns the resident bytes of the process, or 0 if it has ended.
func (m meter) resident() int64 {
	text, _ := exec.Command("ps", "-o", "rss=", "-p", strconv.Itoa(m.pid)).Output()
	kibibytes, _ := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
	return kibibytes << 10
}
