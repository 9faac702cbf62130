package graphio

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/npz"
)

func npzSigns(members []string) evidence {
	isOther := func(name string) bool { return !strings.HasSuffix(name, ".npy") }
	return signature(len(members) > 0 && !slices.ContainsFunc(members, isOther), "NumPy arrays")
}

// readNPZ reads a sparse matrix of SciPy as the list of its entries.
func (r *reader) readNPZ() error {
	list := r.newList()
	m, err := npz.Read(r.ctx, r.archive, list)
	if err != nil {
		return err
	}
	if m.Summed > 0 {
		r.tell(advice.New(advice.Values, "entries for the same cell were summed, as in SciPy, which leaves %d fewer", m.Summed))
	}
	r.data.Weighted = true
	if err := r.setList(list, m.Vertices, false); err != nil {
		return err
	}
	if m.Origins != nil {
		r.data.fileIndex = compose(r.data.fileIndex, func(arc int) int { return int(m.Origins[arc]) })
	}
	return nil
}
