//go:build !linux

package mem

func hugePagesOnRequest() bool { return false }

func adviseHuge[T any](*T, []byte) {}

func populate([]byte) {}
