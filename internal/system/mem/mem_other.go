//go:build !linux

package mem

func wantHugePages() bool { return false }

func adviseHuge[T any](*T, []byte) {}

func populate([]byte) {}
