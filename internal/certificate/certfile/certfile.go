// Package certfile reads and writes the JSON file that carries an
// [arbor.Certificate], together with the flags by which its graph was read.
package certfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/system/par"
)

// version is the layout that Write writes. Read must read every earlier one.
const version = 1

// contents is the file's layout.
type contents[C any] struct {
	Version     int     `json:"version"`
	WeightType  string  `json:"weight_type"`
	Reading     Reading `json:"reading"`
	Certificate *C      `json:"certificate"`
}

// A File is a certificate file that has been read.
type File struct {
	// WeightType is int64, float64 or float32.
	WeightType string
	Reading    Reading

	certificate any // a *arbor.Certificate of that weight type
}

// Write writes a certificate file, on the given number of threads or on all cores.
func Write[W arbor.Weight](w io.Writer, reading Reading, c *arbor.Certificate[W], threads int) error {
	small := *c
	small.Arcs, small.Within, small.Values = []int{}, []int{}, []W{}
	text, err := json.Marshal(contents[arbor.Certificate[W]]{version, fmt.Sprintf("%T", c.Weight), reading, &small})
	if err != nil {
		return err
	}
	out := arrayWriter{w: w, threads: par.Threads(threads)}
	out.write(bytes.TrimSuffix(text, []byte(emptyArrays)))
	writeArray(&out, beforeArcs, c.Arcs)
	writeArray(&out, beforeWithin, c.Within)
	writeArray(&out, beforeValues, c.Values)
	out.write([]byte(afterValues + "\n"))
	return out.err
}

// Read reads a certificate file of about the given size, which may be unknown and
// negative. It checks the form, not the proof.
func Read(r io.Reader, size int64) (*File, error) {
	var start bytes.Buffer
	h, err := readHead(json.NewDecoder(io.TeeReader(r, &start)))
	switch {
	case err != nil:
		return nil, fmt.Errorf("not a certificate: %w", err)
	case h.version < 1:
		return nil, errors.New("not a certificate: it has no version")
	case h.version > version:
		return nil, fmt.Errorf("the certificate has version %d, and this arbor reads up to version %d; use a newer arbor", h.version, version)
	}
	text, err := readAll(io.MultiReader(&start, r), size)
	if err != nil {
		return nil, err
	}
	switch string(h.weightType) {
	case `"int64"`:
		return read[int64](text)
	case `"float64"`:
		return read[float64](text)
	case `"float32"`:
		return read[float32](text)
	}
	return nil, errors.New("malformed certificate: weight_type is not int64, float64 or float32")
}

// A head holds the fields that say how to read the others.
type head struct {
	version    int
	weightType json.RawMessage // of any type in a later version
}

// readHead reads no further than it must, since a file can take gigabytes.
func readHead(d *json.Decoder) (h head, err error) {
	if token, err := d.Token(); err != nil {
		return h, err
	} else if token != json.Delim('{') {
		return h, errors.New("it is not a JSON object")
	}
	for err == nil && (h.version == 0 || h.weightType == nil) && d.More() {
		var key json.Token
		switch key, err = d.Token(); {
		case key == "version":
			err = d.Decode(&h.version)
		case key == "weight_type":
			err = d.Decode(&h.weightType)
		case err == nil:
			err = d.Decode(new(json.RawMessage))
		}
	}
	return h, err
}

func readAll(r io.Reader, size int64) (text []byte, err error) {
	for more := int(min(max(size, 0)+1, math.MaxInt)); ; more = 1 {
		if text, err = limit.Grow(text, more, limit.Forecast{Declared: size + 1}); err != nil {
			return nil, err
		}
		n, err := r.Read(text[len(text):cap(text)])
		if text = text[:len(text)+n]; errors.Is(err, io.EOF) {
			return text, nil
		} else if err != nil {
			return nil, err
		}
	}
}

// read takes a short cut through the arrays if they are laid out as Write does it.
// Any other file, and so any error, is left to decode.
func read[W arbor.Weight](text []byte) (*File, error) {
	var long arbor.Certificate[W]
	if front, ok := cutArrays(text, &long); ok {
		if f, err := decode[W](slices.Concat(front, []byte(emptyArrays))); err == nil {
			c, _ := Certificate[W](f)
			c.Arcs, c.Within, c.Values = long.Arcs, long.Within, long.Values
			return f, nil
		}
	}
	return decode[W](text)
}

func decode[W arbor.Weight](text []byte) (*File, error) {
	var c contents[arbor.Certificate[W]]
	d := json.NewDecoder(bytes.NewReader(text))
	// An unknown field could be a condition that would go unchecked.
	d.DisallowUnknownFields()
	if err := d.Decode(&c); err != nil {
		return nil, fmt.Errorf("malformed certificate: %w", err)
	}
	if _, err := d.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("malformed certificate: the file goes on after its end")
	}
	if c.Certificate == nil {
		return nil, errors.New("malformed certificate: the field certificate is missing")
	}
	return &File{WeightType: c.WeightType, Reading: c.Reading, certificate: c.Certificate}, nil
}

// Certificate returns the file's certificate, or false if W is not its type.
func Certificate[W arbor.Weight](f *File) (*arbor.Certificate[W], bool) {
	c, ok := f.certificate.(*arbor.Certificate[W])
	return c, ok
}
