package graphio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

const (
	pathABC   = " 3: a>b=4 b>c=2"
	distances = "matrix 4: a>b=9 a>c=8 a>d=2 b>a=9 b>c=1 b>d=6 c>a=8 c>b=1 c>d=3 d>a=2 d>b=6 d>c=3"
)

// renamed returns the distances with other names.
func renamed(names ...string) string {
	arcs := distances
	var pairs []string
	for i, name := range names {
		letter := string(rune('a' + i))
		pairs = append(pairs, " "+letter+">", " "+name+">", ">"+letter+"=", ">"+name+"=")
	}
	for ; len(pairs) > 0; pairs = pairs[2:] {
		arcs = strings.ReplaceAll(arcs, pairs[0], pairs[1])
	}
	return arcs
}

var columnChoices = []readCase{
	{name: "provenance", text: "from,to,weight,source\na,b,4,x\nb,c,2,x\n", want: "csv" + pathABC},
	{name: "provenance beside other names", text: "gene1,gene2,score,source\na,b,4,x\nb,c,2,x\n", want: "csv" + pathABC, note: `targets from column "gene2"`},
	{name: "names and ids", text: "source_name,source_id,target_id,target_name,w\na,7,8,b,4\nb,8,9,c,2\n", want: "csv" + pathABC, note: "--source source_id --target target_id"},
	{name: "partner of the chosen", text: "source_name,source_id,target_name,target_id,w\na,7,b,8,4\n", opts: options{Source: "source_id"}, want: "csv 2: 7>8=4"},
	{name: "name against id", text: "source_name,target_id,w\na,8,4\nb,9,2\n", want: "csv 4: a>8=4 b>9=2", note: "in the same way"},
	{name: "two pairs", text: "from,to,source,target\nx,y,a,b\n", want: "csv 2: a>b=1", note: "--source from --target to"},
	{name: "positions named like ends", text: "giver,taker,start,end\na,b,10,20\nb,c,30,40\n", want: "csv 4: 10>20=1 30>40=1", note: "--source giver --target taker"},
	{name: "similar names", text: "line,to_stop,from_stop,cost\nx,b,a,4\nx,c,b,2\n", want: "csv" + pathABC, note: `sources from column "from_stop"`},
	{name: "lone target", text: "factor,mode,target,weight\na,up,b,4\nb,up,c,2\n", want: "csv" + pathABC, note: `targets from column "target"`},
	{name: "head and tail", text: "head,tail,cost\nb,a,4\nc,b,2\n", want: "csv" + pathABC, note: "--source head --target tail"},
	{name: "head chosen", text: "head,tail,cost\na,b,4\nb,c,2\n", opts: options{Source: "head"}, want: "csv" + pathABC},
	{name: "head and dependent", text: "dependent,head,score\nb,a,4\nc,b,2\n", want: "csv" + pathABC},
	{name: "identifier", text: "from,to,osmid\na,b,771\n", want: "csv 2: a>b=1", note: "identifier"},
	{name: "identifier beside a number", text: "from,to,Flight No,minutes\na,b,771,4\nb,c,772,2\n", want: "csv" + pathABC, note: `took "minutes"`},
	{name: "date by name", text: "from,to,createdAt\na,b,5\n", want: "csv 2: a>b=1", note: "date"},
	{name: "date by value", text: "from,to,when\na,b,20240131\nb,c,20231201\n", want: "csv 3: a>b=1 b>c=1", note: "--weight when"},
	{name: "seconds since 1970", text: "from,to,time\na,b,1700000000\nb,c,1700000500\n", want: "csv 3: a>b=1 b>c=1", note: "--weight time"},
	{name: "travel time", text: "from,to,time\na,b,4\nb,c,2\n", want: "csv" + pathABC, note: `took "time"`},
	{name: "no identifier", text: "from,to,paid\na,b,4\nb,c,2\n", want: "csv" + pathABC, note: `took "paid"`},
	{name: "as large as dates", text: "from,to,fare\na,b,1950\nb,c,2001\n", want: "csv 3: a>b=1950 b>c=2001", note: "--unweighted"},
	{name: "years beside weights", text: "from,to,km,built\na,b,4,1950\nb,c,2,2001\n", want: "csv" + pathABC, note: "--weight built"},
	{name: "bytes beside packets", text: "from,to,bytes,packets\na,b,1500000000,4\nb,c,1600000000,2\n", fault: "could be any of"},
	{name: "clock times", text: "from,to,lag\na,b,0:05\n", want: "csv 2: a>b=1", note: "times such as 0:05"},
	{name: "names that differ in case", text: "Oslo,oslo\n", want: "csv 2: Oslo>oslo=1", note: "only in case"},
	{name: "names that differ in a full stop", text: "a,b.\nb,c\n", want: "csv 4: a>b.=1 b>c=1", note: `"b." and "b"`},
	{name: "identical samples that lack calls", text: "a,b,c,d\n0,0,5,9\n0,0,4,9\n5,4,0,7\n9,9,7,0\n", opts: asMatrix,
		want: "matrix 4: a>b=0 a>c=5 a>d=9 b>a=0 b>c=4 b>d=9 c>a=5 c>b=4 c>d=7 d>a=9 d>b=9 d>c=7"},
	{name: "names of ten characters", text: "3\nSalmonella\nSample_0010.5\nE. coli K11.5 2\n",
		want: "matrix 3: Salmonella>Sample_001=0.5 Salmonella>E. coli K1=1.5 Sample_001>Salmonella=0.5 Sample_001>E. coli K1=2 E. coli K1>Salmonella=1.5 E. coli K1>Sample_001=2"},
	{name: "no date", text: "from,to,trips_per_day\na,b,4\nb,c,2\n", want: "csv" + pathABC, note: "took"},
	{name: "dates without a header", text: "1 2 1082040961\n2 3 1082155839\n3 4 1082414391\n4 1 1082439619\n", want: "edgelist 4: 1>2=1082040961 2>3=1082155839 3>4=1082414391 4>1=1082439619", note: "dates"},
	{name: "remark for a weight", text: "a,b,x,4\nb,c,y,2\n", fault: "--weight 4"},
	{name: "remarks only", text: "x,y,p\na,b,q\nb,c,q\n", fault: "--header yes"},
	{name: "spaces in names", text: "S 1 S 2 4\nS 2 S 3 2\n", fault: "needs quotes"},
	{name: "space in one name", text: "a b 4\nb New York 2\nb c 1\n", fault: "quote names"},
	{name: "space in a name without weights", text: "a b\nb New York\nb c\n", opts: options{Unweighted: true}, want: "edgelist 4: a>b=1 b>New=1 b>c=1", note: `ignored "York"`},
	{name: "numbers in names", text: "S 1,S 2\nS 2,S 3\n", want: "csv 3: S 1>S 2=1 S 2>S 3=1"},
	{name: "bars in names", text: "a|x b|x 4\nb|x c|x 2\n", want: "edgelist 3: a|x>b|x=4 b|x>c|x=2", note: "--delimiter '|'"},
	{name: "savetxt", text: "0.0e+00 1.0e+00 4.5e+00\n1.0e+00 2.0e+00 2.0e+00\n", want: "edgelist 3: 0>1=4.5 1>2=2"},
	{name: "one column of floats", text: "from,to,w\n1,2.0,4\n2,3.0,2\n", want: "csv 3: 1>2=4 2>3=2"},
	{name: "versions", text: "from,to,w\n1.0,2.0,4\n", want: "csv 2: 1.0>2.0=4"},
}

var madeUpHeaders = []readCase{
	{name: "pandas", text: "0,1,2\na,b,4\nb,c,2\n", want: "csv" + pathABC, note: "--header no"},
	{name: "pandas with its index", text: ",0,1,2\n0,a,b,4\n1,b,c,2\n", want: "csv" + pathABC},
	{name: "pandas without weights", text: "0,1\na,b\nb,c\n", want: "csv 3: a>b=1 b>c=1", note: "--header no"},
	{name: "pandas, or an arc", text: "0,1,2\n1,2,4\n2,3,2\n3,4,1\n", want: "csv 5: 0>1=2 1>2=4 2>3=2 3>4=1", note: "--header yes"},
	{name: "pandas above floats", text: "0,1,2\n1,2,4.0\n2,3,2.5\n3,4,1.0\n", want: "csv 4: 1>2=4 2>3=2.5 3>4=1", note: "--header no"},
	{name: "pandas above other numbers", text: "0,1,2\n5,6,4\n6,7,2\n7,8,1\n", want: "csv 4: 5>6=4 6>7=2 7>8=1", note: "--header no"},
	{name: "position or name", text: "0,1,2,3\na,b,4,7\n", opts: options{Weight: "3"}, want: "csv 2: a>b=4", note: "--weight 4"},
	{name: "index without a header", text: "0,a,b,4\n1,b,c,2\n", want: "csv" + pathABC, note: `sources from column "2"`},
	{name: "index, or sources", text: "0,7,8,4\n1,8,9,2\n2,7,9,1\n", want: "csv 5: 0>7=8 1>8=9 2>7=9", note: "--source 2 --target 3 --weight 4"},
	{name: "stacked", text: ",,0\na,b,4\nb,c,2\n", want: "csv" + pathABC, note: "as a header"},
	{name: "stacked levels", text: "level_0,level_1,0\na,b,4\nb,c,2\n", want: "csv" + pathABC, note: "as a header"},
	{name: "year above weights", text: "source,target,2024\na,b,4\nb,c,2\n", want: "csv" + pathABC, note: "--header no"},
	{name: "write.csv", text: "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",4\n\"2\",\"b\",\"c\",2\n", want: "csv" + pathABC},
	{name: "write.table", text: "\"V1\" \"V2\" \"V3\"\n\"3\" \"a\" \"b\" 4\n\"7\" \"b\" \"c\" 2\n", want: "edgelist" + pathABC},
	{name: "write.table with a semicolon", text: "\"V1\" \"V2\"\n\"1\" \"a\" \"x;y\"\n\"2\" \"x;y\" \"c\"\n\"3\" \"a\" \"c\"\n", want: "edgelist 3: a>x;y=1 x;y>c=1 a>c=1"},
	{name: "write.table without quotes", text: "from\tto\tw\n1\ta\tb\t4\n2\tb\tc\t2\n", want: "tsv" + pathABC},
	{name: "vertices V1 and V2", text: "V1,V2\nV2,V3\n", want: "csv 3: V1>V2=1 V2>V3=1"},
}

var countedLists = []readCase{
	{name: "from 1", text: "3 2\n1 2 4\n2 3 2\n", want: "wsoap 3: 1>2=4 2>3=2", note: "from 1"},
	{name: "from 1 without weights", text: "4 3\n1 2\n2 3\n2 4\n", want: "soap 4: 1>2=1 2>3=1 2>4=1", note: "from 1"},
	{name: "from 1 with a root", text: "2 3 2\n1 2 4\n2 1 2\n2 1 5\n", want: "library-checker 2: 1>2=4 2>1=2 2>1=5", note: "from 1"},
	{name: "root without weights", text: "3 3 0\n0 1\n1 2\n0 2\n", want: "library-checker 3: 0>1=1 1>2=1 0>2=1"},
	{name: "above names", text: "3 2\na b 4\nb c 2\n", want: "edgelist" + pathABC, note: "as counts"},
	{name: "above names without weights", text: "3 2\na b\nb c\n", want: "edgelist 3: a>b=1 b>c=1", note: "as counts"},
	{name: "above ids", text: "3 2\n70 80\n80 90\n", want: "edgelist 3: 70>80=1 80>90=1", note: "as counts"},
	{name: "tabs", text: "3\t2\n0\t1\t4\n1\t2\t2\n", want: "wsoap 3: 0>1=4 1>2=2"},
	{name: "commas, or an arc", text: "3,2\n0,1\n1,2\n", want: "csv 4: 3>2=1 0>1=1 1>2=1", note: "if it counts"},
	{name: "one count", text: "3\na b 4\nb c 2\n", want: "edgelist" + pathABC, note: "skipped"},
	{name: "one count above a square", text: "3\n0 1 4\n1 2 2\n2 0 5\n", want: "edgelist 3: 0>1=4 1>2=2 2>0=5", note: "--format matrix"},
	{name: "no counts", text: "1 2\n2 3\n3 1\n", want: "edgelist 3: 1>2=1 2>3=1 3>1=1"},
	{name: "counts of either", text: "3 3\n0 1 2\n1 0 2\n1 2 0\n", fault: "--format wsoap"},
}

var dictionaryLists = []readCase{
	{name: "commas", text: "a,b,{'x': 'y', 'weight': 4}\nb,c,{'weight': 2}\n", want: "csv" + pathABC},
	{name: "tabs", text: "a\tb\t{'weight': 4}\nb\tc\t{'weight': 2}\n", want: "tsv" + pathABC},
	{name: "colons", text: "a:b:{'weight': 4}\nb:c:{'weight': 2}\n", want: "csv" + pathABC},
	{name: "padded", text: "a, b, {'weight': 4}\nb, c, {'weight': 2}\n", want: "csv" + pathABC},
	{name: "decoys", text: `a b {'max weight': 9, 'x': "'weight': 8, ", 'y': {'weight': 7}, 'weight': 4}` + "\nb c {'weight': Decimal('2')}\n", want: "edgelist" + pathABC},
	{name: "chosen key", text: "a b {'max weight': 4, 'weight': 9}\nb c {'max weight': 2}\n", opts: options{Weight: "max weight"}, want: "edgelist" + pathABC},
	{name: "through pandas", text: ",0,1,2\n0,a,b,\"{'x': 'y', 'weight': 4}\"\n1,b,c,{'weight': 2}\n", want: "csv" + pathABC},
	{name: "delimiter last", text: "a,b,{'weight': 4},\nb,c,{'weight': 2},\n", want: "csv" + pathABC},
	{name: "empty", text: "a;b;{}\nb;c;{}\n", want: "csv 3: a>b=1 b>c=1"},
	{name: "identifier", text: "a b {'osmid': 771}\n", want: "edgelist 2: a>b=1", note: "identifier"},
	{name: "fraction", text: "a b {'weight': Fraction(5, 4)}\n", fault: "Fraction(5, 4)"},
	{name: "cut short", text: "a b {'weight': 4}\nb c {'weight': 2\n", fault: ":2: the attributes are not"},
	{name: "space in a name", text: "a b {'weight': 4}\nb New York {'weight': 2}\n", fault: ":2: there are 3 cells"},
	{name: "space in a name, unweighted", text: "b New York {}\n", opts: options{Unweighted: true}, fault: "a name contains"},
}

var looseMatrices = []readCase{
	{name: "V columns", text: ",V1,V2,V3\n1,0,1,2\n2,3,0,4\n3,5,6,0\n", want: "matrix" + fromOne, note: "--format csv"},
	{name: "V columns, or arcs", text: ",V1,V2,V3\n1,1,2,4\n2,2,3,2\n3,3,1,5\n", want: "csv 3: 1>2=4 2>3=2 3>1=5", note: "--format matrix"},
	{name: "X columns", text: ",X1,X2,X3\n1,0,1,2\n2,3,0,4\n3,5,6,0\n", want: "matrix" + fromOne, note: "--format csv"},
	{name: "numbers above", text: "0,1,2\n0,1,2\n3,0,4\n5,6,0\n", want: "matrix" + fromZero, note: "--format csv"},
	{name: "numbers before", text: "1 0 1 2\n2 3 0 4\n3 5 6 0\n", want: "matrix" + fromOne, note: "--format edgelist"},
	{name: "symmetric with gaps", text: "0,1,,2,3,\n1,0,,,,4\n,,0,,,\n2,,,0,,\n3,,,,0,\n,4,,,,0\n", want: "matrix 6: 0>1=1 0>3=2 0>4=3 1>0=1 1>5=4 3>0=2 4>0=3 5>1=4"},
	{name: "labels last", text: "a,b,c,name\n0,1,2,a\n3,0,4,b\n5,6,0,c\n", want: abc},
	{name: "numbers last", text: "1,2,3,name\n0,1,2,1\n3,0,4,2\n5,6,0,3\n", want: "matrix" + fromOne},
	{name: "labels last only", text: "0,1,2,a\n3,0,4,b\n5,6,0,c\n", want: abc, note: "as a matrix"},
	{name: "labels after an index", text: ",name,a,b,c\n0,a,0,1,2\n1,b,3,0,4\n2,c,5,6,0\n", want: abc},
	{name: "remark last", text: "id,a,b,c,ward\na,0,1,2,x\nb,3,0,4,x\nc,5,6,0,y\n", want: abc, note: `ignored "ward"`},
	{name: "year first", text: ",year,a,b,c\na,1999,0,1,2\nb,2001,3,0,4\nc,2020,5,6,0\n", want: abc, note: `ignored "year"`},
	{name: "labels last without a heading", text: "a,b,c,\n0,1,2,a\n3,0,4,b\n5,6,0,c\n", want: abc},
	{name: "labels in another case", text: "A,B,C,name\n0,1,2,a\n3,0,4,b\n5,6,0,c\n", want: abc},
	{name: "V columns and a remark", text: ",V1,V2,V3,ward\n1,0,1,2,x\n2,3,0,4,x\n3,5,6,0,y\n", want: "matrix" + fromOne, note: `ignored "ward"`},
	{name: "empty column", text: ",a,b,c,ward\na,0,1,2,\nb,3,0,4,\nc,5,6,0,\n", want: abc, note: `ignored "ward"`},
	{name: "column without a row", text: "id,a,b,c,d\na,0,1,2,7\nb,3,0,4,7\nc,5,6,0,7\n", fault: `no row for "d"`},
}

var triangles = []readCase{
	{name: "square", text: "  4\na 0 9 8 2\nb 9 0 1 6\nc 8 1 0 3\nd 2 6 3 0\n", want: distances},
	{name: "two counts", text: "4 4\na  \t0\t9\t8\t2\nb  \t9\t0\t1\t6\nc  \t8\t1\t0\t3\nd  \t2\t6\t3\t0\n", want: distances},
	{name: "lower", text: "\t4\na\nb\t9\nc\t8\t1\nd\t2\t6\t3\n", want: distances},
	{name: "lower with diagonal", text: "4\na 0\nb 9 0\nc 8 1 0\nd 2 6 3 0\n", want: distances},
	{name: "upper", text: "4\na 9 8 2\nb   1 6\nc     3\nd\n", want: distances},
	{name: "upper with diagonal", text: "4\na 0 9 8 2\nb 0 1 6\nc 0 3\nd 0\n", want: distances},
	{name: "wrapped square", text: "4\na 0 9 8\n 2\nb 9 0 1\n 6\nc 8 1 0\n 3\nd 2 6 3\n 0\n", want: distances},
	{name: "wrapped lower", text: "4\na\nb 9\nc 8 1\nd 2 6\n 3\n", want: distances},
	{name: "numeric names", text: "4\n70\n50 9\n60 8 1\n40 2 6 3\n", want: renamed("70", "50", "60", "40")},
	{name: "awkward names", text: "4\ngi|1|x\n#2 9\nE. coli 8 1\nd,e 2 6 3\n", want: renamed("gi|1|x", "#2", "E. coli", "d,e")},
	{name: "numbers in names", text: "4\nS 1\nS 2 9\nS 3 8 1\nS 4 2 6 3\n", want: renamed("S 1", "S 2", "S 3", "S 4")},
	{name: "number in one name", text: "4\na\nb 9\nS 3 8 1\nd 2 6 3\n", want: renamed("a", "b", "S 3", "d"), note: "part of its name"},
	{name: "numbers in the names of a square", text: "S 1 0 9 8 2\nS 2 9 0 1 6\nS 3 8 1 0 3\nS 4 2 6 3 0\n", want: renamed("S 1", "S 2", "S 3", "S 4"), note: "--format edgelist"},
	{name: "no names", text: "4\n9\n8 1\n2 6 3\n", want: renamed("0", "1", "2", "3")},
	{name: "no count", text: "a\nb,9\nc,8,1\nd,2,6,3\n", want: distances},
	{name: "numbers alone", text: "9\n8 1\n2 6 3\n", want: renamed("0", "1", "2", "3"), note: "without its diagonal"},
	{name: "numbers with diagonal", text: "0 9 8 2\n0 1 6\n0 3\n0\n", want: renamed("0", "1", "2", "3")},
	{name: "similarities", text: "a 100\nb 9 100\nc 8 1 100\nd 2 6 3 100\n", want: distances},
	{name: "uneven diagonal", text: "4\na 5\nb 9 7\nc 8 1 5\nd 2 6 3 4\n", want: distances, note: "diagonal"},
	{name: "snp-dists", text: "snp-dists 0.8\ta\tb\tc\td\na\t0\nb\t9\t0\nc\t8\t1\t0\nd\t2\t6\t3\t0\n", want: distances},
	{name: "labels above upper", text: ",a,b,c,d\na,9,8,2\nb,1,6\nc,3\n", want: distances},
	{name: "as R prints it", text: "  a b c\nb 9\nc 8 1\nd 2 6 3\n", want: distances},
	{name: "partly empty diagonal", text: ",A,B,C,D\na,\nb,9,0\nc,8,1,\nd,2,6,3,0\n", want: distances},
	{name: "gap", text: "3\na\nb NA\nc 8 1\n", want: "matrix 3: a>c=8 b>c=1 c>a=8 c>b=1"},
	{name: "half blank", text: ",a,b,c\na,0,,\nb,9,0,\nc,8,1,0\n", want: "matrix 3: b>a=9 c>a=8 c>b=1", note: "--undirected"},
	{name: "cut short", text: "5\na\nb 9\nc 8 1\nd 2 6 3\n", fault: "ends before row 5"},
	{name: "row to spare", text: "3\na\nb 9\nc 8 1\nd 2 6 3\n", fault: ":5: the matrix has 3 vertices but more rows"},
	{name: "short row", text: "5\na\nb 9\nc 8 1\nd 2 6\ne 1 2 3 4\n", fault: ":5: row 4 of the matrix has 2 values"},
}

var foreignFiles = []readCase{
	{name: "adjacency", text: "r;a\na;b;c\nc;d\n", fault: "adjacency"},
	{name: "adjacency, unweighted", text: "r;a\na;b;c\nc;d\n", opts: options{Unweighted: true}, fault: "adjacency"},
	{name: "adjacency of numbers", text: "0 1 2 3\n1 2\n2 3 0\n3\n", fault: "adjacency"},
	{name: "adjacency of leaves", text: "r a b\na c d\n", fault: "adjacency"},
	{name: "networkx's adjacency", text: "#-c\n# GMT Mon Jan  1 12:00:00 2024\n# \n0 1 2\n1 2 0\n2 0 1\n", fault: "adjacency"},
	{name: "lgl", text: "# 1\n2 5\n3 9\n# 2\n3 2\n", fault: "LGL"},
	{name: "star.lgl", text: "# r\na 5\n", fault: "LGL"},
	{name: "comments like LGL's", text: "# 1\n1 2\n# 2\n2 3\n", want: "edgelist 3: 1>2=1 2>3=1"},
	{name: "lgf", text: "# by LEMON\n@nodes\nlabel\n0\n1\n@arcs\n\tcost\n0 1 5\n", fault: "LGF"},
	{name: "accounts", text: "@nodes @b 4\n", want: "edgelist 2: @nodes>@b=4"},
	{name: "parquet", text: "PAR1\x15\x04\x15\x00", fault: "Parquet"},
	{name: "genes", text: "PAR1,PAR2,4\n", want: "csv 2: PAR1>PAR2=4"},
	{name: "arrow", text: "ARROW1\x00\x00", fault: "Arrow"},
	{name: "alignment", text: "2 4\na ACGT\nb AC-A\n", fault: "alignment"},
	{name: "names of a table", text: "a,b,4\n", opts: options{Names: "label"}, fault: "--names"},
	{name: "sheet.gr", text: "p sp 1 0\n", opts: options{Sheet: "1"}, fault: "--sheet"},
	{name: "text.npy", text: "a,b,4\n", fault: "npy"},
}

func TestReadChoosesColumns(t *testing.T) { runReadCases(t, columnChoices) }
func TestReadMadeUpHeaders(t *testing.T)  { runReadCases(t, madeUpHeaders) }
func TestReadCountedLists(t *testing.T)   { runReadCases(t, countedLists) }
func TestReadDictionaries(t *testing.T)   { runReadCases(t, dictionaryLists) }
func TestReadLooseMatrices(t *testing.T)  { runReadCases(t, looseMatrices) }
func TestReadTriangles(t *testing.T)      { runReadCases(t, triangles) }
func TestReadRefusesByName(t *testing.T)  { runReadCases(t, foreignFiles) }

func TestReadRootCountedFromOne(t *testing.T) {
	if d := mustRead(t, "-", "2 3 2\n1 2 4\n2 1 2\n2 1 5\n", options{}); d.Name(d.Root) != "2" {
		t.Errorf("the root is %s", d.Name(d.Root))
	}
}

// The sample ends long before these tables do.
func TestReadLargeTriangles(t *testing.T) {
	const n = 400
	weight := func(u, v int) int64 { return int64((u + 1) * (v + 1)) }
	for _, c := range []struct {
		top, prefix string
		span        func(v int) (lo, hi int)
		perLine     int
	}{
		{"400\n", "s", func(int) (int, int) { return 0, n }, 7},
		{"400\n", "", func(int) (int, int) { return 0, n }, n},
		{"400\n", "", func(v int) (int, int) { return 0, v }, n},
		{"400\n", "s", func(v int) (int, int) { return v + 1, n }, 7},
		{"", "s", func(v int) (int, int) { return 0, v }, n},
		{"", "s", func(v int) (int, int) { return v, n }, n},
	} {
		text := []byte(c.top)
		for v := range n {
			text = fmt.Appendf(text, "%s%d", c.prefix, 1000+v)
			lo, hi := c.span(v)
			for u := lo; u < hi; u++ {
				if u > lo && (u-lo)%c.perLine == 0 {
					text = append(text, '\n')
				}
				text = fmt.Appendf(text, " %d", weight(u, v)*int64(min(1, max(u-v, v-u))))
			}
			text = append(text, '\n')
		}
		d := mustRead(t, "-", string(text), options{})
		m, ok := d.Int64.(arbor.Matrix[int64])
		if !ok || d.Format != graphio.Matrix || m.Vertices != n || m.Weights[n*n-2] != weight(n-1, n-2) || m.Weights[n-1] != weight(0, n-1) || d.Name(n-1) != c.prefix+"1399" {
			t.Errorf("%.60q: read as %s, with the notes %q", text, d.Format, d.Notes)
		}
	}
}
