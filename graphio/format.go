package graphio

// A Format is the name of a file format.
type Format string

// The formats that [Read] understands.
const (
	CSV            Format = "csv"             // an arc a row, separated by commas or semicolons
	TSV            Format = "tsv"             // an arc a row, separated by tabs
	EdgeList       Format = "edgelist"        // an arc a row, separated by spaces
	SNAP           Format = "snap"            // an edge list under # comments
	KONECT         Format = "konect"          // an edge list under "% asym", "% sym" or "% bip"
	SOAP           Format = "soap"            // "n m", then "u v" from 0
	WSOAP          Format = "wsoap"           // "n m", then "u v w" from 0
	LibraryChecker Format = "library-checker" // "n m root", then "u v w" from 0
	DIMACS         Format = "dimacs"          // "p sp n m", then "a u v w" from 1
	MatrixMarket   Format = "mtx"             // coordinate or array
	TSPLIB         Format = "tsplib"          // TSP or ATSP
	Matrix         Format = "matrix"          // a square table, with or without labels
	NPY            Format = "npy"             // a square NumPy array
	GraphML        Format = "graphml"         // XML
	DOT            Format = "dot"             // Graphviz
	JSON           Format = "json"            // networkx node-link data
)

// ReadFormats returns the formats that [Read] understands.
func ReadFormats() []Format {
	return []Format{
		CSV, TSV, EdgeList, SNAP, KONECT, SOAP, WSOAP, LibraryChecker,
		DIMACS, MatrixMarket, TSPLIB, Matrix, NPY, GraphML, DOT, JSON,
	}
}
