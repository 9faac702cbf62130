package atomicfile

import (
	"bytes"
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// copyACL gives a file the old one's ACL and security label, and reports whether
// it could. If the old one has no ACL, the file loses any that it inherited from
// its directory.
func copyACL(file, old *os.File) bool {
	for _, name := range []string{"security.selinux", "system.nfs4_acl", "system.posix_acl_access"} {
		have, errHave := attribute(file, name)
		want, err := attribute(old, name)
		switch {
		case errHave != nil || err != nil:
			return false
		case bytes.Equal(have, want):
		case want == nil:
			err = unix.Fremovexattr(int(file.Fd()), name)
		default:
			err = unix.Fsetxattr(int(file.Fd()), name, want, 0)
		}
		if err != nil {
			return false
		}
	}
	return true
}

// attribute returns an extended attribute, or nil if the file has none of that name.
func attribute(file *os.File, name string) ([]byte, error) {
	size, err := unix.Fgetxattr(int(file.Fd()), name, nil)
	if errors.Is(err, unix.ENODATA) || errors.Is(err, unix.ENOTSUP) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	value := make([]byte, size)
	size, err = unix.Fgetxattr(int(file.Fd()), name, value)
	return value[:max(0, min(size, len(value)))], err
}
