package dsu

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The model gives each element the label of its set, and relabels on a union.
func TestAgainstModel(t *testing.T) {
	var (
		plain      Sets
		offsets    Offsets[uint64]
		persistent Persistent
	)
	for seed := range uint64(50) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN(80)
		plain.Reset(n)
		offsets.Reset(n)
		persistent.Reset(n)
		label, offset := make([]int32, n), make([]uint64, n)
		for v := range label {
			label[v] = int32(v)
		}
		var past [][]int32
		for range 2 * n {
			v, amount := r.Int32N(int32(n)), r.Uint64()
			if got, sum := offsets.Find(v); got != label[v] || sum != offset[v] || plain.Find(v) != got || persistent.Find(v) != got {
				t.Fatalf("seed %d: element %d is not in set %d with offset %d", seed, v, label[v], offset[v])
			}
			a, b := label[v], label[r.IntN(n)]
			if a == b {
				continue
			}
			past = append(past, slices.Clone(label))
			offsets.Add(a, amount)
			all := plain.Union(a, b)
			if offsets.Union(a, b) != all || persistent.Join([]int32{a, b}) != all {
				t.Fatalf("seed %d: the representatives differ", seed)
			}
			for u, l := range label {
				if l == a {
					offset[u] += amount
				}
				if l == a || l == b {
					label[u] = all
				}
			}
		}
		checkPast(t, &persistent, append(past, label))
	}
}

func checkPast(t *testing.T, p *Persistent, past [][]int32) {
	for joins, labels := range past {
		for v, want := range labels {
			if got := p.FindAt(int32(v), int32(joins)); got != want {
				t.Fatalf("after %d joins, element %d was in set %d, not %d", joins, v, want, got)
			}
		}
	}
}

func TestLargerSetKeepsItsRepresentative(t *testing.T) {
	var s Sets
	s.Reset(3)
	if pair := s.Union(1, 2); s.Union(0, pair) != pair {
		t.Error("the smaller set won")
	}
}
