package arclist

import (
	"strconv"
	"testing"

	"github.com/arbor/arbor/internal/read/limit"
)

func TestFindAgreesWithIntern(t *testing.T) {
	var names Names
	for i := range 1000 {
		name := strconv.Itoa(i * i * i) // short ones and long ones
		if _, found := names.Find(name); found {
			t.Fatalf("found %q before it was added", name)
		}
		want, _ := names.Intern(name, limit.Limits{Vertices: 1000})
		if got, found := names.Find(name); !found || got != want {
			t.Fatalf("%q is at %d, want %d", name, got, want)
		}
	}
}
