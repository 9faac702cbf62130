package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"

	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
)

// settings lists what must stay the same for times to be comparable. Programs
// are known by checksum, since a version would miss uncommitted changes.
func (e *experiment) settings(self string) ([]results.Setting, error) {
	build, err := suite.Checksum(self)
	if err != nil {
		return nil, err
	}
	peer := "none"
	if e.peer != "" {
		if peer, err = suite.Checksum(e.peer); err != nil {
			return nil, err
		}
	}
	settings := []results.Setting{
		{Name: results.TimeoutSetting, Value: e.timeout.String()},
		{Name: "memory", Value: fmt.Sprint(e.memoryMiB, " MiB")},
		{Name: "threads", Value: fmt.Sprint(e.threads)},
		{Name: "machine", Value: machine()},
		{Name: "build", Value: build + ", " + runtime.Version()},
		{Name: "peer", Value: peer},
	}
	if e.racing || e.rounds > 1 {
		settings = append(settings, results.Setting{Name: results.RoundsSetting, Value: fmt.Sprint(e.rounds)})
	}
	return settings, nil
}

func machine() string {
	text := fmt.Sprintf("%s/%s, %d cores", runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if model := regexp.MustCompile(`model name\s*: (.*\S)`).FindSubmatch(info); model != nil {
		text += ", " + string(model[1])
	}
	return text
}
