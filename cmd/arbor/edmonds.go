package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

// standIn returns the arguments of a command line. Under the name of one of GrapeTree's
// programs, such as edmonds-linux, they are those of "arbor edmonds".
func standIn(line []string) []string {
	if strings.HasPrefix(filepath.Base(line[0]), "edmonds") {
		return append([]string{"edmonds"}, line[1:]...)
	}
	return line[1:]
}

func edmondsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "edmonds FILE",
		Short: "Stand in for GrapeTree's edmonds program",
		Long: `Read a matrix without a header, and print the cheapest tree as GrapeTree expects
it: source, target and weight, with vertices from 0 and six significant digits.

A copy of arbor whose name starts with "edmonds" runs this command.`,
		Example: "  arbor edmonds distances.txt",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			// GrapeTree decides how large its matrix is.
			limits := graphio.Limits{Arcs: 1<<31 - 1}
			data, err := readData(cmd.Context(), source(args[0]), graphio.Options{Format: graphio.Matrix, Header: graphio.HeaderNo, Limits: limits})
			if err != nil {
				return err
			}
			if data.Int64 != nil {
				return answerGrapeTree(cmd.Context(), data.Int64)
			}
			return answerGrapeTree(cmd.Context(), data.Float64)
		},
	}
}

func answerGrapeTree[W arbor.Weight](ctx context.Context, g arbor.Input[W]) error {
	tree, err := arbor.Solve(ctx, g, arbor.Problem{})
	if err != nil {
		return err
	}
	return destination("").write(func(w io.Writer) error {
		out := bufio.NewWriter(w)
		for _, index := range tree.Arcs() {
			// GrapeTree cuts off the fraction, so more digits would change its branch lengths.
			a, _ := g.Arc(index)
			_, _ = fmt.Fprintf(out, "%d\t%d\t%.6g\n", a.From, a.To, float64(a.Weight)) // Flush has the error
		}
		return out.Flush()
	})
}
