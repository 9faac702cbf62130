//go:build !amd64 || purego

package arclist

type vectorLayout struct{}

func newVectorLayout(*plain) *vectorLayout { return nil }

func (b *batch) parseVectors() {}
