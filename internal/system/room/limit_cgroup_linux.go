package room

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// cgroupLimit returns the least memory limit of the process's cgroup and of all
// cgroups above it, or the largest number if there is none. Containers, systemd
// and batch schedulers set such limits, often on a parent of the process's cgroup.
// The files that it reads under root are described in cgroups(7) and proc(5).
func cgroupLimit(root fs.FS) uint64 {
	limit := uint64(math.MaxUint64)
	mounts := readText(root, "/proc/self/mountinfo")
	for line := range strings.Lines(readText(root, "/proc/self/cgroup")) {
		// Version 2 has the line "0::/job/step", version 1 "4:memory:/job/step".
		_, rest, _ := strings.Cut(strings.TrimSuffix(line, "\n"), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		switch {
		case controllers == "":
			for _, dir := range cgroupDirs(mounts, "cgroup2", group) {
				limit = min(limit, leadingNumber(readText(root, dir+"/memory.max")))
			}
		case namesMemory(controllers):
			for _, dir := range cgroupDirs(mounts, "cgroup", group) {
				// This figure also covers the cgroups that a container cannot see.
				_, inherited, _ := strings.Cut(readText(root, dir+"/memory.stat"), "hierarchical_memory_limit ")
				limit = min(limit, leadingNumber(inherited), leadingNumber(readText(root, dir+"/memory.limit_in_bytes")))
			}
		}
	}
	return limit
}

// cgroupDirs returns the directories of a cgroup and of those above it, as far as
// they are mounted with the given type of file system.
func cgroupDirs(mounts, fileSystem, group string) (dirs []string) {
	for line := range strings.Lines(mounts) {
		// "36 25 0:31 /job /sys/fs/cgroup/memory rw - cgroup none rw,memory" says
		// that the cgroup /job is found at /sys/fs/cgroup/memory.
		before, after, _ := strings.Cut(line, " - ")
		where, what := strings.Fields(before), strings.Fields(after)
		if len(where) < 5 || len(what) < 3 || what[0] != fileSystem || fileSystem == "cgroup" && !namesMemory(what[2]) {
			continue
		}
		top, dir := unescapeMount(where[3]), unescapeMount(where[4])
		below, shown := strings.CutPrefix(group+"/", strings.TrimSuffix(top, "/")+"/")
		if !shown || strings.HasPrefix(below, "../") {
			continue
		}
		dirs = append(dirs, dir)
		for name := range strings.FieldsFuncSeq(below, func(r rune) bool { return r == '/' }) {
			dir = path.Join(dir, name)
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

func namesMemory(list string) bool { return slices.Contains(strings.Split(list, ","), "memory") }

func unescapeMount(name string) string {
	return strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace(name)
}

// readText returns the contents of a file, or nothing if it cannot be read.
func readText(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, strings.TrimLeft(name, "/"))
	return string(text)
}

// leadingNumber returns the number on the first line. Anything else, such as
// "max", means no limit.
func leadingNumber(text string) uint64 {
	line, _, _ := strings.Cut(text, "\n")
	if n, err := strconv.ParseUint(line, 10, 64); err == nil {
		return n
	}
	return math.MaxUint64
}
