package unpack

import (
	"archive/zip"
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/arbor/arbor/internal/read/limit"
)

// maxDirectory bounds the list of members of a zip file, which takes several times
// its size in memory. It has room for some 50,000, and a workbook has a few dozen.
const maxDirectory = 4 << 20

// A directoryReader fails once more than maxDirectory bytes have been read, until
// the directory is done.
type directoryReader struct {
	io.ReaderAt
	total int
	done  bool
}

func (d *directoryReader) ReadAt(p []byte, offset int64) (int, error) {
	if !d.done {
		if d.total += len(p); d.total > maxDirectory {
			return 0, explained{fmt.Errorf("%w: the zip file has too many members", limit.Err)}
		}
	}
	return d.ReaderAt.ReadAt(p, offset)
}

// OpenZip reads the list of members of a zip file.
func OpenZip(file *io.SectionReader) (*zip.Reader, error) {
	directory := &directoryReader{ReaderAt: file}
	archive, err := zip.NewReader(directory, file.Size())
	directory.done = true
	switch {
	case err == nil || errors.Is(err, zip.ErrInsecurePath): // no member is written to disk
		return archive, nil
	case errors.Is(err, zip.ErrFormat): // the directory is at the end
		return nil, errors.New("the zip data is truncated or corrupt")
	}
	return nil, damaged("zip", err)
}

// ReadMember calls read with the content of a member of a zip file. It then reads
// the rest, so that the checksum is checked. Reading fails once ctx is done.
func ReadMember(ctx context.Context, member *zip.File, limits limit.Limits, read func(*bufio.Reader) error) error {
	const encrypted = 1 // a bit of the flags
	if member.Flags&encrypted != 0 {
		return errors.New("the zip file is encrypted; save it without a password")
	}
	file, err := member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return fmt.Errorf("the zip file uses compression method %d, and only deflate can be read; pack it again", member.Method)
	}
	if err != nil {
		return damaged("zip", err)
	}
	defer file.Close() //nolint:errcheck // only read
	content := bufio.NewReader(meterLayer(ctx, file, "zip", limits))
	if err := read(content); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, content)
	return err
}
