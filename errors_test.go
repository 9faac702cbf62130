package arbor_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/system/room"
)

// graph makes a graph from source, target and weight of each arc.
func graph[W arbor.Weight](vertices int, arcs ...[3]W) arbor.Graph[W] {
	g := arbor.Graph[W]{Vertices: vertices}
	for _, a := range arcs {
		g.Arcs = append(g.Arcs, arbor.Arc[W]{From: int32(a[0]), To: int32(a[1]), Weight: a[2]})
	}
	return g
}

func TestBadArcsAreNamed(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	with := func(bad [3]float64) arbor.Graph[float64] {
		return graph(3, [3]float64{0, 1, 1}, [3]float64{1, 2, 1e308}, bad)
	}
	cells := func(bad float64) arbor.Matrix[float64] {
		return arbor.Matrix[float64]{Vertices: 3, Weights: []float64{nan, 1, bad, 1, nan, 1, 1, 1, -inf}}
	}
	problems := []arbor.Problem{fromZero, {Forest: true}, {Roots: []int{2}}, {Roots: []int{0}, SingleChild: true},
		{Roots: []int{0}, Reachable: true}, {Forbid: []int{2}}}
	for name, g := range map[string]arbor.Input[float64]{
		"negative source": with([3]float64{-1, 1, 1}),
		"large target":    with([3]float64{0, 3, 1}),
		"NaN":             with([3]float64{1, 2, nan}),
		"NaN on a loop":   with([3]float64{1, 1, nan}),
		"NaN into root":   with([3]float64{1, 0, nan}),
		"-Inf":            with([3]float64{0, 2, -inf}),
		"NaN cell":        cells(nan),
		"-Inf cell":       cells(-inf),
	} {
		for _, v := range variants() {
			for _, p := range problems {
				_, err := arbor.Solve(t.Context(), g, p, v.options()...)
				if bad, ok := errors.AsType[*arbor.ArcError](err); !ok || bad.Arc != 2 || !errors.Is(err, arbor.ErrInvalidGraph) {
					t.Errorf("%s, %v, %+v: error %v", name, v, p, err)
				}
			}
		}
		if _, ok := errors.AsType[*arbor.ArcError](arbor.Verify(g, &arbor.Certificate[float64]{})); !ok {
			t.Errorf("%s: Verify does not name the arc", name)
		}
	}
}

func TestInvalidInput(t *testing.T) {
	g := graph(2, [3]int64{0, 1, 1})
	huge := graph(3, [3]int64{0, 1, math.MaxInt64}, [3]int64{1, 2, 1})
	for name, c := range map[string]struct {
		g    arbor.Input[int64]
		p    arbor.Problem
		want error
	}{
		"nil":                  {nil, fromZero, arbor.ErrInvalidGraph},
		"negative size":        {arbor.Graph[int64]{Vertices: -1}, fromZero, arbor.ErrInvalidGraph},
		"arc without vertices": {graph(0, [3]int64{0, 0, 1}), arbor.Problem{}, arbor.ErrInvalidGraph},
		"too many vertices":    {arbor.Graph[int64]{Vertices: math.MaxInt32}, fromZero, arbor.ErrTooLarge},
		"not square":           {arbor.Matrix[int64]{Vertices: 2, Weights: make([]int64, 3)}, fromZero, arbor.ErrInvalidGraph},
		"short mask":           {arbor.Matrix[int64]{Vertices: 1, Weights: []int64{0}, Absent: []bool{}}, fromZero, arbor.ErrInvalidGraph},
		"unknown root":         {g, arbor.Problem{Roots: []int{2}}, arbor.ErrInvalidProblem},
		"unknown required":     {g, arbor.Problem{Require: []int{1}}, arbor.ErrInvalidProblem},
		"unknown forbidden":    {g, arbor.Problem{Forbid: []int{-1}}, arbor.ErrInvalidProblem},
		"two kinds":            {g, arbor.Problem{Forest: true, Branching: true}, arbor.ErrInvalidProblem},
		"rooted forest":        {g, arbor.Problem{Forest: true, Roots: []int{0}}, arbor.ErrInvalidProblem},
		"reachable from none":  {g, arbor.Problem{Reachable: true}, arbor.ErrInvalidProblem},
		"child of two":         {g, arbor.Problem{SingleChild: true, Roots: []int{0, 1}}, arbor.ErrInvalidProblem},
		"overflow":             {huge, fromZero, arbor.ErrOverflow},
	} {
		if _, err := arbor.Solve(t.Context(), c.g, c.p); !errors.Is(err, c.want) {
			t.Errorf("%s: error %v, want %v", name, err, c.want)
		}
	}
	if _, err := arbor.Forest(g, arbor.Using("prim")); !errors.Is(err, arbor.ErrInvalidProblem) {
		t.Errorf("unknown algorithm: error %v", err)
	}
}

func TestInfeasibleCarriesEvidence(t *testing.T) {
	g := graph(5, [3]int{0, 1, 1}, [3]int{2, 3, 1}, [3]int{3, 2, 1}, [3]int{3, 4, 1}, [3]int{1, 4, 1})
	star := graph(3, [3]int{0, 1, 1}, [3]int{0, 2, 1})
	for name, c := range map[string]struct {
		g    arbor.Graph[int]
		p    arbor.Problem
		want arbor.InfeasibleError
	}{
		"unreached":       {g, arbor.Problem{Roots: []int{1}}, arbor.InfeasibleError{Unreached: []int{0, 2, 3}}},
		"two sources":     {g, arbor.Problem{}, arbor.InfeasibleError{Sources: [][]int{{0}, {2, 3}}}},
		"two children":    {star, arbor.Problem{Roots: []int{0}, SingleChild: true}, arbor.InfeasibleError{Sources: [][]int{{1}, {2}}}},
		"required cycle":  {g, arbor.Problem{Forest: true, Require: []int{2, 0, 1}}, arbor.InfeasibleError{Conflict: []int{1, 2}}},
		"required rivals": {g, arbor.Problem{Forest: true, Require: []int{4, 3}}, arbor.InfeasibleError{Conflict: []int{3, 4}}},
		"also forbidden":  {g, arbor.Problem{Forest: true, Require: []int{4}, Forbid: []int{4}}, arbor.InfeasibleError{Conflict: []int{4}}},
	} {
		_, err := arbor.Solve(t.Context(), c.g, c.p)
		got, ok := errors.AsType[*arbor.InfeasibleError](err)
		if !ok || got.Reason == "" {
			t.Fatalf("%s: error %v", name, err)
		}
		if c.want.Reason = got.Reason; !reflect.DeepEqual(*got, c.want) {
			t.Errorf("%s: %+v, want %+v", name, *got, c.want)
		}
	}
}

func TestInputIsNotModified(t *testing.T) {
	g := graph(4, [3]int64{0, 1, 5}, [3]int64{1, 2, 1}, [3]int64{2, 1, 1}, [3]int64{0, 2, 9}, [3]int64{3, 2, 0})
	before := slices.Clone(g.Arcs)
	p := arbor.Problem{Roots: []int{0}, Reachable: true, SingleChild: true, Maximize: true, Require: []int{1}, Forbid: []int{2}}
	for _, algorithm := range arbor.Algorithms() {
		if tree := proved(t.Context(), t, g, p, arbor.Using(algorithm)); tree.Weight != 6 || !slices.Equal(g.Arcs, before) {
			t.Errorf("%s: weight %d, and the arcs are now %v", algorithm, tree.Weight, g.Arcs)
		}
	}
}

// The best arc of vertex 1 is in no tree, and must not hide the difference
// between the two that can be.
func TestUnusableHugeArcCostsNoPrecision(t *testing.T) {
	for _, weights := range [][2]float64{{1, 2}, {2, 1}} {
		g := graph(3, [3]float64{0, 1, weights[0]}, [3]float64{0, 1, weights[1]}, [3]float64{1, 2, 1}, [3]float64{2, 1, -1e30})
		for _, algorithm := range arbor.Algorithms() {
			if tree := proved(t.Context(), t, g, fromZero, arbor.Using(algorithm)); tree.Weight != 2 {
				t.Errorf("%s: weight %v, want 2", algorithm, tree.Weight)
			}
		}
	}
}

func TestOnlyTheTotalMustFit(t *testing.T) {
	ints := graph(4, [3]int64{0, 1, math.MaxInt64}, [3]int64{0, 2, math.MaxInt64}, [3]int64{0, 3, math.MinInt64})
	if tree := proved(t.Context(), t, ints, fromZero); tree.Weight != math.MaxInt64-1 {
		t.Errorf("weight %d", tree.Weight)
	}
	floats := graph(4, [3]float64{0, 1, 1e308}, [3]float64{0, 2, 1e308}, [3]float64{0, 3, -1e308})
	if tree := proved(t.Context(), t, floats, fromZero); tree.Weight != 1e308 {
		t.Errorf("weight %v", tree.Weight)
	}
}

func TestVerticesBeyondMemoryAreRefused(t *testing.T) {
	g := arbor.Graph[int64]{Vertices: 1<<30 - 1}
	if room.Limit()/64 >= uint64(g.Vertices) {
		t.Skip("this machine has room for the largest graph")
	}
	if _, err := arbor.Forest(g); !errors.Is(err, arbor.ErrTooLarge) {
		t.Errorf("error %v", err)
	}
}
