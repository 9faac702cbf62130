package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/graphio"
)

func generateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Make a random graph",
		Long: `Make a random graph of one of these families. The same flags and seed give the
same graph.

In antilemon, complete, library-checker, road and scattered, vertex 0 reaches all
others. Solve the other families with --forest.`,
		Example: `  arbor generate road --vertices 1e6 -o road.wsoap
  arbor generate girg --degree 50 --seed 7 | arbor solve --forest --summary`,
		Args: cobra.ArbitraryArgs,
		// A family's flags after a misspelt family are not the mistake to report.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	cmd.AddCommand(antilemonCommand(), completeCommand(), erdosRenyiCommand(), girgCommand(), libraryCheckerCommand(), powerLawCommand(), roadCommand(),
		scatteredCommand(), socialCommand())
	cmd.RunE = needSubcommand("family")
	return cmd
}

// familyCommand returns the command for a family, with the flags that all share.
func familyCommand(family generate.Family, vertices *int, name, short, example string) *cobra.Command {
	var out outputFlags
	var seed uint64
	cmd := &cobra.Command{
		Use: name, Short: short, Example: "  arbor generate " + name + " " + example, Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			if err := out.prepare(); err != nil {
				return err
			}
			data, err := generateData(family, seed)
			if err != nil {
				return err
			}
			if out.format == graphio.LibraryChecker {
				data.Root = 0
			}
			return out.writeGraph(data)
		},
	}
	cmd.Flags().SortFlags = false
	out.add(cmd, graphio.GraphFormats())
	cmd.Flags().Uint64Var(&seed, "seed", 1, "seed `N` of the random numbers")
	cmd.Flags().Var(quantity[int]{vertices, 1}, "vertices", "number of vertices (default 1000)")
	return cmd
}

func generateData(family generate.Family, seed uint64) (*graphio.Data, error) {
	defer startStep("generating", 0).Stop()
	data := &graphio.Data{Root: -1}
	var err error
	if complete, ok := family.(*generate.Complete); ok {
		data.Int64, err = complete.Matrix(seed)
	} else {
		data.Int64, err = family.Generate(seed)
	}
	if errors.Is(err, generate.ErrInvalidParameter) {
		err = usageError{err}
	}
	return data, err
}

func addArcs(cmd *cobra.Command, arcs *int, perVertex string) {
	cmd.Flags().Var(quantity[int]{arcs, 1}, "arcs", "number of arcs (default "+perVertex+" a vertex)")
}

func addMaxWeight(cmd *cobra.Command, weight *int64, fallback string) {
	cmd.Flags().Var(quantity[int64]{weight, 1}, "max-weight", "greatest weight (default "+fallback+")")
}

func addExponent(cmd *cobra.Command, exponent *float64) {
	cmd.Flags().Var(positive{exponent}, "exponent", "exponent of the degrees' power law, above 2 (default 2.5)")
}

func antilemonCommand() *cobra.Command {
	p := new(generate.Antilemon)
	return familyCommand(p, &p.Vertices, "antilemon", "Sparse, with n/2 nested contractions", "--vertices 1e5 -o antilemon.wsoap")
}

func completeCommand() *cobra.Command {
	p := &generate.Complete{Shape: generate.Random}
	cmd := familyCommand(p, &p.Vertices, "complete", "An arc between every two vertices", "--shape chain -o chain.npy")
	addChoice(cmd, &p.Shape, "shape", []generate.Shape{generate.Random, generate.Chain, generate.Cycles}, "which arcs are cheap")
	return cmd
}

func erdosRenyiCommand() *cobra.Command {
	p := new(generate.ErdosRenyi)
	cmd := familyCommand(p, &p.Vertices, "erdos-renyi", "Distinct arcs, chosen uniformly", "--vertices 100 --arcs 500")
	addArcs(cmd, &p.Arcs, "10")
	addMaxWeight(cmd, &p.MaxWeight, "20")
	return cmd
}

func girgCommand() *cobra.Command {
	p := new(generate.GIRG)
	cmd := familyCommand(p, &p.Vertices, "girg", "Geometric inhomogeneous random graph", "--vertices 1e4 --degree 50 --dimension 2 -o girg.wsoap")
	cmd.Flags().Var(positive{&p.Degree}, "degree", "average degree, in and out together (default 10)")
	cmd.Flags().Var(quantity[int]{&p.Dimension, 1}, "dimension", "dimension of the torus (default 1)")
	addExponent(cmd, &p.Exponent)
	cmd.Flags().Float64Var(&p.Temperature, "temperature", 0, "temperature `X`, from 0 to below 1; more gives longer arcs (default 0)")
	addMaxWeight(cmd, &p.MaxWeight, "20")
	return cmd
}

func libraryCheckerCommand() *cobra.Command {
	p := new(generate.LibraryChecker)
	cmd := familyCommand(p, &p.Vertices, "library-checker", "A random tree and further random arcs", "--vertices 2e5 --arcs 2e5 --to library-checker")
	addArcs(cmd, &p.Arcs, "2")
	addMaxWeight(cmd, &p.MaxWeight, "1e9")
	return cmd
}

func powerLawCommand() *cobra.Command {
	p := new(generate.PowerLaw)
	cmd := familyCommand(p, &p.Vertices, "power-law", "Like a web or social network", "--vertices 1e6 --arcs 1e7 -o web.wsoap")
	addArcs(cmd, &p.Arcs, "10")
	addExponent(cmd, &p.Exponent)
	addMaxWeight(cmd, &p.MaxWeight, "20")
	return cmd
}

func roadCommand() *cobra.Command {
	p := new(generate.Road)
	return familyCommand(p, &p.Vertices, "road", "Like a road network", "--vertices 1e6 -o road.gr")
}

func scatteredCommand() *cobra.Command {
	p := new(generate.Scattered)
	return familyCommand(p, &p.Vertices, "scattered", "A road network with its vertices numbered at random", "--vertices 1e6 -o scattered.gr")
}

func socialCommand() *cobra.Command {
	p := new(generate.Social)
	return familyCommand(p, &p.Vertices, "social", "Like a network of friends, with most links returned", "--vertices 5e5 -o social.wsoap")
}
