// Package certfile reads and writes the JSON file that carries an
// [arbor.Certificate], together with the flags by which its graph was read.
package certfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/arbor/arbor"
)

// version is the layout that Write writes. Parse must read every earlier one.
const version = 1

// contents is the file's layout.
type contents[C any] struct {
	Version     int     `json:"version"`
	WeightType  string  `json:"weight_type"`
	Reading     Reading `json:"reading"`
	Certificate *C      `json:"certificate"`
}

// A File is a certificate file that has been parsed.
type File struct {
	// WeightType is int64, float64 or float32.
	WeightType string
	Reading    Reading

	certificate any // a *arbor.Certificate of that weight type
}

// Write writes a certificate file.
func Write[W arbor.Weight](w io.Writer, reading Reading, c *arbor.Certificate[W]) error {
	return json.NewEncoder(w).Encode(contents[arbor.Certificate[W]]{version, fmt.Sprintf("%T", c.Weight), reading, c})
}

// Parse parses a certificate file. It checks the form, not the proof.
func Parse(text []byte) (*File, error) {
	var head struct {
		Version    int             `json:"version"`
		WeightType json.RawMessage `json:"weight_type"` // of any type in a later version
	}
	if err := json.Unmarshal(text, &head); err != nil {
		return nil, fmt.Errorf("not a certificate: %w", err)
	}
	switch {
	case head.Version < 1:
		return nil, errors.New("not a certificate: it has no version")
	case head.Version > version:
		return nil, fmt.Errorf("the certificate has version %d, and this arbor reads up to version %d; use a newer arbor", head.Version, version)
	}
	switch string(head.WeightType) {
	case `"int64"`:
		return parse[int64](text)
	case `"float64"`:
		return parse[float64](text)
	case `"float32"`:
		return parse[float32](text)
	}
	return nil, errors.New("malformed certificate: weight_type is not int64, float64 or float32")
}

func parse[W arbor.Weight](text []byte) (*File, error) {
	var c contents[arbor.Certificate[W]]
	decoder := json.NewDecoder(bytes.NewReader(text))
	// An unknown field could be a condition that would go unchecked.
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&c); err != nil {
		return nil, fmt.Errorf("malformed certificate: %w", err)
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
