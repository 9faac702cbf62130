package graphio_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/samples"
)

// describeSamples returns a text's format, its matrix with rows between bars, and its notes.
func describeSamples(t *testing.T, text string, opts graphio.Options) string {
	t.Helper()
	d, err := graphio.Read(t.Context(), strings.NewReader(text), "input", opts)
	if err != nil {
		return err.Error()
	}
	var matrix bytes.Buffer
	if _, err := graphio.WriteGraph(&matrix, d, graphio.Matrix); err != nil {
		return err.Error()
	}
	return fmt.Sprint(d.Format, strings.NewReplacer("\t", " ", "\n", "|").Replace(matrix.String()), d.Notes)
}

type sampleCase struct {
	text string
	opts options
	want string // part of what describeSamples gives
}

func runSampleCases(t *testing.T, cases []sampleCase) {
	t.Helper()
	for _, c := range cases {
		if got := describeSamples(t, c.text, c.opts); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.text, got, c.want)
		}
	}
}

const (
	genes = "adk,fumC,gyrB,icd,mdh,purA,recA"
	// The alleles of two samples at those loci, and their matrix.
	allelesA, allelesB, twoApart = "4,7,8,5,3,7,9", "4,7,21,5,24,7,9", " a b|a 0 2|b 2 0|"
)

var (
	asDirected = options{Distance: samples.Directed}
	asProfiles = options{Format: graphio.Profiles}
	transposed = options{Transpose: true}
)

var profileTables = []sampleCase{
	{"FILE\tx\ty\tz\na\t1\tINF-2\tLNF\nb\t3\t2\t5\n", options{}, "profiles a b|a 0 1|b 1 0|[]"},
	{"FILE\tx\ty\tz\na\t1\tINF-2\tLNF\nb\t3\t2\t5\n", asDirected, "profiles a b|a 0 2|b 1 0|[]"},
	{"## note\n#Name;ST;#country;x;y;z\r\n\"a;1\";1;UK;-2;-;7.0\r\n\r\nb;2;US;2;4;*7\r\n", options{}, "a;1 0 1|b 1 0|"},
	{"FILE x y\na 9f86d081884c 12345678901\nb 9f86d081884d 12345678901\n", options{}, "a 0 1|"},
	{"a,1,1,LNF\nb,1,2,LNF\n", options{}, "profiles a b|a 0 1|"},
	{"Outbreak 2024,,\n\nFILE,x,y\na,1,2\nb,1,3\n", options{}, "profiles a b|a 0 1|"},
	{"id,l1,l2,l3,l4,l5,l6,l7\na,1,1,1,1,1,1,1\nb,1,2,2,,0,1,1\n", options{}, "a 0 2|b 2 0|[read the table as the allele profiles"},
	{"# Name," + genes + "\na," + allelesA + "\nb," + allelesB, options{}, twoApart},
	{genes + "\na," + allelesA + "\nb," + allelesB, options{}, twoApart},
	{"id,x,y\na,1,2\nb,1,3\n", asProfiles, "profiles a b|a 0 1|"},
	{"11,8,5,7\n12,8,5,9\n", asProfiles, "profiles 11 12|11 0 1|"},
	{"FILE,x,y\na,1,2\nb,1,3\nTotal,2,5\n", options{}, `[read the last row, "Total", as a sample`},
	{"FILE\tx\ty\na\t1\t2\nb\t1\n", options{}, `3: the row of "b" has 2 cells, and the first row has 3`},
	{"FILE\tx\ty\na\t1\t2\na\t1\t3\n", options{}, "already that of the sample on line 2; if the names are in another column, use --name-column"},
	{"digraph { a -> b }", asDirected, "--distance is for allele profiles"},
	{"from,to\na,b\n", options{Format: graphio.CSV, Transpose: true}, "--transpose is for allele profiles"},
}

func TestProfiles(t *testing.T) { runSampleCases(t, profileTables) }

func TestShapeOutweighsTitles(t *testing.T) {
	chain := ""
	for v := range 12 {
		chain += fmt.Sprintf("%d,%d,5,1,1,1,1,1,1\n", v, v+1)
	}
	numberedRows := "" // as many as there are columns
	for id := range 8 {
		numberedRows += fmt.Sprintf("%d,%[1]d,%[1]d,%[1]d,%[1]d,%[1]d,%[1]d,%[1]d\n", id+1)
	}
	runSampleCases(t, []sampleCase{
		{"FILE,a,b\na,0,5\nb,7,0\n", options{}, "matrix a b|a 0 5|b 7 0|"},
		{"file,b,c\n0,4,1\n2,0,3\n5,6,0\n", options{}, "matrix file b c|"},
		{"ST,BY,BE,HH,HB\n91,4,17,3,8\n2,70,3,9,14\n5,6,88,1,2\n7,12,4,65,9\n3,8,21,5,77\n", options{}, "matrix ST BY BE HH HB|"},
		{"file,0,1,4\nb,2,0,3\nc,5,6,0\n", options{}, "matrix file b c|"},
		{"source,target,weight,c,d,e,f,g\n1,2,3,4,5,6,7,8\n2,3,4,5,6,7,8,9\n", options{}, "csv 1 2 3|1 0 3 NA|"},
		{"ST,EN,KM\n1,2,5\n2,3,6\n", options{}, "csv 1 2 3|1 0 5 NA|"},
		{"st,en,weight,a,b,c,d,e,f\n" + chain, options{}, "csv 0 1 2 3 4 5 6 7 8 9 10 11 12|0 0 5 NA "},
		{"p,q,r,s\n29,23,19,10\n17,33,14,25\n12,11,26,56\n16,18,71,21\n", options{}, "use --format matrix"},
		{"id," + genes + "\n" + numberedRows, options{}, "profiles 1 2 3 4 5 6 7 8|1 0 7 "},
		{"JFK,ASM,5,1,1,1\nASM,ALM,3,1,1,1\nALM,ASM,2,1,1,1\n", options{}, "csv JFK ASM ALM|"},
		{"ST,adk,gyrB,icd,mdh\n1,1,2,3,4\n2,2,3,4,5\n3,3,4,5,6\n4,4,5,6,7\n5,5,6,7,8\n", options{}, "profiles 1 2 3 4 5|1 0 4 "},
		{"a," + allelesA + "\nb," + allelesB + "\nc," + allelesB, options{}, "use --format csv; if it is allele profiles, use --format profiles"},
		{"name,p,q,r\na,1,2,3\nb,1,2,4\n", options{}, "if it is allele profiles, use --format profiles"},
	})
}

func TestColumnsThatAreNoLoci(t *testing.T) {
	table := func(title, a, b string) string {
		return "FILE," + genes + "," + title + "\na," + allelesA + "," + a + "\nb," + allelesB + "," + b + "\n"
	}
	var cases []sampleCase
	for _, title := range []string{"clonal_complex", "CC", "mlst_clade", "HC5", "HC1100 (cgST Cplx)", "Collection Year", "cgST", "Complex Type", "Perc. Good Targets", "No.", "N50", "cgMLST_HC10", "Cjc_cgc_200"} {
		cases = append(cases, sampleCase{table(title, "1", "2"), options{}, twoApart + fmt.Sprintf("[left out the columns that are no loci: %q", title)})
	}
	for _, locus := range []string{"group_1234", "hostA.fasta", "ageA", "hcp1", "Oxf_gltA", "lmo0001 (dnaA)"} {
		cases = append(cases, sampleCase{table(locus, "1", "2"), options{}, "a 0 3|b 3 0|[]"})
	}
	ignoring := func(columns ...string) options { return options{IgnoreColumn: columns} }
	runSampleCases(t, append(cases, []sampleCase{
		{table("Foo", "x1", ""), options{}, twoApart + `[left out the columns that are no loci: "Foo"`},
		{table("Building", "1", "2"), options{}, "use --ignore-column Building; to read it as it stands, use --format profiles"},
		{table("Building", "1", "1"), options{}, twoApart + "[]"},
		{table("Building", "1", "2"), asProfiles, "a 0 3|b 3 0|[some columns are not titled like the loci"},
		{table("Building", "1", "2"), ignoring("building"), twoApart + "[]"},
		{table("Building", "1", "2"), ignoring("9", "?dh"), "a 0 1|b 1 0|[]"},
		{table("Building", "1", "2"), ignoring("B*"), twoApart + "[]"},
		{table("Building", "1", "2"), ignoring("10"), `--ignore-column "10" is none of`},
		{table("Building", "1", "2"), ignoring("FILE"), "is the column of the names"},
		{table("Building", "1", "2"), ignoring("*"), "holds alleles"},
		{table("lab", "p", "q"), options{NameColumn: "9"}, " p q|p 0 2|"},
		{table("lab", "p", "q"), options{NameColumn: "ward"}, `--name-column "ward" is none of`},
		{"No.,Sample," + genes + "\n1,a," + allelesA + "\n2,b," + allelesB, options{}, twoApart},
		{genes + ",Sample\n" + allelesA + ",a\n1,7,8,5,3,7,1,b", options{}, twoApart},
		{"a,ec,1,p(1),oops,r(3),s(1)\nb,ec,1,p(1),q(5),r(3),s(1)\n", options{}, `"oops" in the column "q"`},
		{"Perc. Good Targets,Sample ID," + genes + "\n99.5,a," + allelesA + "\n97.1,b," + allelesB, options{}, twoApart},
		{"id," + genes + "\na," + allelesA + "\nb,4,7,8,5,3,7,2;9", options{}, `"2;9" in the column "recA"`},
		{"FILE,ST,ALLELES\na,1,p(1);q(2)\nb,2,p(1);q(3)\n", asProfiles, "without --full"},
		{"a,ec,1,p(1),q(2),r(3),s(1),t(1),UK\nb,ec,2,p(1),q(5),r(3),s(1),t(2),US\n", options{}, twoApart},
		{"locus,sample,call,identity\nx,a,1,100\nx,b,2,100\ny,a,1,100\ny,b,1,99\n", options{}, "give each locus a column"},
		{"FILE," + genes, options{}, "holds no sample"},
		{"ST,x1,x2,clonal_complex\n1,1,2,ST-1 complex\n2,1,3\n", options{}, " 1 2|1 0 1|"},
		{"a\tec\t1\tadk(1)\tb(2)\tc(3)\nb\tec\t-\tadk(1)\tb(5)\tc(-)\n", options{}, " a b|a 0 1|b 1 0|[]"},
		{"a\tec\t1\tadk(1)\tb(2)\nb\tsa\t1\tarc(1)\tb(2)\n", options{}, "different schemes"},
	}...))
}

func TestColumnsBesideALargeScheme(t *testing.T) {
	header, alleles := "FILE", ""
	for locus := range 30 {
		header, alleles = header+fmt.Sprintf(",lmo%04d", locus), alleles+",1"
	}
	table := func(title string) string { return header + "," + title + "\na" + alleles + ",1\nb" + alleles + ",2\n" }
	var cases []sampleCase
	for _, title := range []string{"MIC", "T5", "MST_7", "year2", "ST_7gene"} {
		cases = append(cases, sampleCase{table(title), options{}, "use --ignore-column " + title})
	}
	for _, locus := range []string{"lmo7", "cas9", "adk", "Pas_fusA", "group_1234", "ITS.fasta"} {
		cases = append(cases, sampleCase{table(locus), options{}, "a 0 1|b 1 0|[]"})
	}
	runSampleCases(t, cases)
}

func TestAlleleBelowAColumnOfText(t *testing.T) {
	text := "FILE,x,y\n"
	for v := range 100 {
		text += fmt.Sprintf("s%d,1,lost\n", v)
	}
	runSampleCases(t, []sampleCase{{text + "z,1,5\n", asProfiles, `102: the column "y" has text further up`}})
}

func TestCalls(t *testing.T) {
	table := func(cell string) string { return "FILE;x;y;z\na;1;2;3\nb;1;5;" + cell + "\n" }
	var cases []sampleCase
	for _, cell := range []string{"X", "I", "? (failed)", "? (not found)", "<NA>", "00"} {
		cases = append(cases, sampleCase{table(cell), options{}, "a 0 1|b 1 0|[]"})
	}
	const sparse = "FILE,w,x,y,z\na,1,1,1,1\nb,1,2,2,-\nc,-,-,-,5\n"
	runSampleCases(t, append(cases, []sampleCase{
		{table("-1"), options{}, "a 0 1|b 1 0|[took -1 for no call"},
		{table("-1"), options{Missing: []string{"-1"}}, "a 0 1|b 1 0|[]"},
		{table("2?"), options{}, `"2?" in the column "z" is neither an allele nor a missing call; if it means no call, use --missing '*?'`},
		{table("2?"), options{Missing: []string{"*?"}}, "a 0 1|"},
		{table("999"), options{Missing: []string{"999"}}, "a 0 1|"},
		{table("999"), options{Missing: []string{"*", "99"}}, "a 0 2|"},
		{"FILE\tx\ty\na\t1\t2\nb\tLNF\t0\n", options{}, `3: the sample "b" has no calls`},
		{sparse, options{}, `as few as 25% in "c"; to leave out such samples, use --min-sample-calls 0.26]`},
		{sparse, options{MinSampleCalls: 0.75}, twoApart + `[left out 1 of the 3 samples, whose share of calls is below 0.75: "c"]`},
		{sparse, options{MinSampleCalls: 0.5, MinLocusCalls: 1, Distance: samples.Directed}, twoApart},
		{sparse, options{MinSampleCalls: 0.5, MinLocusCalls: 1}, `left out 1 of the 4 loci, whose share of calls is below 1: "z"]`},
		{sparse, options{MinLocusCalls: 0.7}, "no locus has the share"},
		{"FILE,x,y\na,1,-\n", options{MinSampleCalls: 1}, "no sample has the share"},
		{"FILE,x,y\na,1,-\nb,1,-\nc,-,1\n", options{MinLocusCalls: 0.5}, `4: the sample "c" has no calls`},
		{sparse, options{MinLocusCalls: math.NaN()}, "from 0 to 1"},
		{sparse, options{MinSampleCalls: 95}, "from 0 to 1"},
	}...))
}

var turnedTables = []sampleCase{
	{"Locus,a,b,c\nx,1,1,2\ny,4,4,4\n", options{}, "if each column is a sample, use --transpose"},
	{"FILE,a,b,c\nv,7,7,7\nw,3,3,3\nx,9,9,2\ny,4,4,4\nz,8,8,8\n", options{}, "if each column is a sample, use --transpose"},
	{"FILE,x,y,z\na,1,1,1\nb,2,2,2\nc,3,3,3\nd,4,4,4\ne,5,5,5\n", options{}, "profiles a b c d e|"},
	{"Locus,a,b\nST,1,2\nx,1,2\ny,4,5\nz,1,LNF\n", transposed, twoApart + "[]"},
	{"Locus,\"a\"\"\",b\nx,1,2\n", transposed, `"a""" 0 1|`},
	{"Locus,a,ref,b\nw,1,1,2\nx,1,1,2\ny,4,4,5\n", options{Transpose: true, IgnoreColumn: []string{"ref", "w"}}, twoApart + "[]"},
	{"Locus,a,b\nx,1,2\ny,4\n", transposed, `3: the row of "y" has 2 cells`},
	{"Locus,a,b\nx,1,2\ny,4,5?\n", transposed, `in line 3 of the transposed table: "5?"`},
	{"CHR,POS,a,b,c\nI,10,A,C,A\nI,25,G,T,N\n", options{}, "table of bases"},
	{"CHR,POS,a,b\nc,10,A,C\nc,25,G,T\nc,31,N,T\n", transposed, twoApart},
}

func TestTranspose(t *testing.T) { runSampleCases(t, turnedTables) }

var alignments = []sampleCase{
	{">a first\nACGT\nNa\n\n>b\nACTT-C\n", options{}, "fasta" + twoApart},
	{">a\nAN\n>b\nAC\n", asDirected, "a 0 1|b 0 0|"},
	{">a\nUUu\n>b\nTAC\n", options{}, twoApart},
	{">a x\nA\n>a y\nC\n", options{}, "fasta a x a y|"},
	{">a\nACGT\n>b\n.T..\n>c\nG...\n", options{}, "b 1 0 2|c 1 2 0|[read dots as the bases of the first sequence"},
	{">a\nACGT\n>b\n.T..\n>c\nG...\n", options{Missing: []string{"."}}, "b 1 0 0|"},
	{">a\nACGT\n>b\nAT.T\n>c\nACCT\n", options{}, "b 1 0 1|c 1 1 0|[]"},
	{">a\nACGT\n>b\n.T..\n>c\nA.GT\n", options{}, `5: dots seem to be gaps in "c"`},
	{">a\nACZ\n>b\nCAA\n", options{Missing: []string{"z"}}, twoApart},
	{">a\nACT\n>b\nCA-\n>c\nNNA\n", options{MinSampleCalls: 0.5, MinLocusCalls: 1, Distance: samples.Directed}, twoApart},
	{">a\nACGT\n>b\nACG\n", options{}, `3: the sequence "b" has 3 sites, and "a" has 4`},
	{">a\nMKLE\n", options{}, `"L" is no nucleotide`},
	{">a\nA\n", transposed, "has no columns"},
}

func TestAlignments(t *testing.T) { runSampleCases(t, alignments) }

func TestOtherFormatsOfSamplesAreRefusedByName(t *testing.T) {
	runSampleCases(t, []sampleCase{
		{"#CHROM\tPOS\tID\tREF\tALT\nc\t1\t.\tA\tC\n", options{}, "VCF"},
		{"CLUSTAL O(1.2.4) multiple sequence alignment\n\na ACGT\n", options{}, "Clustal"},
		{"# STOCKHOLM 1.0\na ACGT\n", options{}, "Stockholm"},
		{"#nexus\nBEGIN TAXA;\n", options{}, "NEXUS"},
		{"#MEGA\nTITLE: x\n#a ACGT\n", options{}, "MEGA"},
		{"2 12 I\nSalmonellaACGTACGTAC\nE. coli   ACGTACGTAC\n\nGT\nGA\n", options{}, "PHYLIP alignment"},
		{"2 10\na MKLEQWERTY\nb MKLEQWERTY\n", options{}, "PHYLIP alignment"},
		{"isolate,gene,allele_id\na,x,1\na,y,2\nb,x,1\n", asDirected, "long form"},
		{"#mega\nclustal nexus\n", options{}, "edgelist clustal nexus|"},
	})
}

func FuzzReadSamples(f *testing.F) {
	for i, c := range slices.Concat(profileTables, turnedTables, alignments) {
		f.Add(c.text, "", uint8(i))
	}
	f.Fuzz(func(t *testing.T, text, choice string, flags uint8) {
		opts := options{Distance: samples.Hamming, Transpose: flags&1 != 0, MinSampleCalls: float64(flags&2) / 4, MinLocusCalls: float64(flags&4) / 8}
		switch flags >> 3 & 3 {
		case 1:
			opts.NameColumn = choice
		case 2:
			opts.IgnoreColumn = []string{choice}
		case 3:
			opts.Missing = []string{choice}
		}
		if d, err := readText(t, "-", text, opts); err == nil {
			if n, _ := d.Size(); n != len(d.Names) || d.Calls.Loci < 1 || !(d.Calls.Missing < 1) {
				t.Fatalf("%d vertices, %d names and %+v", n, len(d.Names), d.Calls)
			}
		}
	})
}

func TestDatesOnEveryKindOfGraph(t *testing.T) {
	opts := graphio.Options{Dates: filepath.Join(t.TempDir(), "dates.csv")}
	if err := os.WriteFile(opts.Dates, []byte("name,date\na,2020-03-31\nb,Mar 2020\nc,2020-03-01\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const want = "a 0 1 NA|b 1 0 1|c 1 1 0|"
	for text, want := range map[string]string{
		">a\nA\n>b\nC\n>c\nG\n":               want,
		",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n": want,
		"graph { a -- b -- c -- a }":          want,
		">a\nA\n>z\nA\n":                      `no date for 1 of the 2 vertices, such as "z"`,
		">y\nA\n>z\nA\n":                      "no name in the table",
	} {
		if got := describeSamples(t, text, opts); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestBeyondAMatrix(t *testing.T) {
	if strconv.IntSize == 32 {
		t.Skip("the indices need 64 bits")
	}
	n := 50000
	points := fmt.Appendf(nil, "TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", n)
	for v := range n {
		points = fmt.Appendf(points, "%d %d %d\n", v+1, 3*v, 4*v)
	}
	// The array is a hole in its file, but for the one cell.
	header := fmt.Sprintf("{'descr': '|i1', 'fortran_order': True, 'shape': (%d, %d), }\n", n, n)
	array := append(binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header))), header...)
	for name, start := range map[string][]byte{"points.tsp": points, "array.npy": array} {
		if name == "array.npy" && runtime.GOOS == "windows" {
			continue // it would fill the hole
		}
		path := filepath.Join(t.TempDir(), name)
		file, err := os.Create(path)
		if err == nil {
			_, err = file.Write(start)
		}
		if err == nil && name == "array.npy" {
			if _, err = file.WriteAt([]byte{0}, int64(len(start)+n*n-1)); err == nil {
				_, err = file.WriteAt([]byte{10}, int64(len(start)+(n-3)*n+n-1))
			}
		}
		if err != nil || file.Close() != nil {
			t.Fatal(err)
		}
		d, err := graphio.ReadFile(t.Context(), path, graphio.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if a, _ := d.Int64.Arc((n-1)*n + n - 3); a != (arbor.Arc[int64]{From: int32(n - 1), To: int32(n - 3), Weight: 10}) {
			t.Errorf("%s has the arc %v", name, a)
		}
	}
}
