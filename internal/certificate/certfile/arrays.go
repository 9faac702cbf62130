package certfile

import (
	"bytes"
	"encoding/json"
	"io"
	"strconv"
	"sync/atomic"
	"unsafe"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/system/par"
)

// A certificate ends with three arrays of millions of numbers. They are written and
// read here, in pieces on several threads, just as encoding/json would do it.
const (
	beforeArcs   = `,"arcs":[`
	beforeWithin = `],"within":[`
	beforeValues = `],"values":[`
	afterValues  = `]}}`
	emptyArrays  = beforeArcs + beforeWithin + beforeValues + afterValues

	pieceNumbers = 32 << 10  // written at a time
	pieceBytes   = 256 << 10 // read at a time
)

func isFloat[T arbor.Weight]() bool { return T(1)/2 != 0 }

// An arrayWriter writes nothing more after an error.
type arrayWriter struct {
	w       io.Writer
	threads int
	err     error
}

func (out *arrayWriter) write(text []byte) {
	if out.err == nil {
		_, out.err = out.w.Write(text)
	}
}

// writeArray writes some text, and then the numbers with commas between them.
func writeArray[T arbor.Weight](out *arrayWriter, before string, numbers []T) {
	out.write([]byte(before))
	pieces := (len(numbers) + pieceNumbers - 1) / pieceNumbers
	turns := make([]chan struct{}, pieces+1) // each is closed once the pieces before it are written
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])
	buffers := make([][]byte, min(out.threads, pieces))
	par.Do(out.threads, pieces, func(thread, i int) {
		lo, hi := par.Part(len(numbers), pieces, i)
		text, err := appendNumbers(buffers[thread][:0], numbers[lo:hi])
		buffers[thread] = text
		<-turns[i]
		defer close(turns[i+1])
		switch {
		case err != nil:
			out.err = err
		case i == 0:
			out.write(text[1:])
		default:
			out.write(text)
		}
	})
}

// appendNumbers appends each number after a comma.
func appendNumbers[T arbor.Weight](text []byte, numbers []T) ([]byte, error) {
	if isFloat[T]() {
		list, err := json.Marshal(numbers)
		return append(append(text, ','), bytes.Trim(list, "[]")...), err
	}
	for _, n := range numbers {
		text = strconv.AppendInt(append(text, ','), int64(n), 10)
	}
	return text, nil
}

// cutArrays parses the arrays at the end of a file into c, and returns the text
// before them. It fails unless they hold only numbers and commas.
func cutArrays[W arbor.Weight](text []byte, c *arbor.Certificate[W]) (front []byte, ok bool) {
	front, text, ok = bytes.Cut(text, []byte(beforeArcs))
	ok = ok && cutArray(&text, &c.Arcs, beforeWithin) && cutArray(&text, &c.Within, beforeValues) && cutArray(&text, &c.Values, afterValues)
	return front, ok && len(bytes.TrimLeft(text, "\r\n")) == 0
}

// cutArray takes numbers off the text, and then what must come after them.
func cutArray[T arbor.Weight](text *[]byte, numbers *[]T, after string) bool {
	end := bytes.IndexByte(*text, ']')
	if end <= 0 || !bytes.HasPrefix((*text)[end:], []byte(after)) {
		return false
	}
	// Each piece ends with the comma or bracket after its last number.
	var pieces [][]byte
	starts := []int{0}
	for rest := (*text)[:end+1]; len(rest) > 0; {
		length := len(rest)
		if comma := bytes.IndexByte(rest[min(pieceBytes, length):], ','); comma >= 0 {
			length = pieceBytes + comma + 1
		}
		starts = append(starts, starts[len(pieces)]+bytes.Count(rest[:length-1], []byte(","))+1)
		pieces, rest = append(pieces, rest[:length]), rest[length:]
	}
	list, err := limit.Make[T](starts[len(pieces)])
	if err != nil {
		return false
	}
	var failed atomic.Bool
	par.Do(par.Threads(0), len(pieces), func(_, i int) {
		if !parseNumbers(pieces[i], list[starts[i]:starts[i+1]]) {
			failed.Store(true)
		}
	})
	*text, *numbers = (*text)[end+len(after):], list
	return !failed.Load()
}

// parseNumbers fills numbers from a piece that has as many.
func parseNumbers[T arbor.Weight](piece []byte, numbers []T) bool {
	const exactDigits = 15 // no such integer overflows an int64, or rounds as a float64
	at := 0
	for i := range numbers {
		start, sign := at, int64(1)
		if piece[at] == '-' {
			at, sign = at+1, -1
		}
		first, n := at, int64(0)
		for ; piece[at]-'0' <= 9; at++ {
			n = 10*n + int64(piece[at]-'0')
		}
		if at == first || piece[first] == '0' && at > first+1 {
			return false
		}
		numbers[i] = T(sign * n)
		if piece[at] != ',' || at-first > exactDigits || int64(numbers[i]) != sign*n || n == 0 && sign < 0 {
			whole := at
			for piece[at] != ',' && piece[at] != ']' {
				at++
			}
			if !parseRare(piece[start:at], piece[whole:at], &numbers[i]) {
				return false
			}
		}
		at++
	}
	return true
}

// parseRare parses any number whose whole part is well formed. The tail is what
// follows that part.
func parseRare[T arbor.Weight](text, tail []byte, number *T) bool {
	bits := 8 * int(unsafe.Sizeof(*number))
	if !isFloat[T]() {
		n, err := strconv.ParseInt(string(text), 10, bits)
		*number = T(n)
		return err == nil
	}
	// Go takes forms that JSON does not: 1. and 0x1p2 and 1_0.
	if fraction, ok := bytes.CutPrefix(tail, []byte(".")); ok && (len(fraction) == 0 || fraction[0]-'0' > 9) ||
		bytes.IndexByte(tail, '_') >= 0 || len(tail) > 0 && tail[0]|0x20 == 'x' {
		return false
	}
	x, err := strconv.ParseFloat(string(text), bits)
	*number = T(x)
	return err == nil
}
