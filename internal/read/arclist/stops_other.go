//go:build !amd64 || purego

package arclist

func markStops(marks, text []byte, delimiter byte) { markStopsPortably(marks, text, delimiter) }
