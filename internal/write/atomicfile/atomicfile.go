// Package atomicfile writes a file so that it holds either its old contents or
// all of the new ones.
//
// The new contents go to a temporary file beside the destination, which is
// renamed over it at the end. Devices, pipes and open descriptors such as
// /dev/stdout cannot be replaced, and are written in place.
//
// A file that is replaced keeps its owner, group, ACL and mode. Where a new file
// cannot be given those, as when the old one belongs to a colleague, the finished
// contents are copied into the old file instead. That step is not atomic.
package atomicfile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// A File is an output under way. It ends with Commit or Discard.
type File struct {
	file *os.File
	name string // as the caller gave it, for messages
	path string // what to replace; empty when writing in place

	mustCopy bool // a rename would change who may use the file
}

// pending holds the files whose temporary file exists.
var pending struct {
	sync.Mutex
	files map[*File]bool
}

// Create starts writing the named file. It follows symbolic links.
func Create(name string) (*File, error) {
	dest, err := locate(name)
	if err != nil {
		return nil, named(name, err)
	}
	f := &File{name: name}
	if !dest.inPlace {
		err = f.stage(dest)
	} else if f.file, err = openDescriptor(dest.path); f.file == nil && err == nil {
		f.file, err = os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	}
	if err != nil {
		return nil, named(name, err)
	}
	return f, nil
}

// Check reports whether Create would fail, and leaves no trace. It does not
// open a pipe, whose reader would take that for an empty output.
func Check(name string) error {
	dest, err := locate(name)
	if err != nil {
		return named(name, err)
	}
	f := &File{name: name}
	defer f.Discard()
	if dest.inPlace {
		f.file, err = openDescriptor(dest.path)
		return named(name, err)
	}
	return named(name, f.stage(dest))
}

// stage opens the temporary file.
func (f *File) stage(dest destination) (err error) {
	mode := fs.FileMode(0o666)
	var old *os.File
	if dest.exists {
		// A rename would replace a write-protected file, too.
		if old, err = os.OpenFile(dest.path, os.O_WRONLY, 0); err != nil {
			return err
		}
		defer old.Close() //nolint:errcheck // nothing is written
		mode = 0o600      // until it has the old file's owner and group
	}
	pending.Lock()
	defer pending.Unlock()
	temp := filepath.Join(filepath.Dir(dest.path), ".arbor-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	file, err := os.OpenFile(temp, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	f.mustCopy = dest.exists && !copyAccess(file, old)
	if pending.files == nil {
		pending.files = map[*File]bool{}
	}
	f.file, f.path, pending.files[f] = file, dest.path, true
	return nil
}

// Write implements [io.Writer].
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, named(f.name, err)
}

// Commit puts the new contents in place.
func (f *File) Commit() error {
	defer f.Discard()
	if f.path == "" {
		return named(f.name, f.file.Close())
	}
	if err := flush(f.file); err != nil {
		return named(f.name, err)
	}
	pending.Lock()
	defer pending.Unlock()
	if f.mustCopy {
		return named(f.name, f.overwrite())
	}
	if err := f.file.Close(); err != nil {
		return named(f.name, err)
	}
	if err := os.Rename(f.file.Name(), f.path); err != nil {
		return named(f.name, err)
	}
	delete(pending.files, f)
	return nil
}

// flush waits until a file is on the disk, if its file system can tell.
func flush(file *os.File) error {
	if err := file.Sync(); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

// Discard drops the new contents. It does nothing after Commit.
func (f *File) Discard() {
	pending.Lock()
	defer pending.Unlock()
	f.drop()
}

// Abandon discards all files under way and then calls exit, which should end
// the process. No file is created or replaced in between.
func Abandon(exit func()) {
	pending.Lock()
	defer pending.Unlock()
	for f := range pending.files {
		f.drop()
	}
	exit()
}

// drop needs the lock on pending. It has nobody to report a failure to.
func (f *File) drop() {
	_ = f.file.Close()
	if pending.files[f] {
		_ = os.Remove(f.file.Name())
		delete(pending.files, f)
	}
}

// named puts the caller's name for a file in place of the temporary one.
func named(name string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "cannot write", Path: name, Err: err}
}
