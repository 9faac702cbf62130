// Package unpack opens the layers around a file: compression and tar archives,
// recognised by their content.
package unpack

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/limit"
)

// maxLayers is more than anyone wraps a file in, and stops an archive that
// holds itself.
const maxLayers = 4

// Config says how to open a source.
type Config struct {
	Limits limit.Limits
	// Progress, unless nil, is told how many packed bytes have been read.
	Progress func(bytesRead int64)
	// IsGraph says whether a member of an archive is worth reading.
	IsGraph func(name string) bool
}

// A Source is the innermost content of an input.
type Source struct {
	*bufio.Reader
	// Name is the content's own file name, without folders.
	Name string
	// Layers names what was unpacked, innermost first.
	Layers []string
	// Plain is the content again if it is a regular file, and otherwise nil.
	Plain *io.SectionReader
	// Notes is complete after Finish.
	Notes []string

	finishers []func() error // innermost first
}

// Open unpacks r. Reading fails once ctx is done.
func Open(ctx context.Context, r io.Reader, name string, cfg Config) (*Source, error) {
	s := &Source{Name: path.Base(strings.ReplaceAll(name, `\`, "/")), Plain: regularFile(r)}
	s.Reader = bufio.NewReader(&meter{r: r, check: func(total int64) error {
		if cfg.Progress != nil {
			cfg.Progress(total)
		}
		return ctx.Err()
	}})
	for {
		head, err := s.Peek(tarBlock)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		kind := recognise(head)
		if kind == nil {
			return s, s.checkContent(head)
		}
		if len(s.Layers) == maxLayers {
			return nil, fmt.Errorf("more than %d layers of compression and archives", maxLayers)
		}
		if err := s.open(ctx, kind, cfg); err != nil {
			return nil, err
		}
	}
}

// open steps into one layer.
func (s *Source) open(ctx context.Context, kind *layer, cfg Config) error {
	inner, err := kind.open(s, cfg)
	if err != nil {
		return damaged(kind.name, err)
	}
	s.Reader = bufio.NewReader(meterLayer(ctx, inner, kind.name, cfg.Limits))
	s.Plain, s.Layers = nil, slices.Insert(s.Layers, 0, kind.name)
	if extension := path.Ext(s.Name); slices.Contains(kind.extensions, strings.ToLower(extension)) {
		s.Name = strings.TrimSuffix(s.Name, extension)
	}
	content := s.Reader
	s.onFinish(func() error {
		_, err := io.Copy(io.Discard, content)
		return err
	})
	return nil
}

func (s *Source) onFinish(f func() error) { s.finishers = slices.Insert(s.finishers, 0, f) }

// Finish reads every layer to its end, so that all checksums are checked.
func (s *Source) Finish() error {
	for _, finish := range s.finishers {
		if err := finish(); err != nil {
			return err
		}
	}
	return nil
}

// checkContent refuses the stump of an archive that is too short to be
// recognised.
func (s *Source) checkContent(head []byte) error {
	extension := strings.ToLower(path.Ext(s.Name))
	for _, kind := range layers() {
		if slices.Contains(kind.extensions, extension) && (len(head) == 0 || kind.offset == 0 && strings.HasPrefix(kind.magic, string(head))) {
			return damaged(kind.name, io.ErrUnexpectedEOF)
		}
	}
	return nil
}

func regularFile(r io.Reader) *io.SectionReader {
	file, ok := r.(*os.File)
	if !ok {
		return nil
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	return io.NewSectionReader(file, start, max(0, info.Size()-start))
}

// A meter counts the bytes that pass and lets check stop them. Its first error
// is final.
type meter struct {
	r     io.Reader
	layer string // empty for the input itself
	check func(total int64) error
	total int64
	err   error
}

// meterLayer holds the content of a layer to the limit on its size.
func meterLayer(ctx context.Context, content io.Reader, layer string, limits limit.Limits) *meter {
	return &meter{r: content, layer: layer, check: func(total int64) error {
		return cmp.Or(ctx.Err(), limits.CheckDecompressed(total))
	}}
}

func (m *meter) Read(p []byte) (int, error) {
	if m.err != nil {
		return 0, m.err
	}
	n, err := m.r.Read(p)
	m.total += int64(n)
	switch stop := m.check(m.total); {
	case stop != nil:
		n, m.err = 0, explained{stop}
	case err == nil || err == io.EOF: // only io.EOF itself is a clean end
		m.err = err
	case m.layer == "":
		m.err = explained{err}
	default:
		m.err = damaged(m.layer, err)
	}
	return n, m.err
}

// An explained error passes through the inner layers unchanged.
type explained struct{ error }

func (e explained) Unwrap() error { return e.error }

func damaged(layer string, err error) error {
	if known, ok := errors.AsType[explained](err); ok {
		return known
	}
	if cause := unsupported(err); cause != nil {
		return explained{cause}
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return explained{fmt.Errorf("the %s data is truncated", layer)}
	}
	return explained{fmt.Errorf("the %s data is corrupt: %w", layer, err)}
}
