//go:build amd64 && !race

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The limit leaves the heap a few hundred megabytes, and the file would fill more
// with pieces that are each too small to be checked.
func TestAddressSpaceLimitIsAnError(t *testing.T) {
	var vertices strings.Builder
	for v := range 1500 {
		fmt.Fprint(&vertices, v, " ")
	}
	text := fmt.Sprintf("strict digraph { {%s} -> {%[1]s} [weight=1, cost=2, len=3, value=4, score=5] }", &vertices)
	path := filepath.Join(t.TempDir(), "g.dot")
	check(t, os.WriteFile(path, []byte(text), 0o600))
	// Much less than this can leave the runtime too little to start at all.
	output, _ := exec.Command("sh", "-c", `ulimit -v 1750000 && exec arbor info "$0"`, path).CombinedOutput()
	if !strings.Contains(string(output), "too large for the") {
		t.Errorf("got %.300s", output)
	}
}
