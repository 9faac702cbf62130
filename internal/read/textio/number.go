package textio

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"unsafe"
)

// exactBound is the size below which float64 holds every integer.
const exactBound = 1 << 53

// MaxDigits is the most digits that always fit a uint64.
const MaxDigits = 19

// Pow10 holds the powers of ten that fit a uint64.
var Pow10 = [MaxDigits + 1]uint64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
}

// A Number is an integer, or a float held by its bits. Arrays of Bits can so be
// filled before it is known which of the two a file holds.
type Number struct {
	Bits  int64
	Float bool
}

// FromFloat returns x as an integer if it is a whole number that float64 holds
// exactly, so that 12.0 means 12.
func FromFloat(x float64) Number {
	if -exactBound < x && x < exactBound && float64(int64(x)) == x {
		return Number{Bits: int64(x)}
	}
	return Number{Bits: int64(math.Float64bits(x)), Float: true}
}

// Value returns the nearest float64.
func (n Number) Value() float64 {
	if n.Float {
		return math.Float64frombits(uint64(n.Bits))
	}
	return float64(n.Bits)
}

// As returns the bits of n for an array of floats, or for one of integers.
func (n Number) As(float bool) int64 {
	if float && !n.Float {
		return int64(math.Float64bits(float64(n.Bits)))
	}
	return n.Bits
}

// Rounds reports whether n is an integer that changes as a float64.
func (n Number) Rounds() bool {
	size := uint64(max(n.Bits, -n.Bits))
	return !n.Float && size > exactBound && bits.Len64(size)-bits.TrailingZeros64(size) > 53
}

// reciprocals holds the first 64 bits of 1/Pow10[i], rounded down.
var reciprocals = func() (list [len(Pow10)]uint64) {
	for i, power := range Pow10 {
		list[i], _ = bits.Div64(math.MaxInt64, math.MaxUint64, power<<bits.LeadingZeros64(power))
	}
	return list
}()

// Decimal returns the float64 nearest to mantissa / 10^places.
func Decimal(mantissa uint64, places int) float64 {
	// Both operands are exact, so only the division rounds. That holds up to 2⁵³, but
	// the 17 digits that programs print fall on either side of that, unpredictably.
	if mantissa < 1e12 {
		return float64(int64(mantissa)) / float64(Pow10[places])
	}
	// A quotient of at least 62 bits, made odd if inexact, rounds as the exact one.
	// As in Eisel and Lemire's method, a product gives it, short by less than 2.
	// That matters only if its low bits are all zeros or all ones.
	up, down := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(Pow10[places])
	mantissa <<= up
	product, _ := bits.Mul64(mantissa, reciprocals[places])
	quotient := product>>1 | 1
	if (product+1)%512 <= 1 {
		exact, remainder := bits.Div64(mantissa>>2, mantissa<<62, Pow10[places]<<down)
		quotient = exact | min(remainder, 1)
	}
	return float64(int64(quotient)) * math.Float64frombits(uint64(1023+down-up-62)<<52)
}

// The reasons why a cell is no weight.
var (
	ErrNotNumber = errors.New("is not a number")
	ErrNaN       = errors.New("is NaN, which cannot be compared; write inf or leave the arc out")
	errRange     = errors.New("does not fit 64 bits")
)

// ParseNumber parses a decimal number or an infinity. Its errors complete a
// sentence about the cell: see [WeightError].
func ParseNumber(cell []byte) (Number, error) {
	digits := cell
	if len(digits) > 0 && (digits[0] == '-' || digits[0] == '+') {
		digits = digits[1:]
	}
	var mantissa uint64
	point := -1
	for i, c := range digits {
		switch {
		case c-'0' <= 9:
			mantissa = 10*mantissa + uint64(c-'0')
		case c == '.' && point < 0:
			point = i
		default:
			return parseFloat(cell)
		}
	}
	switch {
	case len(digits) == 0 || len(digits) == 1 && point == 0:
		return Number{}, ErrNotNumber
	case point < 0 && len(digits) >= MaxDigits:
		n, err := strconv.ParseInt(view(cell), 10, 64)
		if err != nil {
			return Number{}, errRange
		}
		return Number{Bits: n}, nil
	case point < 0 && cell[0] == '-':
		return Number{Bits: -int64(mantissa)}, nil
	case point < 0:
		return Number{Bits: int64(mantissa)}, nil
	case len(digits) > MaxDigits+1:
		return parseFloat(cell)
	case cell[0] == '-':
		return FromFloat(-Decimal(mantissa, len(digits)-1-point)), nil
	}
	return FromFloat(Decimal(mantissa, len(digits)-1-point)), nil
}

func parseFloat(cell []byte) (Number, error) {
	x, err := strconv.ParseFloat(view(cell), 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return Number{}, errRange
	case math.IsNaN(x) || err != nil && bytes.EqualFold(cell, []byte("-nan")):
		return Number{}, ErrNaN
	case err != nil || bytes.IndexByte(cell, 'x') >= 0 || bytes.IndexByte(cell, 'X') >= 0 || bytes.IndexByte(cell, '_') >= 0:
		return Number{}, ErrNotNumber
	}
	return FromFloat(x), nil
}

// view returns b as a string that must not outlive it.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// WeightError turns an error of parsing a cell into a sentence.
func WeightError(cell []byte, err error) error { return fmt.Errorf("the weight %.40q %w", cell, err) }

// IsMissing reports whether a cell is empty or says that it has no value.
func IsMissing(cell []byte) bool {
	switch view(cell) {
	case "", "NA", "na", "N/A", "n/a", "#N/A", "<NA>", "null", "NULL", "None", "-":
		return true
	}
	return false
}

// ParseCount parses a whole number without a sign.
func ParseCount(cell []byte) (int64, bool) {
	var n int64
	for _, c := range cell {
		if c-'0' > 9 || n > math.MaxInt64/10-1 {
			return 0, false
		}
		n = 10*n + int64(c-'0')
	}
	return n, len(cell) > 0
}
