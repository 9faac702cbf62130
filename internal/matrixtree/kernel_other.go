//go:build !amd64 || purego

package matrixtree

var vector = false

func multiplyVector(_, _, _ *float64, _, _, _, _ int) {}

func exponentiateVector(*float64, int, *float64) {}
