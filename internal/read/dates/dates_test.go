package dates

import (
	"strings"
	"testing"
	"time"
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
			"15 March 2020|15-Mar-20|March 15th, 2020|Sunday, 15 Mar 2020|2020-Mar-15|15MAR2020|15. März 2020|15 de marzo de 2020|43905|43905.75|15/3/2020 1:05 PM|2020-W11-7|2020W117",
		"2019-12-30..2020-01-05": "2020-W01|2020w1|2020 KW 1",
		"2020-12-28..2021-01-03": "2020-W53",
		"2000-01-01..2099-12-31": "20XX-XX-XX|20xx",
		"2020-01-01..2029-12-31": "202X-XX-XX",
		"2021-01-01..2021-07-02": "[2021.0:2021.5]",
		"2020-02-01..2020-02-29": "2020-02|2020/2|02/2020|Feb 2020|Feb-20|2020-02-XX|2020-02-00|2020.02",
		"2020-01-01..2020-12-31": "2020|2020.0|2020-XX-XX",
		"2019-11-01..2020-12-31": "2019-11/2020",
		"":                       "2021-02-29|2020-13|31/4/2020|20-Mar|Mar 20|spring 2020|15/3|12|2020.5|2020-XX-03|2021/2020|1/2/3/2020|<2020|5 jui 2020|2021-W53|2021-W00",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			got := ""
			if date := parse(text).dayFirst; date.ok {
				got = date.String()
			}
			if got != want {
				t.Errorf("%q is %q, want %q", text, got, want)
			}
		}
	}
}
