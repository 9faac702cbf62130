package generate

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"
	"slices"
	"testing"

	"github.com/arbor/arbor"
)

func mustGenerate(t *testing.T, f Family, seed uint64) graph {
	t.Helper()
	g, err := f.Generate(seed)
	if err != nil {
		t.Fatalf("%#v: %v", f, err)
	}
	for _, a := range g.Arcs {
		if a.From == a.To || min(a.From, a.To) < 0 || int(max(a.From, a.To)) >= g.Vertices || a.Weight < 0 {
			t.Fatalf("%#v has the arc %v", f, a)
		}
	}
	return g
}

func checksum(t *testing.T, g graph) uint32 {
	t.Helper()
	sum := crc32.NewIEEE()
	if err := binary.Write(sum, binary.LittleEndian, g.Arcs); err != nil {
		t.Fatal(err)
	}
	return sum.Sum32()
}

// Users cite graphs by their seed, so these sums must never change.
func TestSeedsGiveTheSameGraphsForGood(t *testing.T) {
	for _, c := range []struct {
		family Family
		sum    uint32
	}{
		{Antilemon{}, 0x2ff2ee1c},
		{Complete{Vertices: 50}, 0x9df45f57},
		{Complete{Vertices: 50, Shape: Chain}, 0x554fe7f6},
		{Complete{Vertices: 50, Shape: Cycles}, 0xd2356d1e},
		{ErdosRenyi{}, 0x7ec793ae},
		{GIRG{}, 0x41579efc},
		{GIRG{Dimension: 3, Exponent: 2.2, Temperature: 0.7}, 0x7644e70c},
		{LibraryChecker{}, 0x20888bfb},
		{PowerLaw{Arcs: 140_000}, 0x061bd66f},
		{Road{}, 0x8fb9e950},
		{Scattered{}, 0x5b5d39d0},
		{Social{}, 0xdf1a873c},
	} {
		if sum := checksum(t, mustGenerate(t, c.family, 1)); sum != c.sum {
			t.Errorf("%#v has the checksum %#x, not %#x", c.family, sum, c.sum)
		}
		if checksum(t, mustGenerate(t, c.family, 2)) == c.sum {
			t.Errorf("%#v ignores its seed", c.family)
		}
	}
}

func TestSmallestGraphs(t *testing.T) {
	for _, c := range []struct {
		family Family
		arcs   int
	}{
		{Antilemon{3}, 4}, {Complete{Vertices: 1}, 0}, {ErdosRenyi{Vertices: 1}, 0}, {ErdosRenyi{Vertices: 3}, 6},
		{GIRG{Vertices: 2}, 1}, {GIRG{Vertices: 40, Degree: 39, Temperature: 0.5}, 780},
		{LibraryChecker{Vertices: 1}, 0}, {PowerLaw{Vertices: 2}, 20}, {Road{1}, 0}, {Road{2}, 2}, {Scattered{1}, 0},
	} {
		if got := len(mustGenerate(t, c.family, 1).Arcs); got != c.arcs {
			t.Errorf("%#v has %d arcs, want %d", c.family, got, c.arcs)
		}
	}
}

func TestBadParameters(t *testing.T) {
	for want, families := range map[error][]Family{
		ErrInvalidParameter: {
			Antilemon{2}, Road{-1}, Scattered{-1}, Social{1}, Complete{Shape: "round"}, ErdosRenyi{Vertices: 3, Arcs: 7}, ErdosRenyi{Arcs: -1},
			ErdosRenyi{MaxWeight: -1}, LibraryChecker{Vertices: 10, Arcs: 8}, PowerLaw{Vertices: 1}, PowerLaw{Exponent: 2},
			PowerLaw{Arcs: -1}, GIRG{Degree: 1000}, GIRG{Degree: math.NaN()}, GIRG{Dimension: -1}, GIRG{Temperature: 1},
			GIRG{Temperature: math.NaN()}, GIRG{Exponent: math.Inf(1)},
		},
		arbor.ErrTooLarge: {
			Antilemon{1 << 30}, Road{1e9}, Complete{Vertices: 50_000}, PowerLaw{Vertices: 3e8},
			ErdosRenyi{Vertices: math.MaxInt}, GIRG{Vertices: 1e6, Degree: 1e4}, Scattered{1e9}, Social{2e8},
		},
	} {
		for _, f := range families {
			if _, err := f.Generate(1); !errors.Is(err, want) {
				t.Errorf("%#v: got %v, want %v", f, err, want)
			}
		}
	}
}

func TestMatrixHoldsTheSameArcs(t *testing.T) {
	family := Complete{Vertices: 30, Shape: Cycles}
	matrix, err := family.Matrix(3)
	if err != nil {
		t.Fatal(err)
	}
	var arcs []arc
	for i := range matrix.Weights {
		if a, ok := matrix.Arc(i); ok {
			arcs = append(arcs, a)
		}
	}
	if !slices.Equal(arcs, mustGenerate(t, family, 3).Arcs) {
		t.Error("the matrix and the graph differ")
	}
}

func TestPortablePower(t *testing.T) {
	random := newSource(1, 0)
	for range 10_000 {
		x, y := math.Exp(30*random.unit()-20), 20*random.unit()-10
		if got, want := pow(x, y), math.Pow(x, y); math.Abs(got/want-1) > 1e-9 {
			t.Fatalf("pow(%v, %v) = %v, want %v", x, y, got, want)
		}
	}
}

func BenchmarkGenerate(b *testing.B) {
	for name, family := range map[string]Family{
		"girg":      GIRG{Vertices: 200_000},
		"girg-warm": GIRG{Vertices: 200_000, Dimension: 2, Temperature: 0.5},
		"power-law": PowerLaw{Vertices: 200_000},
		"road":      Road{Vertices: 1_000_000},
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := family.Generate(1); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
