package arbor

// An Option changes how a problem is solved.
type Option func(*settings)

type settings struct {
	problem   Problem
	algorithm Algorithm
	threads   int
	certify   bool
}

func newSettings(p Problem, options []Option) settings {
	s := settings{problem: p, algorithm: Auto}
	for _, option := range options {
		if option != nil {
			option(&s)
		}
	}
	return s
}

// Maximize asks for the greatest weight, as [Problem.Maximize] does.
func Maximize() Option { return func(s *settings) { s.problem.Maximize = true } }

// Using selects the algorithm. The default is [Auto].
func Using(a Algorithm) Option { return func(s *settings) { s.algorithm = a } }

// Threads limits the number of threads. The default, and any n below 1, is
// GOMAXPROCS. It has no effect on the answer.
func Threads(n int) Option { return func(s *settings) { s.threads = n } }

// Certify fills in [Tree.Certificate].
func Certify() Option { return func(s *settings) { s.certify = true } }
