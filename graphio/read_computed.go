package graphio

import (
	"fmt"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/limit"
)

// tooLargeToStore reports whether a matrix of n vertices is beyond the default limit
// on cells, or beyond the memory. A lower limit that the user has set still refuses it.
func tooLargeToStore[W arbor.Weight](r *reader, n int) bool {
	cells, usual := int64(n)*int64(n), DefaultLimits().Arcs
	return r.limits.Arcs >= usual && (cells > int64(usual) || limit.Afford[W](cells) != nil)
}

// storeIfChanged turns a computed graph into a matrix if an option is to change it.
func storeIfChanged[W arbor.Weight](r *reader, g *arbor.Input[W]) error {
	o := &r.opts
	computed, ok := (*g).(arbor.Computed[W])
	if !ok || !o.Unweighted && !o.LargestComponent && len(o.NoArc) == 0 && (r.data.Undirected || !o.Undirected && !o.Reverse) {
		return nil
	}
	err := r.limits.CheckMatrix(int64(computed.Vertices))
	if err == nil {
		*g, err = computed.Matrix(r.ctx)
	}
	if err != nil {
		return fmt.Errorf("--no-arc, --unweighted, --undirected, --reverse and --largest-component need the whole matrix: %w", err)
	}
	return nil
}
