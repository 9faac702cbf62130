package graphio

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/unpack"
)

// Evidence is what a file shows of being in one format. The zero value is none.
type evidence struct {
	strength int
	what     string // completes "the file has", such as "a problem line"
}

// The strengths of evidence. A file's extension lies between the two.
const (
	byHint = 1 + iota
	byExtension
	bySignature
)

// signature returns, if found, evidence that outweighs the file's extension.
func signature(found bool, what string) evidence { return evidenceIf(found, bySignature, what) }

// hint returns, if found, evidence that yields to the extension of any format
// but a table.
func hint(found bool, what string) evidence { return evidenceIf(found, byHint, what) }

func evidenceIf(found bool, strength int, what string) evidence {
	if !found {
		return evidence{}
	}
	return evidence{strength, what}
}

// detect returns the format to read, and opens r.text or r.archive if it needs
// one of them.
func (r *reader) detect() (f readFormat, err error) {
	const magicBytes, zipMagic = 512, "PK\x03\x04"
	magic, _ := r.source.Peek(magicBytes) // an error comes again
	named := findFormat[int64](r.opts.Format)
	switch {
	case hasAnyPrefix(magic, zipMagic):
		return r.detectZip(named)
	case named.zip != nil:
		return f, fmt.Errorf("this is not a zip file, as one in the format %s must be", named.name)
	case named.binary != nil:
		return named, nil
	case named.read == nil:
		if f, err = r.weigh(func(f readFormat) evidence { return signsIn(f.binary, magic) }); err != nil || f.read != nil {
			return f, err
		}
	}
	if r.text, err = textio.NewReader(r.source, r.opts.Encoding, r.limits); err != nil || named.read != nil {
		return named, err
	}
	head, byName := bytes.TrimLeft(r.text.Peek(), " \t\r\n"), formatByExtension(r.source.Name)
	f, err = r.weigh(func(f readFormat) evidence {
		found := signsIn(f.text, head)
		if f.name == byName.name && !f.table && found.strength < byExtension {
			return evidence{byExtension, "its extension"}
		}
		return found
	})
	switch {
	case err != nil:
		return f, err
	case f.isBinary():
		return f, fmt.Errorf("the name says %s, but the file does not start as that format does", f.name)
	case f.read == nil:
		return anyTable(), nil
	}
	return f, nil
}

func signsIn[T any](signs func(T) evidence, content T) evidence {
	if signs == nil {
		return evidence{}
	}
	return signs(content)
}

// weigh returns the format with the strongest evidence, or the zero format if
// there is none. The extension breaks a tie, and otherwise a tie is an error.
func (r *reader) weigh(evidenceFor func(readFormat) evidence) (readFormat, error) {
	var best []readFormat
	var found []evidence
	for _, f := range formats[int64]() {
		switch e := evidenceFor(f); {
		case e.strength == 0:
		case len(best) == 0 || e.strength > found[0].strength:
			best, found = []readFormat{f}, []evidence{e}
		case e.strength == found[0].strength:
			best, found = append(best, f), append(found, e)
		}
	}
	byName := formatByExtension(r.source.Name)
	if slices.ContainsFunc(best, func(f readFormat) bool { return f.name == byName.name }) {
		best = []readFormat{byName}
	}
	switch {
	case len(best) == 0:
		return readFormat{}, nil
	case len(best) == 1 && best[0].read == nil:
		return readFormat{}, best[0].refuse()
	case len(best) == 1:
		return best[0], nil
	}
	doubt := advice.New(advice.Layout, "the file has %s like %s, and %s like %s", found[0].what, best[0].name, found[1].what, best[1].name)
	for _, f := range best {
		if f.read != nil {
			doubt = doubt.Or("if it is "+string(f.name), advice.Set("format", string(f.name)))
		}
	}
	return readFormat{}, doubt
}

// detectZip opens a zip file, and recognises its format by its members.
func (r *reader) detectZip(named readFormat) (f readFormat, err error) {
	if r.archive, err = r.openZip(); err != nil || named.zip != nil {
		return named, err
	}
	members := make([]string, len(r.archive.File))
	for i, file := range r.archive.File {
		members[i] = file.Name
	}
	switch f, err = r.weigh(func(f readFormat) evidence { return signsIn(f.zip, members) }); {
	case err != nil:
		return f, err
	case f.read == nil:
		return f, errors.New("this is a zip file; unpack it and name the graph in it")
	case named.read != nil && (!named.table || f.takes&sheet == 0): // a sheet may be any kind of table
		return f, advice.New(advice.Layout, "this is %s and not %s", f.name, named.name).Or("to read it", advice.Set("format", string(f.name)))
	}
	return f, nil
}

// openZip holds the file in memory unless it is a plain one, since a zip file is
// read from its end.
func (r *reader) openZip() (*zip.Reader, error) {
	file := r.source.Plain
	if file == nil {
		var content []byte
		for chunk := make([]byte, 64<<10); file == nil; {
			n, readErr := r.source.Read(chunk)
			var err error
			if content, err = limit.Append(content, limit.Forecast{}, chunk[:n]...); err != nil {
				return nil, err
			}
			if errors.Is(readErr, io.EOF) {
				file = io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content)))
			} else if readErr != nil {
				return nil, readErr
			}
		}
	}
	return unpack.OpenZip(file)
}

// isGraphName reports whether a member of an archive may be a graph, and not one
// of the files that come with it.
func isGraphName(name string) bool {
	name = strings.ToLower(name)
	for _, prefix := range [...]string{".", "readme", "license", "licence", "meta.", "ent."} {
		if strings.HasPrefix(name, prefix) {
			return false
		}
	}
	return strings.HasPrefix(name, "out.") || formatByExtension(name).read != nil || path.Ext(name) == ".txt"
}

// firstWords returns the words at the start of the first line, in lower case.
func firstWords(head []byte) []string {
	first, _ := textio.CutLine(head)
	return strings.Fields(strings.ToLower(string(first[:min(len(first), 200)])))
}

func hasAnyPrefix(text []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) })
}

// leadingLines yields the first lines that are not blank, without their padding.
func leadingLines(head []byte) func(yield func([]byte) bool) {
	return func(yield func([]byte) bool) {
		for rest := head; len(rest) > 0; {
			var line []byte
			line, rest = textio.CutLine(rest)
			if line = bytes.TrimSpace(line); len(line) > 0 && !yield(line) {
				return
			}
		}
	}
}
