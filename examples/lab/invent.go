//go:build ignore

// Invent writes the invented laboratory of the outbreak recipe: allele profiles of two weeks, and
// a table about the samples. Run it in this folder: go run invent.go
package main

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"time"
)

const loci = 120

type sample struct {
	alleles        []int
	source, region string
	day            int // from the start of 2024
}

var (
	random  = rand.New(rand.NewPCG(7, 7))
	newest  = slices.Repeat([]int{1}, loci) // the highest allele of each locus
	regions = []string{"North", "East", "South", "West"}
	samples []sample
)

func anyOf[T any](items ...T) T { return items[random.IntN(len(items))] }

// mutated returns a profile with new alleles at so many loci.
func mutated(alleles []int, changes int) []int {
	alleles = slices.Clone(alleles)
	for _, locus := range random.Perm(loci)[:changes] {
		newest[locus]++
		alleles[locus] = newest[locus]
	}
	return alleles
}

// outbreak adds samples that descend from a founder: first from a food, and later mostly from patients.
func outbreak(founder []int, size, start, days int, food string) {
	first, home := len(samples), anyOf(regions...)
	for i := range size {
		s := sample{founder, food, anyOf(home, home, anyOf(regions...)), start + i*days/size}
		if i > 0 {
			s.alleles = mutated(samples[first+random.IntN(1+random.IntN(i))].alleles, anyOf(0, 0, 1, 1, 1, 2, 2, 3))
		}
		if i > size/6 {
			s.source = anyOf("patient", "patient", "patient", food, anyOf(food, "factory"))
		}
		samples = append(samples, s)
	}
}

func main() {
	ancestor := slices.Clone(newest)
	cheese := mutated(ancestor, 14)
	outbreak(cheese, 78, 60, 120, "cheese")
	neighbour := mutated(cheese, 10)
	outbreak(neighbour, 9, 100, 60, "cheese")
	for _, size := range []int{42, 27, 19, 14, 11, 8, 6, 5, 4, 3, 3, 2, 2} {
		founder := mutated(anyOf(ancestor, anyOf(samples...).alleles), 17+random.IntN(30))
		outbreak(founder, size, random.IntN(100), 30+random.IntN(50), anyOf("salmon", "ham", "salad"))
	}
	for range 27 {
		outbreak(mutated(anyOf(samples...).alleles, 6+random.IntN(40)), 1, random.IntN(180), 0, anyOf("patient", "patient", "ham", "salmon"))
	}
	slices.SortStableFunc(samples, func(a, b sample) int { return a.day - b.day })
	writeProfiles("week1.tsv")

	// In the next week, a sample lies halfway between two clusters, one cluster grows, and one is new.
	between := slices.Clone(cheese)
	for locus, moved := 0, 0; moved < 5; locus++ {
		if between[locus] != neighbour[locus] {
			between[locus], moved = neighbour[locus], moved+1
		}
	}
	outbreak(between, 1, 182, 0, "factory")
	salmon := samples[slices.IndexFunc(samples, func(s sample) bool { return s.source == "salmon" })]
	outbreak(mutated(salmon.alleles, 1), 4, 182, 6, "salmon")
	outbreak(mutated(ancestor, 30), 5, 183, 5, "salad")
	writeProfiles("week2.tsv")

	table := bytes.NewBufferString("sample,source,region,collected\n")
	for i, s := range samples {
		fmt.Fprintf(table, "%s,%s,%s,%s\n", name(i), s.source, s.region, time.Date(2024, 1, 1+s.day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
	}
	write("samples.csv", table.Bytes())
}

func name(i int) string { return fmt.Sprintf("L%03d", i+1) }

func writeProfiles(file string) {
	text := []byte("FILE")
	for locus := range loci {
		text = fmt.Appendf(text, "\tlocus%d", locus+1)
	}
	for i, s := range samples {
		text = append(text, "\n"+name(i)...)
		for _, allele := range s.alleles {
			text = strconv.AppendInt(append(text, '\t'), int64(allele), 10)
		}
	}
	write(file, append(text, '\n'))
}

func write(file string, content []byte) {
	if err := os.WriteFile(file, content, 0o666); err != nil {
		log.Fatal(err)
	}
}
