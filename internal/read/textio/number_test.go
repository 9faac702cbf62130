package textio

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func checkNumber(t *testing.T, text string) {
	t.Helper()
	got, err := ParseNumber([]byte(text))
	for _, after := range []string{"7", ".", "\n", "\xff"} {
		if short, ok := ParseShort([]byte(text + strings.Repeat(after, 40))[:len(text)], '.'); ok && (err != nil || short != got) {
			t.Fatalf("%q before %q: got %+v, want %+v, %v", text, after, short, got, err)
		}
	}
	if err != nil {
		return
	}
	if exact, err := strconv.ParseInt(text, 10, 64); err == nil && got != (Number{Bits: exact}) {
		t.Fatalf("%q: got %+v", text, got)
	}
	if want, err := strconv.ParseFloat(text, 64); err != nil || got.Value() != want {
		t.Fatalf("%q: got %v, want %v, %v", text, got.Value(), want, err)
	}
}

func TestDecimalRoundsAsStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 200000 {
		mantissa, places := random.Uint64N(1e19)>>random.IntN(16), random.IntN(MaxDigits+1)
		if i%2 == 0 { // at or beside the middle between two floats
			places = random.IntN(3)
			mantissa = (1<<53|random.Uint64N(1<<53)|1)*Pow10[places] + random.Uint64N(3) - 1
		}
		text := strconv.FormatUint(mantissa, 10) + "e-" + strconv.Itoa(places)
		if want, _ := strconv.ParseFloat(text, 64); Decimal(mantissa, places) != want {
			t.Fatalf("%s: got %v, want %v", text, Decimal(mantissa, places), want)
		}
	}
}

func TestShortNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		text := strconv.FormatFloat((1+random.Float64())*float64(Pow10[random.IntN(9)])/1000*float64(1-2*random.IntN(2)), 'f', random.IntN(13)-1, 64)
		if _, ok := ParseShort(append(make([]byte, 0, 64), text...), '.'); !ok {
			t.Fatalf("%s is declined", text)
		}
		checkNumber(t, text)
		odd := []byte(text + "0123456789"[random.IntN(11):])
		odd[random.IntN(len(odd))] = "009.-e/:\xb9"[random.IntN(9)]
		checkNumber(t, string(odd))
	}
}

func TestParseNumberRefuses(t *testing.T) {
	for _, text := range []string{"", ".", "-", "+.", "1.2.3", "0x10", "0x1p2", "1_000", "1e999", "NaN", "--1", "1 ", "-9223372036854775809"} {
		if n, err := ParseNumber([]byte(text)); err == nil {
			t.Errorf("%q: got %+v", text, n)
		}
	}
}

func TestReadings(t *testing.T) {
	for text, want := range map[string][2]bool{
		"1": {true, true}, "1,234": {true, true}, "1.234": {true, true}, "1 234": {true, true},
		"0,234": {false, true}, "1,23": {false, true}, "1234,567": {false, true}, "1.234,5": {false, true}, "1.234.567": {false, true},
		"0.234": {true, false}, "1,234.5": {true, false}, "1.5e3": {true, false}, ".5": {true, false},
		"1,2,3": {false, false}, "1 2": {false, false}, "1,5.5": {false, false}, "1,234.567,8": {false, false},
	} {
		if point, comma := Readings([]byte(text)); [2]bool{point, comma} != want {
			t.Errorf("%q: with a point %v, with a comma %v", text, point, comma)
		}
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, text := range []string{"-0", "+12.", ".5", "1e-7", "-inf", "9007199254740993", "0.12345678901234567890", "99999999999999999999."} {
		f.Add(text)
	}
	f.Fuzz(checkNumber)
}
