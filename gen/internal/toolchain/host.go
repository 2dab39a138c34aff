package toolchain

import (
	"context"
	"errors"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
	"golang.org/x/tools/go/packages"
)

// PackageName returns the name of the Go package in dir, or "" if there is none.
// The file named generated counts only if it is alone, since it is to be replaced.
// fixed says whether another file gives the name.
func PackageName(ctx context.Context, dir, generated string) (name string, fixed bool) {
	for _, base := range goFiles(ctx, dir) {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, base), nil, parser.PackageClauseOnly)
		if err != nil {
			continue
		}
		if name = file.Name.Name; strings.HasSuffix(base, "_test.go") {
			name = strings.TrimSuffix(name, "_test")
		}
		if base != generated {
			return name, true
		}
	}
	return name, false
}

// goFiles names the files of the package in dir. The go command knows the user's
// build tags, but it may be absent, and it says nothing outside a module.
func goFiles(ctx context.Context, dir string) (names []string) {
	if files, _ := os.ReadDir(dir); len(files) == 0 {
		return nil
	}
	found, _ := packages.Load(&packages.Config{Context: ctx, Mode: packages.NeedFiles, Dir: dir}, ".")
	if len(found) == 1 && len(found[0].GoFiles) > 0 {
		for _, file := range found[0].GoFiles {
			names = append(names, filepath.Base(file))
		}
		return names
	}
	p, _ := build.ImportDir(dir, 0) // it lists what it can, despite an error
	return slices.Concat(p.GoFiles, p.CgoFiles, p.TestGoFiles, p.XTestGoFiles)
}

// ImportPath returns the import path of dir, which need not exist yet.
func ImportPath(dir string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	for below := ""; ; below, dir = path.Join(filepath.Base(dir), below), filepath.Dir(dir) {
		name := filepath.Join(dir, "go.mod")
		if data, err := os.ReadFile(name); err == nil {
			root := modfile.ModulePath(data)
			if root == "" {
				return "", fmt.Errorf("%s names no module", name)
			}
			if err := module.CheckImportPath(path.Join(root, below)); err != nil {
				return "", fmt.Errorf("it would have a %w", err)
			}
			return path.Join(root, below), nil
		}
		if dir == filepath.Dir(dir) {
			return "", errors.New("it is not inside a Go module\n  hint: run go mod init there or above it")
		}
	}
}
