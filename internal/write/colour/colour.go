// Package colour gives the values of a column colours that the colour-blind can tell apart.
// The page and both SVG layouts share them.
package colour

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	// distinct is Okabe and Ito's palette without black, and then Paul Tol's indigo and wine.
	distinct = []string{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#332288", "#882255"}
	// ordered is viridis, which gets lighter with each step.
	ordered = []string{"#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725"}
)

const grey, white = "#b9bfc7", "#ffffff"

// A Class is the values that share a colour.
type Class struct {
	Label  string `json:"label"`
	Colour string `json:"colour"`
	Count  int    `json:"count"` // of vertices
}

// A Key colours the vertices by one column.
type Key struct {
	Title   string
	Classes []Class
	// Values has each value once, ClassOf the class of each value, and ValueOf each vertex's value.
	Values  []string
	ClassOf []int
	ValueOf []int32
}

// Class returns the index of a vertex's class.
func (k *Key) Class(v int) int { return k.ClassOf[k.ValueOf[v]] }

// Plain reports whether each value has a colour of its own, and there is more than one.
func (k *Key) Plain() bool { return len(k.Values) > 1 && len(k.Values) == len(k.Classes) }

// New takes the value of each vertex. The commonest values get a colour each, and the others
// share grey. If there are more values than colours and all are numbers or all are dates, they
// are put into ranges. An empty cell is white.
func New(title string, cells []string) *Key {
	k := &Key{Title: title, ValueOf: make([]int32, len(cells))}
	position := map[string]int32{}
	var counts []int
	for v, cell := range cells {
		if _, found := position[cell]; !found {
			position[cell], k.Values, counts = int32(len(counts)), append(k.Values, cell), append(counts, 0)
		}
		k.ValueOf[v] = position[cell]
		counts[position[cell]]++
	}
	k.ClassOf = make([]int, len(counts))
	var filled []int // the values that are not empty
	for i, value := range k.Values {
		if value != "" {
			filled = append(filled, i)
		}
	}
	add := func(label, colour string, values ...int) {
		c := Class{Label: label, Colour: colour}
		for _, i := range values {
			k.ClassOf[i], c.Count = len(k.Classes), c.Count+counts[i]
		}
		k.Classes = append(k.Classes, c)
	}
	if len(filled) > len(distinct) && k.sortBySize(filled) {
		ranges := intoRanges(filled, counts)
		for i, r := range ranges {
			label := k.Values[r[0]]
			if len(r) > 1 {
				label += " to " + k.Values[r[len(r)-1]]
			}
			add(label, ordered[i*(len(ordered)-1)/max(1, len(ranges)-1)], r...)
		}
	} else {
		slices.SortFunc(filled, func(a, b int) int { return cmp.Or(counts[b]-counts[a], strings.Compare(k.Values[a], k.Values[b])) })
		for rank, i := range filled[:min(len(filled), len(distinct))] {
			add(k.Values[i], distinct[rank], i)
		}
		if len(filled) > len(distinct) {
			add("("+strconv.Itoa(len(filled)-len(distinct))+" more)", grey, filled[len(distinct):]...)
		}
	}
	if empty, found := position[""]; found {
		add("(no value)", white, int(empty))
	}
	return k
}

// sortBySize sorts some values and reports true if all are numbers, or all are ISO dates.
func (k *Key) sortBySize(values []int) bool {
	for _, parse := range []func(string) (float64, bool){parseNumber, parseDate} {
		size := make([]float64, len(k.Values))
		unfit := slices.ContainsFunc(values, func(i int) bool {
			var ok bool
			size[i], ok = parse(k.Values[i])
			return !ok
		})
		if !unfit {
			slices.SortStableFunc(values, func(a, b int) int { return cmp.Compare(size[a], size[b]) })
			return true
		}
	}
	return false
}

func parseNumber(text string) (float64, bool) {
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil && !math.IsNaN(number)
}

// parseDate takes a day, a month or a year.
func parseDate(text string) (float64, bool) {
	date, err := time.Parse(time.DateOnly[:min(len(text), len(time.DateOnly))], text)
	return float64(date.Unix()), err == nil
}

// intoRanges cuts sorted values into a range for each colour, with about as many vertices in each.
func intoRanges(values, counts []int) (ranges [][]int) {
	left := 0
	for _, i := range values {
		left += counts[i]
	}
	start, count := 0, 0
	for at, i := range values {
		count += counts[i]
		if coloursLeft := len(ordered) - len(ranges); count*coloursLeft >= left {
			ranges, start, left, count = append(ranges, values[start:at+1]), at+1, left-count, 0
		}
	}
	return ranges
}

// IsDark reports whether white text is easier to read on a class's colour than black text is.
func (c Class) IsDark() bool {
	rgb, _ := strconv.ParseUint(c.Colour[1:], 16, 32)
	return 299*(rgb>>16)+587*(rgb>>8&255)+114*(rgb&255) < 115_000
}
