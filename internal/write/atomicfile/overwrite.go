package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
)

// overwrite copies the finished temporary file into the old one. It needs the
// lock on pending, so a signal waits for it.
//
// The part beyond the old end goes first. If the disk is full, that is where it
// shows, and cutting the file back then restores it.
func (f *File) overwrite() error {
	old, err := os.OpenFile(f.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer old.Close() //nolint:errcheck // synced, or failed already
	oldSize, err := old.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	newSize, err := f.file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	shared := min(oldSize, newSize)
	copyPart := func(from, to int64) error {
		if _, err := io.Copy(io.NewOffsetWriter(old, from), io.NewSectionReader(f.file, from, to-from)); err != nil {
			return err
		}
		return flush(old)
	}
	if err := copyPart(shared, newSize); err != nil {
		_ = old.Truncate(oldSize) // the first error is the one to report
		return err
	}
	if err := errors.Join(old.Truncate(newSize), copyPart(0, shared)); err != nil {
		delete(pending.files, f) // it is the only whole copy now
		return fmt.Errorf("%s; it may be damaged, and the new contents are in %s", err.Error(), f.file.Name())
	}
	return nil
}
