package support

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/ensemble"
	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/system/par"
)

// Sentences finds the marginals of a dependency parser's scores. It reads them as an
// [arbor.Decoder] does: token 0 is the root, higher is better, and -Inf masks an arc.
//
// The zero value is ready. It keeps its memory between calls, and allocates nothing for a
// sentence unless the temperature is 0 or the scores differ by many hundreds. It is not
// safe for concurrent use.
type Sentences[F ~float32 | ~float64] struct {
	// SingleChild gives the root exactly one dependent.
	SingleChild bool
	// DependentRows says that the score of head h for dependent d stands in row d and
	// column h. Otherwise it stands in row h and column d.
	DependentRows bool
	// Threads limits the number of threads. Below 1 it is GOMAXPROCS.
	Threads int

	workers []*sentenceWorker[F]
}

// Totals are the figures of a [Distribution] for one sentence.
type Totals struct{ LogPartition, Entropy float64 }

type sentenceWorker[F ~float32 | ~float64] struct {
	run       matrixtree.Run
	table     matrixtree.Table
	grid      ensemble.Grid[F, F]
	direction ensemble.Grid[F, F]  // of Covariances
	failure   *arbor.SentenceError // the first
}

// Marginals stores the probability of each arc in the cell of its score, for len(lengths)
// sentences. Each has width×width cells, of which it uses the first rows and columns; its
// length counts the root. Padding in scores is ignored, and in probabilities set to 0.
// The two may be the same slice.
//
// If sentences fail, their probabilities are 0 and their totals NaN, the others are done
// all the same, and the error is an [*arbor.SentenceError] for the first.
func (s *Sentences[F]) Marginals(ctx context.Context, scores []F, width int, lengths []int, temperature float64, probabilities []F) ([]Totals, error) {
	if err := checkTemperature(temperature); err != nil {
		return nil, err
	}
	if err := checkBatch(len(scores), width, lengths, probabilities, "probabilities"); err != nil {
		return nil, err
	}
	totals := make([]Totals, len(lengths))
	err := s.each(ctx, scores, width, lengths, probabilities, func(w *sentenceWorker[F], i int) (err error) {
		totals[i], err = w.solve(s.SingleChild, temperature)
		return err
	}, func(i int) { totals[i] = Totals{math.NaN(), math.NaN()} })
	return totals, err
}

// checkBatch checks the number of scores, and that of some other cells that go with them.
func checkBatch[F any](scores, width int, lengths []int, others []F, name string) error {
	if cells := float64(width) * float64(width) * float64(len(lengths)); width < 0 || float64(scores) != cells || len(others) != scores {
		return fmt.Errorf("%w: %d scores and %d %s do not suit %d sentences of width %d",
			arbor.ErrInvalidGraph, scores, len(others), name, len(lengths), width)
	}
	return nil
}

// each calls solve for the sentences that have a word, on all threads. The worker's grid
// holds the sentence, and solve stores a result for every arc there. All other cells are set
// to 0, and only afterwards, since the results may take the place of the scores.
func (s *Sentences[F]) each(ctx context.Context, scores []F, width int, lengths []int, results []F,
	solve func(w *sentenceWorker[F], i int) error, failed func(i int),
) error {
	threads := par.Threads(s.Threads)
	busy := min(threads, len(lengths))
	for len(s.workers) < busy {
		s.workers = append(s.workers, new(sentenceWorker[F]))
	}
	for _, w := range s.workers[:busy] {
		w.run.Context, w.run.Threads, w.failure = ctx, threads/busy, nil
	}
	size := width * width
	par.Do(busy, len(lengths), func(thread, i int) {
		w, n := s.workers[thread], lengths[i]
		w.grid = ensemble.Grid[F, F]{
			Vertices: n, Weights: scores[i*size:][:size], Probabilities: results[i*size:][:size],
			FromStride: width, ToStride: 1, Root: 0, Sign: 1,
		}
		if s.DependentRows {
			w.grid.FromStride, w.grid.ToStride = 1, width
		}
		err := ctx.Err()
		if n < 0 || n > width {
			err = fmt.Errorf("%w: length %d in a batch of width %d", arbor.ErrInvalidGraph, n, width)
		} else if n > 1 && err == nil {
			err = solve(w, i)
		}
		if err != nil {
			failed(i)
			w.grid.Vertices = 0
			w.failure = cmp.Or(w.failure, &arbor.SentenceError{Sentence: i, Err: err})
		}
		w.clearUnused(width)
		w.grid, w.direction = ensemble.Grid[F, F]{}, ensemble.Grid[F, F]{}
	})
	var first *arbor.SentenceError
	for _, w := range s.workers[:busy] {
		if w.run.Context = nil; first == nil || w.failure != nil && w.failure.Sentence < first.Sentence {
			first = w.failure
		}
	}
	if first == nil {
		return ctx.Err()
	}
	return cmp.Or(ctx.Err(), error(first))
}

// clearUnused sets the results to 0 in the padding and at the root's own heads.
func (w *sentenceWorker[F]) clearUnused(width int) {
	g, n := &w.grid, w.grid.Vertices
	for i := range n {
		g.Probabilities[i*g.FromStride] = 0
		clear(g.Probabilities[i*width:][n:width])
	}
	clear(g.Probabilities[n*width:])
}

func (w *sentenceWorker[F]) solve(singleChild bool, temperature float64) (t Totals, err error) {
	g := &w.grid
	var ok bool
	if temperature > 0 && g.Vertices <= matrixtree.MaxCore {
		t.LogPartition, t.Entropy, ok = w.table.Solve(&w.run, g, g.Size(), singleChild, temperature)
	}
	if ok {
		return t, nil
	}
	arcs, d, err := w.solveAsGraph(singleChild, temperature)
	if err != nil {
		return t, err
	}
	clear(g.Probabilities)
	for arc, probability := range d.Arcs() {
		g.Probabilities[w.cell(arcs[arc])] = F(probability)
	}
	return Totals{d.LogPartition, d.Entropy}, nil
}

func (w *sentenceWorker[F]) cell(a arbor.Arc[F]) int {
	return int(a.From)*w.grid.FromStride + int(a.To)*w.grid.ToStride
}

// solveAsGraph is the general path, which also explains a sentence that has no tree.
func (w *sentenceWorker[F]) solveAsGraph(singleChild bool, temperature float64) ([]arbor.Arc[F], *Distribution, error) {
	g, n := &w.grid, w.grid.Vertices
	list := arbor.Graph[F]{Vertices: n, Arcs: make([]arbor.Arc[F], 0, n*n)}
	for head := range n {
		for dependent := 1; dependent < n; dependent++ {
			if head != dependent {
				list.Arcs = append(list.Arcs, arbor.Arc[F]{From: int32(head), To: int32(dependent), Weight: g.Weights[head*g.FromStride+dependent*g.ToStride]})
			}
		}
	}
	p := arbor.Problem{Roots: []int{0}, SingleChild: singleChild, Maximize: true}
	d, err := Marginals(w.run.Context, list, p, temperature, &Options{Threads: w.run.Threads})
	if bad, ok := errors.AsType[*arbor.ArcError](err); ok {
		bad.Arc = w.cell(list.Arcs[bad.Arc])
	}
	return list.Arcs, d, err
}
