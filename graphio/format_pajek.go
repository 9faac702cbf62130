package graphio

import "github.com/arbor/arbor/internal/read/pajek"

func pajekSigns(head []byte) evidence { return signature(pajek.Starts(head), "a *Vertices line") }

func (r *reader) readPajek() error { return r.readAttributed(pajek.Parse) }
