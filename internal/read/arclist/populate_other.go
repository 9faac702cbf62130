//go:build !linux

package arclist

func populate([]Arc) {}
