package arbor_test

import (
	"runtime"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
)

// A solve allocates in proportion to its graph, right after a collection too.
func TestMemoryIsInProportion(t *testing.T) {
	const factor, fixed, arcBytes = 4, 16 << 10, 16
	for _, n := range []int{10, 100, 400, 600, 1000, 4000, 12_000, 40_000, 150_000} {
		for _, family := range []generate.Family{generate.LibraryChecker{Vertices: n, Arcs: 3 * n}, generate.Road{Vertices: n}} {
			g, err := family.Generate(1)
			if err != nil {
				t.Fatal(err)
			}
			var before, after runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&before)
			if _, err := arbor.Forest(g, arbor.Threads(2)); err != nil {
				t.Fatal(err)
			}
			runtime.ReadMemStats(&after)
			if used, input := after.TotalAlloc-before.TotalAlloc, uint64(arcBytes*len(g.Arcs)); used > factor*input+fixed {
				t.Errorf("%+v: %d bytes for an input of %d", family, used, input)
			}
		}
	}
}
