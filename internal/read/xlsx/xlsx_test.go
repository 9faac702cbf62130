package xlsx

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/unpack/ziptest"
)

const (
	sharedStrings = `<si><t>a</t></si><si><r><t>b</t></r><r><rPr/><t xml:space="preserve">c </t></r><rPh><t>x</t></rPh></si><si><t>x_x000A__x005F_x0041_</t></si>`
	styles        = `<numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="0 &quot;days&quot;"/></numFmts>` +
		`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>`
)

// book has the sheets s1, s2, … with the given rows. Rows that start with ! are hidden.
func book(shared, styles string, sheets ...string) map[string]string {
	parts := map[string]string{"xl/strings.xml": "<sst>" + shared + "</sst>", "xl/styles.xml": "<styleSheet>" + styles + "</styleSheet>"}
	tabs, relations := "", `<R Type="x/sharedStrings" Target="strings.xml"/><R Type="x/styles" Target="/xl/styles.xml"/>`
	for i, rows := range sheets {
		state := "visible"
		if strings.HasPrefix(rows, "!") {
			state = "hidden"
		}
		tabs += fmt.Sprintf(`<sheet name="s%d" r:id="r%[1]d" state="%s"/>`, i+1, state)
		relations += fmt.Sprintf(`<R Id="r%d" Type="x/worksheet" Target="sheets/%[1]d.xml"/>`, i+1)
		parts[fmt.Sprintf("xl/sheets/%d.xml", i+1)] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
	}
	parts[usualPart] = "<workbook><sheets>" + tabs + "</sheets></workbook>"
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>"
	return parts
}

const mostBytes = 1 << 20

// read returns the sheet as text, and then the notes; or else the error.
func read(t *testing.T, parts map[string]string, choice string) string {
	sheet, notes, err := Read(t.Context(), ziptest.Open(parts), choice, limit.Limits{Nesting: 10, DecompressedBytes: mostBytes})
	if err != nil {
		return "error: " + err.Error()
	}
	text, err := io.ReadAll(sheet.TSV(nil))
	if err != nil || len(text) > 4*mostBytes || !utf8.Valid(text) {
		t.Fatalf("%d bytes and the error %v", len(text), err)
	}
	for _, note := range notes {
		text = append(text, note.Error()...)
	}
	return string(text)
}

var rowsAndTexts = map[string]string{
	`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="inlineStr"><is><t>#"d"</t></is></c></row>`: "a\tbc\t\"x\n_x0041_\"\t\"#\"\"d\"\"\"\n",
	`<row r="2"><c r="C2"><v>1</v></c><c r="D2" s="1"/></row><row r="4"><c r="B4"><v>2</v></c></row><row r="9"/>`:         "\t\t\n\t\t1\n\t\t\n\t2\t\n",
	`<row><c><v>1.1000000000000001</v></c><c><v>7.0</v></c><c><v>1E+30</v></c><c><v>9007199254740993</v></c></row>`:       "1.1\t7\t1e+30\t9007199254740993\n",
	`<row><c s="1"><v>45292</v></c><c s="1"><v>45292.5</v></c><c s="2"><v>0.25</v></c><c s="3"><v>4</v></c></row>`:        "2024-01-01\t2024-01-01 12:00:00\t06:00:00\t4\n",
	`<row><c s="2"><v>1.5</v></c><c t="inlineStr"><v>0</v><is><t>a</t></is></c><c t="inlineStr"><v>b</v></c></row>`:       "36:00:00\ta\tb\n",
	`<row><c><f>1+1</f><v>2</v></c><c t="str"><f>""</f><v/></c><c t="b"><v>1</v></c><c t="e"><v>#N/A</v></c></row>`:       "2\t\tTRUE\t\"#N/A\"\n",
}

func TestCells(t *testing.T) {
	for rows, want := range rowsAndTexts {
		if got := read(t, book(sharedStrings, styles, rows), ""); got != want {
			t.Errorf("%s:\n got %q\nwant %q", rows, got, want)
		}
	}
}

func TestRefuse(t *testing.T) {
	for rows, fault := range map[string]string{
		`<row><c><f>1+1</f><v/></c></row>`:                      "row 1, column 1 has no stored value",
		`<row><c t="s"><v>3</v></c></row>`:                      "a string that is not there",
		`<row r="2"/><row r="2"/>`:                              "out of order",
		`<row><c r="XFE1"/></row>`:                              "beyond the sheet",
		`<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`: "--max-decompressed-bytes",
		strings.Repeat("<a>", 10):                               "--max-nesting",
		`<row>`:                                                 "malformed XML",
		``:                                                      "the workbook is empty",
	} {
		if got := read(t, book(sharedStrings, styles, rows), ""); !strings.HasPrefix(got, "error") || !strings.Contains(got, fault) {
			t.Errorf("%s: got %q, want an error with %q", rows, got, fault)
		}
	}
}

func TestStandInForAFormula(t *testing.T) {
	parts := book("", "", `<row><c><f>1-1</f><v>0</v></c></row>`)
	if got := read(t, parts, ""); got != "0\n" {
		t.Errorf("computed: got %q", got)
	}
	parts[usualPart] = strings.Replace(parts[usualPart], "</sheets>", `</sheets><calcPr fullCalcOnLoad="1"/>`, 1)
	if got := read(t, parts, ""); !strings.Contains(got, "no stored value") {
		t.Errorf("left to Excel: got %q", got)
	}
}

func TestChooseSheet(t *testing.T) {
	number := func(n string) string { return "<row><c><v>" + n + "</v></c></row>" }
	several := book("", "", "!"+number("1"), "", number("3"), number("4"))
	for choice, want := range map[string]string{
		"":   "3\nread the sheet \"s3\", and not \"s1\", \"s4\"; for another, use --sheet s1",
		"S4": "4\n",
		"1":  "1\n",
		"2":  `error: the sheet "s2" is empty`,
		"0":  `error: --sheet "0" is none of "s1", "s2", "s3", "s4"`,
	} {
		if got := read(t, several, choice); got != want {
			t.Errorf("--sheet %q: got %q, want %q", choice, got, want)
		}
	}
	if got := read(t, book("", "", number("1"), "", ""), ""); got != "1\n" {
		t.Errorf("with empty sheets: got %q", got)
	}
}

func TestShowsDate(t *testing.T) {
	for format, want := range map[string]bool{
		"yyyy-mm-dd": true, "[$-409]h:mm AM/PM": true, "[ss]": true,
		"General": false, "0.00E+00": false, `0.0\ "km"`: false, `0\m`: false, "[Red]-0;[$kr-41d]0": false, "#,##0_);(#,##0)": false,
	} {
		if showsDate(format) != want {
			t.Errorf("showsDate(%q) is not %v", format, want)
		}
	}
}

// FuzzRead changes the parts and not the zip file, whose checksums would stop it.
func FuzzRead(f *testing.F) {
	for rows := range rowsAndTexts {
		f.Add(sharedStrings, styles, rows)
	}
	f.Fuzz(func(t *testing.T, shared, styles, rows string) { read(t, book(shared, styles, rows), "") })
}
