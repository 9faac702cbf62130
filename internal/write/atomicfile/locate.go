package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks is the longest chain of symbolic links that is followed.
const maxLinks = 40

// A destination is where a name leads.
type destination struct {
	path    string // free of symbolic links
	exists  bool
	inPlace bool
}

// locate follows symbolic links one by one, since the last may lead to a file
// that is yet to be made, and any may be an open descriptor.
func locate(name string) (destination, error) {
	for range maxLinks {
		dir, base := filepath.Split(name)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return destination{}, err
		}
		path := filepath.Join(dir, base)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return destination{path: path}, nil
		case err != nil:
			return destination{}, err
		case info.IsDir():
			return destination{}, errors.New("it is a directory")
		case holdsDescriptors(dir):
			return destination{path: path, inPlace: true}, nil
		case info.Mode()&fs.ModeSymlink == 0:
			return destination{path: path, exists: true, inPlace: !info.Mode().IsRegular()}, nil
		}
		if name, err = os.Readlink(path); err != nil {
			return destination{}, err
		}
		if !filepath.IsAbs(name) {
			name = dir + string(filepath.Separator) + name
		}
	}
	return destination{}, errors.New("too many symbolic links")
}

func holdsDescriptors(dir string) bool {
	return dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && filepath.Base(dir) == "fd"
}

// Same reports whether two names lead to one regular file, present or future.
func Same(a, b string) bool {
	if info, err := os.Stat(a); err == nil {
		return Is(b, info)
	}
	destA, errA := locate(a)
	destB, errB := locate(b)
	if errA != nil || errB != nil || filepath.Base(destA.path) != filepath.Base(destB.path) {
		return false
	}
	dirA, errA := os.Stat(filepath.Dir(destA.path))
	dirB, errB := os.Stat(filepath.Dir(destB.path))
	return errA == nil && errB == nil && os.SameFile(dirA, dirB)
}

// Is reports whether a name leads to the given regular file.
func Is(name string, file fs.FileInfo) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular() && os.SameFile(info, file)
}
