// Package results holds the outcome of experiments, and the CSV file in which
// they are kept. The format is described in docs/experiments.md.
package results

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Status says how a run ended.
type Status string

// The statuses.
const (
	OK          Status = "ok"
	Timeout     Status = "timeout"
	Memory      Status = "memory"      // it exceeded the cap, or refused the graph for its size
	Crash       Status = "crash"       // any other failure
	Skipped     Status = "skipped"     // not started, since it could not finish within the limits
	Unsupported Status = "unsupported" // not started, since the solver cannot represent the weights
)

// Unknown stands in a number that a run did not measure.
const Unknown = -1

// RootArcWeight is the weight by which the paper makes its super-root's arcs infinite.
const RootArcWeight = 1_000_000_000

// PeerPrefix starts the names of the paper's own solvers.
const PeerPrefix = "cpp-"

// Phases names the entries of [Row.Times].
var Phases = [...]string{"initialisation", "execution", "reconstruction", "teardown"}

// A Key identifies an instance.
type Key struct{ Dataset, Name string }

func (k Key) String() string { return k.Dataset + "/" + k.Name }

// An Instance is a graph as the solvers get it.
type Instance struct {
	Key
	Checksum       string // of the file, and empty for a generated graph
	Weights        string // "file", "random" or "generated"
	Vertices, Arcs int64
}

// A Row is one run of one solver.
type Row struct {
	Instance
	Solver    string
	Status    Status
	PeakBytes int64
	Detail    string

	// The rest is set only if the status is OK.
	Optimum             int64 // the weight, plus RootArcWeight for each of the trees
	Trees               int64 // 0 for a graph with a root
	Times               [len(Phases)]time.Duration
	Contractions, Depth int64
	Moved               int64
	Process             time.Duration // from its start to its end; not positive outside a race
}

// NewRow returns a row in which nothing has been measured.
func NewRow(instance Instance, solver string) Row {
	row := Row{Instance: instance, Solver: solver}
	for _, c := range row.columns() {
		if c.measured {
			*c.number = Unknown
		}
	}
	return row
}

// Total returns the time of all phases.
func (r *Row) Total() (total time.Duration) {
	for _, t := range r.Times {
		total += t
	}
	return total
}

// A column ties a name in the header to a text or a number in a row.
type column struct {
	name     string
	text     *string
	number   *int64
	measured bool // empty in the file if Unknown
}

func (r *Row) columns() []column {
	columns := []column{
		{name: "dataset", text: &r.Dataset},
		{name: "instance", text: &r.Name},
		{name: "checksum", text: &r.Checksum},
		{name: "weights", text: &r.Weights},
		{name: "vertices", number: &r.Vertices},
		{name: "arcs", number: &r.Arcs},
		{name: "solver", text: &r.Solver},
		{name: "status", text: (*string)(&r.Status)},
		{name: "optimum", number: &r.Optimum, measured: true},
		{name: "trees", number: &r.Trees, measured: true},
	}
	for i, phase := range Phases {
		columns = append(columns, column{name: phase + "_ns", number: (*int64)(&r.Times[i]), measured: true})
	}
	return append(columns,
		column{name: "peak_bytes", number: &r.PeakBytes, measured: true},
		column{name: "contractions", number: &r.Contractions, measured: true},
		column{name: "depth", number: &r.Depth, measured: true},
		column{name: "moved_arcs", number: &r.Moved, measured: true},
		column{name: "detail", text: &r.Detail},
		column{name: "process_ns", number: (*int64)(&r.Process), measured: true}, // not in version 1
	)
}

func header(version string) (names []string) {
	for _, c := range new(Row).columns() {
		names = append(names, c.name)
	}
	if version == plainVersion {
		return names[:len(names)-1]
	}
	return names
}

func (r *Row) cells() (cells []string) {
	for _, c := range r.columns() {
		switch {
		case c.text != nil:
			cells = append(cells, OneLine(*c.text))
		case *c.number == Unknown:
			cells = append(cells, "")
		default:
			cells = append(cells, strconv.FormatInt(*c.number, 10))
		}
	}
	return cells
}

func parseRow(cells []string) (Row, error) {
	var row Row
	for i, c := range row.columns()[:len(cells)] {
		switch {
		case c.text != nil:
			*c.text = cells[i]
		case c.measured && cells[i] == "":
			*c.number = Unknown
		default:
			n, err := strconv.ParseInt(cells[i], 10, 64)
			if err != nil || n < 0 {
				return row, fmt.Errorf("%s is %q, which is not a count", c.name, cells[i])
			}
			*c.number = n
		}
	}
	if !slices.Contains([]Status{OK, Timeout, Memory, Crash, Skipped, Unsupported}, row.Status) {
		return row, fmt.Errorf("unknown status %q", row.Status)
	}
	if row.Status == OK && (row.Optimum == Unknown || slices.Contains(row.Times[:], Unknown)) {
		return row, errors.New("a finished run lacks its optimum or a time")
	}
	return row, nil
}

// OneLine turns control characters into spaces. All text in the file is so
// cleaned, which makes a row whole exactly if it ends in a line feed.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Group returns the rows that share a key, in order of first appearance.
func Group[T any, K comparable](rows []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, row := range rows {
		i, seen := index[key(row)]
		if !seen {
			i, index[key(row)] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], row)
	}
	return groups
}

// Disagreements describes each instance on which solvers found different optima.
func Disagreements(rows []Row) (messages []string) {
	finished := slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return r.Status != OK })
	for _, runs := range Group(finished, func(r Row) Key { return r.Key }) {
		var claims []string
		for _, camp := range Group(runs, func(r Row) int64 { return r.Optimum }) {
			var solvers []string
			for _, r := range camp {
				solvers = append(solvers, r.Solver)
			}
			claims = append(claims, fmt.Sprintf("%d by %s", camp[0].Optimum, strings.Join(solvers, ", ")))
		}
		if len(claims) > 1 {
			messages = append(messages, fmt.Sprintf("solvers disagree on %v: %s", runs[0].Key, strings.Join(claims, "; ")))
		}
	}
	return messages
}
