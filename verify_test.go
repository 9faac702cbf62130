package arbor_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/tests/oracle"
)

// onion has the cycle {1, 2}, which is set 4, within the cycle {1, 2, 3}, set 5.
// Its best tree has the arcs 0, 1 and 3.
func onion[W arbor.Weight]() arbor.Graph[W] {
	return graph(4, [3]W{0, 1, 10}, [3]W{1, 2, 1}, [3]W{2, 1, 1}, [3]W{2, 3, 2}, [3]W{3, 2, 4}, [3]W{0, 3, 12}, [3]W{1, 3, 5})
}

func TestVerifyRejectsMutations(t *testing.T) {
	t.Run("int64", rejectsMutations[int64])
	t.Run("float64", rejectsMutations[float64])
}

func rejectsMutations[W arbor.Weight](t *testing.T) {
	type certificate = *arbor.Certificate[W]
	for name, m := range map[string]struct {
		mutate func(arbor.Graph[W], certificate)
		want   string
	}{
		"dearer tree":    {func(_ arbor.Graph[W], c certificate) { c.Arcs[3], c.Weight = 6, 16 }, "arc 6: the solution's arc is worse"},
		"entered twice":  {func(_ arbor.Graph[W], c certificate) { c.Arcs[2], c.Arcs[3], c.Weight = 1, 5, 23 }, "arc 5: the solution's arc is worse"},
		"cycle":          {func(_ arbor.Graph[W], c certificate) { c.Arcs[1], c.Weight = 2, 4 }, "lies on a cycle"},
		"raised value":   {func(_ arbor.Graph[W], c certificate) { c.Values[4]++ }, "better than the values"},
		"lowered value":  {func(_ arbor.Graph[W], c certificate) { c.Values[5]-- }, "arc 0: the solution's arc is worse"},
		"negative value": {func(_ arbor.Graph[W], c certificate) { c.Values[4] = -1 }, "set 4: the set's value has the wrong sign"},
		"valued root":    {func(_ arbor.Graph[W], c certificate) { c.Values[0] = 1 }, "set 0: vertex 0"},
		"lowered weight": {func(g arbor.Graph[W], _ certificate) { g.Arcs[6].Weight = 1 }, "arc 6: the arc's weight is better"},
		"not nested":     {func(_ arbor.Graph[W], c certificate) { c.Within[5] = 4 }, "set 5: the sets do not nest"},
		"empty set":      {func(_ arbor.Graph[W], c certificate) { c.Within, c.Values = append(c.Within, -1), append(c.Values, 1) }, "set 6: the set is empty"},
		"wrong total":    {func(_ arbor.Graph[W], c certificate) { c.Weight-- }, "stated weight"},
		"wrong target":   {func(_ arbor.Graph[W], c certificate) { c.Arcs[3] = 1 }, "does not enter the vertex"},
		"vertex dropped": {func(_ arbor.Graph[W], c certificate) { c.Arcs[3] = -1 }, "vertex 3: the vertex has no arc"},
		"other sense":    {func(_ arbor.Graph[W], c certificate) { c.Problem.Maximize = true }, "wrong sign"},
		"other root":     {func(_ arbor.Graph[W], c certificate) { c.Problem.Roots = []int{1} }, "may not use this arc"},
		"unknown root":   {func(_ arbor.Graph[W], c certificate) { c.Problem.Roots = []int{9} }, "root 9"},
		"unmet demand":   {func(_ arbor.Graph[W], c certificate) { c.Problem.Require = []int{5} }, "arc 5: the solution lacks"},
		"short lists":    {func(_ arbor.Graph[W], c certificate) { c.Values = c.Values[:5] }, "6 sets with 5 values"},
	} {
		g := onion[W]()
		c := proved(t.Context(), t, g, fromZero).Certificate
		m.mutate(g, c)
		err := arbor.Verify(g, c)
		if _, ok := errors.AsType[*arbor.VerifyError](err); !ok || !strings.Contains(err.Error(), m.want) {
			t.Errorf("%s: error %v, want %q", name, err, m.want)
		}
	}
}

func TestVerifyRejectsValuesThatWidenTheTolerance(t *testing.T) {
	g := onion[float64]()
	c := proved(t.Context(), t, g, fromZero).Certificate
	c.Arcs[3], c.Weight = 6, 16
	c.Values[1], c.Values[2], c.Values[4] = -1e20, -1e20, 1e20
	if err := arbor.Verify(g, c); err == nil || !strings.Contains(err.Error(), "larger than any difference") {
		t.Errorf("error %v", err)
	}
}

// Whatever is done to a certificate, Verify may accept it only if its solution
// is optimal for the problem that it then states.
func TestVerifyIsSound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := oracle.Draw[int64](t, 4)
		tree, err := arbor.Solve(context.Background(), c.Input, c.Problem, arbor.Certify())
		if err != nil {
			t.Skip()
		}
		n, _ := c.Input.Size()
		loose := oracle.Solutions(c.Input, arbor.Problem{Branching: true})
		for range 40 {
			forged := *tree.Certificate
			forged.Values, forged.Within = slices.Clone(forged.Values), slices.Clone(forged.Within)
			if rapid.Bool().Draw(t, "other arcs") {
				forged.Arcs = rapid.SampledFrom(loose).Draw(t, "arcs").Arcs
				forged.Weight = oracle.Weigh(c.Input, forged.Arcs).Num().Int64()
			}
			forge(t, &forged, n)
			if arbor.Verify(c.Input, &forged) != nil {
				continue
			}
			best := oracle.Solutions(c.Input, forged.Problem)
			if !slices.ContainsFunc(best, func(s oracle.Solution) bool {
				return slices.Equal(s.Arcs, forged.Arcs) && s.Weight.Cmp(best[0].Weight) == 0
			}) {
				t.Fatalf("accepted %+v\n%+v", forged, c)
			}
		}
	})
}

func forge(t *rapid.T, c *arbor.Certificate[int64], n int) {
	p := &c.Problem
	if flags := []*bool{&p.Forest, &p.Branching, &p.Reachable, &p.SingleChild, &p.Maximize}; rapid.Bool().Draw(t, "other problem") {
		flag := rapid.SampledFrom(flags).Draw(t, "flag")
		*flag, p.Require, p.Forbid = !*flag, nil, nil
	}
	for range rapid.IntRange(0, min(n, 2)).Draw(t, "changes") {
		set := rapid.IntRange(0, len(c.Values)-1).Draw(t, "set")
		if c.Values[set] += rapid.Int64Range(-2, 2).Draw(t, "change"); rapid.Bool().Draw(t, "move") {
			c.Within[set] = rapid.IntRange(-2, len(c.Values)).Draw(t, "within")
		}
	}
}

func TestReducedCostsBoundEverySolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := oracle.Draw[int64](t, 5)
		tree, err := arbor.Solve(context.Background(), c.Input, c.Problem, arbor.Certify())
		if err != nil {
			t.Skip()
		}
		costs, err := arbor.ReducedCosts(c.Input, tree.Certificate)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range oracle.Solutions(c.Input, c.Problem) {
			loss := new(big.Rat).Sub(s.Weight, oracle.Exact(tree.Weight))
			for _, index := range positive(s.Arcs) {
				if costs[index] < 0 || oracle.Exact(costs[index]).Cmp(loss.Abs(loss)) > 0 {
					t.Fatalf("arc %d has reduced cost %d, and is in a solution worse by %v\n%+v", index, costs[index], loss, c)
				}
			}
		}
	})
	g := onion[float64]()
	g.Arcs = append(g.Arcs, arbor.Arc[float64]{From: 1, To: 0})
	costs, err := arbor.ReducedCosts(g, proved(t.Context(), t, g, fromZero).Certificate)
	if want := []float64{0, 0, 0, 0, 0, 4, 3, math.Inf(1)}; err != nil || !slices.Equal(costs, want) {
		t.Errorf("costs %v, %v, want %v", costs, err, want)
	}
}

func FuzzVerify(f *testing.F) {
	g := onion[float64]()
	for _, p := range []arbor.Problem{fromZero, {Forest: true}, {Branching: true, Maximize: true}, {Roots: []int{0}, SingleChild: true, Require: []int{5}}} {
		text, err := json.Marshal(proved(f.Context(), f, g, p).Certificate)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var c arbor.Certificate[float64]
		if json.Unmarshal(text, &c) != nil || arbor.Verify(g, &c) != nil {
			return
		}
		if tree, err := arbor.Solve(t.Context(), g, c.Problem); err != nil || math.Abs(tree.Weight-c.Weight) > 1e-3 {
			t.Errorf("accepted weight %v, but solving gives %+v, %v", c.Weight, tree, err)
		}
	})
}
