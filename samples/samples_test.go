package samples

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/solve/core"
)

// population returns samples that descend from each other, with identical ones among them.
func population(r *rand.Rand, n, sites, changes int) (rows [][]uint32, set *Set) {
	set, complete := new(Set), [][]uint32{slices.Repeat([]uint32{7}, sites)}
	for i := range n {
		row := slices.Clone(complete[r.IntN(len(complete))])
		for range min(sites, r.IntN(changes)) {
			row[r.IntN(1+r.IntN(sites))] = r.Uint32() >> r.IntN(28)
		}
		complete, row = append(complete, row), slices.Clone(row)
		for range min(sites, r.IntN(4)) {
			row[r.IntN(sites)] = 0
		}
		if i > 0 && r.IntN(5) == 0 {
			row = rows[r.IntN(i)]
		}
		if rows = append(rows, row); set.Add(row) != nil {
			panic("a row has the wrong length")
		}
	}
	return rows, set
}

func plainDistance(u, v []uint32, distance Distance) (count int64) {
	for i := range u {
		if v[i] != 0 && u[i] != v[i] && (u[i] != 0 || distance == Directed) {
			count++
		}
	}
	return count
}

func TestKernelsAgainstTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][3]int{{1, 0, 1}, {9, 1, 2}, {30, 63, 9}, {33, 64, 50}, {70, 65, 3}, {50, 700, 400}, {900, 3, 9}} {
		rows, set := population(r, size[0], size[1], size[2])
		some := func() []int32 {
			share := []float64{1, 0.5}[r.IntN(2)] * 60 / float64(min(len(rows), 60)+len(rows)/4)
			return slices.DeleteFunc(tile.Vertices(len(rows)), func(v int32) bool { return v > 0 && r.Float64() > share })
		}
		for k, kernel := range kernels() {
			for round := range 8 {
				distance := []Distance{Hamming, Directed}[round%2]
				g, err := set.graph(distance, kernel)
				if err != nil {
					t.Fatal(err)
				}
				c := arbor.Tile[int64]{Sources: some(), Targets: some(), Limited: round >= 4, Limit: r.Int64N(30)}
				if c.Weights = make([]int64, len(c.Sources)*len(c.Targets)); round%4 >= 2 {
					c.Back = slices.Clone(c.Weights)
				}
				if err := g.Fill(&c); err != nil {
					t.Fatal(err)
				}
				right := func(got, want int64) bool { return got == want || c.Limited && min(got, want) >= c.Limit }
				for at, got := range c.Weights {
					u, v := rows[c.Sources[at/len(c.Targets)]], rows[c.Targets[at%len(c.Targets)]]
					if !right(got, plainDistance(u, v, distance)) || c.Back != nil && !right(c.Back[at], plainDistance(v, u, distance)) {
						t.Fatalf("kernel %d, size %v, round %d: cell %d is %d, want %d", k, size, round, at, got, plainDistance(u, v, distance))
					}
				}
			}
		}
	}
}

func TestOnePassOverDistinctSamples(t *testing.T) {
	const side = 16
	_, set := population(rand.New(rand.NewPCG(2, 2)), 1000, 200, 6)
	for _, distance := range []Distance{Hamming, Directed} {
		g, _ := set.Graph(distance)
		probe := &core.Probe{Grain: side}
		tree, err := arbor.Forest(g, arbor.Certify(), core.Probed[arbor.Option](probe))
		if err != nil {
			t.Fatal(err)
		}
		n := len(set.distinct)
		passes := float64(probe.Visited) / float64(n*(n+side)/2)
		if err := arbor.Verify(g, tree.Certificate); err != nil || passes < 0.99 || passes > 1.2 {
			t.Errorf("%s: %v after %.2f passes", distance, err, passes)
		}
	}
}

func TestMistakes(t *testing.T) {
	var set Set
	if _, err := set.Graph("manhattan"); err == nil {
		t.Error("an unknown distance passes")
	}
	if set.Add([]uint32{1, 2}) != nil || set.Add([]uint32{1}) == nil {
		t.Error("only the sample of another length should fail")
	}
}
