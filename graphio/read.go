package graphio

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/metadata"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/unpack"
	"github.com/arbor/arbor/internal/system/par"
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
	data, err := Read(ctx, file, path, opts)
	if err != nil || !data.inFile { // otherwise it is closed when the graph is collected
		_ = file.Close() // only read
	}
	return data, err
}

// Read reads a graph from r, to its end. The name serves in messages and as a
// hint at the format. An error is an [*Error] or wraps [ErrInvalidOption].
// Cancelling ctx stops the reading, but does not interrupt a call of r.Read.
// If r is a file with a NumPy array that is too large to store, it has to stay open
// for as long as the graph is used.
func Read(ctx context.Context, r io.Reader, name string, opts Options) (*Data, error) {
	rd, err := newReader(ctx, opts, &Data{Root: -1})
	if err != nil {
		return nil, err
	}
	if opts.Dates != "" { // before the graph, so that a wrong path costs no wait
		if rd.dateRows, err = rd.readRows(opts.Dates); err != nil {
			return nil, inFile(opts.Dates, err)
		}
	}
	if err := rd.read(r, name); err != nil {
		return nil, inFile(name, err)
	}
	return rd.data, nil
}

func newReader(ctx context.Context, opts Options, data *Data) (*reader, error) {
	if err := opts.check(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalidOption, err)
	}
	r := &reader{ctx: ctx, opts: opts, limits: opts.Limits.orDefaults(), threads: par.Threads(opts.Threads), data: data}
	r.noArc, _ = noarc.New(opts.NoArc) // checked above
	return r, nil
}

// inFile names the file at fault, unless the error names one already.
func inFile(name string, err error) error {
	if e, named := errors.AsType[*Error](err); named {
		return e
	}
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
func advise(err error, remark string) error {
	if placed, ok := errors.AsType[*textio.LineError](err); ok {
		placed.Err = fmt.Errorf("%w (%s)", placed.Err, remark)
	} else if err != nil {
		return fmt.Errorf("%w (%s)", err, remark)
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
	text    *textio.Reader // nil for a binary format
	archive *zip.Reader    // nil unless the format is a zip file
	noArc   noarc.Set
	data    *Data

	dateRows []metadata.Row

	// What the format rules out of the doubts in read_doubt.go.
	zerosAreArcs bool
	pairs        pairing
}

// note states a fact that no option changes. For any other, use [reader.tell].
func (r *reader) note(format string, args ...any) { r.tell(advice.New(advice.Other, format, args...)) }

// tell passes notes on to the user.
func (r *reader) tell(notes ...advice.Note) {
	for _, n := range notes {
		r.data.Notes, r.data.Details = append(r.data.Notes, n.Error()), append(r.data.Details, publish(n))
	}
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
	unweighted := r.opts.Unweighted
	r.opts.Unweighted = unweighted && len(r.opts.NoArc) == 0 // the weights say which arcs there are
	if err := r.readContent(); err != nil {
		return r.blame(err)
	}
	if flag := r.opts.sampleFlag(); flag != "" && r.data.Calls == nil {
		return fmt.Errorf("%s is for allele profiles and alignments, and this is %s", flag, r.data.Format)
	}
	if err := r.source.Finish(); err != nil {
		return err
	}
	r.data.Compression = strings.Join(r.source.Layers, "+")
	for _, text := range r.source.Notes {
		r.note("%s", text)
	}
	r.opts.Unweighted = unweighted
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

// readContent finds the format and runs its reader.
func (r *reader) readContent() error {
	f, err := r.detect()
	if err != nil {
		return err
	}
	if err := f.refuseOptions(&r.opts); err != nil {
		return err
	}
	r.data.Format = f.name
	if err := f.read(r); err != nil || f.isBinary() {
		return err
	}
	if r.data.Encoding = r.text.Encoding; r.text.Repaired {
		r.data.Encoding = "windows-1252"
		if r.data.Names != nil {
			r.tell(advice.New(advice.Names, "the text is not UTF-8, and was read as Windows-1252").Or("if names look wrong", advice.Flag("encoding")))
		}
	}
	return nil
}
