package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/graphio"
)

type convertFlags struct {
	in   inputFlags
	out  outputFlags
	root string
}

func convertCommand() *cobra.Command {
	f := new(convertFlags)
	cmd := &cobra.Command{
		Use:   "convert [flags] [FILE]",
		Short: "Write a graph in another format",
		Long: `Write a graph in another format, each arc as a directed arc.

A format that cannot hold the arcs or their weights is refused. A note on
standard error names anything else that is lost, such as the vertices' names.`,
		Example: `  arbor convert graph.csv -o graph.graphml
  arbor convert out.network --largest-component -o network.wsoap.gz
  arbor convert graph.csv --root A --to library-checker`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			from := sourceOf(args)
			if err := f.out.prepare(f.in.files(from)...); err != nil {
				return err
			}
			g, err := f.in.read(cmd.Context(), from)
			if err != nil {
				return err
			}
			return g.convert(f)
		},
	}
	f.out.add(cmd, graphio.GraphFormats())
	cmd.Flags().StringVar(&f.root, "root", "", "the root `VERTEX`, for a format that records one")
	f.in.add(cmd)
	return cmd
}

func (f file) convert(flags *convertFlags) (err error) {
	if flags.root != "" {
		if f.Root, err = f.vertex("--root", flags.root); err != nil {
			return err
		}
	}
	return flags.out.writeGraph(f.Data)
}

func (f *outputFlags) writeGraph(d *graphio.Data) error {
	return f.to.writeNoting("writing", func(w io.Writer) ([]string, error) { return graphio.WriteGraph(w, d, f.format) })
}
