// Package escape makes arbitrary text stay text in each kind of output.
// Every Append function appends to dst and returns the result.
package escape

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// harmful reports whether r can move the cursor, start an escape sequence or
// reorder the text around it.
func harmful(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' || r == 0x7f
	}
	return r < 0xa0 || r == 0x2028 || r == 0x2029 || r == 0xfffe || r == 0xffff ||
		r >= 0x202a && r <= 0x202e || r >= 0x2066 && r <= 0x2069
}

// AppendVisible spells out control characters and invalid UTF-8 as Go does,
// such as \n and \x1b, but for the characters in keep.
func AppendVisible(dst []byte, s, keep string) []byte {
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if harmful(r) && !strings.ContainsRune(keep, r) || r == utf8.RuneError && size == 1 {
			quoted := strconv.QuoteToASCII(s[:size])
			dst = append(dst, quoted[1:len(quoted)-1]...)
		} else {
			dst = append(dst, s[:size]...)
		}
		s = s[size:]
	}
	return dst
}

// Visible returns s as one line that is harmless on a terminal.
func Visible(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, harmful) {
		return s
	}
	return string(AppendVisible(nil, s, ""))
}

// Shorten cuts s to at most limit characters, the last an ellipsis.
func Shorten(s string, limit int) string {
	count, cut := 0, 0
	for i := range s {
		if count++; count == limit {
			cut = i
		} else if count > limit {
			return s[:cut] + "…"
		}
	}
	return s
}

// AppendJSON appends s as a JSON string.
func AppendJSON(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case harmful(r):
			dst = append(dst, '\\', 'u', hex[r>>12&15], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}

// FitsXML reports whether XML 1.0 can hold s, which excludes most control
// characters even as character references.
func FitsXML(s string) bool {
	return utf8.ValidString(s) && !strings.ContainsFunc(s, outsideXML)
}

func outsideXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
}

// AppendXML appends s as character data or an attribute value. What XML cannot
// hold is spelled out as by AppendVisible.
func AppendXML(dst []byte, s string) []byte {
	if !FitsXML(s) {
		s = Visible(s)
	}
	for _, r := range s {
		switch {
		case r == '&':
			dst = append(dst, "&amp;"...)
		case r == '<':
			dst = append(dst, "&lt;"...)
		case r == '>':
			dst = append(dst, "&gt;"...)
		case r == '"':
			dst = append(dst, "&quot;"...)
		case harmful(r):
			dst = append(strconv.AppendInt(append(dst, "&#"...), int64(r), 10), ';')
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}

// AppendNewick appends s as a Newick label, quoted unless it is a plain word.
// An unquoted underscore would be read as a space.
func AppendNewick(dst []byte, s string) []byte {
	special := func(r rune) bool { return r != '.' && r != '-' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if s != "" && !strings.ContainsFunc(s, special) {
		return append(dst, s...)
	}
	return AppendQuoted(dst, Visible(s), '\'')
}

// AppendQuoted puts s between quotes, and doubles the quotes within.
func AppendQuoted(dst []byte, s string, quote byte) []byte {
	dst = append(dst, quote)
	for i := range len(s) {
		if s[i] == quote {
			dst = append(dst, quote)
		}
		dst = append(dst, s[i])
	}
	return append(dst, quote)
}

// IsFormula reports whether a spreadsheet would run s. A signed number is none.
func IsFormula(s string) bool {
	if s != "" && (s[0] == '\t' || s[0] == '\r') {
		return true
	}
	s = strings.TrimLeftFunc(s, unicode.IsSpace)
	first, _ := utf8.DecodeRuneInString(s)
	if !strings.ContainsRune("=+-@＝＋－＠", first) {
		return false
	}
	_, err := strconv.ParseFloat(s, 64)
	return err != nil || strings.Trim(s, "+-.0123456789") != ""
}

// AppendTSV appends s as a cell of a table with tabs.
func AppendTSV(dst []byte, s string) []byte { return AppendCell(dst, s, "\t\"\r\n") }

// AppendCSV appends s as a cell of a table with commas. An apostrophe keeps a spreadsheet
// from running a formula.
func AppendCSV(dst []byte, s string) []byte {
	if IsFormula(s) {
		s = "'" + s
	}
	return AppendCell(dst, s, ",;\t\"\r\n")
}

// AppendCell quotes a text that holds a special character, or that a reader
// would trim or take for a comment.
func AppendCell(dst []byte, s, special string) []byte {
	if s == "" || s[0] == '#' || s[0] == '%' || strings.ContainsAny(s, special) || strings.TrimSpace(s) != s {
		return AppendQuoted(dst, s, '"')
	}
	return append(dst, s...)
}
