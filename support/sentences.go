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
	"github.com/arbor/arbor/internal/system/mem"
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
	run     matrixtree.Run
	table   matrixtree.Table
	grid    ensemble.Grid[F, F]
	failure *arbor.SentenceError // the first
}

// Marginals stores the probability of each arc in the cell of its score, for len(lengths)
// sentences. Each has width×width cells, of which it uses the first rows and columns; its
// length counts the root. Padding in scores is ignored, and in probabilities set to 0.
//
// If sentences fail, their probabilities are 0 and their totals NaN, the others are done
// all the same, and the error is an [*arbor.SentenceError] for the first.
func (s *Sentences[F]) Marginals(ctx context.Context, scores []F, width int, lengths []int, temperature float64, probabilities []F) ([]Totals, error) {
	if err := checkTemperature(temperature); err != nil {
		return nil, err
	}
	if cells := float64(width) * float64(width) * float64(len(lengths)); width < 0 || float64(len(scores)) != cells || len(probabilities) != len(scores) {
		return nil, fmt.Errorf("%w: %d scores and %d probabilities do not suit %d sentences of width %d",
			arbor.ErrInvalidGraph, len(scores), len(probabilities), len(lengths), width)
	}
	threads := par.Threads(s.Threads)
	busy := min(threads, len(lengths))
	for len(s.workers) < busy {
		s.workers = append(s.workers, new(sentenceWorker[F]))
	}
	for _, w := range s.workers[:busy] {
		w.run.Context, w.run.Threads, w.failure = ctx, threads/busy, nil
	}
	totals, size := make([]Totals, len(lengths)), width*width
	par.Do(busy, len(lengths), func(thread, i int) {
		w := s.workers[thread]
		w.grid = ensemble.Grid[F, F]{
			Vertices: lengths[i], Weights: scores[i*size:][:size], Probabilities: probabilities[i*size:][:size],
			FromStride: width, ToStride: 1, Root: 0, Sign: 1,
		}
		if s.DependentRows {
			w.grid.FromStride, w.grid.ToStride = 1, width
		}
		var err error
		if totals[i], err = w.solve(width, s.SingleChild, temperature); err != nil {
			if totals[i] = (Totals{math.NaN(), math.NaN()}); w.failure == nil {
				w.failure = &arbor.SentenceError{Sentence: i, Err: err}
			}
		}
		w.grid = ensemble.Grid[F, F]{}
	})
	var first *arbor.SentenceError
	for _, w := range s.workers[:busy] {
		if w.run.Context = nil; first == nil || w.failure != nil && w.failure.Sentence < first.Sentence {
			first = w.failure
		}
	}
	if first == nil {
		return totals, ctx.Err()
	}
	return totals, cmp.Or(ctx.Err(), error(first))
}

func (w *sentenceWorker[F]) solve(width int, singleChild bool, temperature float64) (t Totals, err error) {
	g := &w.grid
	clear(g.Probabilities)
	switch n := g.Vertices; {
	case n < 0 || n > width:
		return t, fmt.Errorf("%w: length %d in a batch of width %d", arbor.ErrInvalidGraph, n, width)
	case n <= 1 || w.run.Context.Err() != nil:
		return t, w.run.Context.Err()
	}
	var ok bool
	if temperature > 0 && g.Vertices <= matrixtree.MaxCore {
		t.LogPartition, t.Entropy, ok = w.table.Solve(&w.run, g, g.Size(), singleChild, temperature)
	}
	if ok {
		return t, nil
	}
	return w.solveAsGraph(singleChild, temperature)
}

// solveAsGraph is the general path, which also explains a sentence that has no tree.
func (w *sentenceWorker[F]) solveAsGraph(singleChild bool, temperature float64) (Totals, error) {
	g, n := &w.grid, w.grid.Vertices
	list := arbor.Graph[F]{Vertices: n, Arcs: mem.Make[arbor.Arc[F]](n * n)[:0]}
	for head := range n {
		for dependent := 1; dependent < n; dependent++ {
			if head != dependent {
				list.Arcs = append(list.Arcs, arbor.Arc[F]{From: int32(head), To: int32(dependent), Weight: g.Weights[head*g.FromStride+dependent*g.ToStride]})
			}
		}
	}
	cell := func(arc int) int { return int(list.Arcs[arc].From)*g.FromStride + int(list.Arcs[arc].To)*g.ToStride }
	p := arbor.Problem{Roots: []int{0}, SingleChild: singleChild, Maximize: true}
	d, err := Marginals(w.run.Context, list, p, temperature, &Options{Threads: w.run.Threads})
	if bad, ok := errors.AsType[*arbor.ArcError](err); ok {
		bad.Arc = cell(bad.Arc)
	}
	if err != nil {
		return Totals{}, err
	}
	for arc, probability := range d.Arcs() {
		g.Probabilities[cell(arc)] = F(probability)
	}
	return Totals{d.LogPartition, d.Entropy}, nil
}
