package arbor

// An Algorithm is a solver. Each answers every problem on every input. They
// differ in speed, and in which tree they choose when several are best.
type Algorithm string

// The algorithms, with their worst-case time on n vertices and m arcs.
const (
	Auto            Algorithm = "auto"         // tuned and threaded; O(m log² n)
	Edmonds         Algorithm = "edmonds"      // the original algorithm; O(nm)
	PQ              Algorithm = "pq"           // Tarjan, binary heaps; O(m log² n)
	Set             Algorithm = "set"          // Tarjan, red-black trees; O(m log² n)
	Treap           Algorithm = "treap"        // Tarjan, treaps; O(m log n) expected
	Hollow          Algorithm = "hollow"       // Tarjan, hollow heaps; O(m log n)
	AdjacencyMatrix Algorithm = "matrix"       // Tarjan, adjacency matrix; O(n² + m)
	Skew            Algorithm = "skew"         // Tarjan, skew heaps, Stangl's reconstruction; O(m log n)
	SkewPath        Algorithm = "skew-path"    // growth path, skew heaps; O(m log n)
	PairingPath     Algorithm = "pairing-path" // growth path, pairing heaps; O(m log n)
	ListPath        Algorithm = "list-path"    // growth path, arc lists; O(n² + m)
	SortedList      Algorithm = "sorted-list"  // Tarjan, lists sorted by source; O(n² + m log n)
	GGST            Algorithm = "ggst"         // Gabow, Galil, Spencer and Tarjan; O(n log n + m)
)

// Algorithms returns all algorithms, starting with [Auto].
func Algorithms() []Algorithm {
	return []Algorithm{Auto, Edmonds, PQ, Set, Treap, Hollow, AdjacencyMatrix, Skew, SkewPath, PairingPath, ListPath, SortedList, GGST}
}
