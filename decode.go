package arbor

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// A Decoder finds the dependency tree with the highest total score. Token 0 is
// the root, and its head is -1. A score of -Inf masks an arc. Cells that no tree can
// use are ignored, even if they are NaN: the diagonal, and the root's own heads.
//
// The zero value is ready. A Decoder keeps its memory between calls, and is not
// safe for concurrent use.
type Decoder[F ~float32 | ~float64] struct {
	// SingleChild gives the root exactly one dependent, at no further cost.
	SingleChild bool
	// DependentRows says that the score of head h for dependent d stands in row d
	// and column h. Otherwise it stands in row h and column d.
	DependentRows bool
	// Threads limits the threads of DecodeBatch. Below 1 it is GOMAXPROCS.
	Threads int

	workers []*decodeWorker[F]
}

type decodeWorker[F ~float32 | ~float64] struct {
	engine   engine.Engine[float64]
	root     [1]int
	unpadded []F
}

// A SentenceError says which sentence of a batch could not be decoded.
type SentenceError struct {
	Sentence int
	Err      error
}

func (e *SentenceError) Error() string { return fmt.Sprintf("sentence %d: %v", e.Sentence, e.Err) }

func (e *SentenceError) Unwrap() error { return e.Err }

// Decode fills heads for a sentence of n = len(heads) tokens, the root among
// them, from n×n scores. It takes O(n²) time, and stops allocating once the
// Decoder has seen a few sentences as long. Errors are those of [Solve].
func (d *Decoder[F]) Decode(scores []F, heads []int) error {
	d.addWorkers(1)
	return d.decode(context.Background(), d.workers[0], scores, heads)
}

// DecodeBatch decodes len(lengths) sentences in parallel. Each has width×width
// scores and width heads, of which it uses the first rows and columns; its length
// counts the root. Padding in scores is ignored, and in heads set to -1.
//
// If sentences fail, their heads are all -1, the others are decoded all the same,
// and the error is a [*SentenceError] for the first.
func (d *Decoder[F]) DecodeBatch(ctx context.Context, scores []F, width int, lengths, heads []int) error {
	if err := checkBatch(len(scores), width, len(lengths), len(heads)); err != nil {
		return err
	}
	const sentencesPerTask = 8
	tasks := (len(lengths) + sentencesPerTask - 1) / sentencesPerTask
	threads := min(par.Threads(d.Threads), tasks)
	d.addWorkers(threads)
	var lock sync.Mutex
	var failure *SentenceError
	par.Do(threads, tasks, func(thread, task int) {
		for i := task * sentencesPerTask; i < min(len(lengths), (task+1)*sentencesPerTask); i++ {
			err := d.decodePadded(ctx, d.workers[thread], scores[i*width*width:], lengths[i], heads[i*width:][:width])
			if err != nil {
				lock.Lock()
				if failure == nil || i < failure.Sentence {
					failure = &SentenceError{Sentence: i, Err: err}
				}
				lock.Unlock()
			}
		}
	})
	if err := ctx.Err(); err != nil || failure == nil {
		return err
	}
	return failure
}

func checkBatch(scores, width, sentences, heads int) error {
	if rows := int64(width) * int64(sentences); width < 0 || width > maxVertices || int64(heads) != rows || int64(scores) != rows*int64(width) {
		return fmt.Errorf("%w: %d scores and %d heads do not suit %d sentences of width %d", ErrInvalidGraph, scores, heads, sentences, width)
	}
	return nil
}

func (d *Decoder[F]) addWorkers(total int) {
	for len(d.workers) < total {
		d.workers = append(d.workers, new(decodeWorker[F]))
	}
}

func (d *Decoder[F]) decodePadded(ctx context.Context, w *decodeWorker[F], scores []F, n int, heads []int) error {
	width := len(heads)
	mem.Fill(heads, core.None)
	if n < 0 || n > width {
		return fmt.Errorf("%w: length %d in a batch of width %d", ErrInvalidGraph, n, width)
	}
	if n == width {
		return d.decode(ctx, w, scores[:n*n], heads)
	}
	w.unpadded = mem.Resize(w.unpadded, n*n)
	for row := range n {
		copy(w.unpadded[row*n:][:n], scores[row*width:])
	}
	err := d.decode(ctx, w, w.unpadded, heads[:n])
	if bad, ok := errors.AsType[*ArcError](err); ok {
		bad.Arc = bad.Arc/n*width + bad.Arc%n
	}
	return err
}

func (d *Decoder[F]) decode(ctx context.Context, w *decodeWorker[F], scores []F, heads []int) error {
	in := parts[F]{vertices: len(heads), dense: true, cells: scores}
	if err := in.check(); err != nil || len(heads) == 0 {
		return err
	}
	defer w.engine.Release()
	g := core.Graph[float64]{N: len(heads), Dense: true, Matrix: matrixOf(scores)}
	g.Matrix.ByTarget, g.Matrix.RootFirst = d.DependentRows, true
	p := core.Problem{Roots: w.root[:], SingleChild: d.SingleChild, Maximize: true}
	if err := w.engine.Solve(ctx, &g, &p, &engine.Settings{Algorithm: string(Auto), Threads: 1}); err != nil {
		return exported(err)
	}
	for v, parent := range w.engine.Answer.Parent {
		heads[v] = int(parent)
	}
	return nil
}
