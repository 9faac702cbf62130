package limit

import (
	"errors"
	"testing"

	"github.com/arbor/arbor/internal/system/room"
)

func TestSmallPiecesAddUp(t *testing.T) {
	const piece = 1 << 20
	var b Budget
	for pieces := uint64(0); pieces*piece < room.Limit(); pieces++ {
		if err := b.Spend(piece); err != nil {
			if !errors.Is(err, Err) || pieces == 0 {
				t.Fatalf("after %d MiB: %v", pieces, err)
			}
			return
		}
	}
	t.Fatal("all the memory was granted")
}

func TestAppendPaysForSpareRoom(t *testing.T) {
	var b Budget
	var s []int32
	for i := range int32(1000) {
		if err := AppendOn(&b, &s, i); err != nil || s[i] != i || b.spent != 4*int64(cap(s)) {
			t.Fatalf("element %d: spent %d bytes on room for %d, error %v", i, b.spent, cap(s), err)
		}
	}
}
