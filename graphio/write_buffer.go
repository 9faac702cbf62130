package graphio

import (
	"io"
	"strconv"
)

// flushSize is how much a lineBuffer gathers for one write.
const flushSize = 64 << 10

// A lineBuffer gathers output by appending to buf. It keeps the first error and
// writes nothing after it.
type lineBuffer struct {
	dst io.Writer
	buf []byte
	err error
}

func (b *lineBuffer) text(s string) { b.buf = append(b.buf, s...) }

func (b *lineBuffer) char(c byte) { b.buf = append(b.buf, c) }

func (b *lineBuffer) integer(i int64) { b.buf = strconv.AppendInt(b.buf, i, 10) }

// line ends a line with s.
func (b *lineBuffer) line(s string) {
	b.text(s)
	b.char('\n')
	b.spill()
}

// spill flushes a buffer that is full.
func (b *lineBuffer) spill() {
	if len(b.buf) >= flushSize {
		b.flush()
	}
}

func (b *lineBuffer) flush() {
	if b.err == nil && len(b.buf) > 0 {
		_, b.err = b.dst.Write(b.buf)
	}
	b.buf = b.buf[:0]
}
