//go:build !linux

package proof

func mapHugePages(int) []byte { return nil }

func unmap([]byte) {}
