package unpack

import (
	"archive/tar"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/system/room"
)

// tarBlock is the size of a tar header, which is enough to recognise any layer.
const tarBlock = 512

// A layer is a kind of compression or archive.
type layer struct {
	name       string
	magic      string
	offset     int // of the magic
	extensions []string
	open       func(*Source, Config) (io.Reader, error)
}

func layers() []layer {
	return []layer{
		{"gzip", "\x1f\x8b", 0, []string{".gz", ".tgz"}, openGzip},
		{"bzip2", "BZh", 0, []string{".bz2", ".tbz2"}, openBzip2},
		{"xz", "\xfd7zXZ\x00", 0, []string{".xz", ".txz"}, openXZ},
		{"zstd", "\x28\xb5\x2f\xfd", 0, []string{".zst", ".zstd"}, openZstd},
		{"zstd", "\x50\x2a\x4d\x18", 0, []string{".zst", ".zstd"}, openZstd}, // a skippable frame, as pzstd writes
		{"tar", "ustar\x00", 257, []string{".tar"}, openTar},
		{"tar", "ustar  \x00", 257, []string{".tar"}, openTar},
	}
}

func recognise(head []byte) *layer {
	for _, kind := range layers() {
		if len(head) < kind.offset || !bytes.HasPrefix(head[kind.offset:], []byte(kind.magic)) {
			continue
		}
		// Text can start with BZh too, but not go on with a level and a block.
		if kind.name != "bzip2" || len(head) < 6 || string(head[4:6]) == "1A" || head[4] == 0x17 {
			return &kind
		}
	}
	return nil
}

func openGzip(s *Source, _ Config) (io.Reader, error) {
	first, err := gzip.NewReader(s.Reader)
	return gzipMembers{first, s.Reader}, err
}

func openBzip2(s *Source, _ Config) (io.Reader, error) {
	packed := &paddedInput{r: s.Reader, magicBytes: len("BZ")}
	return paddedStream{bzip2.NewReader(packed), packed, func(err error) bool {
		return errors.Is(err, bzip2.StructuralError("bad magic value in continuation file"))
	}}, nil
}

// maxWindow bounds the history that a compressed stream may ask to be kept.
func maxWindow() uint64 {
	const copies = 2 // zstd keeps room for as much again
	window := min(2<<30, room.Limit()/8)
	for limit.Afford[[copies]byte](int64(window)) != nil {
		window /= 2
	}
	return window
}

// openZstd decodes on the caller's goroutine, so there is nothing to close.
func openZstd(s *Source, _ Config) (io.Reader, error) {
	packed := &paddedInput{r: s.Reader, magicBytes: 4}
	unpacked, err := zstd.NewReader(packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow()))
	return paddedStream{unpacked, packed, func(err error) bool { return errors.Is(err, zstd.ErrMagicMismatch) }}, err
}

// unsupported explains a decoder's error if the data is sound but beyond the decoder,
// and otherwise returns nil. The xz package tells that only by its words.
func unsupported(err error) error {
	switch words := err.Error(); {
	case words == "xz: unsupported filter count" || words == "xz: invalid filter id":
		return errors.New("the xz data uses a filter, such as delta or BCJ, that cannot be read; unpack it with xz -d")
	case errors.Is(err, zstd.ErrUnknownDictionary):
		return errors.New("the zstd data needs a dictionary; unpack it with zstd -d -D")
	case errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("%w: the zstd data needs a window too large for the memory; unpack it with zstd -d --long=31", limit.Err)
	}
	return nil
}

// openTar returns the first member that may be a graph.
func openTar(s *Source, cfg Config) (io.Reader, error) {
	archive := tar.NewReader(s.Reader)
	next := func() (string, error) {
		for {
			header, err := archive.Next()
			if err != nil {
				return "", err
			}
			if name := path.Base(header.Name); header.Typeflag == tar.TypeReg && cfg.IsGraph(name) {
				return name, nil
			}
		}
	}
	member, err := next()
	if errors.Is(err, io.EOF) {
		return nil, explained{errors.New("the tar archive holds no out.* file and none with the extension of a graph format; unpack it and name the file")}
	}
	s.Name = member
	s.onFinish(func() error {
		for noted := false; ; noted = true {
			other, err := next()
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err != nil {
				return damaged("tar", err)
			}
			if !noted {
				s.Notes = append(s.Notes, fmt.Sprintf("read %q from the archive, which also holds %q; unpack it to choose", member, other))
			}
		}
	})
	return archive, err
}
