// Package graphio reads graphs from the files that people have, and writes
// graphs and trees in the formats that they need.
//
// [Read] and [ReadFile] recognise the compression, the text encoding and the
// format of their input. Where a file can be read in more than one way, they
// either fail with an [*Error] that says which option settles the matter, or
// state the reading taken in [Data.Notes]. Messages name an option by its flag
// in the arbor command, which the documentation of each field of [Options]
// gives. [Data.Details] and [Error.Detail] have the same advice as values.
package graphio
