//go:build !amd64 || purego

package matrixtree

var vector, avx512 = false, false

func multiplyVector(_, _, _ *float64, _, _, _, _ int, _ bool) {}

func exponentiateVector(*float64, int, *float64) {}
