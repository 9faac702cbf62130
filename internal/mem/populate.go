package mem

// Populate has the system supply the pages of s now. It does not change s, so
// others may write it meanwhile.
func Populate[T any](s []T) { populate(Bytes(s)) }

// Share lets a second thread, if one is allowed, populate the upper half of a
// large array that the caller is about to fill alone from the start.
func Share[T any](s []T, threads int) []T {
	if b := Bytes(s); hasHugePages && threads > 1 && len(b) > HugePage {
		go populate(b[max(HugePage, len(b)/2):])
	}
	return s
}
