//go:build !linux

package limit

func canMap(int64) bool { return true }
