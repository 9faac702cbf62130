//go:build !purego

package matrixtree

import "golang.org/x/sys/cpu"

var vector = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func multiplyVector(c, a, b *float64, rows, columns, depth, stride int)

//go:noescape
func exponentiateVector(row *float64, n int, table *float64)
