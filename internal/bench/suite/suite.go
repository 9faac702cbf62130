// Package suite lists the instances of an experiment, and prepares them as the
// paper does.
package suite

import (
	"fmt"
	"time"

	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/internal/bench/results"
)

// Antilemon names the data set on which solvers that merge lists are quadratic.
const Antilemon = "antilemon"

const girgs = "girgs"

// An Instance says where a graph comes from. It travels as JSON to the process
// that prepares it.
type Instance struct {
	results.Key
	Suite    string // that generates the graph, or
	Path     string // of the file that holds it
	Checksum string // of that file
	Expected *int64 // the optimum, if one is known
	// Rivals is set in a race, to the paper's solvers that take part by default.
	Rivals []string

	family generate.Family
	seed   uint64
	rooted bool
}

// A Suite is a list of generated instances.
type Suite struct {
	Timeout   time.Duration // that suits their sizes
	Instances []Instance
}

// sizes describes a suite.
type sizes struct {
	timeout                 time.Duration
	girgVertices, girgSeeds int
	girgDegrees             []int
	antilemon, complete     []int
	yosupo                  [][2]int // vertices and arcs
	road, powerLaw          []int
}

var suites = map[string]sizes{
	"none": {timeout: 30 * time.Minute},
	"tiny": {
		timeout:      time.Minute,
		girgVertices: 300, girgSeeds: 1, girgDegrees: []int{10, 30, 60},
		antilemon: []int{1000}, complete: []int{80}, yosupo: [][2]int{{1000, 2000}},
		road: []int{1000}, powerLaw: []int{1000},
	},
	"quick": {
		timeout:      4 * time.Second,
		girgVertices: 3000, girgSeeds: 2, girgDegrees: []int{15, 50, 150, 300, 450, 600},
		antilemon: []int{100, 1000, 10_000, 100_000}, complete: []int{300, 800},
		yosupo: [][2]int{{50_000, 200_000}, {100_000, 200_000}, {200_000, 200_000}},
		road:   []int{5000, 50_000, 150_000}, powerLaw: []int{5000, 50_000, 100_000},
	},
	"paper": {
		timeout:      30 * time.Minute,
		girgVertices: 10_000, girgSeeds: 10, girgDegrees: steps(50, 2000, 100),
		antilemon: []int{100, 1000, 10_000, 100_000, 1_000_000}, complete: steps(250, 2500, 150),
		yosupo: yosupoSizes(),
		road:   []int{250_000, 2_000_000, 24_000_000}, powerLaw: []int{100_000, 1_000_000, 18_000_000},
	},
}

func steps(first, limit, step int) (list []int) {
	for n := first; n <= limit; n += step {
		list = append(list, n)
	}
	return list
}

// yosupoSizes spans Library Checker's range, in which 200,000 bounds both counts.
func yosupoSizes() (list [][2]int) {
	for _, n := range steps(20_000, 200_000, 20_000) {
		list = append(list, [2]int{n, 200_000})
	}
	return list
}

// Named returns one of the suites "none", "tiny", "quick", "paper" and "race".
// An instance's name holds all its parameters, so suites can share a results file.
func Named(name string) (Suite, error) {
	if name == Race {
		return raceSuite(), nil
	}
	size, ok := suites[name]
	if !ok {
		return Suite{}, fmt.Errorf("unknown suite %q: choose quick, tiny, paper, race or none", name)
	}
	s := Suite{Timeout: size.timeout}
	add := func(dataset, label string, family generate.Family, seed int, rooted bool) {
		key := results.Key{Dataset: dataset, Name: fmt.Sprintf("%s-seed%d", label, seed)}
		s.Instances = append(s.Instances, Instance{Key: key, Suite: name, family: family, seed: uint64(seed), rooted: rooted})
	}
	for _, degree := range size.girgDegrees {
		for seed := 1; seed <= size.girgSeeds; seed++ {
			family := generate.GIRG{Vertices: size.girgVertices, Degree: float64(degree)}
			add(girgs, fmt.Sprintf("n%d-deg%d", family.Vertices, degree), family, seed, false)
		}
	}
	for _, n := range size.antilemon {
		add(Antilemon, fmt.Sprint("n", n), generate.Antilemon{Vertices: n}, 1, true)
	}
	for _, n := range size.complete {
		for _, shape := range []generate.Shape{generate.Random, generate.Chain, generate.Cycles} {
			add("complete", fmt.Sprintf("n%d-%s", n, shape), generate.Complete{Vertices: n, Shape: shape}, 1, true)
		}
	}
	for _, nm := range size.yosupo {
		add("yosupo", fmt.Sprintf("n%d-m%d", nm[0], nm[1]), generate.LibraryChecker{Vertices: nm[0], Arcs: nm[1]}, 1, true)
	}
	for _, n := range size.road {
		add("road", fmt.Sprint("n", n), generate.Road{Vertices: n}, 1, true)
	}
	for _, n := range size.powerLaw {
		m := int(int64(n) * 190 / 18) // as in the paper's largest graph
		add("power-law", fmt.Sprintf("n%d-m%d", n, m), generate.PowerLaw{Vertices: n, Arcs: m}, 1, false)
	}
	return s, nil
}

// GIRGSize returns the parameters of a generated GIRG, and zeros for any other
// instance.
func GIRGSize(in results.Instance) (vertices, degree int) {
	if _, err := fmt.Sscanf(in.Name, "n%d-deg%d-", &vertices, &degree); err != nil || in.Dataset != girgs || in.Checksum != "" {
		return 0, 0
	}
	return vertices, degree
}
