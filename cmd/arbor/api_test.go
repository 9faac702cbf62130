package main

import (
	"testing"

	"github.com/arbor/arbor/internal/tests/apilist"
)

func TestCommandsAndFlagsAreKept(t *testing.T) {
	apilist.Check(t, repository+"/api/arbor.txt", apilist.Flags(rootCommand()))
}
