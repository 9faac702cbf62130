package cluster

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/write/numtext"
)

// A Threshold is a finite decimal number, such as "7" or "0.05". It is text because it
// titles a column, and because it has to suit every type of weight.
type Threshold string

// ParseThreshold returns the one spelling of a number: "7.0" and "+7" are "7".
func ParseThreshold(text string) (Threshold, error) {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Threshold(numtext.String(whole)), nil
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "+-.0123456789eE") != "" || math.IsInf(value, 0) {
		return "", fmt.Errorf("the threshold %.40q is no finite decimal number", text)
	}
	if value == 0 {
		return "0", nil // and not "-0"
	}
	return Threshold(numtext.String(value)), nil
}
