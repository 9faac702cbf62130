package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"
)

// A message is a header, a JSON text and a body, in the machine's byte order.
// The body is a sequence of arrays. Each is its size in bytes, as 8 bytes, and
// then its memory, padded to a multiple of 8 so that it can be used in place.
//
//	bytes  request                        reply
//	0      weight type: q, d, f or -      status
//	1      1 if the body is in the        1 if the worker holds much memory
//	       shared memory, not the pipe    and should be replaced
//	2-15   operation, padded with zeros   byte 2 is 1 if the last array is left out
//	16-23  size of the text               the same
//	24-31  size of the body               the same
//
// A handler may overwrite the request's last array and make it the reply's last. If that is
// in the shared memory, it stays there, and the size of the body counts it all the same.
//
// Zero bytes may come before a reply: see connection.beat.
const headerSize = 32

const (
	statusDone   = 1
	statusFailed = 2 // the text is a failure
)

var native = binary.NativeEndian

// A request is valid until the next one is received.
type request struct {
	operation  string
	weightType byte
	text       []byte
	body       []byte // the arrays that have not been taken
}

// arguments decodes the request's text. An unknown field is an error, since it
// could be a condition that would go unheeded.
func arguments[T any](in *request) (args T, err error) {
	d := json.NewDecoder(bytes.NewReader(in.text))
	d.DisallowUnknownFields()
	err = d.Decode(&args)
	return args, err
}

// take returns the next array of a request, without copying it.
func take[T any](in *request) []T {
	size := int(native.Uint64(in.body))
	array := in.body[8:][:size]
	in.body = in.body[8+size+padding(size):]
	if size == 0 {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&array[0])), size/int(unsafe.Sizeof(*new(T))))
}

func padding(size int) int { return -size & 7 }

type reply struct {
	status byte
	spent  bool
	result any // becomes the text, unless it is nil
	arrays [][]byte
}

func (r *reply) reset() {
	clear(r.arrays)
	*r = reply{status: statusDone, arrays: r.arrays[:0]}
}

// put adds an array to a reply, without copying it.
func put[T any](out *reply, array []T) {
	size := len(array) * int(unsafe.Sizeof(*new(T)))
	out.arrays = append(out.arrays, unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), size))
}

// typeCode returns NumPy's letter for a type of weight.
func typeCode[W weight]() byte {
	switch any(W(0)).(type) {
	case int64:
		return 'q'
	case float64:
		return 'd'
	}
	return 'f'
}

type weight interface{ int64 | float64 | float32 }

// convert returns the numbers as another type, since int has no fixed size.
func convert[To, From int | int32 | int64](numbers []From) []To {
	converted := make([]To, len(numbers))
	for i, number := range numbers {
		converted[i] = To(number)
	}
	return converted
}

// A connection carries requests and replies.
type connection struct {
	in         *bufio.Reader
	shared     sharedMemory
	text, body []byte // reused from one request to the next
	inShared   []byte // the body of the request, if it came through the shared memory

	busy    atomic.Bool // a request has come and its reply has not
	sending sync.Mutex  // guards out
	out     *bufio.Writer
}

func newConnection(in io.Reader, out io.Writer, shared int) *connection {
	const pipeSize = 64 << 10 // so a small message is one read or one write
	return &connection{in: bufio.NewReaderSize(in, pipeSize), out: bufio.NewWriterSize(out, pipeSize), shared: sharedMemory{descriptor: shared}}
}

// receive returns io.EOF if the input ends between requests.
func (c *connection) receive(in *request) (err error) {
	var header [headerSize]byte
	if _, err := io.ReadFull(c.in, header[:]); err != nil {
		return err
	}
	textSize, bodySize := native.Uint64(header[16:]), native.Uint64(header[24:])
	if max(textSize, bodySize) > math.MaxInt-8 {
		return fmt.Errorf("out of memory: a request of %d bytes", max(textSize, bodySize))
	}
	if c.text, err = c.fill(c.text, int(textSize)); err != nil {
		return err
	}
	*in = request{weightType: header[0], operation: string(bytes.TrimRight(header[2:16], "\x00")), text: c.text}
	if header[1] == 1 {
		c.inShared, err = c.shared.view(int(bodySize))
		in.body = c.inShared
	} else {
		c.body, err = c.fill(c.body, int(bodySize))
		in.body, c.inShared = c.body, nil
	}
	c.busy.Store(true)
	return err
}

// fill reads size bytes into the buffer, or into a larger one that is aligned for
// any array.
func (c *connection) fill(buffer []byte, size int) ([]byte, error) {
	if size > cap(buffer) {
		words := make([]uint64, (size+7)/8)
		buffer = unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), size)
	}
	_, err := io.ReadFull(c.in, buffer[:size])
	return buffer[:size], err
}

func (c *connection) send(out *reply) (err error) {
	var text []byte
	if out.result != nil {
		if text, err = json.Marshal(out.result); err != nil {
			return err
		}
	}
	bodySize := 0
	for _, array := range out.arrays {
		bodySize += 8 + len(array) + padding(len(array))
	}
	var header [headerSize]byte
	if header[0] = out.status; out.spent {
		header[1] = 1
	}
	arrays := out.arrays
	if last := len(arrays) - 1; last >= 0 && c.endsShared(arrays[last]) {
		header[2], arrays = 1, arrays[:last]
	}
	native.PutUint64(header[16:], uint64(len(text)))
	native.PutUint64(header[24:], uint64(bodySize))

	c.sending.Lock()
	defer c.sending.Unlock()
	c.busy.Store(false)
	write := func(b []byte) { _, _ = c.out.Write(b) } // Flush reports any error
	write(header[:])
	write(text)
	for _, array := range arrays {
		write(native.AppendUint64(c.out.AvailableBuffer(), uint64(len(array))))
		write(array)
		write(zeros[:padding(len(array))])
	}
	return c.out.Flush()
}

// endsShared reports whether an array is the last one of a request in the shared memory.
func (c *connection) endsShared(array []byte) bool {
	start := len(c.inShared) - padding(len(array)) - len(array)
	return len(array) > 0 && start >= 8 && &array[0] == &c.inShared[start] && native.Uint64(c.inShared[start-8:]) == uint64(len(array))
}

var zeros [8]byte

// pulse is how often the worker beats, and looks for its parent.
const pulse = 200 * time.Millisecond

// beat sends zero bytes while a request is being worked on. Python notices Ctrl-C
// only when its read returns, and on Windows nothing else makes it return.
func (c *connection) beat() {
	for range time.Tick(pulse) {
		c.sending.Lock()
		if c.busy.Load() {
			_ = c.out.WriteByte(0)
			_ = c.out.Flush() // send meets the same error
		}
		c.sending.Unlock()
	}
}
