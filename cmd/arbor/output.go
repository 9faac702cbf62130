package main

import (
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/system/interrupt"
	"github.com/arbor/arbor/internal/write/atomicfile"
)

// outputFlags say where to write, and in which format.
type outputFlags struct {
	to      destination
	format  graphio.Format
	formats []graphio.Format // the first is the default
}

func (f *outputFlags) add(cmd *cobra.Command, formats []graphio.Format) {
	f.formats = formats
	cmd.Flags().StringVarP((*string)(&f.to), "output", "o", "", "write to this `FILE` in place of standard output")
	addChoice(cmd, &f.format, "to", formats, "output format (default by extension, else "+string(formats[0])+")")
}

// prepare settles the format, and makes sure that the output can be written.
func (f *outputFlags) prepare(inputs ...source) error {
	if f.format == "" {
		if err := f.chooseFormat(); err != nil {
			return err
		}
	}
	if f.format == graphio.NPY && f.to.isStdout() && isTerminal(os.Stdout) {
		return usagef("npy is binary and not for a terminal; name a file with -o")
	}
	return f.to.check("-o", inputs...)
}

// prepareSummary is prepare for a command whose --summary takes the place of
// its usual output.
func (f *outputFlags) prepareSummary(summary bool, inputs []source) error {
	if summary {
		if f.format != "" && f.format != graphio.JSON {
			return usagef("--summary prints JSON in place of the arcs, so it excludes --to %s", f.format)
		}
		f.format = graphio.JSON
	}
	return f.prepare(inputs...)
}

func (f *outputFlags) chooseFormat() error {
	name := strings.TrimSuffix(strings.ToLower(string(f.to)), ".gz")
	extension := strings.TrimPrefix(filepath.Ext(name), ".")
	format := formatWithExtension(extension)
	switch {
	case slices.Contains(f.formats, format):
		f.format = format
	case slices.Contains(graphio.TreeFormats(), format), slices.Contains(graphio.GraphFormats(), format):
		return usagef("this command does not write %s; choose with --to: %s", format, joinNames(f.formats))
	default:
		f.format = f.formats[0]
		if slices.Contains([]string{"png", "pdf", "jpg", "html", "xlsx"}, extension) {
			tellNotes(when(extension == "html", "apart from solve, ") + "arbor does not write " + extension + ", so " + string(f.to) + " will hold " + string(f.format))
		}
	}
	return nil
}

// A destination is the name of an output file. Empty and "-" stand for
// standard output.
type destination string

func (d destination) isStdout() bool { return d == "" || d == "-" }

func (d destination) extension() string { return strings.ToLower(filepath.Ext(string(d))) }

// check finds before a long run what would keep d from being written.
func (d destination) check(flag string, inputs ...source) error {
	if d.isStdout() {
		return nil
	}
	if slices.ContainsFunc(inputs, func(s source) bool { return s.is(string(d)) }) {
		return usagef("%s %s would overwrite the input", flag, d)
	}
	if slices.Contains([]string{".bz2", ".xz", ".zst", ".zip"}, d.extension()) {
		return usagef("%s %s: arbor compresses only to .gz; use that, or a pipe", flag, d)
	}
	tidyOnSignal()
	return atomicfile.Check(string(d))
}

// collides reports whether two outputs would end up in one place.
func (d destination) collides(other destination) bool {
	if d.isStdout() {
		d, other = other, d
	}
	if !other.isStdout() {
		return atomicfile.Same(string(d), string(other))
	}
	info, err := os.Stdout.Stat()
	return d.isStdout() || err == nil && atomicfile.Is(string(d), info)
}

// write calls produce, and replaces a file only if all went well.
func (d destination) write(produce func(io.Writer) error) error {
	if d.isStdout() {
		if isTerminal(os.Stdout) {
			return produce(&harmlessWriter{dst: os.Stdout})
		}
		return produce(os.Stdout)
	}
	out, err := atomicfile.Create(string(d))
	if err != nil {
		return err
	}
	defer out.Discard()
	if d.extension() != ".gz" {
		err = produce(out)
	} else {
		packed := gzip.NewWriter(out)
		if err = produce(packed); err == nil {
			err = packed.Close()
		}
	}
	if err != nil {
		return err
	}
	return out.Commit()
}

// writeNoting is write for a function of graphio, whose notes it passes on.
// It shows progress under the label, unless the output may be on the screen.
func (d destination) writeNoting(label string, produce func(io.Writer) ([]string, error)) error {
	var notes []string
	err := d.write(func(w io.Writer) (err error) {
		if !d.isStdout() {
			defer startStep(label, 0).Stop()
		}
		notes, err = produce(w)
		return err
	})
	tellNotes(notes...)
	return err
}

// tidyOnSignal has temporary files removed when the process is told to end.
// Until it is called, such a signal just ends the process.
var tidyOnSignal = sync.OnceFunc(func() {
	signals := interrupt.Catch()
	go func() {
		s := <-signals
		atomicfile.Abandon(func() { interrupt.Die(s) })
	}()
})
