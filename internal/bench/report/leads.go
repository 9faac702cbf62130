package report

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
)

// A Lead says how many times as fast as the fastest of the paper's solvers arbor's
// default is, over some graphs of a race.
type Lead struct {
	Of          string // which graphs, and which time
	Graphs      int
	Mean, Least float64 // the mean is geometric
	LeastOn     string
}

func (l Lead) String() string {
	return fmt.Sprintf("%s: %.2f× over %d, least %.2f× on %s", l.Of, l.Mean, l.Graphs, l.Least, l.LeastOn)
}

// Leads returns those leads that the results have graphs for.
func Leads(table *results.Table) (leads []Lead) {
	instances := arrange(table).instances
	process := func(r *results.Row) time.Duration { return r.Process }
	for _, graphs := range []struct{ dataset, name string }{{suite.Race, "generated graphs"}, {suite.RealRace, "real graphs"}} {
		for _, measure := range []struct {
			name     string
			time     func(*results.Row) time.Duration
			overArcs int64
		}{
			{", solve", (*results.Row).Total, 0},
			{", whole process", process, 0},
			{" of over a million arcs, whole process", process, 1e6},
		} {
			lead, logSum := Lead{Of: graphs.name + measure.name, Least: math.Inf(1)}, 0.0
			for _, in := range instances {
				if ratio := in.lead(measure.time); in.Dataset == graphs.dataset && in.Arcs > measure.overArcs && ratio > 0 {
					if lead.Graphs, logSum = lead.Graphs+1, logSum+math.Log(ratio); ratio < lead.Least {
						lead.Least, lead.LeastOn = ratio, in.Name
					}
				}
			}
			if lead.Graphs > 0 {
				lead.Mean = math.Exp(logSum / float64(lead.Graphs))
				leads = append(leads, lead)
			}
		}
	}
	return leads
}

// lead returns the least time among the paper's solvers over that of arbor's
// default. It is 0 unless both have raced, and taken a time that they can measure.
func (in instance) lead(measure func(*results.Row) time.Duration) float64 {
	own, best := in.finished(string(arbor.Auto)), time.Duration(math.MaxInt64)
	for solver := range in.runs {
		if row := in.finished(solver); row != nil && strings.HasPrefix(solver, results.PeerPrefix) {
			best = min(best, measure(row))
		}
	}
	if own == nil || own.Process <= 0 || measure(own) <= 0 || best == math.MaxInt64 {
		return 0
	}
	return float64(best) / float64(measure(own))
}
