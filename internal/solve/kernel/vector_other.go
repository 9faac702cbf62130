//go:build !amd64 || purego

package kernel

// Levels returns the names of the instruction sets that Use accepts.
func Levels() []string { return []string{"portable"} }

// Use selects an instruction set for the whole process. It is for tests.
func Use(string) {}

func minVector[C Cell]([]C) (at, done int) { return 0, 0 }

func mergeVector[C Cell, W Wide](*Row[W, W], *Row[C, W]) (done int) { return 0 }

func transposeVector[C Cell]([]C, int, []C, int, int, int) bool { return false }

func turnVector[B uint32 | uint64]([]B, B, B, *survey) (done int) { return 0 }
