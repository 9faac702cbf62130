package arbor

import (
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/solve/engine"
)

// An Option changes how a problem is solved.
type Option func(*settings)

type settings struct {
	engine.Settings
	problem  Problem
	certify  bool
	progress func(pass int, done float64)
}

func newSettings(p Problem, options []Option) settings {
	s := settings{Settings: engine.Settings{Algorithm: string(Auto)}, problem: p}
	for _, option := range options {
		if option != nil {
			option(&s)
		}
	}
	return s
}

// check returns an error unless the settings suit an input of the given size.
func (s *settings) check(vertices, arcs int) error {
	if !slices.Contains(Algorithms(), Algorithm(s.Algorithm)) {
		return fmt.Errorf("%w: unknown algorithm %q", ErrInvalidProblem, s.Algorithm)
	}
	return s.problem.check(vertices, arcs)
}

// Maximize asks for the greatest weight, as [Problem.Maximize] does.
func Maximize() Option { return func(s *settings) { s.problem.Maximize = true } }

// Using selects the algorithm. The default is [Auto].
func Using(a Algorithm) Option { return func(s *settings) { s.Algorithm = string(a) } }

// Threads limits the number of threads. The default, and any n below 1, is
// GOMAXPROCS. It has no effect on the answer.
func Threads(n int) Option { return func(s *settings) { s.Threads = n } }

// Certify fills in [Tree.Certificate].
func Certify() Option { return func(s *settings) { s.certify = true } }
