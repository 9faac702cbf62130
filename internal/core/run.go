package core

import (
	"context"
	"errors"
	"time"
)

// ErrTooLarge is wrapped by a solver that refuses a graph for its size.
var ErrTooLarge = errors.New("graph too large")

// A Run is the circumstances of one solve.
type Run struct {
	Context context.Context
	Threads int    // at least 1
	Probe   *Probe // nil unless someone is watching
	// Spare is 2n + 4 numbers of memory that the answer will need, and that a solver
	// may use until it returns. That saves touching as much fresh memory.
	Spare []int32

	steps uint32
	lap   time.Time
}

// NewRun starts a run, watched by the context's probe if it has one.
func NewRun(ctx context.Context, threads int) Run {
	run := Run{Context: ctx, Threads: threads}
	if run.Probe, _ = ctx.Value(probeKey{}).(*Probe); run.Probe != nil {
		run.lap = time.Now()
	}
	return run
}

// Step returns the context's error, which it looks at on every 1024th call.
// It is for loops with short iterations, on one goroutine.
func (r *Run) Step() error {
	if r.steps++; r.steps%1024 != 0 {
		return nil
	}
	return r.Context.Err()
}

// A Phase is a part of a solve, as the paper times them.
type Phase int

// The phases, in running order.
const (
	Initialization Phase = iota
	Execution
	Reconstruction
	phases
)

// End says that a phase is over. A solver ends Initialization once it has built
// its data structures; its caller ends the others.
func (r *Run) End(phase Phase) {
	if r.Probe != nil {
		now := time.Now()
		r.Probe.Time[phase] += now.Sub(r.lap)
		r.lap = now
	}
}

// A Probe lets tests and experiments watch and steer a solve. It travels in the
// context, which keeps it out of the public API.
type Probe struct {
	// Steer lowers a solver's thresholds, so that small graphs take the paths
	// meant for large ones.
	Steer Steer

	Time   [phases]time.Duration
	Depth  int   // greatest nesting of cycles
	Moved  int   // arcs that the pq solver moved to another heap at least once
	Work   int64 // elementary operations, as the solver defines them
	Solves int   // calls of Contract
}

// Steer overrides the tuned solver's choices. Zero values leave them alone.
type Steer struct {
	Grain  int  // arcs or vertices per task, and vertices per block
	Sieve  int  // arcs to keep per vertex, at any degree
	Dense  bool // take the matrix path at any density
	Blocks bool // contract in blocks of Grain vertices, whatever the graph
}

type probeKey struct{}

// WithProbe returns a context whose solves report to the probe.
func WithProbe(ctx context.Context, probe *Probe) context.Context {
	return context.WithValue(ctx, probeKey{}, probe)
}
