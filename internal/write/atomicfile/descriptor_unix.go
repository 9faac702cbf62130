//go:build unix

package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// openDescriptor returns a copy of the descriptor that a path such as /dev/fd/1
// names, or nil if it names none of this process. The copy shares its position
// with the shell's. Opening the path would not, so in
//
//	{ arbor solve g.csv -o /dev/stdout; echo done; } > file
//
// the echo would overwrite the tree.
func openDescriptor(path string) (*os.File, error) {
	dir := filepath.Dir(path)
	self, _ := filepath.EvalSymlinks("/proc/self")
	own := dir == "/dev/fd" || holdsDescriptors(dir) && self != "" && strings.HasPrefix(dir, self+"/")
	number, notNumber := strconv.Atoi(filepath.Base(path))
	if !own || notNumber != nil {
		return nil, nil //nolint:nilerr // then it is some other file
	}
	// One that closes on exec cannot have been inherited: it is the runtime's, or ours.
	if flags, err := unix.FcntlInt(uintptr(number), unix.F_GETFD, 0); err != nil || flags&unix.FD_CLOEXEC != 0 {
		return nil, errors.New("the descriptor is not open")
	}
	if flags, err := unix.FcntlInt(uintptr(number), unix.F_GETFL, 0); err != nil || flags&unix.O_ACCMODE == unix.O_RDONLY {
		return nil, errors.New("the descriptor is not open for writing")
	}
	duplicate, err := unix.FcntlInt(uintptr(number), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(duplicate), path), nil
}
