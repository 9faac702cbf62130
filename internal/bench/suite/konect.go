package suite

import (
	"context"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/unpack"
)

// declaresWeights reports whether the paper took the third column of a KONECT file
// for weights. It did if the header is such as "% asym weighted" or
// "% sym posweighted", and not where the column counts or rates edges, as under
// "% asym positive".
func declaresWeights(ctx context.Context, name string) (bool, error) {
	file, err := os.Open(name)
	if err != nil {
		return false, err
	}
	defer file.Close() //nolint:errcheck // only read
	content, err := unpack.Open(ctx, file, name, unpack.Config{
		Limits:  limit.Limits{DecompressedBytes: graphio.DefaultLimits().DecompressedBytes},
		IsGraph: func(member string) bool { return strings.HasPrefix(member, "out.") || path.Ext(member) == ".edges" },
	})
	if err != nil {
		return false, err
	}
	head, _ := content.Peek(256) // the file has been read once, and may just be shorter
	header, _, _ := strings.Cut(strings.ToLower(strings.TrimSpace(string(head))), "\n")
	return slices.ContainsFunc(strings.Fields(header), func(word string) bool { return word == "weighted" || word == "posweighted" }), nil
}
