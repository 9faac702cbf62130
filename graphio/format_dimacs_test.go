package graphio_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

func TestPACE(t *testing.T) {
	want := arbor.Graph[int64]{Vertices: 4, Arcs: []arbor.Arc[int64]{
		{From: 0, To: 1, Weight: 1}, {From: 2, To: 1, Weight: 1}, {From: 1, To: 0, Weight: 1}, {From: 1, To: 2, Weight: 1},
	}}
	for text, fault := range map[string]string{
		"c a road\np tw 4 2\n1 2\nc another\n3 2\n": "",
		"p tw 4 2\r\n1 2\r\n3 2":                    "",
		"p tw 4 3\n1 2\n3 2\n":                      "3 arcs are declared",
		"p tw 4 2\n0 1\n2 1\n":                      "from 1 to 4",
		"p tw 4 2\n1 2 7\n3 2 7\n":                  ":2:",
	} {
		data, err := graphio.Read(t.Context(), strings.NewReader(text), "roads", graphio.Options{})
		if fault == "" && (err != nil || !data.Undirected || !reflect.DeepEqual(data.Int64, want)) || fault != "" && (err == nil || !strings.Contains(err.Error(), fault)) {
			t.Errorf("%q: got %+v and error %v", text, data, err)
		}
	}
}
