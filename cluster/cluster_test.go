package cluster_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/cluster"
	"github.com/arbor/arbor/samples"
)

// bruteForce returns the first vertex of each vertex's cluster. It relabels until nothing changes.
func bruteForce[W arbor.Weight](n int, arcs []arbor.Arc[W], threshold float64, maximize bool) []int32 {
	first := make([]int32, n)
	for v := range first {
		first[v] = int32(v)
	}
	for changed := true; changed; {
		changed = false
		for _, a := range arcs {
			within := float64(a.Weight) <= threshold
			if maximize {
				within = float64(a.Weight) >= threshold
			}
			if within && first[a.From] != first[a.To] {
				least := min(first[a.From], first[a.To])
				first[a.From], first[a.To], changed = least, least, true
			}
		}
	}
	return first
}

func checkAgainstBruteForce[W arbor.Weight](t *testing.T, g arbor.Input[W], thresholds []float64, maximize bool) {
	t.Helper()
	n, indices := g.Size()
	stored := g
	if computed, ok := g.(arbor.Computed[W]); ok {
		stored, _ = computed.Matrix(t.Context())
	}
	var arcs []arbor.Arc[W]
	for index := range indices {
		if a, ok := stored.Arc(index); ok {
			arcs = append(arcs, a)
		}
	}
	var texts []cluster.Threshold
	for _, threshold := range thresholds {
		texts = append(texts, cluster.Threshold(strconv.FormatFloat(threshold, 'f', -1, 64)))
	}
	partitions, err := cluster.Find(t.Context(), g, texts, &cluster.Options{Maximize: maximize, Threads: 1 + n%3})
	if err != nil {
		t.Fatal(err)
	}
	for i, p := range partitions {
		for v, want := range bruteForce(n, arcs, thresholds[i], maximize) {
			if members := p.Clusters[p.Of[v]].Members; members[0] != want || !slices.Contains(members, int32(v)) {
				t.Fatalf("%T of %d at %s, maximising %v: vertex %d is in %v, want it with %d", g, n, p.Threshold, maximize, v, members, want)
			}
		}
		if !slices.IsSortedFunc(p.Clusters, func(a, b cluster.Cluster) int { return len(b.Members) - len(a.Members) }) {
			t.Fatal("the largest cluster is not first")
		}
	}
}

// onDemand returns a matrix as a computed graph that gives up on each weight as early as it may.
func onDemand[W arbor.Weight](m arbor.Matrix[W]) arbor.Computed[W] {
	return arbor.Computed[W]{Vertices: m.Vertices, Fill: func(t *arbor.Tile[W]) error {
		for at := range t.Weights {
			cell := int(t.Sources[at/len(t.Targets)])*m.Vertices + int(t.Targets[at%len(t.Targets)])
			t.Weights[at], t.Absent[at] = m.Weights[cell], m.Absent[cell]
			if t.Limited {
				t.Weights[at] = min(t.Weights[at], t.Limit)
			}
		}
		return nil
	}}
}

func checkRandomGraphs[W arbor.Weight](t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 1, 2, 3, 5, 8, 13, 40, 129, 300} {
		for _, maximize := range []bool{false, true} {
			// About one arc a vertex is within the thresholds, so that clusters have all sizes.
			sign := map[bool]float64{false: 1, true: -1}[maximize]
			m := arbor.Matrix[W]{Vertices: n, Weights: make([]W, n*n), Absent: make([]bool, n*n)}
			list := arbor.Graph[W]{Vertices: n}
			for cell := range m.Weights {
				m.Weights[cell], m.Absent[cell] = W(sign*(float64(r.IntN(20*n))/2-3)), r.IntN(5) == 0
				list.Arcs = append(list.Arcs, arbor.Arc[W]{From: r.Int32N(int32(n)), To: r.Int32N(int32(n)), Weight: m.Weights[cell]})
			}
			for _, g := range []arbor.Input[W]{list, m, onDemand(m)} {
				checkAgainstBruteForce(t, g, []float64{sign * 2.5, sign * -1, 0, sign * 9}, maximize)
				checkAgainstBruteForce(t, g, []float64{-1e30, 1e30, sign * 4}, maximize)
			}
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	t.Run("int64", checkRandomGraphs[int64])
	t.Run("float64", checkRandomGraphs[float64])
	t.Run("float32", checkRandomGraphs[float32])
}

// Samples have twins, missing calls, and comparisons that stop early.
func TestSamplesAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	profiles := [][]uint32{slices.Repeat([]uint32{1}, 200)}
	var set samples.Set
	for range 400 {
		profile := slices.Clone(profiles[r.IntN(len(profiles))])
		for range []int{0, 0, 1, 2, 5, 40}[r.IntN(6)] {
			profile[r.IntN(len(profile))] = r.Uint32N(6)
		}
		profiles = append(profiles, profile)
		if err := set.Add(profile); err != nil {
			t.Fatal(err)
		}
	}
	for _, distance := range []samples.Distance{samples.Hamming, samples.Directed} {
		g, err := set.Graph(distance)
		if err != nil {
			t.Fatal(err)
		}
		checkAgainstBruteForce(t, g, []float64{-1, 0, 1, 4}, false)
		checkAgainstBruteForce(t, g, []float64{30}, false)
		checkAgainstBruteForce(t, g, []float64{100, 120}, true)
	}
}

func TestComparisonsStopBeyondTheLargestThreshold(t *testing.T) {
	g := arbor.Computed[int64]{Vertices: 200, Fill: func(tile *arbor.Tile[int64]) error {
		if !tile.Limited || tile.Limit > 16 {
			t.Errorf("limited: %v, to %d", tile.Limited, tile.Limit)
		}
		for at := range tile.Weights {
			tile.Weights[at] = 99
		}
		return nil
	}}
	if _, err := cluster.Find(t.Context(), g, []cluster.Threshold{"15", "4"}, nil); err != nil {
		t.Fatal(err)
	}
}

func TestThresholdsAreExact(t *testing.T) {
	large := arbor.Graph[int64]{Vertices: 2, Arcs: []arbor.Arc[int64]{{To: 1, Weight: 1<<53 + 1}}}
	partitions, err := cluster.Find(t.Context(), large, []cluster.Threshold{"9007199254740992", "9007199254740993", "9223372036854775807"}, nil)
	if err != nil || len(partitions[0].Clusters) != 2 || len(partitions[1].Clusters) != 1 || len(partitions[2].Clusters) != 1 {
		t.Errorf("got %v, %v", partitions, err)
	}
	narrow := arbor.Graph[float32]{Vertices: 2, Arcs: []arbor.Arc[float32]{{To: 1, Weight: 0.1}}}
	if partitions, err = cluster.Find(t.Context(), narrow, []cluster.Threshold{"0.10"}, nil); err != nil || len(partitions[0].Clusters) != 1 || partitions[0].Threshold != "0.1" {
		t.Errorf("got %v, %v", partitions, err)
	}
}

func TestBadInput(t *testing.T) {
	pair := func(weight float64) arbor.Input[float64] {
		return arbor.Matrix[float64]{Vertices: 2, Weights: []float64{0, weight, 1, 0}}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, c := range map[string]struct {
		ctx        context.Context
		g          arbor.Input[float64]
		thresholds []cluster.Threshold
		want       error
	}{
		"no threshold": {t.Context(), pair(1), nil, arbor.ErrInvalidProblem},
		"no number":    {t.Context(), pair(1), []cluster.Threshold{"nan"}, arbor.ErrInvalidProblem},
		"NaN":          {t.Context(), pair(math.NaN()), []cluster.Threshold{"0"}, arbor.ErrInvalidGraph},
		"-Inf":         {t.Context(), pair(math.Inf(-1)), []cluster.Threshold{"0"}, arbor.ErrInvalidGraph},
		"out of range": {t.Context(), arbor.Graph[float64]{Vertices: 1, Arcs: []arbor.Arc[float64]{{To: 1}}}, []cluster.Threshold{"0"}, arbor.ErrInvalidGraph},
		"no graph":     {t.Context(), nil, []cluster.Threshold{"0"}, arbor.ErrInvalidGraph},
		"too large":    {t.Context(), arbor.Graph[float64]{Vertices: math.MaxInt32}, []cluster.Threshold{"0"}, arbor.ErrTooLarge},
		"cancelled":    {cancelled, pair(1), []cluster.Threshold{"0"}, context.Canceled},
	} {
		if _, err := cluster.Find(c.ctx, c.g, c.thresholds, nil); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}
