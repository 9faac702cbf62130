package main

import (
	"fmt"
	"os"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/arbor/arbor/internal/bench/results"
)

// progress shows a bar on a terminal, and elsewhere logs a line an instance.
type progress struct {
	runs int
	bar  *progressbar.ProgressBar // nil without a terminal
}

func newProgress(runs int) progress {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return progress{runs: runs}
	}
	return progress{runs, progressbar.NewOptions(runs,
		progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(15), progressbar.OptionShowCount(),
		progressbar.OptionSetPredictTime(false), progressbar.OptionShowDescriptionAtLineEnd())}
}

func (p progress) show(done int, instance results.Key, solver string) {
	if p.bar != nil {
		p.bar.Describe(fmt.Sprintf("%.28s %s", instance, solver))
		_ = p.bar.Set(done) // progress is not worth an error
	} else if solver == "" {
		say("%d/%d %v", done, p.runs, instance)
	}
}

func (p progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear() // progress is not worth an error
	}
}
