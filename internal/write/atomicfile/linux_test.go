//go:build linux

package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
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

func TestDescriptorIsAppendedTo(t *testing.T) {
	name := oldFile(t)
	open, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	must(t, begin(t, "/dev/fd/"+strconv.Itoa(int(open.Fd()))).Commit())
	must(t, open.Close())
	expect(t, name, "oldnew", 1)
}
