package graphio_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

const (
	packedText = "% asym\n1 2 3\n2 3 4\n"
	packedArcs = "konect 3: 1>2=3 2>3=4"
	// Go has no bzip2 writer.
	packedBzip2 = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xde\xfe\xf7\xc8\x00\x00\x04\x59\x80\x00\x10\x42\x00\x3c\x00\x20\x02\x08" +
		"\x20\x20\x00\x31\x00\xd3\x4d\x03\x40\x64\x07\x11\x42\x11\x09\xdc\x0e\xde\xf1\x77\x24\x53\x85\x09\x0d\xef\xef\x7c\x80"
)

// pack writes to memory, which cannot fail.
func pack[W io.WriteCloser](text string, open func(io.Writer) (W, error)) string {
	var packed bytes.Buffer
	w, _ := open(&packed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

func gzipped(text string) string {
	return pack(text, func(w io.Writer) (*gzip.Writer, error) { return gzip.NewWriter(w), nil })
}

func tarred(namesAndTexts ...string) string {
	var packed bytes.Buffer
	w := tar.NewWriter(&packed)
	for i := 0; i < len(namesAndTexts); i += 2 {
		_ = w.WriteHeader(&tar.Header{Name: namesAndTexts[i], Size: int64(len(namesAndTexts[i+1]))})
		_, _ = io.WriteString(w, namesAndTexts[i+1])
	}
	_ = w.Close()
	return packed.String()
}

// packedFiles maps the layers to a file that has them.
func packedFiles() map[string]string {
	return map[string]string{
		"gzip":     gzipped(packedText),
		"bzip2":    packedBzip2,
		"xz":       pack(packedText, xz.WriterConfig{DictCap: 4096, BlockSize: 13}.NewWriter),
		"zstd":     pack(packedText, func(w io.Writer) (*zstd.Encoder, error) { return zstd.NewWriter(w) }),
		"tar+gzip": gzipped(tarred("x/meta.x", "name: x", "x/out.x", packedText, "x/README.txt", "hello")),
	}
}

func TestReadPacked(t *testing.T) {
	for layers, file := range packedFiles() {
		if d := mustRead(t, "-", file, options{}); spell(d) != packedArcs || d.Compression != layers || d.Notes != nil {
			t.Errorf("%s: got %s from %q, with the notes %q", layers, spell(d), d.Compression, d.Notes)
		}
	}
	runReadCases(t, []readCase{
		{name: "g.soap.GZ", text: gzipped("2 1\n") + gzipped("0 1\n"), want: "soap 2: 0>1=1"},
		{name: "two graphs", text: tarred("out.a", packedText, "out.b", ""), want: packedArcs, note: "out.b"},
		{name: "no graph", text: tarred("README", "hello"), fault: "holds no"},
		{name: "onion", text: gzipped(gzipped(gzipped(gzipped(gzipped(packedText))))), fault: "layers"},
		{name: "zip", text: "PK\x03\x04", fault: "zip"},
		{name: "text", text: "BZh1,b,2\n", want: "csv 2: BZh1>b=2"},
	})
}

func TestReadPadded(t *testing.T) {
	for layers, file := range packedFiles() {
		for _, zeros := range []int{1, 2, 3, 4, 5, 10240} {
			if layers == "xz" && zeros%4 != 0 { // which its specification forbids
				continue
			}
			padded := file + strings.Repeat("\x00", zeros)
			if d, err := readText(t, "-", padded, options{}); err != nil || spell(d) != packedArcs {
				t.Errorf("%s with %d zeros: error %v", layers, zeros, err)
			}
			if _, err := readText(t, "-", padded+"more", options{}); err == nil {
				t.Errorf("%s with %d zeros and then text: no error", layers, zeros)
			}
		}
	}
	runReadCases(t, []readCase{{name: "between.soap", text: gzipped("2 1\n") + "\x00\x00" + gzipped("") + gzipped("0 1\n"), want: "soap 2: 0>1=1"}})
}

func TestReadNamesUnsupportedFilter(t *testing.T) {
	// The start of what xz --delta writes.
	const delta = "\xfd7zXZ\x00\x00\x04\xe6\xd6\xb4\x46\x02\x01\x03\x01\x07\x21\x01\x0c\xba\xe1\x71\x8e"
	for _, file := range []string{delta, packedFiles()["xz"] + delta} {
		if _, err := readText(t, "-", file, options{}); err == nil || !strings.Contains(err.Error(), "filter") || strings.Contains(err.Error(), "corrupt") {
			t.Errorf("error %v", err)
		}
	}
}

func TestReadRefusesDamagedArchives(t *testing.T) {
	extensions := strings.NewReplacer("tar+gzip", "tgz", "gzip", "gz", "bzip2", "bz2")
	for layers, file := range packedFiles() {
		name := "g." + extensions.Replace(layers)
		for at := range len(file) {
			if d, err := readText(t, name, file[:at], options{}); err == nil {
				t.Errorf("%s cut to %d bytes: got %s", layers, at, spell(d))
			}
			damaged := []byte(file)
			damaged[at] ^= 4
			if d, err := readText(t, name, string(damaged), options{}); err == nil && spell(d) != packedArcs {
				t.Errorf("%s damaged at byte %d: got %q", layers, at, spell(d))
			}
		}
	}
}
