// Command worker does the work of the Python package arborescence, which ships
// it and starts it. It is no command for people.
//
// It answers one request at a time, from standard input to standard output, and
// keeps nothing but spare memory between them. So Python interrupts a call by
// killing the worker, and any other worker can take the next call.
//
// The protocol is in wire.go, and its other end in python/src/arborescence/_wire.py.
// Both ship in one wheel, so it can change freely.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/metrics"
	"time"
)

// operations has a row for each thing that Python can ask for. A name has at most 14 bytes.
var operations = map[string]operation{
	"solve":          {int64: solve[int64], float64: solve[float64], float32: solve[float32]},
	"rank":           {int64: rank[int64], float64: rank[float64], float32: rank[float32]},
	"verify":         {int64: verify[int64], float64: verify[float64], float32: verify[float32]},
	"write":          {int64: write[int64], float64: write[float64], float32: write[float32]},
	"cluster":        {int64: findClusters[int64], float64: findClusters[float64], float32: findClusters[float32]},
	"decode":         {float64: decoder[float64](), float32: decoder[float32]()},
	"count":          {int64: count[int64], float64: count[float64], float32: count[float32]},
	"marginals":      {int64: marginals[int64], float64: marginals[float64], float32: marginals[float32]},
	"support":        {int64: solveWithSupport[int64], float64: solveWithSupport[float64], float32: solveWithSupport[float32]},
	"sample":         {int64: sample[int64], float64: sample[float64], float32: sample[float32]},
	"sentences":      {float64: sentenceMarginals[float64](), float32: sentenceMarginals[float32]()},
	"covariances":    {float64: sentenceCovariances[float64](), float32: sentenceCovariances[float32]()},
	"decode_ranked":  {float64: decodeRanked[float64], float32: decodeRanked[float32]},
	"decode_samples": {float64: decodeSamples[float64], float32: decodeSamples[float32]},
	"rank_arcs":      {int64: rankArcs},
	"read":           {untyped: read},
}

// An operation has a handler for each type of weight that it takes.
type operation struct{ int64, float64, float32, untyped handler }

// A handler takes its arguments from a request, and fills in the reply.
type handler func(*request, *reply) error

// handle runs the handler that a request names.
func handle(in *request, out *reply) error {
	op := operations[in.operation]
	run := op.untyped
	switch in.weightType {
	case typeCode[int64]():
		run = op.int64
	case typeCode[float64]():
		run = op.float64
	case typeCode[float32]():
		run = op.float32
	}
	if run == nil {
		return fmt.Errorf("no operation %q for weights of type %q", in.operation, in.weightType)
	}
	return run(in, out)
}

func main() {
	parent := flag.Int("parent", os.Getppid(), "the process to end with")
	shared := flag.Int("shared", -1, "the descriptor of the shared memory")
	flag.Parse()
	c := newConnection(os.Stdin, os.Stdout, *shared)
	go c.beat()
	go func() {
		waitForEnd(*parent)
		os.Exit(0)
	}()
	if err := serve(c); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// serve answers requests until the input ends.
func serve(c *connection) error {
	var in request
	var out reply
	var misses int
	for {
		if err := c.receive(&in); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		began, size := time.Now(), len(in.body)
		out.reset()
		if err := handle(&in, &out); err != nil {
			out.reset()
			out.status, out.result = statusFailed, describe(err)
		}
		// A small, short call cannot touch much memory, and is spared the question.
		if size > 1<<20 || time.Since(began) > time.Millisecond {
			out.spent = heldMemory()+uint64(len(c.shared.mapped)) > mostIdleMemory
		}
		if err := c.send(&out); err != nil {
			return err
		}
		misses = linger(misses)
	}
}

// mostIdleMemory is what a worker may hold between calls. Above it the worker
// asks to be replaced, which gives back every byte. Starting another costs little
// beside a call of that size.
const mostIdleMemory = 64 << 20

// heldMemory returns the bytes that the Go runtime holds from the system.
func heldMemory() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
