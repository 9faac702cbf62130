package support

import (
	"context"
	"math"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/exact"
)

// Covariances is the derivative of [Sentences.Marginals] at temperature 1, for training.
// The direction has a number in the cell of each score. Each arc gets its covariance with
// the sum of those numbers over a random tree's arcs. That is the rate at which its
// probability changes as the scores move in the direction, and also the gradient of
// Σ direction·probability. The direction is ignored where there is no arc.
//
// A nil direction stands for the scores themselves, and gives minus the gradient of the
// entropy. The covariances may take the place of the scores or of the direction. Padding
// and errors are as for Marginals.
func (s *Sentences[F]) Covariances(ctx context.Context, scores []F, width int, lengths []int, direction, covariances []F) error {
	err := checkBatch(len(scores), width, lengths, covariances, "covariances")
	if err == nil && direction != nil {
		err = checkBatch(len(scores), width, lengths, direction, "cells of a direction")
	}
	if err != nil {
		return err
	}
	return s.each(ctx, scores, width, lengths, covariances, func(w *sentenceWorker[F], i int) error {
		g := &w.grid
		var along matrixtree.Scores
		if direction != nil {
			w.direction = *g
			w.direction.Weights, along = direction[i*width*width:], &w.direction
		}
		if g.Vertices <= matrixtree.MaxCore && w.table.Covariances(&w.run, g, along, g.Size(), s.SingleChild) {
			return nil
		}
		return w.wideCovariances(s.SingleChild)
	}, func(int) {})
}

// wideCovariances is the general path. It keeps only the arcs that are in some likely tree.
func (w *sentenceWorker[F]) wideCovariances(singleChild bool) error {
	all, d, err := w.solveAsGraph(singleChild, 1)
	if err != nil {
		return err
	}
	n := w.grid.Vertices
	group := matrixtree.Group{Vertices: n - 1, Single: singleChild}
	place := func(token int32) int32 { return (token + int32(n) - 1) % int32(n) } // the root comes last
	var arcs []arbor.Arc[F]
	for index := range d.Arcs() {
		a := all[index]
		arcs = append(arcs, a)
		group.Arcs = append(group.Arcs, matrixtree.Arc{From: place(a.From), To: place(a.To)})
	}
	scores, err := moderate(w.run.Context, n, arcs, singleChild)
	if err != nil {
		return err
	}
	speeds := slices.Clone(scores)
	for i := 0; i < len(arcs) && w.direction.Weights != nil; i++ {
		speeds[i] = float64(w.direction.Weights[w.cell(arcs[i])])
	}
	covariances, err := matrixtree.WideCovariances(&w.run, &group, scores, speeds)
	clear(w.grid.Probabilities)
	for i, covariance := range covariances {
		w.grid.Probabilities[w.cell(arcs[i])] = F(covariance)
	}
	return err
}

// moderate returns scores of a modest size that give the trees the same probabilities, even
// if each tree needs a mask such as -1e30. All arcs must be in some likely tree.
//
// The comment of package ensemble has the idea: a tree falls short of the best by the
// reduced costs of its arcs, and by a cycle's dual value each time that it enters the cycle
// again. A value so high that no likely tree does so is lowered to the least such value.
func moderate[F ~float32 | ~float64](ctx context.Context, n int, arcs []arbor.Arc[F], singleChild bool) ([]float64, error) {
	g := core.Graph[float64]{N: n + 1}
	for _, a := range arcs {
		if singleChild && a.From == 0 {
			a.To = int32(n) // a spare vertex, since these arcs must not break up a cycle
		}
		g.Arcs = append(g.Arcs, core.Arc[float64]{From: a.From, To: a.To, Weight: -float64(a.Weight)})
	}
	var e engine.Engine[float64]
	if err := e.Solve(ctx, &g, &core.Problem{Forest: true}, &engine.Settings{Algorithm: string(arbor.Auto), Exact: true}); err != nil {
		return nil, err
	}
	negligible := 40 + float64(n)*math.Log(float64(n)) // there are fewer than nⁿ trees
	scores, reduced := make([]float64, len(arcs)), make([]exact.Number, len(arcs))
	var bestChild *exact.Number
	for i, a := range arcs {
		reduced[i] = e.Exact.Key(-float64(a.Weight))
		// A cycle comes after its members, so the lower of the two sets cannot hold the other.
		for from, to := a.From, a.To; from != to && to != core.None; {
			if from != core.None && from < to {
				from = e.Record.Nodes[from].Cycle
				continue
			}
			value := e.Exact.Dual(to)
			reduced[i] = reduced[i].Minus(value)
			if int(to) >= g.N {
				scores[i] -= min(e.Exact.Float(value), negligible)
			}
			to = e.Record.Nodes[to].Cycle
		}
		if singleChild && a.From == 0 && (bestChild == nil || reduced[i].Less(*bestChild)) {
			bestChild = &reduced[i]
		}
	}
	for i, a := range arcs {
		cost := reduced[i]
		if singleChild && a.From == 0 {
			cost = cost.Minus(*bestChild)
		}
		scores[i] -= min(e.Exact.Float(cost), negligible)
	}
	return scores, nil
}
