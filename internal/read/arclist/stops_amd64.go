//go:build !purego

package arclist

//go:noescape
func markStops(marks, text []byte, delimiter byte)
