package atomicfile

import (
	"os"

	"golang.org/x/sys/windows"
)

// copyAccess gives a file the ACL, owner and group of an old one, and reports
// whether it could.
func copyAccess(file, old *os.File) bool {
	const owners = windows.OWNER_SECURITY_INFORMATION | windows.GROUP_SECURITY_INFORMATION
	want, err := windows.GetNamedSecurityInfo(old.Name(), windows.SE_FILE_OBJECT, owners|windows.DACL_SECURITY_INFORMATION)
	if err != nil || want == nil {
		return false
	}
	acl, _, errACL := want.DACL()
	owner, _, errOwner := want.Owner()
	group, _, errGroup := want.Group()
	control, _, errControl := want.Control()
	if errACL != nil || errOwner != nil || errGroup != nil || errControl != nil {
		return false
	}
	inheritance := windows.SECURITY_INFORMATION(windows.UNPROTECTED_DACL_SECURITY_INFORMATION)
	if control&windows.SE_DACL_PROTECTED != 0 {
		inheritance = windows.PROTECTED_DACL_SECURITY_INFORMATION
	}
	// The ACL goes first and alone, so that it guards the file even if the owner cannot be set.
	return windows.SetNamedSecurityInfo(file.Name(), windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION|inheritance, nil, nil, acl, nil) == nil &&
		windows.SetNamedSecurityInfo(file.Name(), windows.SE_FILE_OBJECT, owners, owner, group, nil, nil) == nil
}
