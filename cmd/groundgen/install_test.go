package main

import (
	"archive/zip"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/groundgen/groundgen/testdata/corpus"
	"github.com/groundgen/groundgen/testdata/twin"
)

func git(t *testing.T, dir string, args ...string) string {
	cmd := exec.CommandContext(t.Context(), "git", append([]string{"-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"}, args...)...)
	cmd.Dir = dir
	return twin.Run(t, cmd)
}

// An installed groundgen must need neither its source nor the network.
func TestInstalledElsewhere(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("git"); err != nil && os.Getenv("CI") == "" {
		t.Skip("this test needs git")
	}
	repository := t.TempDir()
	git(t, repository, "init", "-q")
	git(t, repository, "--work-tree", corpus.Root(), "add", "-A")
	git(t, repository, "commit", "-qm", "Snapshot")

	for name, unpack := range map[string]func(t *testing.T, dir string){
		"from a git URL": func(t *testing.T, dir string) {
			git(t, repository, "clone", "-q", "file://"+filepath.ToSlash(repository), dir)
		},
		"from an archive": func(t *testing.T, dir string) {
			data := []byte(git(t, repository, "archive", "--format=zip", "HEAD"))
			archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
			if err == nil {
				err = os.CopyFS(dir, archive)
			}
			if err != nil {
				t.Fatal(err)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			checkout, home := filepath.Join(t.TempDir(), "checkout"), t.TempDir()
			unpack(t, checkout)
			install := twin.Go(t, checkout, "install", "./cmd/groundgen")
			install.Env = append(install.Env, "GOBIN="+home)
			twin.Run(t, install)
			if err := os.RemoveAll(checkout); err != nil {
				t.Fatal(err)
			}

			twin.Write(t, home, "p.pl", "p(X, f(X)).\n")
			build := exec.CommandContext(t.Context(), filepath.Join(home, "groundgen"), "build", "-o", "an.exe", "p.pl")
			build.Dir, build.Env = home, append(os.Environ(), "GOPROXY=off", "GOMODCACHE="+t.TempDir())
			twin.Run(t, build)
			if out := twin.Run(t, exec.CommandContext(t.Context(), filepath.Join(home, "an.exe"), "--entry", "p(+,-)")); !strings.Contains(out, "answer  p(+X, +)") {
				t.Error(out)
			}
		})
	}
}
