package graphio

import "github.com/arbor/arbor/internal/read/gexf"

func gexfSigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, "<") && gexf.Starts(head), "a <gexf> element")
}

func (r *reader) readGEXF() error { return r.readAttributed(gexf.Parse) }
