package textio

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/arbor/arbor/internal/read/advice"
)

func errWhichMark() error {
	return advice.New(advice.Values, "has a comma or point that may mark decimals or group thousands").
		Or("if a comma marks decimals", advice.Set("decimal", ",")).Or("if a point does", advice.Set("decimal", "."))
}

// ParseLocal is [ParseNumber] for cells that people have formatted. Thousands
// may be grouped by spaces or apostrophes, and by the other of point and comma
// if the decimal mark is known. If it is not, mark is 0 and a point is assumed.
func ParseLocal(cell []byte, mark byte) (Number, error) {
	if mark != ',' {
		if n, err := ParseNumber(cell); err == nil || !errors.Is(err, ErrNotNumber) {
			return n, err
		}
	}
	var buf [64]byte
	if plain, ok := delocalise(buf[:0], cell, mark); ok {
		if n, err := ParseNumber(plain); err == nil || !errors.Is(err, ErrNotNumber) {
			return n, err
		}
	}
	if point, comma := Readings(cell); point || comma {
		return Number{}, errWhichMark()
	}
	return Number{}, ErrNotNumber
}

// Readings reports whether a cell is a number if the decimal mark is a point,
// and whether it is if the mark is a comma.
func Readings(cell []byte) (point, comma bool) {
	valid := func(mark byte) bool {
		var buf [64]byte
		plain, ok := delocalise(buf[:0], cell, mark)
		if !ok {
			return false
		}
		_, err := ParseNumber(plain)
		return !errors.Is(err, ErrNotNumber)
	}
	return valid('.'), valid(',')
}

// delocalise appends cell in the form that ParseNumber takes. It fails if
// thousands are grouped wrongly.
func delocalise(plain, cell []byte, mark byte) ([]byte, bool) {
	if rest, ok := bytes.CutPrefix(cell, []byte("−")); ok {
		plain, cell = append(plain, '-'), rest
	} else if len(cell) > 0 && (cell[0] == '-' || cell[0] == '+') {
		plain, cell = append(plain, cell[0]), cell[1:]
	}
	for group := 0; ; group++ {
		digits := 0
		for digits < len(cell) && cell[digits]-'0' <= 9 {
			digits++
		}
		c, size := utf8.DecodeRune(cell[digits:])
		more := groupsThousands(c, mark)
		if group > 0 && digits != 3 || group == 0 && more && (digits == 0 || digits > 3 || cell[0] == '0') {
			return nil, false
		}
		plain, cell = append(plain, cell[:digits]...), cell[digits:]
		if !more {
			break
		}
		cell = cell[size:]
	}
	if mark == ',' && len(cell) > 0 && cell[0] == ',' {
		plain, cell = append(plain, '.'), cell[1:]
	}
	return append(plain, cell...), true
}

func groupsThousands(c rune, mark byte) bool {
	switch c {
	case ' ', '\u00a0', '\u2009', '\u202f', '\'', '’':
		return true
	}
	return c == ',' && mark == '.' || c == '.' && mark == ','
}
