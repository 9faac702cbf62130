//go:build !purego

package matrixtree

import "golang.org/x/sys/cpu"

var vector, avx512 = cpu.X86.HasAVX2 && cpu.X86.HasFMA, cpu.X86.HasAVX512F

//go:noescape
func multiplyVector(c, a, b *float64, rows, columns, depth, stride int, avx512 bool)

//go:noescape
func exponentiateVector(row *float64, n int, table *float64)
