package arclist

import (
	"unsafe"

	"github.com/arbor/arbor/internal/system/mem"
)

// Getting fresh memory from the system costs as much as parsing what goes into
// it. Left to the commits, which run one at a time, it would set the pace. So
// each commit claims a page ahead of the list, and its thread populates that
// page before it parses again.

const (
	arcBytes = int(unsafe.Sizeof(Arc{}))
	pageSize = 2 << 20 // one huge page, where the system gives those, or many small ones
)

func address(arcs []Arc) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(arcs))) }

// claimPage returns the next spare arcs to populate, up to the end of their
// page. It returns none if the threads are far enough ahead.
func (r *reading) claimPage() []Arc {
	arcs := r.list.Arcs
	if r.claimed = max(r.claimed, len(arcs)); r.threads == 1 || r.claimed-len(arcs) > 2*r.threads*pageSize/arcBytes {
		return nil
	}
	spare := arcs[r.claimed:cap(arcs)]
	spare = spare[:min(len(spare), (pageSize-int(address(spare)%pageSize)+arcBytes-1)/arcBytes)]
	r.claimed += len(spare)
	return spare
}

// Prepare implements [textio.Preparer].
func (b *batch) Prepare() {
	mem.Populate(b.page)
	b.page = nil
}
