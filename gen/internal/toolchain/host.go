package toolchain

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"

	"golang.org/x/mod/modfile"
	"golang.org/x/tools/go/packages"
)

// PackageName returns the name of the Go package in dir, or "" if there is none
// or no go command to ask.
func PackageName(ctx context.Context, dir string) string {
	if files, _ := os.ReadDir(dir); len(files) == 0 {
		return ""
	}
	found, err := packages.Load(&packages.Config{Context: ctx, Mode: packages.NeedName, Dir: dir}, ".")
	if err != nil || len(found) != 1 {
		return ""
	}
	return found[0].Name
}

// ErrNoModule says that a directory has no import path.
var ErrNoModule = errors.New("it is not inside a Go module")

// ImportPath returns the import path of dir, which need not exist yet.
func ImportPath(dir string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	for below := ""; ; below, dir = path.Join(filepath.Base(dir), below), filepath.Dir(dir) {
		name := filepath.Join(dir, "go.mod")
		if data, err := os.ReadFile(name); err == nil {
			module := modfile.ModulePath(data)
			if module == "" {
				return "", fmt.Errorf("%s names no module", name)
			}
			return path.Join(module, below), nil
		}
		if dir == filepath.Dir(dir) {
			return "", ErrNoModule
		}
	}
}
