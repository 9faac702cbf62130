// Package arbor finds minimum spanning arborescences, also called directed
// minimum spanning trees, and optimum branchings.
//
// Put the arcs in a [Graph] or the weights in a [Matrix]. [Arborescence],
// [Forest] and [Branching] answer the common questions, and [Solve] answers any
// [Problem]. The resulting [Tree] names arcs by their index in the input.
//
// [Rank] yields the best trees in order. With [Certify] a tree comes with a
// proof of optimality, which [Verify] checks. A [Decoder] turns the score
// matrices of a dependency parser into heads.
//
// Integer answers are exact, or [ErrOverflow]. The same input and algorithm give
// the same arcs, whatever the number of threads or the processor.
//
// The algorithms other than [Auto] are those of Böther, Kißig and Weyand,
// "Efficiently Computing Directed Minimum Spanning Trees".
package arbor
