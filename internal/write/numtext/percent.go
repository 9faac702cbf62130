package numtext

import "strconv"

// certain is the least probability that may be 1 but for rounding.
const certain = 1 - 1e-9

// Percent returns a probability to be read at a glance. Only certainty is "100%".
func Percent(probability float64) string {
	switch {
	case probability >= certain:
		return "100%"
	case probability >= 0.995:
		return ">99%"
	case probability < 0.01:
		return "<1%"
	}
	// Rounding errors must not tip equal halves, such as 12.5%, different ways.
	return strconv.Itoa(int(100*probability+0.500001)) + "%"
}
