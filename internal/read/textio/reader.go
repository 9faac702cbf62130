// Package textio turns bytes into lines, cells and numbers, as people and their
// programs write them. Lines end with LF, CRLF or CR, and all text comes out as
// valid UTF-8.
package textio

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/system/mem"
)

// Blocks start small, since fresh buffers are much of the cost of a small file.
// Large ones need fewer system calls and turns at the lock, and with the arcs
// parsed from them still stay in a core's own cache.
const (
	smallBlock  = 64 << 10
	largeBlock  = 256 << 10
	smallBlocks = 1024
)

// A LineError places an error on a line, counted from 1.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

func (e *LineError) Unwrap() error { return e.Err }

// At places err on a line, unless it is nil or has its place already.
func At(line int, err error) error {
	if _, placed := errors.AsType[*LineError](err); err == nil || placed {
		return err
	}
	return &LineError{line, err}
}

// A Reader reads text by lines, by rows, in parallel blocks or all at once.
// Slices that it returns are valid until its next call.
type Reader struct {
	// Line is the number of lines consumed.
	Line int
	// Encoding is the name of the encoding that was marked, declared or chosen.
	Encoding string
	// Repaired says that bytes that were not UTF-8 were read as Windows-1252.
	Repaired bool

	src    io.Reader
	limits limit.Limits
	strict bool   // refuse bytes that are not UTF-8
	ready  []byte // whole lines, checked and not yet consumed
	raw    []byte // what was read after them
	eof    bool   // src is used up
	blocks int    // cut so far
}

// fill appends to buf until it has the given length or the input ends.
func (r *Reader) fill(buf []byte, length int) ([]byte, error) {
	if r.eof || len(buf) >= length {
		return buf, nil
	}
	buf, err := limit.Grow(buf, length-len(buf), limit.Forecast{Declared: int64(length)})
	for err == nil && len(buf) < length {
		var n int
		n, err = r.src.Read(buf[len(buf):length])
		buf = buf[:len(buf)+n]
	}
	if err == io.EOF { //nolint:errorlint // only io.EOF itself is a clean end
		r.eof, err = true, nil
	}
	return buf, err
}

// Peek returns the start of the text, unchecked and perhaps ending within a
// line. It must come before any other reading.
func (r *Reader) Peek() []byte { return r.raw }

// cut reads the next whole lines into buf. They are empty at the end.
func (r *Reader) cut(buf []byte) ([]byte, error) {
	blockBytes := smallBlock
	if r.blocks++; r.blocks > smallBlocks {
		blockBytes = largeBlock
	}
	if cap(buf) < blockBytes*7/8 { // the first block has lost the lines above the data
		buf = mem.Resize[byte](nil, blockBytes)
	}
	buf = append(buf[:0], r.raw...)
	for length := min(blockBytes, cap(buf)); ; length = 2*len(buf) + 1 {
		var err error
		if buf, err = r.fill(buf, length); err != nil {
			return nil, err
		}
		end := len(buf)
		if !r.eof {
			end = bytes.LastIndexByte(buf, '\n') + 1
		}
		if end == 0 && !r.eof { // a final CR may be half of a CRLF
			end = bytes.LastIndexByte(buf[:max(1, len(buf))-1], '\r') + 1
		}
		if end > 0 || r.eof {
			r.raw = append(r.raw[:0], buf[end:]...)
			return buf[:end], nil
		}
		if err := r.limits.CheckLine(len(buf)); err != nil {
			return nil, err
		}
	}
}

// extend adds lines to r.ready, and reports whether there were any.
func (r *Reader) extend() (bool, error) {
	if r.Exhausted() {
		return false, nil
	}
	block, err := r.cut(nil)
	if errors.Is(err, limit.Err) {
		err = At(r.Line+CountLines(r.ready)+1, err)
	}
	if err != nil {
		return false, err
	}
	if block, err = r.check(block); err != nil {
		return false, err
	}
	if len(r.ready) == 0 {
		r.ready = block
	} else {
		r.ready = append(r.ready, block...)
	}
	return len(block) > 0, nil
}

// Exhausted reports whether nothing follows what [Reader.Head] has returned.
func (r *Reader) Exhausted() bool { return r.eof && len(r.raw) == 0 }

// Head returns the coming lines without consuming them: a block at least, and
// more until they are enough or as long as the longest line allowed.
func (r *Reader) Head(enough func(head []byte) bool) ([]byte, error) {
	for judged := 0; len(r.ready) <= r.limits.LineBytes; {
		if len(r.ready) > 2*judged {
			if judged = len(r.ready); enough(r.ready) {
				break
			}
		}
		if more, err := r.extend(); !more {
			return r.ready, err
		}
	}
	return r.ready, nil
}

// More reports whether there is another line.
func (r *Reader) More() (bool, error) {
	if len(r.ready) > 0 {
		return true, nil
	}
	return r.extend()
}

// NextLine returns the next line without its end, or io.EOF.
func (r *Reader) NextLine() ([]byte, error) {
	if more, err := r.More(); !more {
		return nil, orEOF(err)
	}
	var line []byte
	line, r.ready = CutLine(r.ready)
	r.Line++
	return line, At(r.Line, r.limits.CheckLine(len(line)))
}

// Skip consumes lines until the given number have been consumed in all.
func (r *Reader) Skip(lines int) error {
	for r.Line < lines {
		if _, err := r.NextLine(); err != nil {
			return err
		}
	}
	return nil
}

// NextRow splits the next row that is not a plain comment into s.Cells, or
// returns io.EOF.
func (r *Reader) NextRow(s *Splitter) error {
	for {
		if more, err := r.More(); !more {
			return orEOF(err)
		}
		s.Reset()
		rest, lines, err := s.Split(r.ready)
		if tooLong := r.limits.CheckLine(len(r.ready) - len(rest)); tooLong != nil {
			return At(r.Line+1, tooLong)
		}
		if errors.Is(err, ErrOpenQuote) && !r.Exhausted() {
			if _, err := r.extend(); err != nil {
				return err
			}
			continue
		}
		if err != nil {
			return At(r.Line+1, err)
		}
		r.ready, r.Line = rest, r.Line+lines
		if s.Mark != Comment {
			return nil
		}
	}
}

// All returns the whole text, whose lines may have any length. It must come
// before any other reading. size is the likely length, or 0.
func (r *Reader) All(size int64) ([]byte, error) {
	text := r.raw
	for !r.eof {
		var err error
		if text, err = limit.Grow(text, 1, limit.Forecast{Expected: size + 1}); err != nil {
			return nil, err
		}
		if text, err = r.fill(text, cap(text)); err != nil {
			return nil, err
		}
	}
	r.raw = nil
	return r.check(text)
}

func orEOF(err error) error {
	if err == nil {
		return io.EOF
	}
	return err
}

// CutLine splits text after its first line, whose end it drops.
func CutLine(text []byte) (line, rest []byte) {
	for i, c := range text {
		if c == '\n' || c == '\r' {
			return text[:i], skipLineEnd(text[i:])
		}
	}
	return text, nil
}

// skipLineEnd drops the line end at the start of text, unless text is empty.
func skipLineEnd(text []byte) []byte {
	if len(text) > 1 && text[0] == '\r' && text[1] == '\n' {
		return text[2:]
	}
	return text[min(1, len(text)):]
}

// CountLines returns the number of line ends in text.
func CountLines(text []byte) int {
	lines := bytes.Count(text, []byte{'\n'})
	if returns := bytes.Count(text, []byte{'\r'}); returns > 0 {
		lines += returns - bytes.Count(text, []byte("\r\n"))
	}
	return lines
}

// EstimateLines returns a little more than the number of lines in a file,
// judging by evenly spread samples, or 0 if the file is small.
func EstimateLines(file *io.SectionReader) int64 {
	const samples, sampleBytes = 32, 4 << 10
	if file == nil || file.Size() < 2*samples*sampleBytes {
		return 0
	}
	sample, stretch, lines := make([]byte, sampleBytes), file.Size()/samples, 0
	for i := range int64(samples) {
		n, _ := file.ReadAt(sample, i*stretch+stretch/2) // reading proper reports errors
		lines += CountLines(sample[:n])
	}
	return int64(1.125 * float64(lines) * float64(stretch) / sampleBytes)
}
