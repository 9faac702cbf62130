// Package entity decodes the character references of HTML, which GML and Pajek use
// for quotes and for whatever is not ASCII.
package entity

import (
	"bytes"
	"html"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Decode replaces references such as &quot;, &#246; and &#xF6;. Unlike a browser, it
// insists on the semicolon, so that "R&D" and "a&copy" stay as they are. It returns
// text itself if there is nothing to replace.
func Decode(text []byte) []byte { return decode(text, "&") }

// DecodeNumbered is Decode for the references that give a number.
func DecodeNumbered(text []byte) []byte { return decode(text, "&#") }

func decode(text []byte, opening string) []byte {
	if bytes.IndexByte(text, '&') < 0 {
		return text
	}
	const longest = len("&CounterClockwiseContourIntegral;")
	plain := make([]byte, 0, len(text))
	for len(text) > 0 {
		if bytes.HasPrefix(text, []byte(opening)) {
			length := bytes.IndexByte(text[:min(len(text), longest)], ';') + 1
			if meaning, ok := lookUp(string(text[:length])); ok {
				plain, text = append(plain, meaning...), text[length:]
				continue
			}
		}
		plain, text = append(plain, text[0]), text[1:]
	}
	return plain
}

func lookUp(reference string) (string, bool) {
	if digits, ok := strings.CutPrefix(strings.TrimSuffix(reference, ";"), "&#"); ok {
		base := 10
		if digits != "" && digits[0]|0x20 == 'x' {
			base, digits = 16, digits[1:]
		}
		code, err := strconv.ParseUint(digits, base, 31)
		return string(rune(code)), err == nil && utf8.ValidRune(rune(code))
	}
	if strings.Count(reference, "&") != 1 {
		return "", false
	}
	// A semicolon is left over if the name is unknown, or only starts like a known one.
	meaning := html.UnescapeString(reference)
	return meaning, meaning == ";" || !strings.HasSuffix(meaning, ";")
}
