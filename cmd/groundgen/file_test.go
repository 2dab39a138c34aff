package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func writePage(path string, page []byte) error {
	file, err := newOutputFile(path, ".html")
	if err != nil {
		return err
	}
	return file.write(page)
}

func TestOutputFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and permission bits")
	}
	t.Chdir(t.TempDir())
	for _, err := range []error{
		os.WriteFile("old.html", []byte("old"), 0o600), os.WriteFile("source.pl", []byte("old"), 0o600),
		os.Symlink("old.html", "link.html"), os.Symlink("source.pl", "trap.html"), os.Mkdir("folder.html", 0o777),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	for path, want := range map[string]string{
		"source.pl": "not an .html file", "trap.html": "not an .html file",
		"folder.html": "is a directory", "missing/page.html": "there is no directory missing",
	} {
		if err := writePage(path, []byte("new")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", path, err, want)
		}
	}
	reader, err := os.Open("old.html")
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	for _, path := range []string{"link.html", "fresh"} {
		if err := writePage(path, []byte("new")); err != nil {
			t.Error(err)
		}
	}

	for path, want := range map[string]string{"old.html": "new", "fresh": "new", "source.pl": "old"} {
		if got, err := os.ReadFile(path); string(got) != want {
			t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
		}
	}
	seen := make([]byte, 3)
	if _, err := reader.Read(seen); string(seen) != "old" {
		t.Errorf("the page was changed in place: its reader got %q, %v", seen, err)
	}
	if info, err := os.Stat("old.html"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the page lost its permissions: %v, %v", info, err)
	}
	if left, _ := filepath.Glob(".groundgen-*"); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
