package graphio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/arbor/arbor/internal/npy"
	"github.com/arbor/arbor/internal/par"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/unpack"
)

// ReadFile reads the graph in the named file. See [Read].
func ReadFile(ctx context.Context, path string, opts Options) (*Data, error) {
	if err := opts.check(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalidOption, err)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer file.Close() //nolint:errcheck // only read
	return Read(ctx, file, path, opts)
}

// Read reads a graph from r, to its end. The name serves in messages and as a
// hint at the format. An error is an [*Error] or wraps [ErrInvalidOption].
// Cancelling ctx stops the reading, but does not interrupt a call of r.Read.
func Read(ctx context.Context, r io.Reader, name string, opts Options) (*Data, error) {
	if err := opts.check(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalidOption, err)
	}
	rd := &reader{ctx: ctx, opts: opts, limits: opts.Limits.orDefaults(), threads: par.Threads(opts.Threads), data: &Data{Root: -1}}
	if err := rd.read(r, name); err != nil {
		return nil, inFile(name, err)
	}
	return rd.data, nil
}

func inFile(name string, err error) error {
	e := &Error{File: name, Err: err}
	if placed, ok := errors.AsType[*textio.LineError](err); ok {
		e.Line, e.Err = placed.Line, placed.Err
	}
	if system, ok := errors.AsType[*fs.PathError](err); ok && system.Path == name {
		e.Err = system.Err // without the name again
	}
	return e
}

// advise adds advice to an error, unless it is nil, and keeps its line.
func advise(err error, advice string) error {
	if placed, ok := errors.AsType[*textio.LineError](err); ok {
		placed.Err = fmt.Errorf("%w (%s)", placed.Err, advice)
	} else if err != nil {
		return fmt.Errorf("%w (%s)", err, advice)
	}
	return err
}

// A reader holds what all formats need. Each format is a method that fills data.
type reader struct {
	ctx     context.Context
	opts    Options
	limits  limit.Limits
	threads int
	source  *unpack.Source
	text    *textio.Reader
	data    *Data
}

func (r *reader) note(format string, args ...any) {
	r.data.Notes = append(r.data.Notes, fmt.Sprintf(format, args...))
}

// fail returns an error about the line that was read last.
func (r *reader) fail(format string, args ...any) error {
	return textio.At(r.text.Line, fmt.Errorf(format, args...))
}

// size returns the length of a plain file, and otherwise 0.
func (r *reader) size() int64 {
	if r.source.Plain == nil {
		return 0
	}
	return r.source.Plain.Size()
}

func (r *reader) read(input io.Reader, name string) (err error) {
	r.source, err = unpack.Open(r.ctx, input, name, unpack.Config{Limits: r.limits, Progress: r.opts.Progress, IsGraph: isGraphName})
	if err != nil {
		return err
	}
	if err := r.readContent(); err != nil {
		return r.blame(err)
	}
	if err := r.source.Finish(); err != nil {
		return err
	}
	r.data.Compression = strings.Join(r.source.Layers, "+")
	r.data.Notes = append(r.data.Notes, r.source.Notes...)
	if err := r.transform(); err != nil {
		return err
	}
	return r.ctx.Err()
}

// blame prefers damage to a small archive over the fault that it caused in the
// content. A large one is not worth the wait.
func (r *reader) blame(fault error) error {
	const patience = 16 << 20
	if len(r.source.Layers) == 0 || errors.Is(fault, ErrLimit) {
		return fault
	}
	_, err := io.CopyN(io.Discard, r.source, patience)
	if errors.Is(err, io.EOF) {
		err = r.source.Finish()
	}
	if err != nil && !errors.Is(err, ErrLimit) {
		return err
	}
	return fault
}

func (r *reader) readContent() (err error) {
	magic, _ := r.source.Peek(len(npy.Magic)) // an error comes again
	if r.opts.Format == NPY || r.opts.Format == "" && bytes.Equal(magic, []byte(npy.Magic)) {
		return r.readAs(NPY)
	}
	if r.text, err = textio.NewReader(r.source, r.opts.Encoding, r.limits); err != nil {
		return err
	}
	format := r.opts.Format
	if format == "" {
		if format, err = detect(r.source.Name, r.text.Peek()); err != nil {
			return err
		}
	}
	if err := r.readAs(format); err != nil {
		return err
	}
	if r.data.Encoding = r.text.Encoding; r.text.Repaired {
		r.data.Encoding = "windows-1252"
		if r.data.Names != nil {
			r.note("the text is not UTF-8, and was read as Windows-1252; if names look wrong, use --encoding")
		}
	}
	return nil
}

// readAs reads the content. An empty format stands for any kind of table.
func (r *reader) readAs(format Format) error {
	r.data.Format = format
	switch format {
	case "", CSV, TSV, EdgeList, SNAP, KONECT:
		return r.readTable()
	case GraphML:
		return r.readGraphML()
	case DOT:
		return r.readDOT()
	case JSON:
		return r.readJSON()
	}
	if r.opts.choosesColumns() {
		return fmt.Errorf("the format %s has no columns to choose with --source, --target or --weight; --format names another", format)
	}
	switch format {
	case DIMACS:
		return r.readDIMACS()
	case MatrixMarket:
		return r.readMatrixMarket()
	case TSPLIB:
		return r.readTSPLIB()
	case NPY:
		return r.readNPY()
	case Matrix:
		return r.readTable()
	}
	return r.readSOAP()
}
