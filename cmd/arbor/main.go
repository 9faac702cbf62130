// Command arbor finds minimum spanning arborescences of directed graphs.
//
// Run "arbor help" for its commands, or see docs/cli.md.
package main

import (
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

func main() {
	// A closed pipe then comes back as an error, and files get tidied up.
	signal.Ignore(syscall.SIGPIPE)
	postponeCollection()
	os.Exit(run(standIn(os.Args)))
}

// run runs a command line and returns its exit code.
func run(args []string) int {
	root := rootCommand()
	parsed := false
	root.PersistentPreRun = func(*cobra.Command, []string) { parsed = true }
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if err != nil && !parsed {
		err = usageError{err}
	}
	return report(cmd, err)
}

func rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "arbor",
		Short: "Minimum spanning arborescences of directed graphs",
		Long: `arbor finds minimum spanning arborescences: the cheapest way to reach every
vertex of a directed graph from a root.

Exit codes: 0 done, 1 input or I/O error, 2 wrong usage, 3 no solution exists,
4 verify rejected the solution.`,
		Example: `  arbor solve graph.csv --to tree
  arbor solve graph.csv --root A -o tree.svg
  arbor info graph.csv`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(solveCommand(), clusterCommand(), verifyCommand(), rankCommand(), countCommand(), marginalsCommand(),
		sampleCommand(), decodeCommand(), generateCommand(), convertCommand(), infoCommand(), edmondsCommand(), versionCommand(), formatsTopic())
	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false
	}
	root.InitDefaultCompletionCmd()
	completion, _, _ := root.Find([]string{"completion"})
	completion.Example = "  source <(arbor completion bash)\n  arbor completion fish > ~/.config/fish/completions/arbor.fish"
	completion.RunE = needSubcommand("shell")
	return root
}

// needSubcommand is the action of a command that only groups others.
func needSubcommand(kind string) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		var names []string
		for _, sub := range cmd.Commands() {
			names = append(names, sub.Name())
		}
		return usagef("%sname a %s: %s", when(len(args) > 0, "%q is unknown; ", strings.Join(args, " ")), kind, joinNames(names))
	}
}
