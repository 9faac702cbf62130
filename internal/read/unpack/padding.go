package unpack

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// Programs that write in blocks, such as tar on a tape or bsdtar on a pipe, fill the
// last one with zeros after the compressed data. This file lets them pass.

// skipPadding reads past zeros, and reports whether the input ends after them.
func skipPadding(r *bufio.Reader) (ended bool, err error) {
	for {
		c, err := r.ReadByte()
		if err == io.EOF { // only io.EOF itself is a clean end
			return true, nil
		}
		if err != nil {
			return false, err
		}
		if c != 0 {
			return false, r.UnreadByte()
		}
	}
}

// gzipMembers reads one member after another, with any padding between them.
type gzipMembers struct {
	member *gzip.Reader
	packed *bufio.Reader
}

func (g gzipMembers) Read(p []byte) (int, error) {
	g.member.Multistream(false)
	n, err := g.member.Read(p)
	for err == io.EOF { //nolint:errorlint // only io.EOF itself is a clean end
		ended, fault := skipPadding(g.packed)
		if ended {
			break
		}
		if err = fault; err == nil {
			err = g.member.Reset(g.packed)
		}
		if g.member.Multistream(false); err == nil && n == 0 {
			n, err = g.member.Read(p)
		}
	}
	return n, err
}

// A paddedStream is for the decoders that go from one stream to the next by
// themselves, and cannot be stopped between them. It pads every input with as many
// zeros as a stream's magic has bytes. So a sound input, padded or not, always ends
// with the decoder's complaint about a magic of zeros, and a truncated one cannot.
type paddedStream struct {
	unpacked   io.Reader
	packed     *paddedInput
	isBadMagic func(error) bool
}

func (s paddedStream) Read(p []byte) (int, error) {
	n, err := s.unpacked.Read(p)
	switch in := s.packed; {
	case err == nil:
	case s.isBadMagic(err) && in.zeros >= in.magicBytes:
		if ended, fault := skipPadding(in.r); ended {
			err = io.EOF
		} else if fault != nil {
			err = fault
		}
	case in.added > 0:
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// A paddedInput is r and then magicBytes zeros. It is an io.ByteReader, so that a
// decoder does not read ahead.
type paddedInput struct {
	r          *bufio.Reader
	magicBytes int
	added      int // zeros so far
	zeros      int // at the end of what has been read
}

func (in *paddedInput) ReadByte() (byte, error) {
	c, err := in.r.ReadByte()
	if errors.Is(err, io.EOF) && in.added < in.magicBytes {
		in.added, err = in.added+1, nil
	}
	in.count(c)
	return c, err
}

func (in *paddedInput) Read(p []byte) (int, error) {
	n, err := in.r.Read(p)
	if n == 0 && len(p) > 0 && errors.Is(err, io.EOF) && in.added < in.magicBytes {
		p[0], n, in.added, err = 0, 1, in.added+1, nil
	}
	for _, c := range p[max(0, n-in.magicBytes):n] {
		in.count(c)
	}
	return n, err
}

func (in *paddedInput) count(c byte) {
	if in.zeros = min(in.zeros+1, in.magicBytes); c != 0 {
		in.zeros = 0
	}
}
