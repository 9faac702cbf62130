package table

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// setDecimal gives the plan the decimal mark that the weights show, or 0 if they
// are plain numbers or leave it open.
func (p *page) setDecimal(plan *Plan, weights []string) {
	if plan.Decimal = p.Decimal; p.Decimal != 0 {
		return
	}
	var onlyPoint, onlyComma, either string // an example of each
	for _, weight := range weights {
		if !strings.ContainsAny(weight, ".,") {
			continue
		}
		switch point, comma := textio.Readings([]byte(weight)); {
		case point && comma:
			either = weight
		case point:
			onlyPoint = weight
		case comma:
			onlyComma = weight
		}
	}
	mark, other := byte(0), "."
	switch {
	case onlyComma != "" && onlyPoint == "":
		mark = ','
	case onlyPoint != "" && onlyComma == "":
		mark, other = '.', ","
	}
	if strings.Contains(either, ".") && mark == 0 && p.delimiter == ';' {
		plan.tell(advice.New(advice.Values, "read the point in %q as a decimal mark", either).Or("if it groups thousands", advice.Set("decimal", ",")))
	} else if either != "" && mark != 0 && !strings.Contains(either, string(mark)) {
		plan.tell(advice.New(advice.Values, "read %q as thousands, since %q has the decimal mark %q", either, onlyPoint+onlyComma, mark).
			Or("if it is a fraction", advice.Set("decimal", other)))
	}
	// Without a comma so far, one further down must not pass for thousands.
	if mark != '.' || slices.ContainsFunc(weights, func(w string) bool { return strings.Contains(w, ",") }) {
		plan.Decimal = mark
	}
}
