// Package npy reads and writes NumPy's .npy format, versions 1 to 3.
package npy

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// Magic starts every .npy file.
const Magic = "\x93NUMPY"

// maxHeader bounds the header, which for an array of numbers is a few hundred
// bytes long.
const maxHeader = 1 << 16

// A Kind is a family of element types, by NumPy's letter for it.
type Kind byte

// The kinds of element that can be read.
const (
	Bool  Kind = 'b'
	Int   Kind = 'i'
	Uint  Kind = 'u'
	Float Kind = 'f'
)

// A Header describes an array.
type Header struct {
	Kind      Kind
	ItemSize  int // bytes an element
	BigEndian bool
	Fortran   bool // the first index varies fastest in the file
	Shape     []int
}

// Len returns the number of elements. ReadHeader has checked that eight times
// that number fits an int.
func (h Header) Len() int {
	n := 1
	for _, side := range h.Shape {
		n *= side
	}
	return n
}

// ReadHeader reads up to the first element of an array.
func ReadHeader(r io.Reader) (Header, error) {
	text, err := readHeaderText(r)
	if err != nil {
		return Header{}, err
	}
	return parseHeader(text)
}

// ReadWord reads an array that holds one short string of ASCII, as bytes or as Unicode.
func ReadWord(r io.Reader) (string, error) {
	const longest = 256
	if _, err := readHeaderText(r); err != nil {
		return "", err
	}
	word, err := io.ReadAll(io.LimitReader(r, longest))
	return strings.ReplaceAll(string(word), "\x00", ""), err // Unicode has four bytes a letter
}

func readHeaderText(r io.Reader) (string, error) {
	var start [len(Magic) + 2]byte
	if _, err := io.ReadFull(r, start[:]); err != nil && !isEOF(err) {
		return "", err
	}
	if !bytes.HasPrefix(start[:], []byte(Magic)) {
		return "", errors.New("not a NumPy .npy file")
	}
	var length [4]byte
	width := 4
	switch version := start[len(Magic)]; version {
	case 1:
		width = 2
	case 2, 3:
	default:
		return "", fmt.Errorf("unknown .npy version %d", version)
	}
	if err := readFull(r, length[:width]); err != nil {
		return "", err
	}
	size := binary.LittleEndian.Uint32(length[:])
	if size > maxHeader {
		return "", fmt.Errorf("the .npy header is %d bytes long, too long for an array of numbers", size)
	}
	text := make([]byte, size)
	err := readFull(r, text)
	return string(text), err
}

func isEOF(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }

var errTruncated = errors.New("the .npy file is truncated")

func readFull(r io.Reader, b []byte) error {
	_, err := io.ReadFull(r, b)
	if isEOF(err) {
		return errTruncated
	}
	return err
}

// parseHeader parses a Python dictionary such as
// {'descr': '<f8', 'fortran_order': False, 'shape': (3, 3), }.
func parseHeader(text string) (Header, error) {
	var h Header
	text = strings.ReplaceAll(strings.Join(strings.Fields(text), ""), `"`, "'")
	if strings.Contains(text, "'descr':[") {
		return h, errors.New("the array holds records; save a plain array of numbers")
	}
	descr, hasDescr := between(text, "'descr':'", "'")
	shape, hasShape := between(text, "'shape':(", ")")
	h.Fortran = strings.Contains(text, "'fortran_order':True")
	if !hasDescr || !hasShape || !h.Fortran && !strings.Contains(text, "'fortran_order':False") {
		return h, errors.New("the .npy header lacks descr, fortran_order or shape")
	}
	if err := h.parseType(descr); err != nil {
		return h, err
	}
	return h, h.parseShape(shape)
}

func between(text, before, after string) (string, bool) {
	_, rest, _ := strings.Cut(text, before)
	inside, _, ok := strings.Cut(rest, after)
	return inside, ok
}

func (h *Header) parseType(descr string) error {
	code := strings.TrimLeft(descr, "<>|=")
	switch code {
	case "b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8":
		h.Kind, h.ItemSize, h.BigEndian = Kind(code[0]), int(code[1]-'0'), descr[0] == '>'
		return nil
	}
	return fmt.Errorf("the array's type is %.20q; save it as integers, float32 or float64", descr)
}

func (h *Header) parseShape(shape string) error {
	if shape == "" {
		return nil
	}
	room := math.MaxInt / 8
	for field := range strings.SplitSeq(strings.TrimSuffix(shape, ","), ",") {
		side, err := strconv.Atoi(strings.TrimSuffix(field, "L")) // Python 2 wrote 3L
		if err != nil || side < 0 || side > room {
			return fmt.Errorf("the array's shape (%.60s) is malformed or too large", strconv.Quote(shape))
		}
		room /= max(side, 1)
		h.Shape = append(h.Shape, side)
	}
	return nil
}
