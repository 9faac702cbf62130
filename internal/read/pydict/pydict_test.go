package pydict

import (
	"bytes"
	"strings"
	"testing"
)

var dictionaries = map[string]string{
	`{}`:                             "",
	`{'a': 1, "it's": -2.5} # why`:   "a=1 it's=-2.5",
	`{'a: b, }': 'c\', }', 3: None}`: `a: b, }='c\', }' 3=None`,
	`{'a': {'b': [1, (2, 3)]}, 'c': <E.X: 1>}`:  "a={'b': [1, (2, 3)]} c=<E.X: 1>",
	`{'a': np.float32(0.5), 'b': Decimal('2')}`: "a=0.5 b=2",
	`{'a': Fraction(1, 2), 'b': np.int64(3),}`:  "a=Fraction(1, 2) b=3",
	`{'a': 1`:     "error",
	`{'a': 'b}`:   "error",
	`{'a'}`:       "error",
	`{'a': }`:     "error",
	`{'a': 1: 2}`: "error",
	`{'a': 1} 2`:  "error",
	`'a': 1}`:     "error",
}

func TestEach(t *testing.T) {
	for text, want := range dictionaries {
		var items []string
		if Each([]byte(text), func(key, value []byte) { items = append(items, string(key)+"="+string(Unwrap(value))) }) != nil {
			items = []string{"error"}
		}
		if got := strings.Join(items, " "); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func FuzzEach(f *testing.F) {
	for text := range dictionaries {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		_ = Each(text, func(key, value []byte) {
			if len(value) == 0 || !bytes.Contains(text, key) || !bytes.Contains(value, Unwrap(value)) {
				t.Errorf("%q has the value %q", key, value)
			}
		})
	})
}

func TestNumber(t *testing.T) {
	for text, want := range map[string]string{
		`{'w': 2.5}`: "2.5", `{'w': '7'}`: "7", `{'w': 1, 'x': 2}`: "1", `{'x': 1, 'w': np.int8(2)}`: "2", `{'ww': 1}`: "", `{}`: "",
	} {
		if got, err := Number([]byte(text), "w"); string(got) != want || err != nil {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}
