//go:build unix

package atomicfile

import (
	"os"
	"syscall"
)

// copyAccess gives a private file the owner, group, ACL and mode of an old one,
// and reports whether it could. The mode comes last, since its bits mean something
// else under another group or ACL: at no step can more users open the file than
// can open the old one.
func copyAccess(file, old *os.File) bool {
	have, errHave := file.Stat()
	want, errWant := old.Stat()
	if errHave != nil || errWant != nil {
		return false
	}
	is, was := have.Sys().(*syscall.Stat_t), want.Sys().(*syscall.Stat_t)
	if (is.Uid != was.Uid || is.Gid != was.Gid) && file.Chown(int(was.Uid), int(was.Gid)) != nil {
		return false
	}
	// File systems without modes refuse Chmod, but show the same mode for all files.
	mode := want.Mode().Perm()
	return copyACL(file, old) && (file.Chmod(mode) == nil || have.Mode().Perm() == mode)
}
