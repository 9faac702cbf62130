package dates

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

func (s Span) String() string {
	day := func(d int32) string { return time.Unix(int64(d)*86400, 0).UTC().Format(time.DateOnly) }
	if s.First == s.Last {
		return day(s.First)
	}
	return day(s.First) + ".." + day(s.Last)
}

func TestParse(t *testing.T) {
	for want, texts := range map[string]string{
		"2020-03-15": "2020-03-15|2020/3/15|2020.03.15|20200315|2020-03-15T23:10:00Z|2020-03-15 00:00:00|2020-03-15T01:00:00+02:00|15/03/2020|15.3.20|" +
			"15 March 2020|15-Mar-20|March 15th, 2020|Sunday, 15 Mar 2020|2020-Mar-15|15MAR2020|15. März 2020|15 de marzo de 2020|43905|43905.75|15/3/2020 1:05 PM",
		"2020-02-01..2020-02-29": "2020-02|2020/2|02/2020|Feb 2020|Feb-20|2020-02-XX|2020-02-00|2020.02",
		"2020-01-01..2020-12-31": "2020|2020.0|2020-XX-XX",
		"2019-11-01..2020-12-31": "2019-11/2020",
		"":                       "2021-02-29|2020-13|31/4/2020|20-Mar|Mar 20|spring 2020|15/3|12|2020.5|2020-XX-03|2021/2020|1/2/3/2020|<2020|5 jui 2020",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			got := ""
			if date, _ := parse(text); date.ok {
				got = date.String()
			}
			if got != want {
				t.Errorf("%q is %q, want %q", text, got, want)
			}
		}
	}
}

func TestRead(t *testing.T) {
	for _, c := range []struct{ text, column, order, want string }{
		{"a,3/4/2020\nb,13/4/2020\n", "", "", "[a 2020-04-03 b 2020-04-13]"},
		{"id\twhen\na\t3/4/2020\nb\t4/13/2020\nc\tunknown\nd\n", "", "", "[a 2020-03-04 b 2020-04-13]"},
		{"id;when\na;3/4/2020\n", "", "", "use --date-order dmy"},
		{"id;when\na;3/4/2020\n", "", MonthFirst, "[a 2020-03-04]"},
		{"sep=;\nOur samples;\nid;when\na;2020-03-03\n", "", "", "[a 2020-03-03]"},
		{"id;when\na;3/3/2020\n", "", "", "[a 2020-03-03]"},
		{"a,13/4/2020\nb,4/13/2020\n", "", "", "has the month first"},
		{"a,13/4/2020\n", "", MonthFirst, "no date in the order mdy"},
		{"id,zip,note,Collection date\na,10115,\"two\nlines\",\"May 1, 2020\"\n", "", "", "[a 2020-05-01]"},
		{"id,onset date,lab date\na,2020-01-01,2020-01-05\n", "", "", "--date-column"},
		{"id,onset date,lab date\na,2020-01-01,2020-01-05\n", "lab date", "", "[a 2020-01-05]"},
		{"id,year,month\na,2020,3\n", "", "", "several columns"},
		{"id,date\na,May 1, 2020\n", "", "", "quote a date"},
		{"id,date\na,2020\na,2021\n", "", "", "another date on line 2"},
		{"a,2020-02-30\nb,2020\n", "", "", "is no date"},
	} {
		text, err := textio.NewReader(strings.NewReader(c.text), "", limit.Limits{LineBytes: 1000})
		if err != nil {
			t.Fatal(err)
		}
		entries, err := Read(text, c.column, c.order)
		var parts []string
		for _, e := range entries {
			parts = append(parts, e.Name, e.String())
		}
		if got := fmt.Sprint(parts, err); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.text, got, c.want)
		}
	}
}
