package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/certificate/certfile"
	"github.com/arbor/arbor/internal/write/numtext"
)

func verifyCommand() *cobra.Command {
	var in inputFlags
	cmd := &cobra.Command{
		Use:   "verify [flags] GRAPH CERTIFICATE",
		Short: "Check a proof that a solution is optimal",
		Long: `Check that the solution in a certificate is feasible and optimal, with code that
shares nothing with the solvers. The exit code is 4 if it is not.

The certificate records the problem and how to read GRAPH. Both are printed:
make sure that they are what you meant. Either file may be - for standard input.`,
		Example: `  arbor solve graph.csv --root A --certificate proof.json
  arbor verify graph.csv proof.json`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			from, proof := source(args[0]), source(args[1])
			if from == stdin && proof == stdin {
				return usagef("only one of the two files can be standard input")
			}
			c, err := readCertificate(proof)
			if err != nil {
				return err
			}
			in.reading = c.Reading
			g, err := in.read(cmd.Context(), from)
			switch {
			case errors.Is(err, graphio.ErrInvalidOption):
				return &failure{code: exitInput, message: fmt.Sprintf("%s: malformed certificate: %v", proof, err)}
			case isRefusal(err):
				return &failure{code: exitRejected, message: fmt.Sprintf("rejected: %v", err), advice: correctedReading}
			case err != nil:
				return err
			}
			return g.verify(cmd.Context(), c, in.threads)
		},
	}
	in.addLimits(cmd)
	return cmd
}

func readCertificate(from source) (c *certfile.File, err error) {
	defer startStep("reading the certificate", 0).Stop()
	err = from.use(func(r io.Reader) error {
		c, err = certfile.Read(r, from.size())
		return err
	})
	return c, err
}

// A certificate does not say which release wrote it.
const correctedReading = "If an earlier release wrote the certificate, it may be about a misread graph: " +
	"the reading of such files has been corrected since. Solve again."

// isRefusal reports whether a file was refused as open to doubt, and not as damaged or too large.
func isRefusal(err error) bool {
	e, ok := errors.AsType[*graphio.Error](err)
	return ok && e.Detail().Kind != graphio.NoteOther && e.Detail().Kind != graphio.NoteLimit
}

// reject says so too if a release has read files of this kind as other graphs. It did with
// lists of arcs only where their columns take a note.
func (f file) reject(reason string) error {
	corrected := []graphio.Format{graphio.Profiles, graphio.FASTA, graphio.Matrix, graphio.XLSX, graphio.SIF, graphio.GML, graphio.GEXF, graphio.Pajek}
	isAboutColumns := func(n graphio.Note) bool { return n.Kind == graphio.NoteColumns || n.Kind == graphio.NoteLayout }
	rejection := &failure{code: exitRejected, message: "rejected: " + reason}
	if slices.Contains(corrected, f.Format) || f.DateColumn != "" || slices.ContainsFunc(f.Details, isAboutColumns) {
		rejection.advice = correctedReading
	}
	return rejection
}

func (g graph[W]) verify(ctx context.Context, proof *certfile.File, threads int) error {
	c, ok := certfile.Certificate[W](proof)
	if !ok {
		return g.reject(fmt.Sprintf("the certificate is for %s weights, and %s has %T weights", proof.WeightType, g.source, W(0)))
	}
	step := startStep("verifying", 0)
	err := arbor.VerifyContext(ctx, g.input, c, arbor.Threads(threads))
	step.Stop()
	if e, ok := errors.AsType[*arbor.VerifyError](err); ok {
		return g.explainRejection(e, c.Within)
	} else if err != nil {
		return g.explain(err, c.Problem)
	}
	var out rows
	out.add("verified", g.describeProblem(c.Problem))
	out.add("requiring", g.describeArcs(c.Problem.Require))
	out.add("forbidding", g.describeArcs(c.Problem.Forbid))
	out.add("read with", proof.Reading.String())
	out.add("weight", numtext.String(c.Weight))
	_, err = os.Stdout.WriteString(out.String())
	return err
}

func (f file) describeProblem(p arbor.Problem) string {
	text := "minimum "
	if p.Maximize {
		text = "maximum "
	}
	switch {
	case p.Forest:
		return text + "spanning forest with the fewest trees"
	case p.Branching:
		return text + "branching"
	case len(p.Roots) == 0:
		return text + "spanning arborescence over all roots"
	case p.Reachable:
		text += "arborescence of the vertices reachable from "
	default:
		text += "spanning arborescence rooted at "
	}
	return text + f.quoteAll(p.Roots) + when(p.SingleChild, ", with a single child")
}

func (g graph[W]) explainRejection(e *arbor.VerifyError, within []int) error {
	var parts []string
	if e.Arc >= 0 {
		parts = append(parts, "arc "+g.describeArc(e.Arc))
	}
	if e.Set >= 0 {
		members := g.members(e.Set, within)
		parts = append(parts, fmt.Sprintf("set %d", e.Set)+when(len(members) > 0, " {%s}", g.quoteAll(members)))
	}
	if e.Vertex >= 0 {
		parts = append(parts, "vertex "+g.quote(e.Vertex))
	}
	return g.reject(strings.Join(append(parts, e.Reason), ": "))
}

// members returns the vertices of a set of a certificate that may be malformed.
func (f file) members(set int, within []int) (vertices []int) {
	if set >= len(within) {
		return nil
	}
	inside := make([]bool, set+1)
	inside[set] = true
	for s := set - 1; s >= 0; s-- {
		inside[s] = within[s] > s && within[s] <= set && inside[within[s]]
	}
	n, _ := f.Size()
	for v := range min(n, set+1) {
		if inside[v] {
			vertices = append(vertices, v)
		}
	}
	return vertices
}
