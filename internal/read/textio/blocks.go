package textio

import (
	"cmp"
	"errors"
	"sync"

	"github.com/arbor/arbor/internal/system/par"
)

// A Parser turns one block of whole lines after another into some result.
type Parser interface {
	// Parse runs beside other parsers. The block stays valid until Commit returns.
	Parse(block []byte)
	// Commit follows each Parse. Commits run one at a time, in the order of the
	// blocks in the text.
	Commit() error
}

// A Preparer is a Parser with slow work to do between blocks. During Parse, that
// would hold up the commits of all later blocks.
type Preparer interface{ Prepare() }

// Blocks feeds the rest of the text to parsers on the given number of threads,
// and returns the first error in the order of the text.
//
// Each thread reads a block, which includes decompressing it, and parses it
// while it is in the cache and another thread reads. A thread that is done
// before its turn leaves the commit to the one before it and goes on.
func (r *Reader) Blocks(threads int, newParser func() Parser) error {
	if r.Exhausted() { // one block is left at most
		threads = 1
	}
	p := &pipeline{r: r, newParser: newParser, spare: 2 * threads, parsed: map[int]*job{}}
	p.freed.L = &p.mu
	par.Do(threads, threads, func(_, _ int) { p.workOrAbandon() })
	return p.err
}

// A job is a buffer and a parser, reused from block to block.
type job struct {
	parser   Parser
	buf      []byte
	number   int
	repaired bool
	err      error // of reading
}

type pipeline struct {
	newParser func() Parser

	reading sync.Mutex // guards the next three
	r       *Reader
	read    int // blocks
	ended   bool

	mu        sync.Mutex // guards the rest
	freed     sync.Cond
	free      []*job
	spare     int // jobs that may still be made
	parsed    map[int]*job
	committed int
	err       error
}

// workOrAbandon is work, which reads from the caller's reader. If that panics, it
// releases the other threads, which would wait for this one's block for ever.
func (p *pipeline) workOrAbandon() {
	returned := false
	defer func() {
		if !returned {
			p.mu.Lock()
			p.err = errors.New("a thread has panicked")
			p.mu.Unlock()
			p.freed.Broadcast()
		}
	}()
	p.work()
	returned = true
}

func (p *pipeline) work() {
	for {
		j := p.acquire()
		if j == nil {
			return
		}
		if preparer, ok := j.parser.(Preparer); ok {
			preparer.Prepare()
		}
		block, ok := p.next(j)
		if !ok {
			p.mu.Lock()
			p.release(j)
			p.mu.Unlock()
			return
		}
		if j.err == nil {
			block, j.repaired = repair(block)
			j.parser.Parse(block)
		}
		p.commit(j)
	}
}

// acquire returns an idle job, or nil after an error.
func (p *pipeline) acquire() *job {
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.err == nil && len(p.free) == 0 && p.spare == 0 {
		p.freed.Wait()
	}
	switch last := len(p.free) - 1; {
	case p.err != nil:
		return nil
	case last >= 0:
		j := p.free[last]
		p.free = p.free[:last]
		return j
	}
	p.spare--
	return &job{parser: p.newParser()}
}

// release needs p.mu held.
func (p *pipeline) release(j *job) {
	p.free = append(p.free, j)
	p.freed.Broadcast()
}

// next reads a block for j.
func (p *pipeline) next(j *job) (block []byte, ok bool) {
	p.reading.Lock()
	defer p.reading.Unlock()
	if p.ended {
		return nil, false
	}
	if len(p.r.ready) > 0 {
		j.buf, p.r.ready = p.r.ready, nil
	} else {
		j.buf, j.err = p.r.cut(j.buf)
	}
	j.number, p.ended = p.read, j.err != nil || p.r.Exhausted()
	p.read++
	return j.buf, true
}

// commit queues j, and commits all jobs whose turn has come.
func (p *pipeline) commit(j *job) {
	p.mu.Lock()
	p.parsed[j.number] = j
	for p.err == nil && p.parsed[p.committed] != nil {
		j = p.parsed[p.committed]
		delete(p.parsed, p.committed)
		p.mu.Unlock()
		err := j.err
		if err == nil {
			err = p.r.record(j.repaired)
		}
		if err == nil {
			err = j.parser.Commit()
		}
		p.mu.Lock()
		p.err = cmp.Or(p.err, err)
		p.committed++
		p.release(j)
	}
	p.mu.Unlock()
}
