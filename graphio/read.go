package graphio

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor"
)

// ReadFile reads the graph in the named file.
func ReadFile(ctx context.Context, path string, opts Options) (*Data, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &Error{File: path, Err: errors.Unwrap(err)}
	}
	defer file.Close() //nolint:errcheck // only read
	return Read(ctx, file, path, opts)
}

// Read reads a graph from r. The name serves in messages and as a hint at the
// format. Errors are of type [*Error] or wrap [ErrInvalidOption].
func Read(ctx context.Context, r io.Reader, name string, opts Options) (*Data, error) {
	if opts.Format != "" && !slices.Contains(ReadFormats(), opts.Format) {
		return nil, fmt.Errorf("%w: unknown format %q", ErrInvalidOption, opts.Format)
	}
	d := &Data{Root: -1, Format: EdgeList, Weighted: true, Encoding: "utf-8"}
	var g arbor.Graph[int64]
	index := map[string]int32{}
	vertex := func(name string) int32 {
		if _, ok := index[name]; !ok {
			index[name] = int32(len(d.Names))
			d.Names = append(d.Names, name)
		}
		return index[name]
	}
	lines := bufio.NewScanner(r)
	for line := 1; lines.Scan() && ctx.Err() == nil; line++ {
		cells := append(strings.Fields(strings.ReplaceAll(lines.Text(), ",", " ")), "1")
		if line == 1 && strings.HasSuffix(name, "soap") {
			n, _ := strconv.Atoi(cells[0])
			for v := range n {
				vertex(strconv.Itoa(v))
			}
			continue
		}
		if len(cells) < 3 || cells[0] == "source" {
			continue
		}
		weight, err := strconv.ParseInt(cells[2], 10, 64)
		if err != nil {
			return nil, &Error{File: name, Line: line, Err: err}
		}
		g.Arcs = append(g.Arcs, arbor.Arc[int64]{From: vertex(cells[0]), To: vertex(cells[1]), Weight: weight})
	}
	if err := errors.Join(lines.Err(), ctx.Err()); err != nil {
		return nil, &Error{File: name, Err: err}
	}
	g.Vertices = len(d.Names)
	d.Int64 = g
	return d, nil
}
