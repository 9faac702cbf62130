package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/arbor/arbor/internal/read/npy"
)

// A batch is the sentences that decode works on, each padded to one width.
type batch struct {
	shape            []int // of the heads: the scores' without the last axis
	sentences, width int
	lengths, heads   []int
}

// newBatch checks the shape of the scores against the lengths, which may be nil.
func newBatch(shape, lengths []int) (batch, error) {
	axes := len(shape)
	if axes < 2 || axes > 3 || shape[axes-1] != shape[axes-2] || shape[axes-1] == 0 {
		return batch{}, fmt.Errorf("the scores have the shape %v, not n×n or batch×n×n with n at least 1", shape)
	}
	b := batch{shape: shape[:axes-1], sentences: 1, width: shape[axes-1], lengths: lengths}
	if axes == 3 {
		b.sentences = shape[0]
	}
	if lengths != nil && len(lengths) != b.sentences {
		return b, fmt.Errorf("the number of sentences is %d, and --lengths gives %d", b.sentences, len(lengths))
	}
	if i := slices.IndexFunc(lengths, func(n int) bool { return n < 1 || n > b.width }); i >= 0 {
		return b, fmt.Errorf("--lengths gives sentence %d the length %d, which counts the root and must be from 1 to %d", i, lengths[i], b.width)
	}
	return b, nil
}

// allocate is for when the scores have shown that the shape is genuine.
func (b *batch) allocate() {
	if b.lengths == nil {
		b.lengths = slices.Repeat([]int{b.width}, b.sentences)
	}
	b.heads = make([]int, b.sentences*b.width)
}

// writeText writes a line for each sentence, without the padding.
func (b *batch) writeText(w io.Writer) error {
	var text []byte
	for i, length := range b.lengths {
		for _, head := range b.heads[i*b.width:][:length] {
			text = append(strconv.AppendInt(text, int64(head), 10), ' ')
		}
		text[len(text)-1] = '\n'
	}
	_, err := w.Write(text)
	return err
}

func (b *batch) writeNPY(w io.Writer) error {
	heads := make([]int64, len(b.heads))
	for i, head := range b.heads {
		heads[i] = int64(head)
	}
	return npy.Write(w, b.shape, heads)
}

// readLengths takes a list of numbers or the name of a file.
func readLengths(flag string) (lengths []int, err error) {
	if flag == "" {
		return nil, nil
	}
	if lengths, err := parseLengths(flag); err == nil {
		return lengths, nil
	}
	from := source(flag)
	err = from.use(func(r io.Reader) error {
		buffered := bufio.NewReader(r)
		if start, _ := buffered.Peek(len(npy.Magic)); string(start) == npy.Magic {
			lengths, err = readNPYLengths(buffered, from.size())
			return err
		}
		text, err := io.ReadAll(buffered)
		if err == nil {
			lengths, err = parseLengths(string(text))
		}
		return err
	})
	return lengths, err
}

func parseLengths(text string) ([]int, error) {
	lengths := []int{}
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		n, err := strconv.Atoi(field)
		if err != nil {
			return nil, fmt.Errorf("the length %.40q is not a whole number", field)
		}
		lengths = append(lengths, n)
	}
	return lengths, nil
}

func readNPYLengths(r io.Reader, size int64) ([]int, error) {
	header, err := npy.ReadHeader(r)
	if err != nil {
		return nil, err
	}
	if len(header.Shape) > 1 {
		return nil, fmt.Errorf("the lengths have the shape %v, not one number for each sentence", header.Shape)
	}
	values, err := npy.Read[int64](r, header, size)
	if err != nil {
		return nil, err
	}
	lengths := make([]int, len(values))
	for i, n := range values {
		if lengths[i] = int(n); int64(lengths[i]) != n {
			return nil, errors.New("a length is out of range")
		}
	}
	return lengths, nil
}
