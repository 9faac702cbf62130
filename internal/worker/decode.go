package main

import (
	"bytes"
	"context"
	"math"
	"slices"

	"github.com/arbor/arbor"
)

type decodeArguments struct {
	SingleChild   bool `json:"single_child"`
	DependentRows bool `json:"dependent_rows"`
	NaNIsNoArc    bool `json:"nan_is_no_arc"`
	Totals        bool `json:"totals"`
	Threads       int  `json:"threads"`
}

// decoder returns a handler that takes the width of a batch followed by the length
// of each sentence, and then the scores. It replies with the heads, and if asked
// with the score of each tree.
//
// A parser calls it for sentence after sentence, each a few microseconds of work.
// So it keeps its memory, and does not decode the same arguments twice running.
func decoder[F float32 | float64]() handler {
	var d arbor.Decoder[F]
	var args decodeArguments
	var lastText []byte
	return func(in *request, out *reply) (err error) {
		if !bytes.Equal(in.text, lastText) {
			lastText = nil
			if args, err = arguments[decodeArguments](in); err != nil {
				return err
			}
			lastText = slices.Clone(in.text)
		}
		sizes, scores := convert[int](take[int64](in)), take[F](in)
		width, lengths := sizes[0], sizes[1:]
		if args.NaNIsNoArc {
			maskNaN(scores)
		}
		d.SingleChild, d.DependentRows, d.Threads = args.SingleChild, args.DependentRows, args.Threads
		heads := make([]int, len(lengths)*width)
		if err := d.DecodeBatch(context.Background(), scores, width, lengths, heads); err != nil {
			return err
		}
		put(out, convert[int64](heads))
		if args.Totals {
			put(out, totals(scores, heads, len(lengths), args.DependentRows))
		}
		return nil
	}
}

func maskNaN[F float32 | float64](scores []F) {
	for i, score := range scores {
		if math.IsNaN(float64(score)) {
			scores[i] = F(math.Inf(-1))
		}
	}
}

func totals[F float32 | float64](scores []F, heads []int, sentences int, dependentRows bool) []float64 {
	sums := make([]float64, sentences)
	for i, head := range heads {
		if head < 0 {
			continue
		}
		width := len(heads) / sentences
		sentence, row, column := i/width, head, i%width
		if dependentRows {
			row, column = column, row
		}
		sums[sentence] += float64(scores[(sentence*width+row)*width+column])
	}
	return sums
}
