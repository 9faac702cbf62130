package graphio_test

import "testing"

func TestReadNotesADelimiterInEveryName(t *testing.T) {
	runReadCases(t, []readCase{{name: "-", text: "a|x b\na|x c\n", want: "csv 3: a>x b=1 a>x c=1", note: "--delimiter ' '"}})
}
