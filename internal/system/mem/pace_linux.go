package mem

import (
	"sync"
	"time"
)

// A pace tells whether huge pages are worth asking for just now.
//
// A huge page usually comes in a fifth of the time of its 512 small ones. But it takes
// several times as long as they do if the system has to compact memory first, or if a
// hypervisor has taken the free huge pages away. Only the clock shows that. So a slow huge
// page starts a pause, which ends early if small pages turn out to be no faster.
type pace struct {
	slow time.Duration // a huge page that takes longer starts a pause

	lock  sync.Mutex
	until time.Time     // the end of the pause
	cause time.Duration // what the huge page took that started it
}

// pauseFactor keeps the pages that find out whether to pause again to 1% of the time.
const pauseFactor = 100

func (p *pace) paused(now time.Time) bool {
	p.lock.Lock()
	defer p.lock.Unlock()
	return now.Before(p.until)
}

// note takes in how long it took to get a huge page, or as many small ones in a pause.
func (p *pace) note(began time.Time, took time.Duration, paused bool) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if !paused && took > p.slow {
		p.until, p.cause = began.Add(min(pauseFactor*took, time.Second)), took
	} else if paused && took > p.cause {
		p.until = time.Time{}
	}
}
