package arbor_test

import (
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/support"
)

// watched returns a graph that calls a function for each tile.
func watched(watch func()) arbor.Computed[int64] {
	g := computedFrom(600, true, func(u, v int) (int64, bool) { return int64((u*31 + v*17) % 101), true })
	fill := g.Fill
	g.Fill = func(t *arbor.Tile[int64]) error {
		if len(t.Weights) > 1 {
			watch()
		}
		return fill(t)
	}
	return g
}

type watchedReader struct {
	io.Reader
	watch func()
}

func (r watchedReader) Read(p []byte) (int, error) {
	r.watch()
	return r.Reader.Read(p[:min(len(p), 1<<17)])
}

// A panic on one of our own goroutines would end the test's process.
func TestCallbacksPanicOnTheCaller(t *testing.T) {
	ctx, plain := t.Context(), watched(func() {})
	tree := proved(ctx, t, plain, fromZero)
	text := strings.Repeat("1000 2000 3000\n", 200_000)
	for name, call := range map[string]func(watch func()){
		"Fill in Solve":  func(watch func()) { _, _ = arbor.Forest(watched(watch), arbor.Threads(4)) },
		"Fill in Matrix": func(watch func()) { _, _ = watched(watch).Matrix(ctx) },
		"Fill in Verify": func(watch func()) { _ = arbor.VerifyContext(ctx, watched(watch), tree.Certificate, arbor.Threads(4)) },
		"Progress of support": func(watch func()) {
			_, _ = support.OfTree(ctx, plain, tree, 0, &support.Options{Threads: 4, Progress: func(float64) { watch() }})
		},
		"Read": func(watch func()) {
			_, _ = graphio.Read(ctx, watchedReader{strings.NewReader(text), watch}, "", graphio.Options{Threads: 4})
		},
	} {
		var all atomic.Int32
		call(func() { all.Add(1) })
		for _, fatal := range []int32{1, min(all.Load(), 5), min(all.Load(), 12)} {
			var calls atomic.Int32
			func() {
				defer func() {
					if got := recover(); got != name {
						t.Errorf("%s, call %d: recovered %v", name, fatal, got)
					}
				}()
				call(func() {
					if calls.Add(1) >= fatal {
						panic(name)
					}
				})
			}()
		}
	}
}

func TestAnyNumberOfThreadsWillDo(t *testing.T) {
	g, threads := watched(func() {}), arbor.Threads(math.MaxInt)
	tree := proved(t.Context(), t, g, fromZero, threads)
	_, costs := arbor.ReducedCostsContext(t.Context(), g, tree.Certificate, threads)
	_, marginals := support.OfTree(t.Context(), g, tree, 0, &support.Options{Threads: math.MaxInt})
	_, read := graphio.Read(t.Context(), strings.NewReader("a,b,1\nb,c,2\n"), "", graphio.Options{Threads: math.MaxInt})
	if err := errors.Join(costs, marginals, read); err != nil {
		t.Error(err)
	}
}

func TestVerifyHeedsContextAndThreads(t *testing.T) {
	c := proved(t.Context(), t, watched(func() {}), fromZero).Certificate
	for name, check := range map[string]func(context.Context, arbor.Input[int64]) error{
		"Verify": func(ctx context.Context, g arbor.Input[int64]) error {
			return arbor.VerifyContext(ctx, g, c, arbor.Threads(1))
		},
		"ReducedCosts": func(ctx context.Context, g arbor.Input[int64]) error {
			_, err := arbor.ReducedCostsContext(ctx, g, c, arbor.Threads(1))
			return err
		},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		tiles := 0 // a second thread would race for it
		err := check(ctx, watched(func() {
			if tiles++; tiles == 3 {
				cancel()
			}
		}))
		if cancel(); !errors.Is(err, context.Canceled) || tiles != 3 {
			t.Errorf("%s: %v after %d tiles", name, err, tiles)
		}
	}
}
