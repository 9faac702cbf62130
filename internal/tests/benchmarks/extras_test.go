package benchmarks

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/internal/tests/oracle"
)

// BenchmarkVerify measures verification in solves by pq.
func BenchmarkVerify(b *testing.B) {
	for _, k := range families {
		b.Run(k.name, func(b *testing.B) {
			g := k.make(b)
			tree, err := arbor.Arborescence(g, 0, arbor.Certify())
			if err != nil {
				b.Fatal(err)
			}
			verify := median(b, func(context.Context) error { return arbor.Verify(g, tree.Certificate) })
			b.ReportMetric(verify/median(b, solver(g, fromZero, arbor.Using(arbor.PQ))), "pq-solves")
		})
	}
}

// BenchmarkRank measures each tree of a ranking in solves by pq.
func BenchmarkRank(b *testing.B) {
	complete := family(generate.Complete{Vertices: 171})(b)
	for name, g := range map[string]arbor.Input[int64]{
		"matrix":          oracle.AsMatrix(complete),
		"complete":        complete,
		"road":            family(generate.Road{Vertices: 50_000})(b),
		"girg":            superRooted(generate.GIRG{Vertices: 5000, Degree: 50})(b),
		"library-checker": family(generate.LibraryChecker{Vertices: 50_000})(b),
	} {
		b.Run(name, func(b *testing.B) {
			const k = 50
			rank := median(b, ranker(g, k))
			b.ReportMetric(rank/median(b, repeated(k, solver(g, fromZero, arbor.Using(arbor.PQ)))), "pq-solves/tree")
		})
	}
}

// BenchmarkMatrices times a reused solver on random matrices, and each tree of Rank
// after the first in such solves.
func BenchmarkMatrices(b *testing.B) {
	for _, n := range []int{100, 443, 1000, 2500} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			const further = 50
			g, solves := oracle.AsMatrix(family(generate.Complete{Vertices: n})(b)), max(10, 10_000_000/(n*n))
			var reused arbor.Solver[int64]
			solve := median(b, repeated(solves, func(ctx context.Context) error {
				_, err := reused.Solve(ctx, g, fromZero)
				return err
			})) / float64(solves)
			b.ReportMetric(1e6*solve, "µs/solve")
			b.ReportMetric((median(b, ranker(g, 1+further))-median(b, ranker(g, 1)))/further/solve, "solves/tree")
		})
	}
}

// ranker lists the k best trees.
func ranker(g arbor.Input[int64], k int) func(context.Context) error {
	return func(ctx context.Context) error {
		count := 0
		for _, err := range arbor.Rank(ctx, g, fromZero) {
			if count++; err != nil || count == k {
				return err
			}
		}
		return nil
	}
}

func repeated(times int, work func(context.Context) error) func(context.Context) error {
	return func(ctx context.Context) (err error) {
		for i := 0; i < times && err == nil; i++ {
			err = work(ctx)
		}
		return err
	}
}

// BenchmarkDecode compares decoding with a fresh call of the matrix solver for
// each sentence, and a batch on all threads with one on a single thread.
func BenchmarkDecode(b *testing.B) {
	const tokens, sentences = 40, 20_000
	r, scores := rand.New(rand.NewPCG(1, 1)), make([]float32, sentences*tokens*tokens)
	for i := range scores {
		scores[i] = float32(r.NormFloat64())
	}
	lengths, heads := slices.Repeat([]int{tokens}, sentences), make([]int, sentences*tokens)
	each := func(work func(context.Context, []float32) error) func(context.Context) error {
		return func(ctx context.Context) error {
			for sentence := range slices.Chunk(scores, tokens*tokens) {
				if err := work(ctx, sentence); err != nil {
					return err
				}
			}
			return nil
		}
	}
	for name, single := range map[string]bool{"free": false, "single-child": true} {
		b.Run(name, func(b *testing.B) {
			d, p := arbor.Decoder[float32]{SingleChild: single}, arbor.Problem{Roots: []int{0}, SingleChild: single, Maximize: true}
			decode := median(b, each(func(_ context.Context, sentence []float32) error { return d.Decode(sentence, heads[:tokens]) }))
			matrix := median(b, each(func(ctx context.Context, sentence []float32) error {
				return solver(arbor.Matrix[float32]{Vertices: tokens, Weights: sentence}, p, arbor.Using(arbor.AdjacencyMatrix))(ctx)
			}))
			batch := func(ctx context.Context) error { return d.DecodeBatch(ctx, scores, tokens, lengths, heads) }
			all := median(b, batch)
			d.Threads = 1
			b.ReportMetric(decode*1e6/sentences, "µs/sentence")
			b.ReportMetric(matrix/decode, "x-faster-than-matrix")
			b.ReportMetric(median(b, batch)/all, "x-batch-scaling")
		})
	}
}
