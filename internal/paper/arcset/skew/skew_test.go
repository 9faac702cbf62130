package skew

import (
	"testing"

	"github.com/arbor/arbor/internal/paper/arcset/model"
)

func TestAgainstModel(t *testing.T) {
	model.Check(t, model.Subject[uint64]{Sets: new(Sets[uint64])})
	model.Check(t, model.Subject[float64]{Sets: new(Sets[float64])})
}
