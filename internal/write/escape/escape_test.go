package escape

import (
	"encoding/json"
	"encoding/xml"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestExamples(t *testing.T) {
	newick := func(s string) string { return string(AppendNewick(nil, s)) }
	for _, c := range [][2]string{
		{Visible("a\x1b[2J\n\u009b\u202e\xff é"), `a\x1b[2J\n\u009b\u202e\xff é`},
		{string(AppendVisible(nil, "a\tb\r\n", "\t\n")), "a\tb\\r\n"},
		{Shorten("äbcd", 4), "äbcd"},
		{Shorten("äbcde", 4), "äbc…"},
		{newick("Köln-1.2"), "Köln-1.2"},
		{newick("a_b"), "'a_b'"},
		{newick("it's (x):1;"), "'it''s (x):1;'"},
		{newick(""), "''"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestIsFormula(t *testing.T) {
	for s, want := range map[string]bool{
		"=1+1": true, "\n@SUM(A1)": true, "-2+3": true, "+cmd": true, "\tx": true, "-inf": true,
		"": false, "-12": false, "+1.5": false, "a=b": false,
	} {
		if IsFormula(s) != want {
			t.Errorf("IsFormula(%q) = %v", s, !want)
		}
	}
}

// FuzzEscapes checks against the standard library's parsers.
func FuzzEscapes(f *testing.F) {
	for _, s := range []string{"", `<a href="x">&amp;]]>`, "\\\"\r\n\t", "\x00\x1b\u0085\u2028\uffff", "\xff", "日本😀"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		var fromJSON string
		asJSON := AppendJSON(nil, s)
		if err := json.Unmarshal(asJSON, &fromJSON); err != nil || utf8.ValidString(s) && fromJSON != s {
			t.Errorf("JSON %s gives %q, %v", asJSON, fromJSON, err)
		}
		var fromXML struct {
			Attr string `xml:"a,attr"`
			Text string `xml:",chardata"`
		}
		asXML := string(AppendXML(nil, s))
		err := xml.Unmarshal([]byte(`<e a="`+asXML+`">`+asXML+`</e>`), &fromXML)
		if err != nil || FitsXML(s) && (fromXML.Attr != s || fromXML.Text != s) {
			t.Errorf("XML %s gives %q, %v", asXML, fromXML, err)
		}
		if all := string(asJSON) + asXML + Visible(s) + string(AppendNewick(nil, s)); strings.ContainsFunc(all, harmful) {
			t.Errorf("%q is not harmless", all)
		}
	})
}
