package support_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/support"
)

// byConditioning finds the covariances with one arc from the marginals alone:
// Cov(a, b) = P(a)·(P(b | a) - P(b)). The scores have heads in rows.
func byConditioning(t *testing.T, scores []float64, n, arc int, singleChild bool) []float64 {
	s := support.Sentences[float64]{SingleChild: singleChild}
	p, given := make([]float64, n*n), slices.Clone(scores)
	must(s.Marginals(t.Context(), scores, n, []int{n}, 1, p))
	if p[arc] == 0 {
		return make([]float64, n*n)
	}
	for head := range n {
		if cell := head*n + arc%n; cell != arc {
			given[cell] = math.Inf(-1)
		}
	}
	must(s.Marginals(t.Context(), given, n, []int{n}, 1, given))
	for b := range given {
		given[b] = p[arc] * (given[b] - p[b])
	}
	return given
}

func TestCovariancesEqualConditioning(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	kinds := map[string]func(head, dependent int) float64{
		"plain":     func(_, _ int) float64 { return r.NormFloat64() },
		"confident": func(_, _ int) float64 { return 100 * r.NormFloat64() },
		"beyond float64": func(head, dependent int) float64 {
			return r.NormFloat64() + 3000*float64(min(head, 1)*(1-min(1, (head/3-dependent/3)*(head/3-dependent/3))))
		},
		"needed masks": func(head, dependent int) float64 {
			if head == 0 || head/4 != dependent/4 {
				return -1e30
			}
			return r.NormFloat64()
		},
		"no way back": func(head, dependent int) float64 {
			if head/2 > dependent/2 {
				return math.Inf(-1)
			}
			return r.NormFloat64()
		},
	}
	for name, kind := range kinds {
		r = rand.New(rand.NewPCG(13, 14))
		for _, n := range []int{2, 3, 5, 8, 9, 18, 41, 135} {
			for _, singleChild := range []bool{false, true} {
				if n > 100 && name != "plain" {
					continue
				}
				scores, direction, want := make([]float64, n*n), make([]float64, n*n), make([]float64, n*n)
				for cell := range scores {
					scores[cell] = kind(cell/n, cell%n)
				}
				for range 6 {
					dependent := 1 + r.IntN(n-1)
					arc, speed := min(n-1, max(0, dependent+r.IntN(5)-3))*n+dependent, r.NormFloat64()
					direction[arc] += speed
					for b, covariance := range byConditioning(t, scores, n, arc, singleChild) {
						want[b] += speed * covariance
					}
				}
				s := support.Sentences[float64]{SingleChild: singleChild}
				if err := s.Covariances(t.Context(), scores, n, []int{n}, direction, direction); err != nil {
					t.Fatal(err)
				}
				for cell, got := range direction {
					if !(math.Abs(got-want[cell]) < 1e-10) {
						t.Fatalf("%s, %d tokens, single child %v: cell %d has %v, want %v", name, n, singleChild, cell, got, want[cell])
					}
				}
			}
		}
	}
}

func TestCovariancesRefuseWhatMarginalsDo(t *testing.T) {
	var s support.Sentences[float64]
	scores := []float64{0, 1, 0, 0, 0, math.Inf(-1), 0, 0}
	if err := s.Covariances(t.Context(), scores, 2, []int{2, 2}, scores[:4], scores); !errors.Is(err, arbor.ErrInvalidGraph) {
		t.Errorf("a short direction gives %v", err)
	}
	err := s.Covariances(t.Context(), scores, 2, []int{2, 2}, nil, scores)
	if failure, ok := errors.AsType[*arbor.SentenceError](err); !ok || failure.Sentence != 1 {
		t.Errorf("a sentence without a tree gives %v", err)
	}
}

// A step of training takes the marginals on the way forward, and the covariances on the way back.
func BenchmarkTrainingStep(b *testing.B) {
	for _, width := range []int{40, 120} {
		b.Run(strconv.Itoa(width), func(b *testing.B) {
			scores, lengths := batch(32, width, 1)
			s, got := support.Sentences[float64]{Threads: 1}, make([]float64, len(scores))
			for b.Loop() {
				must(s.Marginals(b.Context(), scores, width, lengths, 1, got))
				if err := s.Covariances(b.Context(), scores, width, lengths, scores, got); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
