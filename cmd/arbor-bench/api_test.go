package main

import (
	"testing"

	"github.com/arbor/arbor/internal/tests/apilist"
)

func TestFlagsAreKept(t *testing.T) {
	apilist.Check(t, "../../api/arbor-bench.txt", apilist.Flags(new(experiment).command()))
}
