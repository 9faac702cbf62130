package main

import (
	"bytes"
	"context"
	"fmt"
	"os"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

// A graphFile says which file to read, and how.
type graphFile struct {
	Path    []byte          `json:"path"` // which need not be UTF-8; without it the contents are sent
	Name    string          `json:"name"`
	Options graphio.Options `json:"options"`
}

func (f *graphFile) read(contents []byte) (*graphio.Data, error) {
	if f.Path == nil {
		return graphio.Read(context.Background(), bytes.NewReader(contents), f.Name, f.Options)
	}
	file, err := os.Open(string(f.Path))
	if err != nil {
		return nil, err
	}
	data, err := graphio.Read(context.Background(), file, f.Name, f.Options)
	// A huge array is read as it is solved, and its file is closed when it is collected.
	if err != nil || data.Format != graphio.NPY || !isComputed(data.Int64) && !isComputed(data.Float64) && !isComputed(data.Float32) {
		_ = file.Close() // only read
	}
	return data, err
}

func isComputed[W weight](g arbor.Input[W]) bool {
	_, computed := g.(arbor.Computed[W])
	return computed
}

// store turns a computed graph into a matrix.
func store[W weight](g *arbor.Input[W]) (err error) {
	if computed, ok := (*g).(arbor.Computed[W]); ok {
		*g, err = computed.Matrix(context.Background())
	}
	return err
}

// readAgain returns the computed graph that an earlier request has found in the file.
func readAgain[W weight](in *request, shape graphShape) (arbor.Input[W], error) {
	data, err := shape.File.read(take[byte](in))
	if err != nil {
		return nil, err
	}
	for _, input := range []any{data.Int64, data.Float64, data.Float32} {
		if g, ok := input.(arbor.Computed[W]); ok && g.Vertices == shape.Vertices {
			return g, nil
		}
	}
	return nil, fmt.Errorf("%w: %s has changed since it was read", arbor.ErrInvalidGraph, shape.File.Name)
}
