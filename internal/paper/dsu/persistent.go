package dsu

import "github.com/arbor/arbor/internal/system/mem"

// Persistent is a partition that remembers its past. It never compresses a
// path, so every link stays as it was made, and a find takes O(log n) time.
type Persistent struct {
	sets  Sets
	made  []int32 // by element: the number of joins before the one that linked it
	joins int32
}

// Reset makes n sets of one element each, and forgets the past.
func (p *Persistent) Reset(n int) {
	p.sets.Reset(n)
	p.made, p.joins = mem.Resize(p.made, n), 0
}

// Find returns the representative of v's set.
func (p *Persistent) Find(v int32) int32 {
	for p.sets.parent[v] >= 0 {
		v = p.sets.parent[v]
	}
	return v
}

// FindAt returns what Find returned after the given number of joins.
func (p *Persistent) FindAt(v, joins int32) int32 {
	for p.sets.parent[v] >= 0 && p.made[v] < joins {
		v = p.sets.parent[v]
	}
	return v
}

// Join joins the sets of different representatives, and returns the one that
// remains a representative.
func (p *Persistent) Join(members []int32) int32 {
	for _, v := range members {
		p.made[v] = p.joins
	}
	p.joins++
	return p.sets.Join(members)
}
