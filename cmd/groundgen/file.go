package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// outputFile is a place where a command may write one whole file.
type outputFile struct {
	path string
	old  os.FileInfo // nil if nothing is there yet
}

// newOutputFile makes sure, before any long work, that path can take a file, and
// that only one with these extensions would be lost by it. "-" is standard output.
func newOutputFile(path string, extensions ...string) (*outputFile, error) {
	if path == "-" {
		return &outputFile{path: path}, nil
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch {
	case err != nil:
		if dir, err := os.Stat(filepath.Dir(path)); err != nil || !dir.IsDir() {
			return nil, fmt.Errorf("cannot write %s: there is no directory %s", path, filepath.Dir(path))
		}
		return &outputFile{path: path}, nil
	case old.IsDir():
		return nil, fmt.Errorf("cannot write %s: it is a directory", path)
	case old.Mode().IsRegular() && old.Size() > 0 && !slices.Contains(extensions, strings.ToLower(filepath.Ext(path))): // as after -o *.pl
		return nil, fmt.Errorf("%s exists, and is not an %s file: remove it or choose another name", path, extensions[0])
	}
	return &outputFile{path, old}, nil
}

// write leaves either what was there before, or all of data.
func (f *outputFile) write(data []byte) error {
	perm := os.FileMode(0o666)
	switch {
	case f.path == "-":
		_, err := os.Stdout.Write(data)
		return err
	case f.old == nil:
	case f.old.Mode().IsRegular():
		perm = f.old.Mode().Perm()
	default: // a pipe or a device must stay one
		return os.WriteFile(f.path, data, perm)
	}
	temporary := filepath.Join(filepath.Dir(f.path), ".groundgen-"+rand.Text())
	err := os.WriteFile(temporary, data, perm)
	if err == nil {
		err = os.Rename(temporary, f.path)
	}
	if err != nil {
		_ = os.Remove(temporary) // it may never have been made
		return fmt.Errorf("cannot write %s: %w", f.path, errors.Unwrap(err))
	}
	return nil
}
