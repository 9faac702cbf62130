package support_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/tests/oracle"
	"github.com/arbor/arbor/support"
)

func TestSentencesEqualEnumeration(t *testing.T) {
	const width, size = 6, 36
	r := rand.New(rand.NewPCG(9, 10))
	kinds := []func(int64) float64{
		func(int64) float64 { return r.NormFloat64() },
		func(int64) float64 { return 150 * r.NormFloat64() },
		func(int64) float64 { return []float64{r.NormFloat64(), -1e30}[r.IntN(2)] },
		confident(r),
	}
	for round := range 24 {
		s := support.Sentences[float64]{SingleChild: round%2 == 0, DependentRows: round%3 == 0}
		cell := func(i, head, dependent int) int {
			if s.DependentRows {
				head, dependent = dependent, head
			}
			return i*size + head*width + dependent
		}
		lengths := []int{1, 2, 3, 4, 4, 5, 5, 5, 5, 6}
		scores := slices.Repeat([]float64{math.NaN()}, len(lengths)*size)
		want, totals := make([]float64, len(scores)), []support.Totals{}
		for i, n := range lengths {
			m := matrixOf(n, func(_, _ int) float64 { return kinds[round/6](0) })
			truth := truthOf(oracle.Solutions(m, arbor.Problem{Roots: []int{0}, SingleChild: s.SingleChild, Maximize: true}), true, 0.5)
			for arc, score := range m.Weights {
				if head, dependent := arc/n, arc%n; dependent != 0 && dependent != head {
					scores[cell(i, head, dependent)], want[cell(i, head, dependent)] = score, truth.arcs[arc]
				}
			}
			totals = append(totals, support.Totals{LogPartition: truth.logPartition, Entropy: truth.entropy})
		}
		got := slices.Clone(scores)
		gotTotals := must(s.Marginals(t.Context(), scores, width, lengths, 0.5, got))
		same := func(a, b support.Totals) bool {
			return near(a.LogPartition, b.LogPartition) && near(a.Entropy, b.Entropy)
		}
		if !slices.EqualFunc(got, want, near) || !slices.EqualFunc(gotTotals, totals, same) {
			t.Fatalf("round %d: got %v and %v, want %v and %v", round, got, gotTotals, want, totals)
		}
	}
}

func TestFailingSentenceSparesTheOthers(t *testing.T) {
	none, nan := float32(math.Inf(-1)), float32(math.NaN())
	scores := []float32{0, 1, 0, 0, 0, nan, 0, 0, 0, none, 0, 0, 0, 5, 0, 0}
	got := make([]float32, len(scores))
	totals, err := new(support.Sentences[float32]).Marginals(t.Context(), scores, 2, []int{2, 2, 2, 2}, 1, got)
	failure, _ := errors.AsType[*arbor.SentenceError](err)
	if bad, ok := errors.AsType[*arbor.ArcError](err); !ok || bad.Arc != 1 || failure.Sentence != 1 {
		t.Errorf("got %v", err)
	}
	if got[1] != 1 || got[9] != 0 || got[13] != 1 || !math.IsNaN(totals[2].Entropy) || !near(totals[3].LogPartition, 5) {
		t.Errorf("got %v and %v", got, totals)
	}
}

func batch(sentences, width int, scale float64) (scores []float64, lengths []int) {
	r := rand.New(rand.NewPCG(11, 12))
	scores = make([]float64, sentences*width*width)
	for i := range scores {
		scores[i] = scale * r.NormFloat64()
	}
	return scores, slices.Repeat([]int{width}, sentences)
}

func TestSentencesDoNotAllocate(t *testing.T) {
	scores, lengths := batch(100, 20, 5)
	s, got := support.Sentences[float64]{SingleChild: true, Threads: 1}, make([]float64, len(scores))
	if allocations := testing.AllocsPerRun(2, func() { must(s.Marginals(t.Context(), scores, 20, lengths, 1, got)) }); allocations > 5 {
		t.Errorf("%v allocations for 100 sentences", allocations)
	}
}

func BenchmarkSentences(b *testing.B) {
	scores, lengths := batch(1000, 41, 1)
	s, got := support.Sentences[float64]{Threads: 1}, make([]float64, len(scores))
	for b.Loop() {
		must(s.Marginals(b.Context(), scores, 41, lengths, 1, got))
	}
}

func BenchmarkDense(b *testing.B) {
	scores, _ := batch(1, 2000, 1)
	for b.Loop() {
		must(support.Marginals(b.Context(), arbor.Matrix[float64]{Vertices: 2000, Weights: scores}, arbor.Problem{Roots: []int{0}}, 1, nil))
	}
}
