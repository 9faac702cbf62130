package graphio_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/arbor/arbor/graphio"
)

func inUTF16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

const cleanTable, cleanArcs = "source,target,weight\nZoë,b c,1.5\nb c,d,2\n", " 3: Zoë>b c=1.5 b c>d=2"

var savedTables = []readCase{
	{name: "clean", text: cleanTable, want: "csv" + cleanArcs},
	{name: "mark", text: "\ufeff" + cleanTable, want: "csv" + cleanArcs},
	{name: "utf-16", text: inUTF16(cleanTable, unicode.LittleEndian, unicode.UseBOM), want: "csv" + cleanArcs},
	{name: "unmarked utf-16", text: inUTF16(cleanTable, unicode.BigEndian, unicode.IgnoreBOM), want: "csv" + cleanArcs},
	{name: "windows-1252", text: strings.ReplaceAll(cleanTable, "ë", "\xeb"), want: "csv" + cleanArcs, note: "--encoding"},
	{name: "windows-1251", text: "\xc0,\xc1,1\n", opts: options{Encoding: "cp1251"}, want: "csv 2: А>Б=1"},
	{name: "not utf-8", text: "\xc0,\xc1,1\n", opts: options{Encoding: "utf-8"}, fault: "not valid UTF-8"},
	{name: "crlf", text: strings.ReplaceAll(cleanTable, "\n", "\r\n"), want: "csv" + cleanArcs},
	{name: "cr", text: strings.ReplaceAll(cleanTable, "\n", "\r"), want: "csv" + cleanArcs},
	{name: "semicolons", text: "From;To;Cost\nZoë;b c;1,5\nb c;d;2\n", want: "csv" + cleanArcs},
	{name: "sep line", text: "sep=|\nZoë|b c|1.5\nb c|d|2", want: "csv" + cleanArcs},
	{name: "padding", text: " TARGET ,id, \"Source\" ,Weight (km),\n\n b c ,1,\"Zoë\", 1.5 ,\n,,,,\nd,2,b c,2,\n", want: "csv" + cleanArcs},
	{name: "comments", text: "# a \"comment\n%another\n" + cleanTable + "// the end\n", want: "csv" + cleanArcs},
	{name: "commented header", text: "# weight, from, to\n1.5,Zoë,b c\n2,b c,d\n", want: "csv" + cleanArcs},
	{name: "title", text: "Ferries from A to B\nExported,2024\n\n" + cleanTable, want: "csv" + cleanArcs, note: "line 1 to line 2"},
	{name: "title over blanks", text: "Ferries from A to B\n1 2 3\n", want: "edgelist 2: 1>2=3", note: "skipped"},
	{name: "tabs", text: "Zoë\tb c\t1.5\nb c\td\t2\n", want: "tsv" + cleanArcs},
	{name: "blanks", text: "Zoë  \"b c\" 1.5 # why\n\t\"b c\"\td 2 \n", want: "edgelist" + cleanArcs},
	{name: "comma in a name", text: "a b\nb c\nc d,e\n", want: "edgelist 4: a>b=1 b>c=1 c>d,e=1"},
	{name: "mixed blanks", text: "1 2\t3\n2\t3 4\n", want: "edgelist 3: 1>2=3 2>3=4"},
	{name: "pandas", text: ",source,target,weight\n0,Zoë,b c,1.5\n1,b c,d,2\n", want: "csv" + cleanArcs},
	{name: "R", text: "\"from\" \"to\" \"weight\"\n\"1\" \"Zoë\" \"b c\" 1.5\n\"2\" \"b c\" \"d\" 2\n", want: "edgelist" + cleanArcs},
	{name: "networkx", text: "a b {'colour': 'red', 'weight': 2}\nb c {'weight': np.float64(0.5)}\n", want: "edgelist 3: a>b=2 b>c=0.5"},
	{name: "gephi", text: "Source,Target,Type,Weight\na,b,Directed,1\nb,c,Undirected,2\n", want: "csv 3: a>b=1 b>c=2 c>b=2", note: "Undirected"},
	{name: "quotes", text: "\"a\"\"\n,\",\" b\",1\n\"Al\" X,5\" nail,2\n", want: "csv 4: a\"\n,> b=1 \"Al\" X>5\" nail=2"},
	{name: "accents", text: "Zoë,a,1\nZoe\u0308,b,2\n", want: "csv 3: Zoë>a=1 Zoë>b=2", note: "one vertex"},
	{name: "header only", text: "source,target,weight\n", want: "csv 0:", note: "no vertices"},
	{name: "empty", want: "edgelist 0:", note: "empty"},
}

var unclearTables = []readCase{
	{name: "two weights", text: "from,to,cost,distance\na,b,1,2\n", fault: `"cost", "distance"; to choose, use --weight`},
	{name: "chosen weight", text: "from,to,cost,distance\na,b,1,2\n", opts: options{Weight: "Distance"}, want: "csv 2: a>b=2"},
	{name: "chosen positions", text: "7,a,b\n", opts: options{Source: "3", Target: "2", Weight: "1"}, want: "csv 2: b>a=7"},
	{name: "chosen names", text: "x,y\ny,z\n", opts: options{Source: "y", Target: "x"}, want: "csv 2: z>y=1"},
	{name: "unknown column", text: cleanTable, opts: options{Weight: "price"}, fault: "--weight \"price\""},
	{name: "only number", text: "from,to,snps\na,b,4\n", want: "csv 2: a>b=4", note: `took "snps"`},
	{name: "only a year", text: "from,to,year\na,b,1999\n", want: "csv 2: a>b=1", note: `"year"`},
	{name: "unusual header", text: "giver,taker,sum\na,b,4\n", want: "csv 2: a>b=4", note: "--header"},
	{name: "unusual header of numbers", text: "giver taker\n1 2\n", want: "edgelist 2: 1>2=1", note: "--header"},
	{name: "perhaps a header", text: "giver,taker\na,b\nb,c\n", want: "csv 5: giver>taker=1 a>b=1 b>c=1", note: "--header yes"},
	{name: "told header", text: "a,b\nb,c\n", opts: options{Header: graphio.HeaderYes}, want: "csv 2: b>c=1", note: "header"},
	{name: "told no header", text: "from,to\n", opts: options{Header: graphio.HeaderNo}, want: "csv 2: from>to=1"},
	{name: "vertices u and v", text: "u v\nv w\n", want: "edgelist 3: u>v=1 v>w=1"},
	{name: "missing weight", text: "a,b,1\nb,c\n", fault: ":2: the arc has no weight"},
	{name: "default weight", text: "a,b,NA\nb,c,2\n", opts: options{DefaultWeight: "inf"}, want: "csv 3: a>b=+Inf b>c=2"},
	{name: "later columns", text: "1,2,3,1999\n2,3,4,1999\n", want: "csv 3: 1>2=3 2>3=4"},
	{name: "split numbers", text: "a,b,1,234\nb,c,2,500\n", want: "csv 3: a>b=1 b>c=2", note: "if 1,234 is one number"},
	{name: "fractions as names", text: "0 0.5 1\n0.5 0 2\n", want: "edgelist 2: 0>0.5=1 0.5>0=2", note: "--format matrix"},
	{name: "ragged", text: "a,b,1\nb,c,1,234\nc,d,2\n", want: "csv 4: a>b=1 b>c=1 c>d=2", note: "line 2"},
	{name: "wider than header", text: "from,to,w\nb,c,1,234\n", fault: ":2: the row has 4 cells"},
	{name: "1,234", text: "a;b;1,234\n", fault: "--decimal"},
	{name: "1,234 told", text: "a;b;1,234\n", opts: options{Decimal: ','}, want: "csv 2: a>b=1.234"},
	{name: "1,234 beside 2.5", text: "a;b;1,234\nb;c;2.5\n", want: "csv 3: a>b=1234 b>c=2.5", note: "thousands"},
	{name: "1.234", text: "a;b;1.234\n", want: "csv 2: a>b=1.234", note: "--decimal"},
	{name: "both marks", text: "a;b;1,5\nb;c;2.5\n", fault: "--decimal"},
	{name: "grouped", text: "a;b;−1.234,5\nb;c;1\u00a0000\n", want: "csv 3: a>b=-1234.5 b>c=1000"},
	{name: "comma between blanks", text: "a b 1,5\nb c 2,5\n", want: "edgelist 3: a>b=1.5 b>c=2.5", note: "--delimiter"},
	{name: "hashtag", text: "a,#b,1\n#b,c,2\n", want: "csv 3: a>#b=1 #b>c=2", note: "read line 2 as an arc"},
	{name: "arc commented out", text: "1 2 3\n#2 3 4\n", want: "edgelist 2: 1>2=3", note: "skipped line 2"},
	{name: "NaN", text: "a,b,1\n\nb,c,nan\n", fault: ":3: the weight \"nan\" is NaN"},
	{name: "bad first weight", text: "a,b,x\nb,c,1\n", fault: ":1: the weight \"x\""},
	{name: "extremes", text: "a,b,-9223372036854775808\nb,c,2.0\n", want: "csv 3: a>b=-9223372036854775808 b>c=2"},
	{name: "too large", text: "a,b,9223372036854775808\n", fault: "does not fit"},
	{name: "rounded", text: "a,b,9007199254740993\nb,c,0.5\n", want: "csv 3: a>b=9.007199254740992e+15 b>c=0.5", note: "rounded"},
	{name: "open quote", text: "a,b,1\nb,\"c,2\nc,d,3\n", fault: ":2: a quote is never closed"},
	{name: "one cell", text: "a,b\nc\n", fault: ":2: expected a source"},
	{name: "binary", text: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\n", fault: "not text"},
}

var publishedLists = []readCase{
	{name: "snap", text: "# Directed graph\n# FromNodeId\tToNodeId\n30\t7\n", want: "snap 2: 30>7=1"},
	{name: "undirected snap", text: "# Undirected graph: x\n1\t2\n", want: "snap 2: 1>2=1 2>1=1"},
	{name: "snap with a header", text: "# Nodes: 2\nsource,target\n1,2\n", want: "snap 2: 1>2=1"},
	{name: "asym", text: "% asym posweighted\n% 9 9 9\n1 2\t.5 1e9\n2 3  2\n", want: "konect 3: 1>2=0.5 2>3=2"},
	{name: "sym", text: "% sym unweighted\n1 2 \n", want: "konect 2: 1>2=1 2>1=1"},
	{name: "bip", text: "% bip unweighted\n1 1\n", want: "konect 2: L1>R1=1 R1>L1=1"},
	{name: "g.soap", text: "% c\n3 1\n0 2\n", want: "soap 3: 0>2=1"},
	{name: "g.wsoap", text: "3 1\n0 2 -4\n", want: "wsoap 3: 0>2=-4"},
	{name: "short.wsoap", text: "3 2\n0 2 4\n", fault: ":1: 2 arcs are declared, but the file has 1"},
	{name: "range.wsoap", text: "3 1\n0 3 4\n", fault: ":2: the target \"3\" is not a vertex from 0 to 2"},
	{name: "narrow.wsoap", text: "3 1\n0 2\n", fault: "expected 3 numbers"},
	{name: "columns.wsoap", text: "3 0\n", opts: options{Weight: "4"}, fault: "no columns"},
	{name: "wsoap by content", text: "3 1\n0 2 4\n", want: "wsoap 3: 0>2=4"},
	{name: "short wsoap by content", text: "3 2\n0 2 4\n", fault: ":1: 2 arcs seem to be declared"},
	{name: "soap by content", text: "3 1\n0 2\n", want: "soap 3: 0>2=1", note: "--format edgelist"},
	{name: "counts from 1, or a cycle", text: "3 1\n1 3\n", want: "edgelist 2: 3>1=1 1>3=1", note: "if it counts vertices and arcs"},
	{name: "checker", text: "4 2 1\n1 0 5\n0 2 6\n", want: "library-checker 4: 1>0=5 0>2=6", note: "--format edgelist"},
	{name: "checker told", text: "1 0 0\n", opts: options{Format: graphio.LibraryChecker}, want: "library-checker 1:"},
	{name: "checker's root", text: "1 0 1\n", opts: options{Format: graphio.LibraryChecker}, fault: "root"},
	{name: "short checker", text: "3 20 0\n" + strings.Repeat("0 1 5\n", 19), fault: "20 arcs seem to be declared"},
	{name: "huge ids", text: "4000000000 5000000000 3\n", want: "edgelist 2: 4000000000>5000000000=3"},
	{name: "not checker", text: "4 2 1\n1 0 5\n", opts: options{Format: graphio.EdgeList}, want: "edgelist 4: 4>2=1 1>0=5"},
	{name: "dimacs", text: "c x\np sp 3 1\nc \"y\na 1 3 7\n", want: "dimacs 3: 1>3=7"},
	{name: "dimacs edges", text: "p edge 2 1\ne 1 2\n", want: "dimacs 2: 1>2=1 2>1=1"},
	{name: "dimacs flow", text: "p max 2 1\n", fault: "only sp and edge"},
	{name: "dimacs from 0", text: "p sp 2 1\na 0 1 1\n", fault: "from 1 to 2"},
	{name: "dimacs line", text: "p sp 2 1\ne 1 2 1\n", fault: ":2: expected a line that starts with 'a'"},
}

func TestReadTablesAsSaved(t *testing.T)  { runReadCases(t, savedTables) }
func TestReadUnclearTables(t *testing.T)  { runReadCases(t, unclearTables) }
func TestReadPublishedLists(t *testing.T) { runReadCases(t, publishedLists) }

// longTable returns a table of many blocks and its arcs. Its later rows are ever
// less plain, and some quoted names span blocks.
func longTable(lineEnd string) (text, arcs string, lines int) {
	const rows = 40000
	random := rand.New(rand.NewPCG(1, 2))
	var table, want strings.Builder
	for row := range rows {
		cells := [2]string{strconv.Itoa(random.IntN(5000)), strconv.Itoa(random.IntN(1 << random.IntN(30)))}
		target, weight := cells[1], float64(random.IntN(1000))
		switch odd := random.IntN(100); {
		case row > rows/2 && odd < 5:
			weight = random.NormFloat64()
		case row > rows/4 && odd < 10:
			target = "vertex " + target
			cells[1] = target
		case row%10000 == 9999:
			target = strings.Repeat("1,2,3"+lineEnd, 30000)
			cells[1], lines = `"`+target+`"`, lines+30000
		}
		fmt.Fprint(&table, cells[0], ",", cells[1], ",", strconv.FormatFloat(weight, 'f', -1, 64), lineEnd)
		fmt.Fprintf(&want, " %s>%s=%v", cells[0], target, weight)
	}
	return table.String(), want.String(), lines + rows
}

func TestReadAcrossBlocksAndThreads(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		text, want, lines := longTable(lineEnd)
		var names []string
		for _, threads := range []int{1, 2, 7} {
			d := mustRead(t, "-", text, options{Threads: threads})
			if names == nil {
				names = d.Names
			}
			if spellArcs(d, d.Float64) != want || strings.Join(d.Names, "|") != strings.Join(names, "|") {
				t.Errorf("line end %q, %d threads: wrong graph", lineEnd, threads)
			}
			_, err := readText(t, "-", text+"1,2,x"+lineEnd+text+"1,2,y", options{Threads: threads})
			if e, ok := errors.AsType[*graphio.Error](err); !ok || e.Line != lines+1 {
				t.Errorf("line end %q, %d threads: error %v, want line %d", lineEnd, threads, err, lines+1)
			}
		}
	}
}

func TestReadAllocatesNothingPerLine(t *testing.T) {
	const rows = 200000
	for _, row := range []string{"1 2 3\n", "1,2,-0.25\n", "a;\"b\";3,5\n"} {
		text := strings.Repeat(row, rows)
		if allocations := testing.AllocsPerRun(1, func() { mustRead(t, "-", text, options{}) }); allocations > rows/10 {
			t.Errorf("%v allocations for %d rows like %q", allocations, rows, row)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	const arcs, vertices = 1 << 20, 1 << 17
	for _, kind := range []struct{ name, header, row string }{
		{"wsoap", fmt.Sprintln(vertices, arcs), "%d %d %d\n"},
		{"numbers", "", "%d,%d,%d\n"},
		{"floats", "", "%d,%d,0.%d\n"},
		{"names", "", "v%d,v%d,%d\n"},
		{"long names", "", "station %d,station %d,%d\n"},
	} {
		b.Run(kind.name, func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			var text strings.Builder
			text.WriteString(kind.header)
			for range arcs {
				fmt.Fprintf(&text, kind.row, random.IntN(vertices), random.IntN(vertices), random.IntN(1e6))
			}
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				mustRead(b, "g."+kind.name, text.String(), options{})
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/arcs, "ns/arc")
		})
	}
}
