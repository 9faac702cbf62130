package generate

import (
	"slices"
	"testing"

	"github.com/arbor/arbor"
)

func sortedBySource(g graph) bool {
	return slices.IsSortedFunc(g.Arcs, func(a, b arc) int { return int(a.From - b.From) })
}

func TestScatteredIsARoadWithoutLocality(t *testing.T) {
	const n = 2500
	road, scattered := mustGenerate(t, Road{n}, 3), mustGenerate(t, Scattered{n}, 3)
	want, _ := arbor.Arborescence(road, 0)
	if got, err := arbor.Arborescence(scattered, 0); err != nil || got.Weight != want.Weight || len(scattered.Arcs) != len(road.Arcs) {
		t.Errorf("it is another graph than the road: %v", err)
	}
	near := slices.DeleteFunc(slices.Clone(scattered.Arcs), func(a arc) bool { return max(a.From-a.To, a.To-a.From) > 50 })
	if len(near) > len(road.Arcs)/10 || !sortedBySource(scattered) {
		t.Errorf("%d of %d arcs join near numbers; sorted: %v", len(near), len(road.Arcs), sortedBySource(scattered))
	}
}

func TestSocialContractsAlmostCompletely(t *testing.T) {
	const n = 5000
	g := mustGenerate(t, Social{n}, 3)
	tree, err := arbor.Forest(g, arbor.Certify())
	if err != nil {
		t.Fatal(err)
	}
	inCycles := slices.DeleteFunc(tree.Certificate.Within[:n], func(set int) bool { return set == -1 })
	if len(inCycles) < n*99/100 || len(g.Arcs)/n != 17 || !sortedBySource(g) {
		t.Errorf("%d vertices in cycles and %d arcs; sorted: %v", len(inCycles), len(g.Arcs), sortedBySource(g))
	}
}
