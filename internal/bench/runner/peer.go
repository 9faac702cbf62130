package runner

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"time"

	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
)

// peerFigures finds in arbok-cli's output the milliseconds of each phase, those
// of all four, and the optimum.
var peerFigures = regexp.MustCompile(`(?sm)^construct algo DS finished in (\d+) ms` +
	`.*^run algo finished in (\d+) ms` +
	`.*^reconstruct finished in (\d+) ms` +
	`.*^destroy finished in (\d+) ms` +
	`.*^total finished in (\d+) ms` +
	`.*^w +=(-?\d+)`)

// runPeer runs one of the paper's own solvers.
func (r *Runner) runPeer(ctx context.Context, s *staged, solver Solver) (results.Row, error) {
	args := []string{"-input", s.PeerPath, "-algo", solver.PeerName, "-check", "0"}
	if s.Root != suite.NoRoot {
		args = append(args, "-root", strconv.Itoa(s.Root))
	}
	out, err := supervise(ctx, r.Limits, nil, r.Peer, args...)
	return out.row(s, solver, parsePeer), err
}

func parsePeer(output []byte, row *results.Row) error {
	match := peerFigures.FindSubmatch(output)
	if match == nil {
		return errors.New("no times and weight in the manner of arbok-cli")
	}
	var figures [len(results.Phases) + 2]int64
	for i, text := range match[1:] {
		var err error
		if figures[i], err = strconv.ParseInt(string(text), 10, 64); err != nil || figures[i] < 0 {
			return fmt.Errorf("%s is out of range", text)
		}
	}
	// Each figure is rounded down. The phases share what they lose beside the total.
	lost := figures[4] - figures[0] - figures[1] - figures[2] - figures[3]
	for phase := range row.Times {
		row.Times[phase] = time.Duration(figures[phase])*time.Millisecond + time.Duration(max(lost, 0))*time.Millisecond/4
	}
	row.Optimum = figures[5]
	return nil
}

// beyondPeer says why the paper's solvers would get an instance wrong, if they
// would. They hold weights in 32 bits and take 10⁹ for infinity.
func beyondPeer(s *staged, earlier []results.Row) string {
	if s.MaxWeight > results.RootArcWeight {
		return "a weight exceeds 10^9"
	}
	for _, row := range earlier {
		if row.Trees > 0 && row.Optimum/results.RootArcWeight > row.Trees {
			return "the forest weighs more than the peer's infinity of 10^9"
		}
	}
	return ""
}
