package mem

// Populate has the system supply the pages of s now. It does not change s, so
// others may write it meanwhile.
func Populate[T any](s []T) { populate(Bytes(s)) }
