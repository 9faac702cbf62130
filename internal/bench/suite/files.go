package suite

import (
	"encoding/csv"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/bench/results"
)

// Checksum returns the CRC-32 of a file.
func Checksum(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close() //nolint:errcheck // only read
	sum := crc32.NewIEEE()
	_, err = io.Copy(sum, file)
	return fmt.Sprintf("%08x", sum.Sum32()), err
}

// fromFile names an instance after its file, and its data set after the folder.
func fromFile(path string) (Instance, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return Instance{}, err
	}
	key := results.Key{Dataset: results.OneLine(filepath.Base(filepath.Dir(path))), Name: results.OneLine(filepath.Base(path))}
	sum, err := Checksum(path)
	return Instance{Key: key, Path: path, Checksum: sum}, err
}

// Folder returns an instance for each file in a folder or below it, or for the
// one file that the path names. It passes over hidden files and folders, and over
// the folder of results.
func Folder(path, out string) (instances []Instance, err error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path += string(filepath.Separator) // makes the walk enter a symbolic link
	}
	err = filepath.WalkDir(path, func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if name != path && (strings.HasPrefix(entry.Name(), ".") || sameFile(name, out)) {
			if entry.IsDir() {
				return filepath.SkipDir
			}
			return nil
		}
		if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
			return err
		}
		instance, err := fromFile(name)
		instances = append(instances, instance)
		return err
	})
	if err == nil && len(instances) == 0 {
		err = fmt.Errorf("%s holds no files", path)
	}
	return instances, err
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Expected returns the instances in a tab-separated table with the columns
// "file", relative to the table's folder, and "optimum".
func Expected(path string) (instances []Instance, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(text), "\ufeff")))
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(rows) < 2 || !slices.Contains(rows[0], "file") || !slices.Contains(rows[0], "optimum") {
		return nil, fmt.Errorf(`%s: want rows under a tab-separated header with "file" and "optimum"`, path)
	}
	for _, row := range rows[1:] {
		name, cell := filepath.FromSlash(row[slices.Index(rows[0], "file")]), row[slices.Index(rows[0], "optimum")]
		optimum, err := strconv.ParseInt(strings.TrimSpace(cell), 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%s: the optimum of %s is %q, which is not an integer", path, name, cell)
		}
		if !filepath.IsAbs(name) {
			name = filepath.Join(filepath.Dir(path), name)
		}
		instance, err := fromFile(name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		instance.Expected = &optimum
		instances = append(instances, instance)
	}
	return instances, nil
}

// Distinct keeps the first of the instances that are the same file, and fails if
// different ones have the same name.
func Distinct(instances []Instance) (distinct []Instance, err error) {
	for _, same := range results.Group(instances, func(i Instance) results.Key { return i.Key }) {
		first := same[0]
		for _, other := range same[1:] {
			if other.Checksum != first.Checksum {
				return nil, fmt.Errorf("%s and %s would both be called %v; rename a folder", first.Path, other.Path, first.Key)
			}
			if other.Expected != nil && (first.Expected == nil || *first.Expected != *other.Expected) {
				return nil, fmt.Errorf("%v is listed with different optima", first.Key)
			}
		}
		distinct = append(distinct, first)
	}
	return distinct, nil
}
