// Package apilist checks the code against api/, which says what programs and
// scripts may rely on. The commands' tests check their flags with [Check]. This
// package's own test compares the Go API with that of the last release.
package apilist

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var extend = flag.Bool("extend-api", false, "add new lines to the listings in api/")

// Check fails the test if the listing at path has a line that current lacks,
// which is a break, or lacks one that current has. With -extend-api it adds the
// latter. It never removes a line.
func Check(t *testing.T, path string, current []string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	listed := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range listed {
		if !slices.Contains(current, line) {
			t.Errorf("broken promise: %s", line)
		}
	}
	for _, line := range current {
		if slices.Contains(listed, line) {
			continue
		}
		if listed = append(listed, line); !*extend {
			t.Errorf("not in %s; to support it for good, run this test with -extend-api: %s", path, line)
		}
	}
	if slices.Sort(listed); *extend {
		if err := os.WriteFile(path, []byte(strings.Join(listed, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// Flags returns a line for a command, each of its flags, and so on for its
// subcommands.
func Flags(cmd *cobra.Command) []string {
	path := cmd.CommandPath()
	lines := []string{path}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		lines = append(lines, fmt.Sprintf("%s --%s (%s)", path, f.Name, f.Value.Type()))
		if f.Shorthand != "" {
			lines = append(lines, fmt.Sprintf("%s -%s is --%s", path, f.Shorthand, f.Name))
		}
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, Flags(sub)...)
	}
	return lines
}
