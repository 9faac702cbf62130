package room

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestCgroupLimit(t *testing.T) {
	const (
		groups, mounts = "proc/self/cgroup", "proc/self/mountinfo"
		v2, v1         = "sys/fs/cgroup/", "sys/fs/cgroup/memory/"
		mountV2        = "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"
		mountV1        = "35 30 0:30 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n36 30 0:31 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"
		unlimitedV1    = "9223372036854771712\n"
	)
	type files = map[string]string
	for name, c := range map[string]struct {
		files files
		want  uint64
	}{
		"no files":     {nil, math.MaxUint64},
		"no limit":     {files{groups: "0::/a\n", mounts: mountV2, v2 + "a/memory.max": "max\n"}, math.MaxUint64},
		"a container":  {files{groups: "0::/\n", mounts: mountV2, v2 + "memory.max": "100\n"}, 100},
		"its own":      {files{groups: "0::/a/b:c\n", mounts: mountV2, v2 + "a/memory.max": "200\n", v2 + "a/b:c/memory.max": "100\n"}, 100},
		"an ancestor":  {files{groups: "0::/a/b/c\n", mounts: mountV2, v2 + "a/memory.max": "100\n", v2 + "a/b/c/memory.max": "200\n"}, 100},
		"not of kin":   {files{groups: "0::/a\n", mounts: mountV2, v2 + "a/memory.max": "100\n", v2 + "b/memory.max": "1\n", v2 + "a/b/memory.max": "1\n"}, 100},
		"out of sight": {files{groups: "0::/../b\n", mounts: mountV2, v2 + "memory.max": "1\n"}, math.MaxUint64},
		"elsewhere":    {files{groups: "0::/a\n", mounts: `1 0 0:1 / /my\040groups rw - cgroup2 none rw`, "my groups/a/memory.max": "100\n"}, 100},
		"version 1": {files{
			groups: "5:cpu:/other\n4:memory:/job/step\n0::/\n", mounts: mountV1, v1 + "other/memory.limit_in_bytes": "1\n",
			v1 + "job/memory.limit_in_bytes": "100\n", v1 + "job/step/memory.limit_in_bytes": unlimitedV1,
		}, 100},
		"version 1 in a container": {files{
			groups: "4:cpu,memory:/docker/ab\n", v1 + "memory.limit_in_bytes": "100\n", "a/memory.limit_in_bytes": "1\n",
			mounts: "1 0 0:1 /docker/ab /sys/fs/cgroup/memory ro - cgroup cgroup rw,cpu,memory\n2 0 0:1 /docker/a /a ro - cgroup cgroup rw,cpu,memory\n",
		}, 100},
		"version 1 under a hidden limit": {files{
			groups: "4:memory:/\n", mounts: mountV1, v1 + "memory.limit_in_bytes": unlimitedV1,
			v1 + "memory.stat": "cache 1\nhierarchical_memory_limit 100\nhierarchical_memsw_limit 200\n",
		}, 100},
	} {
		root := fstest.MapFS{}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupLimit(root); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
