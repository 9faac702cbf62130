package graphio_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

const (
	abc       = "matrix 3: a>b=1 a>c=2 b>a=3 b>c=4 c>a=5 c>b=6"
	fromZero  = " 3: 0>1=1 0>2=2 1>0=3 1>2=4 2>0=5 2>1=6"
	fromOne   = " 3: 1>2=1 1>3=2 2>1=3 2>3=4 3>1=5 3>2=6"
	symmetric = " 3: 1>2=1 1>3=2 2>1=1 2>3=4 3>1=2 3>2=4"
)

var asMatrix = options{Format: graphio.Matrix}

var squareTables = []readCase{
	{name: "labels", text: ",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6,0\n", want: abc},
	{name: "corner", text: "dist\ta\tb\tc\na\t-\t1\t2\nb\t3\tx\t4\nc\t5\t6\tNaN\n", want: abc},
	{name: "no corner", text: "a b c\na 0 1 2\nb 3 0 4\nc 5 6 0\n", want: abc},
	{name: "rows in another order", text: ",a,b,c\nb,3,0,4\nc,5,6,0\na,0,1,2\n", want: abc},
	{name: "numbered columns", text: ",0,1,2\na,0,1,2\nb,3,0,4\nc,5,6,0\n", want: abc, note: "different labels"},
	{name: "column labels", text: "a,b,c\n0,1,2\n3,0,4\n5,6,0\n", want: abc, note: "as a matrix"},
	{name: "row labels", text: "3\na 0 1 2\nb 3 0 4\nc 5 6 0\n", want: abc},
	{name: "numeric labels", text: ",7,9\n7,0,1\n9,2,0\n", want: "matrix 2: 7>9=1 9>7=2"},
	{name: "gaps", text: "Title\n;a;b;c\na;;0;NA\nb;;;1,5\nc;;;\n;;;\n", want: "matrix 3: a>b=0 b>c=1.5", note: "Title"},
	{name: "3×3 distances", text: "0 1 2\n3 0 4\n5 6 0\n", want: "matrix" + fromZero, note: "--format edgelist"},
	{name: "2×2 distances", text: "0 1.5\n2.5 0\n", want: "matrix 2: 0>1=1.5 1>0=2.5", note: "as a matrix"},
	{name: "2×2 arcs", text: "0 1\n1 0\n", want: "edgelist 2: 0>1=1 1>0=1", note: "--format matrix"},
	{name: "3×3 arcs", text: "0,1,2\n1,2,3\n2,0,5\n", want: "csv 3: 0>1=2 1>2=3 2>0=5", note: "--format matrix"},
	{name: "3×3 told", text: "9,1,2\n3,9,4\n5,6,9\n", opts: asMatrix, want: "matrix" + fromZero},
	{name: "3×3 told arcs", text: "0,1,2\n3,0,4\n5,6,0\n", opts: options{Format: graphio.CSV}, want: "csv 5: 0>1=2 3>0=4 5>6=0", note: "--header yes"},
	{name: "root r", text: "r,1,2\n1,2,5\n2,1,7\n", want: "csv 3: r>1=2 1>2=5 2>1=7", note: "--format matrix"},
	{name: "triangle", text: ",,\n1,,\n2,3,\n", opts: asMatrix, want: "matrix 3: 1>0=1 2>0=2 2>1=3", note: "--undirected"},
	{name: "one vertex", text: "\ta\na\t0\n", want: "matrix 1:"},
	{name: "no vertex", text: "\n", opts: asMatrix, want: "matrix 0:", note: "no vertices"},
	{name: "row missing", text: ",a,b,c\na,0,1,2\nb,3,0,4\n", fault: "3 columns but 2 rows"},
	{name: "plain row missing", text: "0,1,2,3,4\n1,0,2,3,4\n1,2,0,3,4\n", fault: "5 columns but 3 rows"},
	{name: "short row", text: ",a,b,c\na,0,1,2\nb,3,0\nc,5,6,0\n", fault: ":3: the row has 2 values"},
	{name: "other labels", text: ",a,b\nx,0,1\ny,2,0\n", fault: "no column has the label \"x\""},
	{name: "label twice", text: ",a,b\na,0,1\na,2,0\n", fault: "two rows"},
	{name: "NaN", text: ",a,b\na,0,NaN\nb,2,0\n", fault: ":2: column 2 of the matrix"},
}

const mtx = "%%MatrixMarket matrix "

var marketFiles = []readCase{
	{name: "general", text: mtx + "coordinate real general\n% c\n\n3 3 2\n1 2 -.5\n3 1 0\n", want: "mtx 3: 1>2=-0.5 3>1=0"},
	{name: "pattern", text: mtx + "Coordinate Pattern Symmetric\n2 2 2\n1 1\n2 1\n", want: "mtx 2: 1>1=1 2>1=1 1>2=1"},
	{name: "skew", text: mtx + "coordinate integer skew-symmetric\n2 2 1\n2 1 5\n", want: "mtx 2: 2>1=5 1>2=-5"},
	{name: "array", text: mtx + "array integer general\n3 3\n0\n3\n5\n1\n0\n6\n2\n4\n0\n", want: "mtx" + fromOne},
	{name: "symmetric array", text: mtx + "array real symmetric\n3 3\n9\n1\n2\n9\n4\n9\n", want: "mtx" + symmetric},
	{name: "skew array", text: mtx + "array real skew-symmetric\n2 2\n1.5\n", want: "mtx 2: 1>2=-1.5 2>1=1.5"},
	{name: "short array", text: mtx + "array real general\n2 2\n1\n", fault: "after 1 of its 4"},
	{name: "long array", text: mtx + "array real general\n1 1\n1\n2\n", fault: ":4: there are more"},
	{name: "rectangle", text: mtx + "coordinate real general\n2 3 0\n", fault: "square"},
	{name: "complex", text: mtx + "coordinate complex general\n2 2 0\n", fault: "complex"},
}

func explicit(layout, values string) string {
	return "NAME : x\nTYPE: TSP (someone)\nDIMENSION : 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
		"\nEDGE_WEIGHT_SECTION\n" + values + "\nDISPLAY_DATA_SECTION\n1 0 0\nEOF\n"
}

func twoPoints(metric, points string) string {
	return "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: " + metric + "\nNODE_COORD_SECTION\n" + points
}

func apart(distance int) string { return fmt.Sprintf("tsplib 2: 1>2=%d 2>1=%[1]d", distance) }

var tsplibFiles = []readCase{
	{name: "atsp", text: strings.Replace(explicit("FULL_MATRIX", "9 1 2 3\n9 4 5 6 9"), "TSP", "ATSP", 1), want: "tsplib" + fromOne},
	{name: "lopsided tsp", text: explicit("FULL_MATRIX", "9 1 2 3 9 4 5 6 9"), want: "tsplib" + fromOne, note: "not symmetric"},
	{name: "upper row", text: explicit("UPPER_ROW", "1 2 4"), want: "tsplib" + symmetric},
	{name: "lower row", text: explicit("LOWER_ROW", "1 2 4"), want: "tsplib" + symmetric},
	{name: "upper diagonal row", text: explicit("UPPER_DIAG_ROW", "0 1 2 0 4 0"), want: "tsplib" + symmetric},
	{name: "lower diagonal row", text: explicit("LOWER_DIAG_ROW", "0 1 0 2 4 0"), want: "tsplib" + symmetric},
	{name: "upper diagonal column", text: explicit("UPPER_DIAG_COL", "0 1 0 2 4 0"), want: "tsplib" + symmetric},
	{name: "lower diagonal column", text: explicit("LOWER_DIAG_COL", "0 1 2 0 4 0"), want: "tsplib" + symmetric},
	{name: "too many", text: explicit("UPPER_ROW", "1 2 4\n5"), fault: ":8: expected a keyword"},
	{name: "too few", text: explicit("UPPER_ROW", "1 2\nEOF"), fault: "after 2 of its 3"},
	{name: "euclid", text: twoPoints("EUC_2D", "2 0 0\n1 1 1e0\n"), want: apart(1)},
	{name: "ceiling", text: twoPoints("CEIL_2D", "1 0 0\n2 1 1\n"), want: apart(2)},
	{name: "att", text: twoPoints("ATT", "1 0 0\n2 6 8\n"), want: apart(4)},
	{name: "manhattan", text: twoPoints("MAN_3D", "1 0 0 0\n2 1 -2 3\n"), want: apart(6)},
	{name: "maximum", text: twoPoints("MAX_2D", "1 0 0\n2 1 -2\n"), want: apart(2)},
	// 1°50' of the equator is 204.09 km.
	{name: "geo", text: twoPoints("GEO", "1 0 0\n2 0 -1.50\n"), want: apart(205)},
	{name: "point twice", text: twoPoints("ATT", "1 0 0\n1 6 8\n"), fault: "twice"},
	{name: "point missing", text: twoPoints("ATT", "1 0 0\nEOF\n"), fault: "point 2 of 2"},
	{name: "unknown metric", text: twoPoints("XRAY1", ""), fault: "XRAY1"},
	{name: "tour", text: "TYPE: TOUR\nDIMENSION: 2\n", fault: "TOUR"},
}

// npyFile takes a slice of numbers, or nil.
func npyFile(descr string, fortran bool, shape string, values any) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", descr, map[bool]string{false: "False", true: "True"}[fortran], shape)
	var order binary.ByteOrder = binary.LittleEndian
	if descr[0] == '>' {
		order = binary.BigEndian
	}
	var data []byte
	if values != nil {
		data, _ = binary.Append(nil, order, values)
	}
	return "\x93NUMPY\x01\x00" + string([]byte{byte(len(header)), 0}) + header + string(data)
}

var npyFiles = []readCase{
	{name: "int16", text: npyFile(">i2", true, "3, 3", []int16{-1, 3, 5, 1, 0, 6, 2, 4, 0}), want: "npy" + fromZero},
	{name: "float64", text: npyFile("<f8", false, "2, 2", []float64{math.NaN(), 0.5, math.Inf(-1), 0}), want: "npy 2: 0>1=0.5 1>0=-Inf"},
	{name: "NaN", text: npyFile("<f8", false, "2, 2", []float64{0, 0, math.NaN(), 0}), fault: "[1, 0] is NaN"},
	{name: "batch", text: npyFile("<f8", false, "1, 1, 1", []float64{0}), fault: "shape [1 1 1]"},
	{name: "short", text: npyFile("<f4", false, "30000, 30000", []float32{0}), fault: "truncated"},
}

func TestReadSquareTables(t *testing.T) { runReadCases(t, squareTables) }
func TestReadMatrixMarket(t *testing.T) { runReadCases(t, marketFiles) }
func TestReadTSPLIB(t *testing.T)       { runReadCases(t, tsplibFiles) }
func TestReadNPY(t *testing.T)          { runReadCases(t, npyFiles) }

func TestReadKeepsFloat32Matrices(t *testing.T) {
	d := mustRead(t, "-", npyFile("<f4", false, "2, 2", []float32{0, 0.1, 2, 0}), options{})
	if m, ok := d.Float32.(arbor.Matrix[float32]); !ok || m.Weights[1] != 0.1 {
		t.Errorf("got %#v", d)
	}
}

// A matrix whose rows are longer than a block is recognised from its first few.
func TestReadLargeSquareTable(t *testing.T) {
	const n = 300
	for _, labelled := range []bool{false, true} {
		var text strings.Builder
		for row := -1; row < n; row++ {
			var cells []string
			for column := -1; column < n; column++ {
				cells = append(cells, fmt.Sprintf("%40d", max(row, 0)*n+column))
			}
			if cells[0] = fmt.Sprint(row); row < 0 {
				cells[0] = ""
			}
			if labelled {
				text.WriteString(strings.Join(cells, ",") + "\n")
			} else if row >= 0 {
				text.WriteString(strings.Join(cells[1:], ",") + "\n")
			}
		}
		d := mustRead(t, "-", text.String(), options{})
		if m, ok := d.Int64.(arbor.Matrix[int64]); !ok || m.Vertices != n || m.Weights[n*n-2] != n*n-2 {
			t.Errorf("labelled %v: read as %s, with the notes %q", labelled, d.Format, d.Notes)
		}
	}
}
