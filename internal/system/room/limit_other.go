//go:build !linux

package room

// CanMap reports whether the address space has room for an array.
func CanMap(int64) bool { return true }
