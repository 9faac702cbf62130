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

	"github.com/arbor/arbor/internal/mem"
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

func openGzip(s *Source, _ Config) (io.Reader, error) { return gzip.NewReader(s.Reader) }

func openBzip2(s *Source, _ Config) (io.Reader, error) { return bzip2.NewReader(s.Reader), nil }

// maxWindow bounds the history that a compressed stream may ask to be kept.
func maxWindow() uint64 { return min(2<<30, mem.Limit()/8) }

// openZstd decodes on the caller's goroutine, so there is nothing to close.
func openZstd(s *Source, _ Config) (io.Reader, error) {
	return zstd.NewReader(s.Reader, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow()))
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
