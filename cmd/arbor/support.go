package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/probability/ensemble"
	"github.com/arbor/arbor/internal/write/numtext"
	"github.com/arbor/arbor/support"
)

// A temperature is a flag that takes a number from 0 to inf.
type temperature float64

func (t *temperature) add(cmd *cobra.Command, usage string) { cmd.Flags().Var(t, "temperature", usage) }

func (t *temperature) String() string { return strconv.FormatFloat(float64(*t), 'g', -1, 64) }

func (*temperature) Type() string { return "T" }

func (t *temperature) Set(s string) error {
	value, err := strconv.ParseFloat(s, 64)
	if err != nil || !(value >= 0) {
		return errors.New("it must be a number, 0 or more")
	}
	*t = temperature(value)
	return nil
}

const temperatureUsage = "weigh a solution by exp(-weight/T); 0 takes optimal ones only"

// supportFlags are the part of solve's flags that asks how sure the answer is.
type supportFlags struct {
	wanted, eitherWay bool
	temperature       temperature
}

func (f *supportFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.wanted, "support", false, "give each arc its share of the optimal solutions")
	f.temperature.add(cmd, "with --support: weigh all solutions, by exp(-weight/T)")
	cmd.Flags().BoolVar(&f.eitherWay, "either-way", false, "with --support: count an arc and its reverse as one link")
}

// check runs once the format is settled.
func (f *supportFlags) check(cmd *cobra.Command, format graphio.Format) error {
	formats := append(graphio.SupportFormats(), htmlFormat)
	switch {
	case !f.wanted && cmd.Flags().Changed("temperature"):
		return usagef("--temperature needs --support")
	case !f.wanted && f.eitherWay:
		return usagef("--either-way needs --support")
	case f.wanted && !slices.Contains(formats, format):
		return usagef("%s has no place for --support; choose with --to: %s", format, joinNames(formats))
	}
	return nil
}

// supportOf returns the distribution of the solutions, given a certified one that was just solved.
func (g graph[W]) supportOf(ctx context.Context, tree *arbor.Tree[W], f *solveFlags) (*support.Distribution, error) {
	step := startStep("finding the support", 0)
	defer step.Stop()
	t := float64(f.support.temperature)
	d, err := support.OfTree(ensemble.JustSolved(ctx), g.input, tree, t, f.supportOptions(f.in.threads, step))
	return d, g.explainSupport(err, tree.Certificate.Problem, t)
}

func (f *problemFlags) supportOptions(threads int, step *statusLine) *support.Options {
	return &support.Options{Algorithm: f.algorithm, Threads: threads, Progress: step.SetShare}
}

// explainSupport is explain for the errors of package support, and keeps nil.
func (g graph[W]) explainSupport(err error, p arbor.Problem, temperature float64) error {
	if err == nil {
		return nil
	}
	if !errors.Is(err, arbor.ErrTooLarge) {
		return g.explain(err, p)
	}
	advice := "Break ties with finer weights, or work on a part of the graph."
	if math.IsInf(temperature, 1) {
		advice = "Take only the optimal solutions, or work on a part of the graph."
	} else if temperature > 0 {
		advice = "Use --temperature 0, where only ties matter, or work on a part of the graph."
	}
	return &failure{code: exitInput, message: err.Error(), advice: advice}
}

// appendTotals adds a distribution's fields to a summary. JSON has no infinity, which a
// tiny temperature can lead to, so that is a string.
func appendTotals(line []byte, d *support.Distribution) []byte {
	logPartition := strconv.FormatFloat(d.LogPartition, 'g', 15, 64)
	if math.IsInf(d.LogPartition, 0) {
		logPartition = strconv.Quote(numtext.String(d.LogPartition))
	}
	return fmt.Appendf(line, `,"log_partition":%s,"entropy":%.12g`, logPartition, d.Entropy)
}
