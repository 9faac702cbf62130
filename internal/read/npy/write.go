package npy

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Write writes an array of the given shape, whose last index varies fastest in
// values.
func Write[T Element](w io.Writer, shape []int, values []T) error {
	var descr string
	switch any(values).(type) {
	case []int64:
		descr = "<i8"
	case []float32:
		descr = "<f4"
	default:
		descr = "<f8"
	}
	var sides strings.Builder
	for _, side := range shape {
		sides.WriteString(strconv.Itoa(side) + ", ")
	}
	const prefix, alignment = len(Magic) + 4, 64
	text := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", descr, strings.TrimSpace(sides.String()))
	text += strings.Repeat(" ", alignment-1-(prefix+len(text))%alignment) + "\n"
	header := binary.LittleEndian.AppendUint16([]byte(Magic+"\x01\x00"), uint16(len(text)))
	if _, err := w.Write(append(header, text...)); err != nil {
		return err
	}
	for block := range slices.Chunk(values, blockLen) {
		if err := binary.Write(w, binary.LittleEndian, block); err != nil {
			return err
		}
	}
	return nil
}
