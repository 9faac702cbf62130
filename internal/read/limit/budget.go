package limit

import (
	"unsafe"
)

// This file adds up the memory that a parser holds in many pieces, none of
// them large enough for [Afford] to notice, and refuses the input before the
// runtime would run out and abort.

// MapEntry is what an entry of a map with small keys and values may cost, counting
// the slots that stand empty.
const MapEntry = 64

// A Budget is the memory spent so far. The zero value is ready for use.
type Budget struct {
	spent   int64
	granted int64 // no check is due up to here
}

// Spend accounts for memory that is about to be taken. It fails unless there is room
// for the total once more, since the collector lets the heap double. A negative amount
// gives memory back.
func (b *Budget) Spend(bytes int64) error {
	if b.spent += bytes; b.spent <= b.granted {
		return nil
	}
	if err := Afford[byte](b.spent); err != nil {
		return err
	}
	b.granted = b.spent + b.spent/8
	return nil
}

// GrowOn returns s with room for the given number of further elements.
func GrowOn[T any](b *Budget, s []T, more int) ([]T, error) {
	if more <= cap(s)-len(s) {
		return s, nil
	}
	room := max(int64(len(s))+int64(more), 2*int64(len(s)))
	if err := b.Spend((room - int64(cap(s))) * int64(unsafe.Sizeof(*new(T)))); err != nil {
		return s, err
	}
	return append(make([]T, 0, room), s...), nil
}

// AppendOn appends to *s.
func AppendOn[T any](b *Budget, s *[]T, elements ...T) (err error) {
	if *s, err = GrowOn(b, *s, len(elements)); err == nil {
		*s = append(*s, elements...)
	}
	return err
}
