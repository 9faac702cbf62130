package graphio

import "github.com/arbor/arbor/internal/read/gml"

func gmlSigns(head []byte) evidence { return signature(gml.Starts(head), "a graph in brackets") }

func (r *reader) readGML() error { return r.readAttributed(gml.Parse) }
