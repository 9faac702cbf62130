//go:build !linux

package mem

const hasHugePages = false

func adviseHuge([]byte) {}

func populate([]byte) {}
