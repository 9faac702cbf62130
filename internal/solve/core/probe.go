package core

import "time"

// A Probe lets tests and experiments watch and steer a solve.
type Probe struct {
	// Force makes a solve use these strategies wherever they are
	// correct, even on graphs too small for them to pay.
	Force Strategy
	// Grain, unless 0, replaces the fewest arcs or vertices that are worth a task, and
	// caps every [Run.Threshold].
	Grain int

	Taken  Strategy // all that were used
	Time   [phases]time.Duration
	Spent  time.Duration // on finding Depth, which a solve without a probe does not do
	Depth  int           // greatest nesting of cycles
	Moved  int           // arcs that the pq solver moved to another heap at least once
	Work   int64         // elementary operations, as the solver defines them
	Solves int           // calls of Contract

	Visited int64 // pairs of a computed graph, counted at each visit
	Kept    int   // the most arcs of a computed graph that were solved at once
}

// Probed returns the option that attaches a probe: Probed[arbor.Option](probe).
// An option's argument has a type that only package arbor can name, so it is
// inferred here. That keeps probes out of the public API.
func Probed[Option ~func(S), S interface{ Attach(*Probe) }](probe *Probe) Option {
	return func(settings S) { settings.Attach(probe) }
}

// A Strategy is a way to solve, or a set of them.
type Strategy uint16

// The strategies. docs/auto.md explains those up to Dense.
const (
	Index Strategy = 1 << iota
	Gather
	Queue
	Symmetric
	Join
	Sieve
	Dense
	Exact  // see package exact
	Pool   // see package ranking
	Passes // see package passes
)

// A Phase is a part of a solve, as the paper times them.
type Phase int

// The phases, in running order.
const (
	Initialization Phase = iota
	Execution
	Reconstruction
	phases
)
