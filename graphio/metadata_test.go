package graphio_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

// withTable returns a graph without arcs whose vertices have the names between commas,
// and the path of a file with the text.
func withTable(t *testing.T, names, text string) (*graphio.Data, string) {
	t.Helper()
	d := &graphio.Data{Names: strings.Split(names, ",")}
	d.Int64 = arbor.Graph[int64]{Vertices: len(d.Names)}
	path := filepath.Join(t.TempDir(), "t")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return d, path
}

func TestReadMetadata(t *testing.T) {
	for _, c := range []struct{ names, text, nameColumn, want string }{
		{"a,b,c", "id,place,\nb,Oslo\nz,Rome,x\na,,\n", "", "[id place 3] 0 [[a  ] [b Oslo ] []] [[z Rome x]] []"},
		{"a,b", "a,Oslo\nb,Rome\n", "", "[1 2] 0 [[a Oslo] [b Rome]]"},
		{"a,b", "id,place\ny,Oslo\n", "", "0 [[] []] [[y Oslo]] []"},
		{"name,b", "name,place\nname,Oslo\n", "", "[name place] 0 [[name Oslo] []]"},
		{"a,b", "place\tage\na\tOslo\t3\nb\tRome\t4\n", "", "[1 place age] 0 [[a Oslo 3]"},
		{"a,b", "id,place\na,Oslo\na,Rome\n", "", `[[a Oslo] []] [] [t has different rows for one vertex, as for "a" on line 3`},

		{"a,b", "barcode,strain\nZ1,b\nZ2,a\n", "", `1 [[Z2 a] [Z1 b]] [] [took the names in t from its column "strain"]`},
		{"a,b,c", "case,infector\na,b\nb,c\n", "", "0 [[a b] [b c] []]"},
		{"1,2,3", "\"\",id\n1,3\n2,1\n3,9\n", "", "1 [[2 1] [] [1 3]] [[3 9]]"},
		{"1,2,3", ",age\n1,2\n2,2\n3,40\n", "", "0 [[1 2] [2 2] [3 40]]"},
		{"1,2,3", "id,lab\n2,1\n3,2\n4,3\n", "", "use --name-column id; for the other, use --name-column lab"},
		{"1,2,3", "id,lab\n2,1\n3,2\n4,3\n", "LAB", "1 [[2 1] [3 2] [4 3]]"},

		{"runs/a.fasta.gz,b_contigs.fa", "id\nb\na.fna\n", "", `[[a.fna] [b]] [] [matched 2 of the names in t with vertices that are spelled otherwise, such as "b" with "b_contigs.fa"]`},
		{"a|E1|2020,b|E2|2020", "id,x\nE2,1\na,2\n2020,3\n", "", "[[a 2] [E2 1]] [[2020 3]]"},
		{"a,b", "id,x\na|E1,1\nb two words,2\n", "", "[[a|E1 1] [b two words 2]]"},
		{"007,=x", "id,x\n7,1\n'=x,2\n", "", "[[7 1] ['=x 2]]"},
		{"a|1,a|2,b", "id,x\na,1\na|3,2\nb.fa,3\nb.fna,4\n", "", "[[] [] []]"},
		{"a,a.fa", "id,x\na,1\n", "", "[[a 1] []] [] []"},
	} {
		d, path := withTable(t, c.names, c.text)
		m, err := d.ReadMetadata(t.Context(), path, graphio.Options{NameColumn: c.nameColumn})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(m.Columns, m.NameColumn, m.Rows, m.Unmatched, m.Notes)
		}
		if got = strings.ReplaceAll(got, path, "t"); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.text, got, c.want)
		}
	}
}

func TestReadDates(t *testing.T) {
	for _, c := range []struct {
		text, column string
		order        graphio.DateOrder
		want         string
	}{
		{"a,3/4/2020\nb,13/4/2020\n", "", "", "a 2020-04-03 b 2020-04-13 []"},
		{"z,13/4/2020\na,3/4/2020\n", "", "", "a 2020-04-03"},
		{"id\twhen\na\t3/4/2020\nb\t4/13/2020\nc\tunknown\nd\n", "", "", "a 2020-03-04 b 2020-04-13"},
		{"id;when\na;3/4/2020\n", "", "", "use --date-order dmy"},
		{"id;when\na;3/4/2020\n", "", graphio.MonthFirst, "a 2020-03-04"},
		{"sep=;\nOur samples;\nid;when\na;2020-03-03\n", "", "", "a 2020-03-03"},
		{"id;when\na;3/3/2020\n", "", "", "a 2020-03-03"},
		{"a,13/4/2020\nb,4/13/2020\n", "", "", "has the month first"},
		{"a,13/4/2020\n", "", graphio.MonthFirst, "no date in the order mdy"},
		{"a,21-01-05\nb,20-12-28\n", "", "", "if the year comes first, use --date-order ymd; if the day comes first"},
		{"a,21-01-05\nb,20-12-28\n", "", graphio.YearFirst, "a 2021-01-05 b 2020-12-28"},
		{"a,99-01-05\nb,01-02-03\n", "", "", "a 1999-01-05 b 2001-02-03"},
		{"a,15/03/24\nb,28/02/24\n", "", "", "a 2024-03-15 b 2024-02-28"},
		{"id,date\na,May 1, 2020\n", "", "", "quote a date"},
		{"id,date\na,2020\na,2021\n", "", "", "another date on line 2"},
		{"a,2020-02-30\nb,2020\n", "", "", "is no date"},
		{"id,date\na,\nz,2020\n", "", "", "no date for any vertex"},

		{"id,date\na,2021.5\nb,2021.08356\n", "", "", "a 2021-07-02 b 2021-01-31"},
		{"id;date\na;2021,03\nb;2021,25\n", "", "", "a 2021-01-12 b 2021-04-02"},
		{"id,date\na,2021.03\nb,2021.12\n", "", "", "a 2021-03-01..2021-03-31"},
		{"id,date\na,2021.5\nb,2021.12\n", "", "", `"2021.5" is no date`},
		{"id,date\na,20XX-XX-XX\nb,2021\n", "", "", "a  b 2021-01-01..2021-12-31 []"},
		{"id,ward,study day\na,4,-3\nb,5,2000\n", "", "", `a -3 b 2000 [read the column "study day" of t as numbers of days]`},
		{"id,age\na,3\nb,40\n", "", "", "use --date-column"},
		{"id,age\na,3\nb,40\n", "age", "", "a 3 b 40"},
		{"id,date\na,202\nb,2021\n", "", "", `"202" is no date`},

		{"id,zip,note,Collection date\na,10115,\"two\nlines\",\"May 1, 2020\"\n", "", "", "a 2020-05-01"},
		{"id,onset date,lab date\na,2020-01-01,2020-01-05\n", "", "", "use --date-column 'lab date'"},
		{"id,onset date,lab date\na,2020-01-01,2020-01-05\n", "lab date", "", "a 2020-01-05"},
		{"id,Day,Month,Year\na,3.0,Feb,2020.0\nb,,3,20\n", "", "", "a 2020-02-03 b 2020-03-01..2020-03-31"},
		{"id,year,week\na,2021,1\n", "", "", "a 2021-01-04..2021-01-10"},
		{"id,year,month\na,2020,3\n", "year", "", "a 2020-01-01..2020-12-31"},
		{"id,j,m\na,2020,3\n", "j+3", "", "a 2020-03-01..2020-03-31"},
		{"id,month,day\na,3,4\n", "", "", "no column holds dates"},
		{"id,zip,place\na,10115,Berlin\n", "", "", "no column holds dates"},
		{"id,year,submissionDate\na,2020,2022-01-01\n", "", "", "a 2020-01-01..2020-12-31"},
		{"id,date_of_birth,sampled\na,1950-01-01,2022-01-01\n", "", "", "a 2022-01-01"},
		{"id,year of birth,x\na,1950,2022\n", "", "", "may both hold the dates"},
		{"id,create_date,sampled\na,2023-01-01,2022-01-01\n", "", "", "a 2022-01-01"},
		{"id,YOB,days since start\na,1950,12\n", "", "", `"days since start" of t as numbers of days`},
		{"id,date_submitted,collection date\na,2023-01-01,spring\n", "", "", "may both hold the dates"},
		{"id,place,date_submitted\na,x,2022-01-01\n", "", "", `took the dates in t from its column "date_submitted"`},
	} {
		d, path := withTable(t, "a,b", c.text)
		err := d.ReadDates(t.Context(), graphio.Options{Dates: path, DateColumn: c.column, DateOrder: c.order})
		got := ""
		for v, name := range d.Names {
			first, last := d.Period(v)
			if last != first {
				first += ".." + last
			}
			got += name + " " + first + " "
		}
		if got = strings.ReplaceAll(got+fmt.Sprint(d.Notes, err), path, "t"); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.text, got, c.want)
		}
	}
}

func TestPeriodFollowsTheLargestComponent(t *testing.T) {
	_, path := withTable(t, "", "z,2019\na,2020-02\nb,2020-03-05\n")
	d, err := graphio.Read(t.Context(), strings.NewReader("digraph { z; a -> b }"), "g", graphio.Options{Dates: path, LargestComponent: true})
	if err != nil {
		t.Fatal(err)
	}
	if first, last := d.Period(1, 0); first != "2020-02-01" || last != "2020-03-05" {
		t.Errorf("the period is from %s to %s", first, last)
	}
}
