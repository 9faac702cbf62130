package textio

import (
	"encoding/binary"
	"math/bits"
)

// Words here hold eight bytes of text, the first lowest, with each digit turned
// into its value.
const zeros = 0x3030303030303030

// NonDigits sets the top bit of a word's first byte that is no digit, and perhaps
// of later ones.
func NonDigits(word uint64) uint64 { return (word + 0x7676767676767676 | word) & 0x8080808080808080 }

// EightDigits returns the number that a word of digits spells.
func EightDigits(word uint64) uint64 {
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32
}

// ParseShort is a fast [ParseLocal] for the usual weights, such as 42 and -0.125:
// up to seven digits, and then perhaps the decimal mark and more. It declines any
// other. It reads past the cell, and declines if the capacity does not allow that.
func ParseShort(cell []byte, mark byte) (n Number, ok bool) {
	const room = 32
	if len(cell) == 0 || cap(cell) <= room {
		return n, false
	}
	sign := int64(1)
	if cell[0] == '-' {
		sign, cell = -1, cell[1:]
	}
	text := cell[:room]
	word := func(at int) uint64 { return binary.LittleEndian.Uint64(text[at:]) ^ zeros }
	whole := uint(min(bits.TrailingZeros64(NonDigits(word(0)))/8, len(cell))) // digits before the mark
	switch {
	case whole == 0 || whole == 8:
		return n, false
	case int(whole) == len(cell):
		return Number{Bits: sign * int64(EightDigits(word(0)<<(64-8*whole)))}, true
	case text[whole] != mark:
		return n, false
	}
	// Close the gap of the mark. Shifting a word up drops the bytes after the cell.
	digits, before := uint(len(cell)-1), uint64(1)<<(8*whole%64)-1
	first := word(0)&before | word(1)&^before
	var mantissa, wrong uint64
	if digits <= 8 {
		first <<= -8 * int(digits) & 63
		mantissa, wrong = EightDigits(first), NonDigits(first)
	} else {
		// Zeros in front, as in 0.00012345678901234567, take no room in the mantissa.
		if digits-whole > MaxDigits || digits-uint(bits.TrailingZeros64(first))/8 > MaxDigits || digits > 24 {
			return n, false
		}
		middle := min(digits-8, 8)
		last := digits - 8 - middle
		second, third := word(9)<<(64-8*middle), word(17)<<(64-8*last)
		mantissa = (EightDigits(first)*Pow10[middle]+EightDigits(second))*Pow10[last] + EightDigits(third)
		wrong = NonDigits(first) | NonDigits(second) | NonDigits(third)
	}
	if wrong != 0 {
		return n, false
	}
	return FromFloat(float64(sign) * Decimal(mantissa, int(digits-whole))), true
}
