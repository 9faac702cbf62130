package proof

// A family is the nested sets, as a forest cut into heavy paths, so that the
// smallest set around two vertices is found in O(log n) steps.
type family struct {
	sets []set
}

type set struct {
	around    integer // the sum of its own value and those of the sets around it
	outermost int32   // the largest set around it, or itself
	path      int32   // the largest set on its heavy path
	exit      int32   // the set around path, or -1
}

// build lays out the sets. A set lies within a later one, or -1.
func (f *family) build(within []int, value func(s int) integer) {
	size, heavy := make([]int32, len(within)), make([]int32, len(within))
	for s, outer := range within {
		if size[s]++; outer != -1 {
			if size[outer] == 0 || size[s] > size[heavy[outer]] {
				heavy[outer] = int32(s)
			}
			size[outer] += size[s]
		}
	}
	f.sets = make([]set, len(within))
	for s := int32(len(within)) - 1; s >= 0; s-- {
		outer := int32(within[s])
		this := set{outermost: s}
		if outer != -1 {
			this = f.sets[outer]
		}
		if outer == -1 || heavy[outer] != s {
			this.path, this.exit = s, outer
		}
		this.around = this.around.plus(value(int(s)))
		f.sets[s] = this
	}
}

// common returns the smallest set that holds both u and v, or -1.
func (f *family) common(u, v int32) int32 {
	a, b := &f.sets[u], &f.sets[v]
	if a.outermost != b.outermost {
		return -1
	}
	for a.path != b.path {
		if a.path < b.path {
			u = a.exit
			a = &f.sets[u]
		} else {
			v = b.exit
			b = &f.sets[v]
		}
	}
	return max(u, v)
}

// entered returns the sum of the values of the sets that hold v and not u.
func (f *family) entered(u, v int32) integer {
	if s := f.common(u, v); s != -1 {
		return f.sets[v].around.minus(f.sets[s].around)
	}
	return f.sets[v].around
}
