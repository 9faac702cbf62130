package limit

import "testing"

func TestGrowTakesFewStepsWhateverTheForecast(t *testing.T) {
	const length = 100_000
	for _, f := range []Forecast{
		{}, {Expected: 10}, {Declared: 10}, {Expected: length}, {Declared: length}, {Expected: 10, Declared: length / 2},
		{Expected: length, Declared: 10}, {Expected: 10, Declared: 1 << 40},
	} {
		var s []int32
		steps := 0
		for i := range int32(length) {
			before := cap(s)
			var err error
			if s, err = Append(s, f, i); err != nil {
				t.Fatal(err)
			}
			if cap(s) != before {
				steps++
			}
		}
		if steps > 10 || cap(s) > 4*length || s[0] != 0 || s[length-1] != length-1 {
			t.Errorf("%+v: %d steps to room for %d, from %d to %d", f, steps, cap(s), s[0], s[length-1])
		}
	}
}
