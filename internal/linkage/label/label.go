// Package label makes the name of a new cluster, such as C12-K7QZM.
//
// The number is the next above those in use. That alone would not do: once the samples of the
// highest number are gone, no table remembers it, and it would go to a stranger. So a tag
// follows, which is a checksum of the first members. A number that comes round again gets the
// same tag once in 14 million times. The page's script has a copy of [New].
package label

import (
	"crypto/sha256"
	"encoding/binary"
	"strconv"
	"strings"
)

// The alphabet has no vowels, so no words, and no two characters that look alike.
const (
	alphabet  = "23456789BCDFGHJKMNPQRSTVWXZ"
	tagLength = 5
	tags      = 27 * 27 * 27 * 27 * 27
)

// Share returns what a text adds to a checksum. A sum does not depend on the order.
func Share(text string) uint64 {
	digest := sha256.Sum256([]byte(text))
	return binary.BigEndian.Uint64(digest[:]) % tags
}

// New returns the name with a number and a checksum.
func New(number int64, checksum uint64) string {
	name := strconv.AppendInt([]byte("C"), number, 10)
	name = append(name, '-')
	for range tagLength {
		name = append(name, alphabet[checksum%uint64(len(alphabet))])
		checksum /= uint64(len(alphabet))
	}
	return string(name)
}

// Number returns the number in a name that [New] made, and 0 for any other name.
func Number(name string) int64 {
	head, tag, _ := strings.Cut(name, "-")
	digits, found := strings.CutPrefix(head, "C")
	number, err := strconv.ParseUint(digits, 10, 48)
	if !found || len(tag) != tagLength || err != nil {
		return 0
	}
	return int64(number)
}
