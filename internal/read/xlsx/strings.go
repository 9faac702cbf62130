package xlsx

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/xmlscan"
)

// An extent is a stretch of the workbook's text.
type extent struct{ start, end int32 }

// store adds to the workbook's text.
func (w *workbook) store(text []byte) (extent, error) {
	start := len(w.text)
	if len(text) > math.MaxInt32-start {
		return extent{}, fmt.Errorf("%w: the cells take more than 2 GiB", limit.Err)
	}
	err := limit.AppendOn(&w.budget, &w.text, text...)
	return extent{int32(start), int32(len(w.text))}, err
}

func (w *workbook) addSharedString(e xmlscan.Element) error {
	if e.Name != "si" {
		return nil
	}
	text, err := w.storeString(e)
	if err != nil {
		return err
	}
	return limit.AppendOn(&w.budget, &w.shared, text)
}

// storeString stores a string, which is one <t>, or several runs <r> with a <t> each.
// The <t> in an <rPh> tells how to pronounce it, and is no part of it.
func (w *workbook) storeString(e xmlscan.Element) (extent, error) {
	start := int32(len(w.text))
	piece := func(t xmlscan.Element) error {
		text, err := t.Text()
		if err == nil {
			_, err = w.store(unescape(text))
		}
		return err
	}
	err := e.Children(func(child xmlscan.Element) error {
		switch child.Name {
		case "t":
			return piece(child)
		case "r":
			return child.Each("t", piece)
		}
		return nil
	})
	return extent{start, int32(len(w.text))}, err
}

// unescape replaces each _x000D_ by its character. That is how a workbook holds what
// XML cannot, and _x005F_ is an underscore that would otherwise start such a code.
func unescape(text []byte) []byte {
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	decoded := make([]byte, 0, len(text))
	for len(text) > 0 {
		c, rest, ok := cutCode(text)
		if second, after, paired := cutCode(rest); ok && paired && utf16.IsSurrogate(c) {
			c, rest = utf16.DecodeRune(c, second), after
		}
		if ok {
			decoded, text = utf8.AppendRune(decoded, c), rest
		} else {
			decoded, text = append(decoded, text[0]), text[1:]
		}
	}
	return decoded
}

func cutCode(text []byte) (c rune, rest []byte, ok bool) {
	const length = len("_x000D_")
	if len(text) < length || !bytes.HasPrefix(text, []byte("_x")) || text[length-1] != '_' {
		return 0, nil, false
	}
	code, err := strconv.ParseUint(string(text[2:length-1]), 16, 16)
	return rune(code), text[length:], err == nil
}
