package arbor_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/tests/oracle"
)

func randomScores[F float32 | float64](r *rand.Rand, cells int, masked float64) []F {
	scores := make([]F, cells)
	for i := range scores {
		if scores[i] = F(r.NormFloat64()); r.Float64() < masked {
			scores[i] = F(math.Inf(-1))
		}
	}
	return scores
}

func transposed[F any](cells []F, n int) []F {
	turned := make([]F, len(cells))
	for i, cell := range cells {
		turned[i%n*n+i/n] = cell
	}
	return turned
}

func TestDecodeAgreesWithEdmonds(t *testing.T) {
	t.Run("float32", rapid.MakeCheck(decodes[float32]()))
	t.Run("float64", rapid.MakeCheck(decodes[float64]()))
}

func decodes[F float32 | float64]() func(*rapid.T) {
	var d arbor.Decoder[F]
	return func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n := 1 + r.IntN(70)
		g := arbor.Matrix[F]{Vertices: n, Weights: randomScores[F](r, n*n, float64(r.IntN(4))*0.3)}
		d.SingleChild, d.DependentRows = r.IntN(2) == 0, r.IntN(2) == 0
		scores, heads := g.Weights, make([]int, n)
		if d.DependentRows {
			scores = transposed(scores, n)
		}
		err := d.Decode(scores, heads)
		want, wantErr := arbor.Solve(context.Background(), g, arbor.Problem{Roots: []int{0}, SingleChild: d.SingleChild, Maximize: true}, arbor.Using(arbor.Edmonds))
		if err != nil || wantErr != nil {
			if err == nil || wantErr == nil || err.Error() != wantErr.Error() {
				t.Fatalf("error %v, want %v", err, wantErr)
			}
			return
		}
		arcs := slices.Clone(heads)
		for v, head := range heads[1:] {
			arcs[v+1] = head*n + v + 1
		}
		if !slices.Equal(arcs, oracle.Incoming(want, n)) {
			t.Fatalf("heads %v, want arcs %v", heads, want.Arcs())
		}
	}
}

func TestDecodeDoesNotAllocate(t *testing.T) {
	const n = 40
	scores, heads := randomScores[float32](rand.New(rand.NewPCG(1, 1)), n*n, 0.1), make([]int, n)
	for _, d := range []arbor.Decoder[float32]{{}, {SingleChild: true}, {DependentRows: true, SingleChild: true}} {
		allocations := testing.AllocsPerRun(10, func() {
			if err := d.Decode(scores, heads); err != nil {
				t.Fatal(err)
			}
		})
		if allocations > 0 {
			t.Errorf("single child %v: %v allocations", d.SingleChild, allocations)
		}
	}
}

func TestDecodeBatch(t *testing.T) {
	const width, sentences, broken = 12, 50, 31
	r := rand.New(rand.NewPCG(2, 2))
	scores := slices.Repeat([]float64{math.NaN()}, sentences*width*width)
	lengths, want := make([]int, sentences), slices.Repeat([]int{-1}, sentences*width)
	d := arbor.Decoder[float64]{SingleChild: true, Threads: 3}
	for i := range lengths {
		n := i % (width + 1)
		own := randomScores[float64](r, n*n, 0)
		for row := range n {
			copy(scores[(i*width+row)*width:][:n], own[row*n:])
		}
		if lengths[i] = n; i != broken {
			if err := d.Decode(own, want[i*width:][:n]); err != nil {
				t.Fatal(err)
			}
		}
	}
	scores[(broken*width+2)*width+1] = math.NaN()
	heads := make([]int, len(want))
	err := d.DecodeBatch(t.Context(), scores, width, lengths, heads)
	sentence, _ := errors.AsType[*arbor.SentenceError](err)
	arc, _ := errors.AsType[*arbor.ArcError](err)
	if sentence == nil || sentence.Sentence != broken || arc == nil || arc.Arc != 2*width+1 {
		t.Errorf("error %v, want one for the NaN", err)
	}
	if !slices.Equal(heads, want) {
		t.Errorf("heads %v, want %v", heads, want)
	}
	for name, err := range map[string]error{
		"short scores": d.DecodeBatch(t.Context(), scores[1:], width, lengths, heads),
		"short heads":  d.DecodeBatch(t.Context(), scores, width, lengths, heads[1:]),
		"long length":  d.DecodeBatch(t.Context(), scores[:4], 2, []int{3}, heads[:2]),
		"not square":   d.Decode(scores[:5], heads[:2]),
	} {
		if !errors.Is(err, arbor.ErrInvalidGraph) {
			t.Errorf("%s: error %v", name, err)
		}
	}
}

func TestDecodeIgnoresCellsThatNoTreeCanUse(t *testing.T) {
	const n = 9
	clean := randomScores[float64](rand.New(rand.NewPCG(5, 5)), n*n, 0)
	for _, mask := range []float64{-5, -1e30, -math.MaxFloat64} { // each takes another path
		clean[n+2] = mask
		for _, junk := range []float64{math.NaN(), math.Inf(1)} {
			dirty := slices.Clone(clean)
			for v := range n {
				dirty[v*n], dirty[v*n+v] = junk, junk
			}
			want, got, turned := make([]int, n), make([]int, n), make([]int, n)
			err := errors.Join(
				new(arbor.Decoder[float64]).Decode(clean, want),
				new(arbor.Decoder[float64]).Decode(dirty, got),
				(&arbor.Decoder[float64]{DependentRows: true}).Decode(transposed(dirty, n), turned),
			)
			if err != nil || !slices.Equal(got, want) || !slices.Equal(turned, want) {
				t.Errorf("mask %g, junk %v: heads %v and %v, want %v; error %v", mask, junk, got, turned, want, err)
			}
		}
	}
}
