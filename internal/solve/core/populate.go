package core

import "github.com/arbor/arbor/internal/system/mem"

// Populate has the run's threads fetch the pages of an array that is about to be written
// all over. A fresh page can take many times longer to get than to fill. Left to the
// writers, the pages come one at a time: either there is just one writer, or all wait for
// the same page.
func Populate[T any](run *Run, s []T) {
	bytes := mem.Bytes(s)
	if len(bytes) <= mem.HugePage {
		mem.Populate(bytes)
		return
	}
	run.Do((len(bytes)-1)/mem.HugePage+1, func(_, page int) {
		rest := bytes[page*mem.HugePage:]
		mem.Populate(rest[:min(len(rest), mem.HugePage)])
	})
}

// Room is [mem.Resize] for an array that will be written all over. It populates a new one.
func Room[T any](run *Run, s []T, n int) []T {
	isNew := n > cap(s)
	s = mem.Resize(s, n)
	if isNew {
		Populate(run, s)
	}
	return s
}
