package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/graphio"
)

// formatsTopic is what "arbor help formats" shows.
func formatsTopic() *cobra.Command {
	cmd := &cobra.Command{Use: "formats", Short: "The formats that are read and written"}
	cmd.SetHelpFunc(func(cmd *cobra.Command, _ []string) {
		text := describeFormats("Read (--format):", graphio.ReadFormats()) + "\n" +
			describeFormats("Written by solve (--to):", graphio.TreeFormats()) + "\n" +
			describeFormats("Written by convert and generate (--to):", graphio.GraphFormats())
		_, _ = fmt.Fprint(cmd.OutOrStdout(), text) // as with any help, there is no one to tell of a failure
	})
	return cmd
}

func describeFormats(title string, formats []graphio.Format) string {
	var text strings.Builder
	text.WriteString(title + "\n")
	for _, f := range formats {
		extensions := strings.Join(f.Extensions(), " ")
		fmt.Fprintf(&text, "  %-16s %s%s\n", f, f.Description(), when(extensions != "", " (%s)", extensions))
	}
	return text.String()
}

// formatWithExtension returns the output format whose files end in a dot and the
// given text. A format's name also serves as its extension.
func formatWithExtension(extension string) graphio.Format {
	for _, f := range slices.Concat(graphio.TreeFormats(), graphio.GraphFormats()) {
		if slices.Contains(f.Extensions(), "."+extension) {
			return f
		}
	}
	return graphio.Format(extension)
}
