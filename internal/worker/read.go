package main

import (
	"cmp"
	"strconv"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

type readResult struct {
	graphShape
	Computed   bool           `json:"computed"` // no weights follow; see graphShape.File
	WeightType string         `json:"weight_type"`
	Names      []string       `json:"names"` // nil if they are numbers
	Root       int            `json:"root"`
	Format     graphio.Format `json:"format"`
	Notes      []graphio.Note `json:"notes"`
}

// read takes the file's contents, unless it is given a path. It replies with the
// graph as takeGraph takes it, the numbers that name the vertices, and each arc's
// position in the file if that differs from its index.
func read(in *request, out *reply) error {
	args, err := arguments[struct {
		graphFile
		Store bool `json:"store"` // a computed graph is wanted as a matrix
	}](in)
	if err != nil {
		return err
	}
	data, err := args.read(take[byte](in))
	if err == nil && args.Store {
		err = cmp.Or(store(&data.Int64), store(&data.Float64), store(&data.Float32))
	}
	if err != nil {
		return err
	}
	result := &readResult{Names: data.Names, Root: data.Root, Format: data.Format, Notes: data.Details}
	putGraph(out, result, data.Int64)
	putGraph(out, result, data.Float64)
	putGraph(out, result, data.Float32)
	numbers, err := vertexNumbers(data)
	put(out, numbers)
	if result.Computed {
		put(out, []int64(nil))
	} else {
		put(out, filePositions(data))
	}
	out.result = result
	return err
}

// putGraph does nothing if g is nil.
func putGraph[W weight](out *reply, result *readResult, g arbor.Input[W]) {
	switch g := g.(type) {
	case arbor.Graph[W]:
		put(out, g.Arcs)
	case arbor.Matrix[W]:
		put(out, g.Weights)
		put(out, g.Absent)
		result.Matrix = true
	case arbor.Computed[W]:
		result.Computed = true
	default:
		return
	}
	result.Vertices, _ = g.Size()
	result.WeightType = string(typeCode[W]())
}

func vertexNumbers(data *graphio.Data) (numbers []int64, err error) {
	if data.Names != nil {
		return nil, nil
	}
	n, _ := data.Size()
	numbers = make([]int64, n)
	for v := 0; v < n && err == nil; v++ {
		numbers[v], err = strconv.ParseInt(data.Name(v), 10, 64)
	}
	return numbers, err
}

// filePositions returns nil if every arc's index is its position in the file.
func filePositions(data *graphio.Data) []int64 {
	_, arcs := data.Size()
	same := 0
	for same < arcs && data.FileIndex(same) == same {
		same++
	}
	if same == arcs {
		return nil
	}
	positions := make([]int64, arcs)
	for arc := range positions {
		positions[arc] = int64(data.FileIndex(arc))
	}
	return positions
}
