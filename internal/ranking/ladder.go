package ranking

import "github.com/arbor/arbor/internal/solve/core"

// A ladder is a forest in which a search up from any element takes O(log n) steps.
type ladder []rung

type rung struct {
	up    int32 // the parent, or the element itself at the top
	jump  int32 // an ancestor further up, by Myers' skew-binary rule
	depth int32
}

// hang adds x below a parent that has been added, or at the top for None.
func (l ladder) hang(x, parent int32) {
	if parent == core.None {
		l[x] = rung{up: x, jump: x}
		return
	}
	p := l[parent]
	l[x] = rung{up: parent, jump: parent, depth: p.depth + 1}
	if j := l[p.jump]; p.depth-j.depth == j.depth-l[j.jump].depth {
		l[x].jump = j.jump
	}
}

// lastWithout returns the highest ancestor of x whose subtree lacks u, given that
// the subtree of x lacks it. Each subtree must hold those below it on the ladder.
func (l ladder) lastWithout(x, u int32, subtree *subtrees) int32 {
	for {
		switch r := l[x]; {
		case r.up == x || subtree.holds(r.up, u):
			return x
		case subtree.holds(r.jump, u):
			x = r.up
		default:
			x = r.jump
		}
	}
}
