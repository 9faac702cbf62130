package ranking

import (
	"github.com/arbor/arbor/internal/certificate/nested"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/exact"
	"github.com/arbor/arbor/internal/solve/wide"
)

// A ledger reads what an engine has just solved in some kind of numbers.
type ledger[K core.Key, N nested.Number[N]] interface {
	Key(weight K) N
	Dual(node int32) N
	Cost() N // of the answer: the less, the better
}

// A wideLedger is for ordinary weights.
type wideLedger[K core.Key] struct{ *engine.Engine[K] }

func (l wideLedger[K]) Key(weight K) wide.Sum[K]    { return wide.Of(l.Input.Key(weight)) }
func (l wideLedger[K]) Dual(node int32) wide.Sum[K] { return wide.Of(l.Record.Nodes[node].Cost) }

func (l wideLedger[K]) Cost() wide.Sum[K] {
	switch total := l.Answer.Total; {
	case core.IsFloat[K]():
		return wide.Sum[K]{High: l.Input.Key(total.High), Low: l.Input.Key(total.Low)}
	case l.Input.Maximizes():
		return wide.Sum[K]{}.Minus(total)
	default:
		return total
	}
}

// An exactLedger is for weights in tiers, which the engine has solved exactly.
type exactLedger[K core.Key] struct{ *engine.Engine[K] }

func (l exactLedger[K]) Key(weight K) exact.Number    { return l.Exact.Key(float64(weight)) }
func (l exactLedger[K]) Dual(node int32) exact.Number { return l.Exact.Dual(node) }

func (l exactLedger[K]) Cost() (sum exact.Number) {
	for _, index := range l.Answer.Arc {
		if index != core.None {
			sum = sum.Plus(l.Key(l.Input.Arc(index).Weight))
		}
	}
	return sum
}
