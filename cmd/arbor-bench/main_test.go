package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/arbor/arbor/internal/system/mem"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"arbor-bench": main, "mock-peer": mockPeer})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", RequireExplicitExec: true, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"exits": exits, "tear": tear,
	}})
}

// exits runs a command that must fail with the given code.
func exits(script *testscript.TestScript, _ bool, args []string) {
	err := script.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		script.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// tear cuts a file short in its last line.
func tear(script *testscript.TestScript, _ bool, args []string) {
	script.Check(os.Truncate(script.MkAbs(args[0]), int64(len(script.ReadFile(args[0]))-9)))
}

// mockPeer stands in for arbok-cli. Some of its solvers fail, each in its own
// way. The others report the optimum in $OPTIMUM, plus the root if there is one.
func mockPeer() {
	flags := flag.NewFlagSet("mock-peer", flag.ExitOnError)
	input, algo, root := flags.String("input", "", ""), flags.String("algo", "", ""), flags.Int64("root", 0, "")
	flags.Int("check", 1, "")
	_ = flags.Parse(os.Args[1:]) // exits on an error
	if _, err := os.Stat(*input); err != nil {
		panic(err)
	}
	switch *algo {
	case "lemon":
		time.Sleep(time.Hour)
	case "atofigh":
		mem.Fill(make([]byte, 300<<20), 1)
		time.Sleep(time.Hour)
	case "treap":
		panic("out of order")
	case "set":
		return
	}
	for _, phase := range []string{"construct algo DS", "run algo", "reconstruct", "destroy"} {
		fmt.Println(phase, "finished in 2 ms")
	}
	optimum, _ := strconv.ParseInt(os.Getenv("OPTIMUM"), 10, 64)
	fmt.Printf("total finished in 8 ms\nw      =%d\n", optimum+*root)
}
