package graphio

import "github.com/arbor/arbor"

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
	Matrix         Format = "matrix"          // a square table or a triangle, with or without labels
	NPY            Format = "npy"             // a square NumPy array
	GraphML        Format = "graphml"         // XML
	DOT            Format = "dot"             // Graphviz
	JSON           Format = "json"            // networkx node-link data
	GEXF           Format = "gexf"            // Gephi
	GML            Format = "gml"             // the Graph Modelling Language
	Pajek          Format = "pajek"           // a network in a .net or .paj file
	SIF            Format = "sif"             // Cytoscape's simple interaction format
	NPZ            Format = "npz"             // a sparse matrix of SciPy
	XLSX           Format = "xlsx"            // an Excel workbook
	Profiles       Format = "profiles"        // allele profiles, a sample a row
	FASTA          Format = "fasta"           // an alignment of DNA
)

// The formats that only trees are written in.
const (
	Newick   Format = "newick"  // nested parentheses, a tree a line
	Indices  Format = "indices" // the position in the file of each chosen arc, a line each
	Parents  Format = "parents" // the weight, then the parent of each vertex
	Indented Format = "tree"    // an indented tree for the terminal
	SVG      Format = "svg"     // a picture, folded if the tree is large
)

// formats returns the table that drives detection, reading, writing and help. A
// format is a row here and a file format_NAME.go; [format] explains the fields.
// The first row is the default for output.
//
// The table is a function because the writers depend on the weight type W.
func formats[W arbor.Weight]() []format[W] {
	return []format[W]{
		{
			name: TSV, extensions: ".tsv", about: "an arc a row, separated by tabs",
			table: true, read: (*reader).readTable, takes: endpoints | weight,
			tree: (*writer[W]).writeTable, ranked: (*writer[W]).writeTable, graph: (*writer[W]).writeTable,
		},
		{
			name: CSV, extensions: ".csv", about: "an arc a row, separated by commas or semicolons",
			table: true, read: (*reader).readTable, takes: endpoints | weight,
			tree: (*writer[W]).writeTable, ranked: (*writer[W]).writeTable, graph: (*writer[W]).writeTable,
		},
		{
			name: EdgeList, extensions: ".edges .edgelist .el .ncol", about: "an arc a row, separated by spaces",
			table: true, read: (*reader).readTable, takes: endpoints | weight,
		},
		{
			name: SNAP, about: "an edge list under SNAP's comments",
			text: snapSigns, read: (*reader).readTable, takes: endpoints | weight,
		},
		{
			name: KONECT, about: `an edge list under "% asym", "% sym" or "% bip"`,
			text: konectSigns, read: (*reader).readTable, takes: endpoints | weight,
		},
		{
			name: SOAP, extensions: ".soap", about: `"n m", then "u v" from 0`,
			read: (*reader).readSOAP, graph: (*writer[W]).writeSOAP,
		},
		{
			name: WSOAP, extensions: ".wsoap", about: `"n m", then "u v w" from 0`,
			read: (*reader).readSOAP, graph: (*writer[W]).writeSOAP,
		},
		{
			name: LibraryChecker, about: `"n m root", then "u v w" from 0`,
			read: (*reader).readSOAP, graph: (*writer[W]).writeSOAP, holdsRoot: true,
		},
		{
			name: DIMACS, extensions: ".dimacs .gr", about: `"p sp n m", then "a u v w" from 1`,
			text: dimacsSigns, read: (*reader).readDIMACS, graph: (*writer[W]).writeDIMACS,
		},
		{
			name: MatrixMarket, extensions: ".mtx", about: "Matrix Market, coordinate or array",
			text: matrixMarketSigns, read: (*reader).readMatrixMarket, graph: (*writer[W]).writeMatrixMarket,
		},
		{
			name: TSPLIB, extensions: ".tsp .atsp", about: "a TSP or ATSP instance",
			text: tsplibSigns, read: (*reader).readTSPLIB, graph: (*writer[W]).writeTSPLIB,
		},
		{
			name: Matrix, about: "a square table or a triangle, as in PHYLIP, with or without labels",
			table: true, read: (*reader).readTable, graph: (*writer[W]).writeMatrix,
		},
		{
			name: NPY, extensions: ".npy", about: "a square NumPy array",
			binary: npySigns, read: (*reader).readNPY, graph: (*writer[W]).writeNPY,
		},
		{
			name: JSON, extensions: ".json", about: "node-link data, as networkx and D3 have it",
			text: jsonSigns, read: (*reader).readJSON, takes: endpoints | weight | nodeNames,
			tree: (*writer[W]).writeJSON, graph: (*writer[W]).writeJSON,
			ranked: (*writer[W]).writeJSON, endRanking: (*writer[W]).endJSONRanking,
		},
		{
			name: DOT, extensions: ".dot .gv", about: "Graphviz's language",
			text: dotSigns, read: (*reader).readDOT, takes: weight | nodeNames,
			tree: (*writer[W]).writeDOT, graph: (*writer[W]).writeDOT,
		},
		{
			name: GraphML, extensions: ".graphml", sharedExtensions: ".xml", about: "XML, as networkx, igraph, Gephi and yEd write it",
			text: graphMLSigns, read: (*reader).readGraphML, takes: weight | nodeNames,
			tree: (*writer[W]).writeGraphML, graph: (*writer[W]).writeGraphML,
		},
		{
			name: GEXF, extensions: ".gexf", about: "Gephi's XML",
			text: gexfSigns, read: (*reader).readGEXF, takes: weight | nodeNames,
		},
		{
			name: GML, extensions: ".gml", about: "nested lists, as networkx, igraph and yEd write them",
			text: gmlSigns, read: (*reader).readGML, takes: weight | nodeNames,
		},
		{
			name: Pajek, extensions: ".paj .pajek", sharedExtensions: ".net", about: "*Vertices, then *Arcs, *Edges or *Matrix",
			text: pajekSigns, read: (*reader).readPajek, takes: nodeNames,
		},
		{name: SIF, extensions: ".sif", about: "Cytoscape's source, relation and targets", read: (*reader).readSIF, takes: weight},
		{
			name: NPZ, extensions: ".npz", about: "a sparse matrix of SciPy",
			zip: npzSigns, read: (*reader).readNPZ,
		},
		{
			name: XLSX, extensions: ".xlsx .xlsm", about: "an Excel sheet with a list of arcs, a matrix or profiles",
			zip: xlsxSigns, read: (*reader).readXLSX, takes: endpoints | weight | sheet,
		},
		{name: "LGF (LEMON)", extensions: ".lgf", text: lgfSigns, instead: "save its arcs alone as CSV, under the header source,target,weight"},
		{name: "LGL", extensions: ".lgl", text: lglSigns, instead: "save the graph as NCOL or GraphML"},
		{name: "adjacency list", extensions: ".adjlist .multiline_adjlist", text: adjacencySigns, instead: "save the graph with one arc a row, or as GraphML"},
		{name: "Parquet", extensions: ".parquet", binary: parquetSigns, instead: "save the table as CSV"},
		{name: "Arrow", extensions: ".feather .arrow", binary: arrowSigns, instead: "save the table as CSV"},
		{
			name: Profiles, extensions: ".profile .profiles", about: "allele profiles, as chewBBACA, EnteroBase and GrapeTree have them",
			table: true, read: (*reader).readTable,
		},
		{
			name: FASTA, extensions: ".fasta .fa .fna .fas .afa .aln", about: "an alignment of DNA",
			text: fastaSigns, read: (*reader).readFASTA,
		},
		{name: "VCF", extensions: ".vcf", text: vcfSigns, instead: "convert it to an alignment in FASTA, as with vcf2phylip --fasta"},
		{name: "NEXUS", text: nexusSigns, instead: toFASTA + ", and save distances as CSV"},
		{name: "Clustal", text: clustalSigns, instead: toFASTA},
		{name: "Stockholm", text: stockholmSigns, instead: toFASTA},
		{name: "MEGA", extensions: ".meg", text: megaSigns, instead: "have MEGA export an alignment as FASTA, and distances as CSV"},
		{name: "Excel 97", binary: oldExcelSigns, instead: "save it as .xlsx without a password, or as CSV"},
		{name: "Excel binary or OpenDocument", zip: otherWorkbookSigns, instead: "save it as .xlsx or CSV"},

		// Written only.
		{name: Newick, extensions: ".newick .nwk .tre", about: "nested parentheses, a tree a line", tree: (*writer[W]).writeNewick},
		{name: Indices, about: "the position in the file of each chosen arc", tree: (*writer[W]).writeIndices},
		{name: Parents, about: "the weight, then the parent of each vertex", tree: (*writer[W]).writeParents},
		{name: Indented, about: "an indented tree for the terminal", tree: (*writer[W]).writeIndented},
		{name: SVG, extensions: ".svg", about: "a picture, folded if the tree is large", tree: (*writer[W]).writeSVG},
	}
}
