package unpack

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/ulikunitz/xz"

	"github.com/arbor/arbor/internal/read/limit"
)

// openXZ adds two checks to the xz package, which allocates whatever dictionary
// a stream asks for, and takes a stream that stops between blocks for complete.
func openXZ(s *Source, _ Config) (io.Reader, error) {
	head, _ := s.Peek(tarBlock) // a short head is the xz package's to refuse
	if size := xzDictionary(head); size > maxWindow() {
		return nil, explained{fmt.Errorf("%w: the xz data needs a dictionary of %d MiB", limit.Err, size>>20)}
	}
	packed := &xzTail{r: s.Reader}
	unpacked, err := xz.NewReader(packed)
	return xzStream{unpacked, packed}, err
}

// xzDictionary returns the size of the dictionary of the first block, or 0.
func xzDictionary(head []byte) uint64 {
	const streamHeader, lzma2 = 12, "\x21\x01"
	if len(head) <= streamHeader {
		return 0
	}
	block := head[streamHeader:]
	block = block[:min(len(block), 4*int(block[0]))] // without its checksum
	at := bytes.LastIndex(block, []byte(lzma2)) + len(lzma2)
	if at < len(lzma2) || at == len(block) {
		return 0
	}
	code := min(block[at], 40)
	return uint64(2|code&1) << (code/2 + 11)
}

// An xzTail remembers the last two bytes read that are not padding.
type xzTail struct {
	r    io.Reader
	last [2]byte
}

func (t *xzTail) Read(p []byte) (int, error) {
	n, err := t.r.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	for _, b := range data[max(0, len(data)-2):] {
		t.last = [2]byte{t.last[1], b}
	}
	return n, err
}

// An xzStream ends cleanly only after the magic bytes of a stream footer.
type xzStream struct {
	unpacked io.Reader
	packed   *xzTail
}

func (s xzStream) Read(p []byte) (int, error) {
	n, err := s.unpacked.Read(p)
	if errors.Is(err, io.EOF) && string(s.packed.last[:]) != "YZ" {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}
