package numtext

import (
	"math"
	"testing"
)

func TestString(t *testing.T) {
	for _, c := range [][2]string{
		{String(int64(math.MinInt64)), "-9223372036854775808"},
		{String(3570.0), "3570"},
		{String(0.1), "0.1"},
		{String(float32(0.1)), "0.1"},
		{String(float32(1 << 30)), "1.0737418e+09"},
		{String(float64(1 << 60)), "1.152921504606847e+18"},
		{String(-1e-7), "-1e-07"},
		{String(math.Inf(-1)), "-Infinity"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
