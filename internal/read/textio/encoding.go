package textio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/arbor/arbor/internal/read/limit"
)

const utf8Name = "utf-8"

// FindEncoding returns the encoding that has the given name on the web or in
// Windows, and its usual name.
func FindEncoding(name string) (encoding.Encoding, string, error) {
	switch name = strings.ToLower(name); name {
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), name, nil
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), name, nil
	case "cp437":
		return charmap.CodePage437, name, nil
	case "cp850":
		return charmap.CodePage850, name, nil
	case "cp932":
		name = "shift_jis"
	case "cp936":
		name = "gbk"
	case "cp949":
		name = "euc-kr"
	case "cp950":
		name = "big5"
	case "latin-1":
		name = "latin1"
	}
	found, err := htmlindex.Get(name)
	if err != nil || found == encoding.Replacement {
		return nil, "", fmt.Errorf("unknown encoding %.40q", name)
	}
	name, err = htmlindex.Name(found)
	return found, name, err
}

// NewReader decodes src. A byte-order mark decides the encoding, or else the
// given name, or else an XML declaration. With none of them the text is UTF-8,
// and bytes that cannot be UTF-8 are Windows-1252.
func NewReader(src io.Reader, name string, limits limit.Limits) (*Reader, error) {
	r := &Reader{src: src, limits: limits, Encoding: utf8Name, strict: name != ""}
	if err := r.fillHead(); err != nil {
		return nil, err
	}
	marked, mark := byteOrderMark(r.raw)
	r.raw = r.raw[mark:]
	switch {
	case marked != "":
		name = marked
	case name == "":
		name = guessEncoding(r.raw)
	}
	if name != "" {
		if err := r.decode(name); err != nil {
			return nil, err
		}
	}
	if isBinary(r.raw) {
		return nil, errors.New("this is not text, nor a binary format that can be read; if it is text, name its encoding with --encoding")
	}
	return r, nil
}

// headBytes is how much text there is to recognise a format by.
const headBytes = 16 << 10

func (r *Reader) fillHead() (err error) {
	r.raw, err = r.fill(nil, headBytes)
	return err
}

// decode starts again from r.raw, in the named encoding.
func (r *Reader) decode(name string) error {
	found, name, err := FindEncoding(name)
	if err != nil || name == utf8Name {
		return err
	}
	src := io.Reader(bytes.NewReader(r.raw))
	if !r.eof {
		src = io.MultiReader(src, r.src)
	}
	r.src, r.eof, r.Encoding = found.NewDecoder().Reader(src), false, name
	return r.fillHead()
}

func byteOrderMark(head []byte) (name string, length int) {
	for _, mark := range [...]struct{ bytes, name string }{
		{"\xef\xbb\xbf", utf8Name},
		{"\xff\xfe\x00\x00", "utf-32le"},
		{"\x00\x00\xfe\xff", "utf-32be"},
		{"\xff\xfe", "utf-16le"},
		{"\xfe\xff", "utf-16be"},
	} {
		if bytes.HasPrefix(head, []byte(mark.bytes)) {
			return mark.name, len(mark.bytes)
		}
	}
	return "", 0
}

// guessEncoding recognises UTF-16 by the zero halves of its first characters,
// and reads an XML declaration.
func guessEncoding(head []byte) string {
	var zeros [2]int
	const units = 4
	for i, c := range head[:min(len(head), 2*units)] {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch zeros {
	case [2]int{0, units}:
		return "utf-16le"
	case [2]int{units, 0}:
		return "utf-16be"
	}
	if !bytes.HasPrefix(head, []byte("<?xml")) {
		return ""
	}
	declaration, _, _ := bytes.Cut(head, []byte("?>"))
	_, value, _ := bytes.Cut(declaration, []byte("encoding"))
	words := strings.FieldsFunc(strings.ToLower(string(value)), func(c rune) bool { return strings.ContainsRune("= \t\r\n\"'", c) })
	if len(words) == 0 || strings.HasPrefix(words[0], "utf") { // it was legible, so it is not UTF-16
		return ""
	}
	return words[0]
}

// isBinary tells binary data from text with a stray zero byte.
func isBinary(head []byte) bool {
	if bytes.IndexByte(head, 0) < 0 {
		return false
	}
	whole := head[:bytes.LastIndexByte(head, '\n')+1] // ends with a whole character
	return len(whole) == 0 && bytes.IndexByte(head, '\r') < 0 || !utf8.Valid(whole) || bytes.Contains(head, make([]byte, 64))
}

// repair returns text as valid UTF-8, and whether it had to change it.
func repair(text []byte) ([]byte, bool) {
	if utf8.Valid(text) {
		return text, false
	}
	valid := make([]byte, 0, len(text)+len(text)/8)
	for len(text) > 0 {
		c, size := utf8.DecodeRune(text)
		if c == utf8.RuneError && size == 1 {
			if c = charmap.Windows1252.DecodeByte(text[0]); c == utf8.RuneError {
				c = rune(text[0]) // as Windows does, so that different names stay different
			}
		}
		valid, text = utf8.AppendRune(valid, c), text[size:]
	}
	return valid, true
}

// check is repair with the outcome recorded.
func (r *Reader) check(text []byte) ([]byte, error) {
	text, repaired := repair(text)
	return text, r.record(repaired)
}

func (r *Reader) record(repaired bool) error {
	if repaired && r.strict {
		return errors.New("the text is not valid UTF-8; name its encoding with --encoding")
	}
	r.Repaired = r.Repaired || repaired
	return nil
}
