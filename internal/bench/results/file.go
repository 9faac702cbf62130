package results

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/arbor/arbor/internal/write/atomicfile"
)

const (
	signature = "# arbor-bench results, version "

	// A file has the later version only if it needs it, so that what reads the
	// first goes on working.
	plainVersion  = "1"
	roundsVersion = "2" // has RoundsSetting, and one more column
)

// A Setting is a circumstance that all runs in one file share.
type Setting struct{ Name, Value string }

// The names of settings that have a bearing on the file.
const (
	TimeoutSetting = "timeout" // every file has it
	RoundsSetting  = "rounds"  // a file with a race or with repeated runs has it
)

// A Table is the contents of a results file.
type Table struct {
	Settings []Setting
	Timeout  time.Duration // as in Settings
	Rows     []Row

	version string
	whole   int64 // bytes before a torn last line
}

func (t *Table) setting(name string) string {
	if i := slices.IndexFunc(t.Settings, func(s Setting) bool { return s.Name == name }); i >= 0 {
		return t.Settings[i].Value
	}
	return ""
}

// Load reads a results file. It ignores a last line that was cut short.
func Load(path string) (*Table, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	table, err := parse(string(text[:bytes.LastIndexByte(text, '\n')+1]))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return table, nil
}

func parse(text string) (table *Table, err error) {
	table = &Table{whole: int64(len(text))}
	first, rest, _ := strings.Cut(text, "\n")
	var signed bool
	switch table.version, signed = strings.CutPrefix(strings.TrimSpace(first), signature); {
	case !signed:
		return nil, errors.New("not a results file of arbor-bench")
	case table.version != plainVersion && table.version != roundsVersion:
		return nil, fmt.Errorf("results of version %q need a newer arbor-bench", table.version)
	}
	for strings.HasPrefix(rest, "# ") {
		var line string
		line, rest, _ = strings.Cut(rest[2:], "\n")
		name, value, _ := strings.Cut(line, ":")
		table.Settings = append(table.Settings, Setting{name, strings.TrimSpace(value)})
	}
	if table.Timeout, err = time.ParseDuration(table.setting(TimeoutSetting)); err != nil || table.Timeout <= 0 {
		return nil, errors.New("the timeout is missing or malformed")
	}
	// The reader skips blank lines but counts them, so its errors name the file's lines.
	table.Rows, err = parseRows(csv.NewReader(strings.NewReader(strings.Repeat("\n", 1+len(table.Settings))+rest)), table.version)
	return table, err
}

func parseRows(reader *csv.Reader, version string) (rows []Row, err error) {
	if names, _ := reader.Read(); !slices.Equal(names, header(version)) {
		return nil, errors.New("the header is not that of version " + version)
	}
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		row, err := parseRow(cells)
		if err != nil {
			line, _ := reader.FieldPos(0)
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
		rows = append(rows, row)
	}
}

// A File is a results file that is being added to.
type File struct {
	*Table
	file *os.File
}

// Open creates a results file, or resumes one that has the same settings.
func Open(path string, settings []Setting) (*File, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		if err := create(path, settings); err != nil {
			return nil, err
		}
	}
	table, err := Load(path)
	if err != nil {
		return nil, err
	}
	wanted := &Table{Settings: settings}
	for _, s := range append(slices.Clip(settings), Setting{RoundsSetting, wanted.setting(RoundsSetting)}) { // which may be absent
		if old := table.setting(s.Name); old != strings.TrimSpace(OneLine(s.Value)) {
			return nil, fmt.Errorf("%s was made with %s %q, not %q; choose another folder with --out", path, s.Name, old, s.Value)
		}
	}
	if err := os.Truncate(path, table.whole); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return nil, err
	}
	return &File{table, file}, nil
}

func create(path string, settings []Setting) error {
	version := plainVersion
	if slices.ContainsFunc(settings, func(s Setting) bool { return s.Name == RoundsSetting }) {
		version = roundsVersion
	}
	text := signature + version + "\n"
	for _, s := range settings {
		text += fmt.Sprintf("# %s: %s\n", s.Name, OneLine(s.Value))
	}
	return WriteFile(path, []byte(text+strings.Join(header(version), ",")+"\n"))
}

// WriteFile replaces a file whole or not at all.
func WriteFile(path string, contents []byte) error {
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(contents); err != nil {
		return err
	}
	return file.Commit()
}

// Append adds a row to the file and to the table.
func (f *File) Append(row Row) error {
	if err := csv.NewWriter(f.file).WriteAll([][]string{row.cells()[:len(header(f.version))]}); err != nil {
		return err
	}
	f.Rows = append(f.Rows, row)
	return nil
}

// Close closes the file. The table stays usable.
func (f *File) Close() error { return f.file.Close() }
