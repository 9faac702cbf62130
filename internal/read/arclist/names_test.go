package arclist

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

func TestFindAgreesWithIntern(t *testing.T) {
	var names Names
	for i := range 1000 {
		name := strings.Repeat("\x00", i%40) + strconv.Itoa(i/40) // short ones and long ones
		if _, found := names.Find(name); found {
			t.Fatalf("found %q before it was added", name)
		}
		want, _ := names.Intern(name, limit.Limits{Vertices: 1000})
		if got, found := names.Find(name); !found || got != want {
			t.Fatalf("%q is at %d, want %d", name, got, want)
		}
	}
}

func TestLongNamesWithOneKeyStayApart(t *testing.T) {
	var names Names
	limits, first, second := limit.Limits{Vertices: 9}, []byte(strings.Repeat("a", 30)), []byte(strings.Repeat("b", 30))
	if _, err := names.intern(keyOf(second), first, &limits); err != nil {
		t.Fatal(err)
	}
	var m mentions
	m.reset(&names.nameTable)
	arcs := []Arc{{From: ^m.add(second)}}
	m.finish()
	if err := m.resolve(&names, arcs, &limits); err != nil || arcs[0].From != ^1 {
		t.Errorf("got %v, %v", arcs, err)
	}
}

func TestNamesKeepTheirOrderOnAnyThreads(t *testing.T) {
	var text strings.Builder
	var order []string
	var want []Arc
	random, index := rand.New(rand.NewPCG(1, 2)), map[string]int32{}
	vertex := func() int32 {
		v := random.IntN(20_000)
		name := fmt.Sprintf("v%0*d", v%45, v)
		if _, seen := index[name]; !seen {
			index[name], order = int32(len(order)), append(order, name)
		}
		text.WriteString(name + " ")
		return ^index[name]
	}
	for range 40_000 {
		want = append(want, Arc{From: vertex(), To: vertex(), Weight: 7})
		text.WriteString("7\n")
	}
	for _, threads := range []int{1, 4} {
		list := List{Limits: limit.Limits{Vertices: 1e6, Arcs: 1e6, LineBytes: 1e6}}
		reader, err := textio.NewReader(strings.NewReader(text.String()), "", list.Limits)
		if err == nil {
			err = list.Read(reader, testLayouts()[0], threads)
		}
		if err != nil || !slices.Equal(list.Names.All(), order) || !slices.Equal(list.Arcs, want) {
			t.Errorf("on %d threads, the names or arcs differ: %v", threads, err)
		}
	}
}
