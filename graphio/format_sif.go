package graphio

import "github.com/arbor/arbor/internal/read/sif"

// readSIF is reached by a file's extension or --format only: "1 2 3" could be any edge list.
func (r *reader) readSIF() error { return r.readAttributed(sif.Parse) }
