package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/npy"
)

// headsText is the output format of decode besides npy.
const headsText graphio.Format = "text"

type decodeFlags struct {
	lengths                    string
	singleChild, dependentRows bool
	noArc                      []string
	threads                    int
	out                        outputFlags
}

func decodeCommand() *cobra.Command {
	f := new(decodeFlags)
	cmd := &cobra.Command{
		Use:   "decode [flags] [SCORES.npy]",
		Short: "Turn a dependency parser's scores into heads",
		Long: `Find the highest-scoring dependency tree of each sentence.

SCORES is a NumPy array, n×n for one sentence or batch×n×n for several. Token 0
is the root. Row h and column d score the head h for the dependent d, and -Inf
masks an arc, as does any value given with --no-arc. The diagonal, the arcs into
the root and the padding are ignored. The output gives the head of each token,
and -1 for the root.`,
		Example: `  arbor decode scores.npy --single-child
  arbor decode batch.npy --lengths lengths.npy --dependent-rows -o heads.npy
  arbor decode batch.npy --lengths 12,7,31`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), sourceOf(args)) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.lengths, "lengths", "", "tokens per sentence, root included: a `LIST` such as 5,3,\nor a .npy or text file (default n for each)")
	flags.BoolVar(&f.dependentRows, "dependent-rows", false, "rows are dependents and columns are heads")
	flags.BoolVar(&f.singleChild, "single-child", false, "let exactly one token depend on the root")
	addNoArc(cmd, &f.noArc)
	f.out.add(cmd, []graphio.Format{headsText, graphio.NPY})
	addThreads(cmd, &f.threads)
	return cmd
}

func (f *decodeFlags) run(ctx context.Context, from source) error {
	if from == stdin && source(f.lengths) == stdin {
		return usagef("only one of the scores and the lengths can be standard input")
	}
	masks, err := noarc.New(f.noArc)
	if err != nil {
		return usageError{err}
	}
	if err := f.out.prepare(from, source(f.lengths)); err != nil {
		return err
	}
	lengths, err := readLengths(f.lengths)
	if err != nil {
		return err
	}
	var b batch
	err = from.use(func(r io.Reader) error {
		defer startStep("decoding", 0).Stop()
		header, err := npy.ReadHeader(r)
		if err != nil {
			return err
		}
		if b, err = newBatch(header.Shape, lengths); err != nil {
			return err
		}
		if header.Kind == npy.Float && header.ItemSize <= 4 {
			return decode[float32](ctx, f, masks, &b, r, header, from.size())
		}
		return decode[float64](ctx, f, masks, &b, r, header, from.size())
	})
	if err != nil {
		return err
	}
	if f.out.format == graphio.NPY {
		return f.out.to.write(b.writeNPY)
	}
	return f.out.to.write(b.writeText)
}

func decode[F float32 | float64](ctx context.Context, f *decodeFlags, masks noarc.Set, b *batch, r io.Reader, header npy.Header, size int64) error {
	scores, err := npy.Read[F](r, header, size)
	if err != nil {
		return err
	}
	b.allocate()
	if len(f.noArc) > 0 {
		masked := noarc.Matcher[F](masks)
		for i, score := range scores {
			if masked(score) {
				scores[i] = F(math.Inf(-1))
			}
		}
	}
	decoder := arbor.Decoder[F]{SingleChild: f.singleChild, DependentRows: f.dependentRows, Threads: f.threads}
	err = decoder.DecodeBatch(ctx, scores, b.width, b.lengths, b.heads)
	if e, ok := errors.AsType[*arbor.SentenceError](err); ok {
		return explainSentence(e, scores, b.width)
	}
	return err
}

// explainSentence names the cell at fault, or the flag that would help.
func explainSentence[F float32 | float64](e *arbor.SentenceError, scores []F, width int) error {
	if bad, ok := errors.AsType[*arbor.ArcError](e); ok {
		cell := fmt.Sprintf("sentence %d, row %d, column %d", e.Sentence, bad.Arc/width, bad.Arc%width)
		if math.IsNaN(float64(scores[e.Sentence*width*width+bad.Arc])) {
			return noarc.NaN(cell + ": the score")
		}
		return fmt.Errorf("%s: %s", cell, bad.Reason)
	}
	infeasible, ok := errors.AsType[*arbor.InfeasibleError](e)
	switch {
	case !ok:
		return e
	case len(infeasible.Sources) > 0:
		return &failure{exitNoSolution, e.Error(), "Drop --single-child to let the root have more dependents."}
	}
	return &failure{exitNoSolution, e.Error(), "Too many arcs are masked; check --lengths and --dependent-rows."}
}
