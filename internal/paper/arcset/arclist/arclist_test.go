package arclist

import (
	"testing"

	"github.com/arbor/arbor/internal/paper/arcset/model"
)

func TestUnsortedAgainstModel(t *testing.T) {
	model.Check(t, model.Subject[uint64]{Sets: new(Unsorted[uint64]), Prunes: true})
	model.Check(t, model.Subject[float64]{Sets: new(Unsorted[float64]), Prunes: true})
}

func TestSortedAgainstModel(t *testing.T) {
	model.Check(t, model.Subject[uint64]{Sets: new(Sorted[uint64]), Prunes: true})
	model.Check(t, model.Subject[float64]{Sets: new(Sorted[float64]), Prunes: true})
}
