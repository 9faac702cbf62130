package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/bench/report"
	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
)

var errWrongAnswer = errors.New("the optima do not match")

// conclude writes the report, sums up the runs and judges their answers.
func conclude(folder string, table *results.Table, instances []suite.Instance) error {
	if len(table.Rows) == 0 {
		return errors.New("there are no results to report")
	}
	reproduced, misses := compareExpected(table.Rows, instances)
	failures := append(results.Disagreements(table.Rows), misses...)
	if err := report.Write(folder, table, failures); err != nil {
		return err
	}
	var counts []string
	for _, rows := range results.Group(table.Rows, func(r results.Row) results.Status { return r.Status }) {
		counts = append(counts, fmt.Sprint(len(rows), " ", rows[0].Status))
	}
	fmt.Printf("runs: %s\n", strings.Join(counts, ", "))
	if expected := reproduced + len(misses); expected > 0 {
		fmt.Printf("expected optima: %d of %d reproduced\n", reproduced, expected)
	}
	for _, lead := range report.Leads(table) {
		fmt.Printf("lead on %v\n", lead)
	}
	fmt.Printf("report: %s\n", filepath.Join(folder, report.Page))
	if len(failures) > 0 {
		return fmt.Errorf("%w:\n  %s", errWrongAnswer, strings.Join(failures, "\n  "))
	}
	return nil
}

// compareExpected describes each expected optimum that a solver missed, or that
// none got as far as.
func compareExpected(rows []results.Row, instances []suite.Instance) (reproduced int, misses []string) {
	for _, in := range instances {
		if in.Expected == nil {
			continue
		}
		runs := slices.DeleteFunc(slices.Clone(rows), func(r results.Row) bool {
			return r.Key != in.Key || r.Checksum != in.Checksum || r.Status != results.OK
		})
		switch wrong := slices.IndexFunc(runs, func(r results.Row) bool { return r.Optimum != *in.Expected }); {
		case len(runs) == 0:
			misses = append(misses, fmt.Sprintf("no solver finished %v", in.Key))
		case wrong >= 0:
			misses = append(misses, fmt.Sprintf("%s finds %d on %v, but %d is expected", runs[wrong].Solver, runs[wrong].Optimum, in.Key, *in.Expected))
		default:
			reproduced++
		}
	}
	return reproduced, misses
}
