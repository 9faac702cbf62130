package main

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
	"github.com/arbor/arbor/internal/system/room"
	"github.com/arbor/arbor/support"
)

// A batch is a request about padded sentences. Its arrays are the sizes that decoder's
// handler takes, one that depends on the operation, and the scores. Those come last, so that
// a result of their shape can take their place.
type batch[F float32 | float64] struct {
	decodeArguments
	Count int64  `json:"count"` // of trees for each sentence
	Seed  uint64 `json:"seed"`

	width   int
	lengths []int
	scores  []F
}

func takeBatch[F float32 | float64, T any](in *request) (b batch[F], between []T, err error) {
	b, err = arguments[batch[F]](in)
	sizes := convert[int](take[int64](in))
	b.width, b.lengths = sizes[0], sizes[1:]
	between, b.scores = take[T](in), take[F](in)
	return b, between, err
}

func (b *batch[F]) configure(s *support.Sentences[F]) *support.Sentences[F] {
	s.SingleChild, s.DependentRows, s.Threads = b.SingleChild, b.DependentRows, b.Threads
	return s
}

// sentenceMarginals returns a handler that takes a batch with the temperature. It replies
// with two totals for each sentence, and then the probabilities. It keeps its memory.
func sentenceMarginals[F float32 | float64]() handler {
	var s support.Sentences[F]
	return func(in *request, out *reply) error {
		b, temperature, err := takeBatch[F, float64](in)
		if err != nil {
			return err
		}
		totals, err := b.configure(&s).Marginals(context.Background(), b.scores, b.width, b.lengths, temperature[0], b.scores)
		put(out, totals)
		put(out, b.scores)
		return err
	}
}

// sentenceCovariances returns a handler that takes a batch with a direction, which is empty
// for that of the scores. It replies with the covariances, and keeps its memory.
func sentenceCovariances[F float32 | float64]() handler {
	var s support.Sentences[F]
	return func(in *request, out *reply) error {
		b, direction, err := takeBatch[F, F](in)
		if err != nil {
			return err
		}
		put(out, b.scores)
		return b.configure(&s).Covariances(context.Background(), b.scores, b.width, b.lengths, direction, b.scores)
	}
}

// decodeRanked takes a batch with an empty array, and replies as putTrees does.
func decodeRanked[F float32 | float64](in *request, out *reply) error {
	b, _, err := takeBatch[F, byte](in)
	if err != nil {
		return err
	}
	return b.putTrees(out, func(_ int, m arbor.Matrix[float64], p arbor.Problem, threads int) trees {
		return arbor.Rank(context.Background(), m, p, arbor.Threads(threads))
	})
}

// decodeSamples takes a batch with the temperature, and replies as putTrees does.
func decodeSamples[F float32 | float64](in *request, out *reply) error {
	b, temperature, err := takeBatch[F, float64](in)
	if err != nil {
		return err
	}
	return b.putTrees(out, func(sentence int, m arbor.Matrix[float64], p arbor.Problem, threads int) trees {
		seed := rand.NewPCG(b.Seed, uint64(sentence)).Uint64() // equal sentences must not get equal draws
		return support.Sample(context.Background(), m, p, temperature[0], seed, &support.Options{Threads: threads})
	})
}

type trees = iter.Seq2[*arbor.Tree[float64], error]

// A treeSource yields trees of one sentence.
type treeSource func(sentence int, m arbor.Matrix[float64], p arbor.Problem, threads int) trees

// putTrees replies with the heads of Count trees for each sentence, and then with their
// scores. Where the trees run out, the heads are -1 and the score is -Inf.
func (b *batch[F]) putTrees(out *reply, source treeSource) error {
	sentences := len(b.lengths)
	const perNumber = 24 // here, as sent, and in Python
	if bytes := perNumber * float64(sentences) * float64(b.Count) * float64(b.width+1); bytes > 0x1p62 || !room.Fits(int64(bytes)) {
		return fmt.Errorf("%w: %d trees for each of %d sentences do not fit in memory", arbor.ErrTooLarge, b.Count, sentences)
	}
	// Decoding finds whatever is wrong with the batch, and tells it in terms of the batch.
	d := arbor.Decoder[F]{SingleChild: b.SingleChild, DependentRows: b.DependentRows, Threads: b.Threads}
	if err := d.DecodeBatch(context.Background(), b.scores, b.width, b.lengths, make([]int, sentences*b.width)); err != nil {
		return err
	}
	count, threads := int(b.Count), par.Threads(b.Threads)
	heads, sums := mem.Filled(nil, sentences*count*b.width, int64(-1)), mem.Filled(nil, sentences*count, math.Inf(-1))
	put(out, heads)
	put(out, sums)
	if count == 0 {
		return nil
	}
	return par.Try(threads, sentences, func(_, i int) error {
		m, place := b.matrix(i), i*count
		p := arbor.Problem{Roots: []int{0}, SingleChild: b.SingleChild && m.Vertices > 1, Maximize: true}
		for tree, err := range source(i, m, p, max(1, threads/sentences)) {
			if err != nil {
				return &arbor.SentenceError{Sentence: i, Err: err}
			}
			sums[place] = tree.Weight
			for word := 1; word < m.Vertices; word++ {
				heads[place*b.width+word] = int64(tree.Parent(word))
			}
			if place++; place == (i+1)*count {
				break
			}
		}
		return nil
	})
}

// matrix returns a sentence without padding, with heads in rows. One of length 0 gets a root.
// The cells are float64, since two masks of the least float32 would overflow a float32 total.
func (b *batch[F]) matrix(sentence int) arbor.Matrix[float64] {
	n, scores := max(b.lengths[sentence], 1), b.scores[sentence*b.width*b.width:]
	headStride, wordStride := b.width, 1
	if b.DependentRows {
		headStride, wordStride = 1, b.width
	}
	cells := mem.Filled(nil, n*n, math.Inf(-1))
	for head := range n {
		for word := 1; word < n; word++ {
			if word != head {
				cells[head*n+word] = float64(scores[head*headStride+word*wordStride])
			}
		}
	}
	return arbor.Matrix[float64]{Vertices: n, Weights: cells}
}
