package graphio_test

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/read/npy"
	"github.com/arbor/arbor/internal/read/unpack/ziptest"
)

// workbook has the sheets s1, s2, …, each given as CSV. A number after @ is a date, and a
// cell that starts with # an error. Ranges after a bar are merged.
func workbook(sheets ...string) string {
	parts := map[string]string{"xl/styles.xml": `<s><cellXfs><xf/><xf numFmtId="14"/></cellXfs></s>`}
	tabs, relations := "", `<r Type="styles" Target="styles.xml"/>`
	for i, sheet := range sheets {
		rows, merges := "", ""
		sheet, ranges, _ := strings.Cut(sheet, "|")
		for merged := range strings.FieldsSeq(ranges) {
			merges += `<mergeCell ref="` + merged + `"/>`
		}
		for row := range strings.SplitSeq(sheet, "\n") {
			rows += "<row>"
			for cell := range strings.SplitSeq(row, ",") {
				if days, isDate := strings.CutPrefix(cell, "@"); isDate {
					rows += `<c s="1"><v>` + days + "</v></c>"
				} else if strings.HasPrefix(cell, "#") {
					rows += `<c t="e"><v>` + cell + "</v></c>"
				} else if _, err := strconv.ParseFloat(cell, 64); err == nil || cell == "" {
					rows += "<c><v>" + cell + "</v></c>"
				} else {
					rows += `<c t="inlineStr"><is><t>` + strings.ReplaceAll(cell, ";", ",") + "</t></is></c>"
				}
			}
			rows += "</row>"
		}
		tabs += fmt.Sprintf(`<sheet name="s%d" id="%[1]d"/>`, i+1)
		relations += fmt.Sprintf(`<r Id="%d" Type="worksheet" Target="%[1]d.xml"/>`, i+1)
		parts[fmt.Sprintf("xl/%d.xml", i+1)] = "<w><sheetData>" + rows + "</sheetData><mergeCells>" + merges + "</mergeCells></w>"
	}
	parts["xl/workbook.xml"], parts["xl/_rels/workbook.xml.rels"] = "<w><sheets>"+tabs+"</sheets></w>", "<w>"+relations+"</w>"
	return ziptest.Pack(parts)
}

// sparseMatrix is 2×2, with entries at [0, 1], [0, 1] again, and [1, 0].
func sparseMatrix(weights ...float64) string {
	vector := func(values ...int64) string {
		var file strings.Builder
		_ = npy.Write(&file, []int{len(values)}, values) // to memory
		return file.String()
	}
	var data strings.Builder
	_ = npy.Write(&data, []int{len(weights)}, weights)
	return ziptest.Pack(map[string]string{
		"format.npy": vector() + "coo", "shape.npy": vector(2, 2), "row.npy": vector(0, 0, 1), "col.npy": vector(1, 1, 0), "data.npy": data.String(),
	})
}

const sheetOfArcs = "from,to,cost\na,b,1.234\nb,c,5"

var zipFiles = []readCase{
	{name: "arcs", text: workbook(sheetOfArcs), want: "xlsx 3: a>b=1.234 b>c=5"},
	{name: "compressed", text: gzipped(workbook(sheetOfArcs)), want: "xlsx 3: a>b=1.234 b>c=5"},
	{name: "matrix at B2", text: workbook("\n,,a,b\n,a,0,1\n,b,2,0"), want: "xlsx 2: a>b=1 b>a=2"},
	{name: "bare matrix at C3", text: workbook("\n\n,,0,1.5\n,,2.5,0"), want: "xlsx 2: 0>1=1.5 1>0=2.5", note: "matrix"},
	{name: "bare matrix at A2", text: workbook("\n0,1.5\n2.5,0"), want: "xlsx 2: 0>1=1.5 1>0=2.5", note: "matrix"},
	{name: "bare arcs under a title", text: workbook("Links\n,a,b,4\n,b,c,2"), want: "xlsx" + pathABC, note: "Links"},
	{name: "positions from column A", text: workbook(",a,b,4\n,b,c,2"), opts: options{Source: "2", Target: "3", Weight: "4"}, want: "xlsx" + pathABC},
	{name: "no arc into the first vertex", text: workbook(",1,2\n,,3\n,4"), opts: asMatrix, want: "xlsx 3: 0>1=1 0>2=2 1>2=3 2>1=4"},
	{name: "triangle", text: workbook("a,0\nb,1,0\nc,2,3,0"), want: "xlsx 3: a>b=1 a>c=2 b>a=1 b>c=3 c>a=2 c>b=3"},
	{name: "triangle of R", text: workbook(",a,b\nb,1\nc,2,3"), want: "xlsx 3: a>b=1 a>c=2 b>a=1 b>c=3 c>a=2 c>b=3"},
	{name: "half a table", text: workbook(",a,b,c\na,0\nb,1,0\nc,2,3,0"), want: "xlsx 3: b>a=1 c>a=2 c>b=3", note: "--undirected"},
	{name: "merged weights", text: workbook("from,to,cost\na,b,4\n,c,9|A2:A3 C2:C3"), want: "xlsx 3: a>b=4 a>c=4"},
	{name: "merged title and wide cells", text: workbook("Links\nfrom,,to,cost\na,,b,4\nb,,c,2|A1:D1 A2:B2 A3:B3 A4:B4"), want: "xlsx" + pathABC, note: "Links"},
	{name: "merged along a row", text: workbook(",a,b,c\na,0,5\nb,1,0,2\nc,3,4,0|C2:D2"), want: "xlsx 3: a>b=5 a>c=5 b>a=1 b>c=2 c>a=3 c>b=4"},
	{name: "merged over and over", text: workbook("a,b\nb,c|A1:B2 A1:B2"), fault: "overlap"},
	{name: "error as a vertex", text: workbook("from,to\na,b\nb,#REF!"), fault: ":3: the error #REF!"},
	{name: "error elsewhere", text: workbook("from,to,cost,x\na,b,4,#REF!\nb,c,2"), want: "xlsx" + pathABC},
	{name: "stored numbers", text: workbook("from,to,cost\n1.5,b,1.125\nb,c,2;5\nc,d,0.25"), want: "xlsx 4: 1.5>b=1.125 b>c=2.5 c>d=0.25"},
	{name: "stored numbers in a matrix", text: workbook(",a,b\na,0,1.125\nb,2;5,0"), want: "xlsx 2: a>b=1.125 b>a=2.5"},
	{name: "matrix with gaps", text: workbook(",a,b,c\na,,2\nb,,,3\nc,4"), want: "xlsx 3: a>b=2 b>c=3 c>a=4"},
	{name: "bare symmetric matrix", text: workbook("0,,3,1,\n,0,2,,4\n3,2,0,,\n1,,,0,\n,4,,,0"), want: "xlsx 5: 0>2=3 0>3=1 1>2=2 1>4=4 2>0=3 2>1=2 3>0=1 4>1=4"},
	{name: "said to be a matrix", text: workbook("1,2,3\n4,5,6\n7,8,9"), opts: options{Format: graphio.Matrix}, want: "xlsx 3: 0>1=2 0>2=3 1>0=4 1>2=6 2>0=7 2>1=8"},
	{name: "said to be a list", text: workbook("0,2,3\n4,0,6\n7,8,0"), opts: options{Format: graphio.CSV}, want: "xlsx 5: 0>2=3 4>0=6 7>8=0"},
	{name: "dates", text: workbook("from,to,x\na,b,@45292"), want: "xlsx 2: a>b=1"},
	{name: "a date as the weight", text: workbook("from,to,weight\na,b,@45292"), fault: `:2: the weight "2024-01-01"`},
	{name: "decimal commas in text", text: workbook(sheetOfArcs + "\nb,a,2;5"), opts: options{Decimal: ','}, want: "xlsx 3: a>b=1.234 b>c=5 b>a=2.5"},
	{name: "several sheets", text: workbook(sheetOfArcs, "from,to\nx,y"), want: "xlsx 3: a>b=1.234 b>c=5", note: "--sheet s2"},
	{name: "chosen sheet", text: workbook(sheetOfArcs, "from,to\nx,y"), opts: options{Sheet: "s2"}, want: "xlsx 2: x>y=1"},
	{name: "wrong sheet", text: workbook("hello", sheetOfArcs), fault: "--sheet s2"},
	{name: "no arc in a sheet", text: workbook("from,to,cost\na,b,0\nb,a,#N/A\nb,c,5"), opts: options{NoArc: []string{"0"}, DefaultWeight: "0"}, want: "xlsx 3: b>c=5"},
	{name: "truncated", text: workbook(sheetOfArcs)[:200], fault: "truncated"},
	{name: "corrupt", text: strings.Replace(workbook(sheetOfArcs), "1.234", "1.235", 1), fault: "corrupt"},
	{name: "xls", text: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", fault: "Excel 97"},
	{name: "ods", text: ziptest.Pack(map[string]string{"content.xml": ""}), fault: "OpenDocument"},
	{name: "sparse", text: sparseMatrix(1, 1.5, 0), want: "npz 2: 0>1=2.5 1>0=0", note: "summed"},
	{name: "NaN", text: sparseMatrix(1, 1, math.NaN()), fault: "--no-arc nan"},
	{name: "no arc", text: sparseMatrix(1, 1, math.NaN()), opts: options{NoArc: []string{"nan"}}, want: "npz 2: 0>1=2", note: "summed"},
}

func TestReadZipFiles(t *testing.T) { runReadCases(t, zipFiles) }

func TestSummedEntriesKeepTheirPositions(t *testing.T) {
	d := mustRead(t, "-", sparseMatrix(1, 2, 3), options{Undirected: true})
	if got := fmt.Sprint(d.FileIndex(0), d.FileIndex(1), d.FileIndex(2), d.FileIndex(3)); got != "0 2 0 2" {
		t.Errorf("the arcs are at %s", got)
	}
}
