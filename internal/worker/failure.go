package main

import (
	"errors"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

// A failure is an error taken apart, for Python to tell with the caller's names.
type failure struct {
	Kind     string           `json:"kind"`
	Reason   string           `json:"reason"`
	Remedies []graphio.Remedy `json:"remedies"`
	// Evidence holds the attributes of the Python exception.
	Evidence map[string]any `json:"evidence"`
}

func describe(err error) failure {
	f := failure{Kind: "input", Evidence: map[string]any{}}
	if e, ok := errors.AsType[*arbor.SentenceError](err); ok {
		f.Evidence["sentence"], err = e.Sentence, e.Err
	}
	f.Reason = err.Error()
	if e, ok := errors.AsType[*graphio.Error](err); ok {
		note := e.Detail()
		f.Kind, f.Reason, f.Remedies, f.Evidence["file"] = "read", note.Text, note.Remedies, e.File
		if e.Line > 0 {
			f.Evidence["line"] = e.Line
		}
	}
	if e, ok := errors.AsType[*arbor.ArcError](err); ok {
		f.Reason, f.Evidence["arc"] = e.Reason, e.Arc
	}
	if e, ok := errors.AsType[*arbor.InfeasibleError](err); ok {
		f.Kind, f.Reason = "infeasible", e.Reason
		f.Evidence["unreached"], f.Evidence["sources"], f.Evidence["conflict"] = e.Unreached, e.Sources, e.Conflict
	}
	if e, ok := errors.AsType[*arbor.VerifyError](err); ok {
		f.Kind, f.Reason = "verify", e.Reason
		for name, index := range map[string]int{"arc": e.Arc, "set": e.Set, "vertex": e.Vertex} {
			if index >= 0 {
				f.Evidence[name] = index
			}
		}
	}
	switch {
	case errors.Is(err, arbor.ErrOverflow):
		f.Kind = "overflow"
	case errors.Is(err, arbor.ErrTooLarge), errors.Is(err, graphio.ErrLimit):
		f.Kind = "too large"
	}
	return f
}
