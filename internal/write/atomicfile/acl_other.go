//go:build unix && !linux && !darwin

package atomicfile

import "os"

// copyACL reports that the old file may have an ACL that was not copied.
func copyACL(_, _ *os.File) bool { return false }
