package ranking

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/exact"
	"github.com/arbor/arbor/internal/solve/wide"
	"github.com/arbor/arbor/internal/system/mem"
)

// A number holds sums and differences of keys. Its zero value is zero.
type number[N any] interface {
	Plus(N) N
	Minus(N) N
	Less(N) bool
}

// A ledger reads what an engine has just solved in such numbers.
type ledger[K core.Key, N number[N]] interface {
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

// sumAround returns for each node the sum of its dual value and those of the
// cycles around it, in the memory of sums if that is large enough.
func sumAround[K core.Key, N number[N]](sums []N, l ledger[K, N], nodes []core.Node[K]) []N {
	sums = mem.Resize(sums, len(nodes))
	for x := int32(len(nodes)) - 1; x >= 0; x-- {
		if sums[x] = l.Dual(x); nodes[x].Cycle != core.None {
			sums[x] = sums[x].Plus(sums[nodes[x].Cycle])
		}
	}
	return sums
}
