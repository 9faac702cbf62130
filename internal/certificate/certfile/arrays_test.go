package certfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/arbor/arbor"
)

func TestLongArraysAreAsInEncodingJSON(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	longArrays(t, func() int64 { return int64(random.Uint64()) >> random.IntN(64) })
	longArrays(t, func() float64 { return math.Ldexp(random.NormFloat64(), random.IntN(200)-100) })
	longArrays(t, func() float32 { return float32(math.Ldexp(random.NormFloat64(), random.IntN(80)-30)) })
}

func longArrays[W arbor.Weight](t *testing.T, draw func() W) {
	c := &arbor.Certificate[W]{Arcs: []int{-1}}
	for i := range 2*pieceNumbers + 7 {
		c.Within, c.Values = append(c.Within, i-1), append(c.Values, draw())
	}
	var got, want bytes.Buffer
	whole := contents[arbor.Certificate[W]]{version, fmt.Sprintf("%T", c.Weight), Reading{Weight: beforeArcs}, c}
	if err := errors.Join(Write(&got, whole.Reading, c, 3), json.NewEncoder(&want).Encode(whole)); err != nil || got.String() != want.String() {
		t.Fatalf("%s: the text differs, %v", whole.WeightType, err)
	}
	var back arbor.Certificate[W]
	if _, ok := cutArrays(got.Bytes(), &back); !ok || !reflect.DeepEqual(&back, c) {
		t.Errorf("%s: the arrays differ, or were refused: %v", whole.WeightType, !ok)
	}
	reader, writer := io.Pipe()
	if err := errors.Join(reader.Close(), Write(writer, Reading{}, c, 3)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("writing to a closed pipe: %v", err)
	}
}

// FuzzArrays checks that the short cut changes nothing, errors included.
func FuzzArrays(f *testing.F) {
	for _, list := range []string{
		"", ",", "1,", ",1", "-", "01", "-0,-0.0,0", "1.,2", "1.e2", ".5", "+1", "1e5,1E-5,1.5e+2", "1e999", "0x1p2", "1_0", "1.0_1", "1 ,2", "null", "[1]",
		"9223372036854775807,-9223372036854775808", "9223372036854775808", "16777217,4294967297,1", `1],"arcs":[2`, "-inf", "1e",
	} {
		f.Add(list, "7")
		f.Add("7", list)
	}
	f.Fuzz(func(t *testing.T, within, values string) {
		text := []byte(`{"certificate":{"weight":1` + beforeArcs + "1" + beforeWithin + within + beforeValues + values + afterValues)
		readsAsDecode[int64](t, text)
		readsAsDecode[float64](t, text)
		readsAsDecode[float32](t, text)
	})
}

func readsAsDecode[W arbor.Weight](t *testing.T, text []byte) {
	describe := func(f *File, err error) string {
		if err != nil {
			return err.Error()
		}
		return fmt.Sprint(f.certificate)
	}
	if got, want := describe(read[W](text)), describe(decode[W](text)); got != want {
		t.Errorf("%s as %T: got %s, want %s", text, W(0), got, want)
	}
}
