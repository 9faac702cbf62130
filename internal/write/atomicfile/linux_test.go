//go:build linux

package atomicfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

func TestKeepsModeAndLinks(t *testing.T) {
	name := oldFile(t)
	must(t, os.Chmod(name, 0o662))
	link := filepath.Join(filepath.Dir(name), "link")
	must(t, os.Symlink("out", link))
	must(t, begin(t, link).Commit())
	expect(t, name, "new", 2)
	info, err := os.Stat(name)
	must(t, err)
	if info.Mode() != 0o662 || !Same(link, name) {
		t.Errorf("mode %v, link kept: %v", info.Mode(), Same(link, name))
	}

	must(t, os.Remove(name))
	must(t, begin(t, link).Commit())
	expect(t, name, "new", 2)

	must(t, os.Remove(name))
	must(t, os.Symlink("link", name))
	if Check(link) == nil {
		t.Error("a loop of links was accepted")
	}
}

func TestPipe(t *testing.T) {
	name := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(name, 0o600))
	must(t, Check(name)) // would block if it opened the pipe
	reader, err := os.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	f := begin(t, name)
	got := make([]byte, 8)
	n, err := reader.Read(got)
	if err != nil || string(got[:n]) != "new" {
		t.Errorf("read %q, %v", got[:n], err)
	}
	must(t, reader.Close())
	if _, err := f.Write(got); !errors.Is(err, syscall.EPIPE) {
		t.Errorf("writing to a closed pipe: %v", err)
	}
	must(t, f.Commit())
}

func TestDescriptorKeepsItsPosition(t *testing.T) {
	for _, dir := range []string{"/dev/fd/", "/proc/self/fd/", "/proc/thread-self/fd/"} {
		name := oldFile(t)
		shell, err := syscall.Open(name, syscall.O_WRONLY|syscall.O_TRUNC, 0) // as after > name
		must(t, err)
		must(t, Check(dir+strconv.Itoa(shell)))
		must(t, begin(t, dir+strconv.Itoa(shell)).Commit())
		_, err = syscall.Write(shell, []byte(" and more"))
		must(t, errors.Join(err, syscall.Close(shell)))
		expect(t, name, "new and more", 1)
	}
}

func TestDescriptorMustBeInheritedAndWritable(t *testing.T) {
	for _, flags := range []int{syscall.O_RDONLY, syscall.O_WRONLY | syscall.O_CLOEXEC} {
		number, err := syscall.Open(oldFile(t), flags, 0)
		must(t, err)
		if err := Check("/dev/fd/" + strconv.Itoa(number)); err == nil || !strings.Contains(err.Error(), "not open") {
			t.Errorf("flags %#x: %v", flags, err)
		}
		must(t, syscall.Close(number))
	}
}

const accessACL, defaultACL = "system.posix_acl_access", "system.posix_acl_default"

// setACL lets the owner and user 4242 read and write, and keeps the group out.
// The group's bits in the mode are then the ACL's mask, rw.
func setACL(t *testing.T, name, kind string) {
	t.Helper()
	const owner, user, group, mask, others = 1, 2, 4, 16, 32
	value := binary.LittleEndian.AppendUint32(nil, 2) // the version
	for _, entry := range [][4]uint16{{owner, 6}, {user, 6, 4242}, {group, 0}, {mask, 6}, {others, 0}} {
		value, _ = binary.Append(value, binary.LittleEndian, entry)
	}
	if err := syscall.Setxattr(name, kind, value, 0); err != nil {
		t.Skip("no ACLs here:", err)
	}
}

// access describes who may use a file.
func access(t *testing.T, name string) string {
	t.Helper()
	var stat syscall.Stat_t
	must(t, syscall.Stat(name, &stat))
	acl := make([]byte, 1024)
	size, _ := syscall.Getxattr(name, accessACL, acl)
	return fmt.Sprintf("%d:%d, mode %o, ACL %x", stat.Uid, stat.Gid, stat.Mode, acl[:max(size, 0)])
}

func giveAway(t *testing.T, name string) {
	t.Helper()
	if err := os.Chown(name, 1234, 5678); err != nil {
		t.Skip("only root can give a file away:", err)
	}
}

func TestKeepsAccess(t *testing.T) {
	for title, prepare := range map[string]func(*testing.T, string){
		"ACL":             func(t *testing.T, name string) { setACL(t, name, accessACL) },
		"no ACL":          func(t *testing.T, name string) { setACL(t, filepath.Dir(name), defaultACL) },
		"owner and group": giveAway,
	} {
		t.Run(title, func(t *testing.T) {
			name := oldFile(t)
			must(t, os.Chmod(name, 0o640))
			prepare(t, name)
			want, f := access(t, name), begin(t, name)
			if got := access(t, f.file.Name()); got != want {
				t.Errorf("the temporary file has %s, want %s", got, want)
			}
			must(t, f.Commit())
			if expect(t, name, "new", 1); access(t, name) != want {
				t.Errorf("got %s, want %s", access(t, name), want)
			}
		})
	}
}

func TestKeepsAccessToAColleaguesFile(t *testing.T) {
	t.Chdir(filepath.Dir(oldFile(t)))
	must(t, os.Chmod(".", 0o777))
	setACL(t, "out", accessACL)
	giveAway(t, "out")
	want := access(t, "out")
	runtime.LockOSThread() // the thread becomes user 4242
	defer runtime.UnlockOSThread()
	must(t, syscall.Setfsuid(4242))
	defer func() { must(t, syscall.Setfsuid(os.Geteuid())) }()
	f := begin(t, "out")
	if info, err := f.file.Stat(); err != nil || info.Mode() != 0o600 {
		t.Errorf("the temporary file is not private: %v, %v", info, err)
	}
	must(t, f.Commit())
	if expect(t, "out", "new", 1); access(t, "out") != want {
		t.Errorf("got %s, want %s", access(t, "out"), want)
	}
}

func TestCopyThatDoesNotFitLeavesTheOldFile(t *testing.T) {
	name := oldFile(t)
	f := begin(t, name)
	_, err := f.Write(make([]byte, 2<<20))
	must(t, err)
	var usual syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max}))
	f.mustCopy = true
	err = f.Commit()
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
	if expect(t, name, "old", 1); !errors.Is(err, syscall.EFBIG) {
		t.Errorf("got %v", err)
	}
}
