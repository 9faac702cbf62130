package room

import "testing"

func TestRoomIn(t *testing.T) {
	const mebibyte = 1 << 20
	// A program of 4 MiB, and an arena of 64 MiB whose first 16 are skipped.
	const maps = "00400000-00800000 r-xp 0 0 0 /arbor\n" +
		"c000000000-c001000000 ---p 0 0 0\nc001000000-c001400000 rw-p 0 0 0\nc001400000-c004000000 ---p 0 0 0\n"
	for limit, want := range map[uint64]int64{10: 48, 68 + 4 + 63: 48, 68 + 4 + 64: 48 + 64} {
		if got := roomIn(maps, 0xc001000100, limit*mebibyte); got != want*mebibyte {
			t.Errorf("under %d MiB: got %d bytes, want %d MiB", limit, got, want)
		}
	}
}
