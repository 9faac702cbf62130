package ensemble

import "context"

type justSolved struct{}

// JustSolved returns a context in which support.OfTree takes its tree on trust. It is for our
// own commands, which solve a graph that nobody can change. They are spared a check that would
// compute all the weights of a computed graph once more.
func JustSolved(ctx context.Context) context.Context {
	return context.WithValue(ctx, justSolved{}, true)
}

// IsJustSolved reports whether a context comes from [JustSolved].
func IsJustSolved(ctx context.Context) bool { return ctx.Value(justSolved{}) != nil }
