// Package ziptest makes zip files for tests.
package ziptest

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"slices"
	"strings"
)

// Pack returns a zip file with the given contents by name. It writes to memory, which
// cannot fail.
func Pack(members map[string]string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		member, _ := w.CreateHeader(&zip.FileHeader{Name: name})
		_, _ = io.WriteString(member, members[name])
	}
	_ = w.Close()
	return packed.String()
}

// Open returns the reader of what [Pack] gives.
func Open(members map[string]string) *zip.Reader {
	packed := Pack(members)
	archive, _ := zip.NewReader(strings.NewReader(packed), int64(len(packed)))
	return archive
}
