package runner

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// WorkerArgument is the only argument of a process that is to call [Work].
const WorkerArgument = "internal-worker"

// A job is a worker's input: to stage an instance, or else to solve a staged one.
type job struct {
	Instance *suite.Instance
	Staged   staged
	Solver   arbor.Algorithm
	Threads  int
}

// A staged instance is prepared and saved.
type staged struct {
	results.Instance
	Root      int
	MaxWeight int64
	Race      bool   // arbor reads the peer's file too, so that whole processes compare
	RawPath   string // the arcs as they lie in memory, unless in a race
	PeerPath  string // the graph as wsoap, if a peer needs it
}

// Work does the job that it reads, and writes the answer.
func Work(in io.Reader, out io.Writer) error {
	var j job
	if err := json.NewDecoder(in).Decode(&j); err != nil {
		return err
	}
	if j.Instance != nil {
		if err := stage(*j.Instance, &j.Staged); err != nil {
			return err
		}
		return json.NewEncoder(out).Encode(j.Staged)
	}
	g, err := j.load()
	if err != nil {
		return err
	}
	row, err := j.measure(g)
	if errors.Is(err, arbor.ErrTooLarge) {
		row.Status, row.Detail = results.Memory, err.Error()
	} else if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(row)
}

// stage saves an instance under the paths in s, and fills in the rest.
func stage(instance suite.Instance, s *staged) error {
	p, err := instance.Prepare(context.Background())
	if err != nil {
		return err
	}
	s.Root, s.Instance = p.Root, results.Instance{
		Key: instance.Key, Checksum: instance.Checksum, Weights: p.Weights, Vertices: int64(p.Vertices), Arcs: int64(len(p.Arcs)),
	}
	for _, a := range p.Arcs {
		s.MaxWeight = max(s.MaxWeight, a.Weight)
	}
	if !s.Race {
		if err := os.WriteFile(s.RawPath, mem.Bytes(p.Arcs), 0o600); err != nil || s.PeerPath == "" {
			return err
		}
	}
	file, err := os.Create(s.PeerPath)
	if err != nil {
		return err
	}
	_, err = graphio.WriteGraph(file, &graphio.Data{Int64: p.Graph, Root: suite.NoRoot}, graphio.WSOAP)
	return errors.Join(err, file.Close())
}

// load reads the arcs straight into place, so that no copy adds to the peak. In a
// race it parses them as the arbor command would.
func (j *job) load() (arbor.Input[int64], error) {
	s := &j.Staged
	if s.Race {
		debug.SetGCPercent(-1) // the command puts off collecting, too
		data, err := graphio.ReadFile(context.Background(), s.PeerPath, graphio.Options{Threads: j.Threads})
		if err != nil {
			return nil, err
		}
		return data.Int64, nil
	}
	g := arbor.Graph[int64]{Vertices: int(s.Vertices), Arcs: make([]arbor.Arc[int64], s.Arcs)}
	file, err := os.Open(s.RawPath)
	if err != nil {
		return g, err
	}
	_, err = io.ReadFull(file, mem.Bytes(g.Arcs))
	return g, errors.Join(err, file.Close())
}

// timeCollection collects all garbage and returns its memory to the system.
func timeCollection() time.Duration {
	start := time.Now()
	debug.FreeOSMemory()
	return time.Since(start)
}

// measure times one solve, and the release of the solver's memory. In a race, as in
// the arbor command, nothing is released, and all of the call to Solve counts.
func (j *job) measure(g arbor.Input[int64]) (results.Row, error) {
	row, problem := results.NewRow(j.Staged.Instance, string(j.Solver)), arbor.Problem{Forest: true}
	if j.Staged.Root != suite.NoRoot {
		problem = arbor.Problem{Roots: []int{j.Staged.Root}}
	}
	runtime.GOMAXPROCS(j.Threads) // holds the garbage collector to the same cores
	if !j.Staged.Race {
		debug.FreeOSMemory()
	}
	start := time.Now()
	var probe core.Probe
	tree, err := arbor.Solve(context.Background(), g, problem, core.Probed[arbor.Option](&probe), arbor.Using(j.Solver), arbor.Threads(j.Threads))
	if err != nil {
		return row, err
	}
	var teardown time.Duration
	if j.Staged.Race {
		probe.Time[core.Reconstruction] = time.Since(start) - probe.Spent - probe.Time[core.Initialization] - probe.Time[core.Execution]
	} else {
		teardown = timeCollection()
		teardown = max(teardown-timeCollection(), 0) // the second finds nothing, and shows the fixed cost
	}
	runtime.KeepAlive(g)

	var trees int64
	if problem.Forest {
		trees = int64(len(tree.Roots))
	}
	if tree.Weight > math.MaxInt64-trees*results.RootArcWeight {
		return row, fmt.Errorf("%w: %d trees that weigh %d", arbor.ErrOverflow, trees, tree.Weight)
	}
	row.Status, row.Trees, row.Optimum = results.OK, trees, trees*results.RootArcWeight+tree.Weight
	row.Times = [...]time.Duration{probe.Time[core.Initialization], probe.Time[core.Execution], probe.Time[core.Reconstruction], teardown}
	row.Contractions, row.Depth = int64(tree.Contractions), int64(probe.Depth)
	if j.Solver == arbor.PQ {
		row.Moved = int64(probe.Moved)
	}
	return row, nil
}
