// Package harness builds flowcc as users get it and runs tests against it.
//
// The tests need the real binary, not a re-executed test binary: flowcc starts
// the compiler through cgo's execv, and acts on the name that it is called by.
package harness

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// binaryVariable carries the binary's path from Main to Binary.
const binaryVariable = "HARNESS_FLOWCC"

// Main is the body of a package's TestMain. It builds flowcc once, puts it
// first on PATH, cleans the environment, runs the tests and returns their status.
func Main(m *testing.M) int {
	dir, err := os.MkdirTemp("", "flowcc-test-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	defer func() { _ = os.RemoveAll(dir) }()
	binary, err := Build(dir)
	if err == nil {
		err = setEnvironment(binary)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return m.Run()
}

// Build compiles flowcc into dir with the Makefile's own rule, and returns its path.
func Build(dir string) (string, error) {
	root, err := Root()
	if err != nil {
		return "", err
	}
	binary := filepath.Join(dir, "flowcc")
	build := exec.Command("make", "-C", root, "build", "BINARY="+binary)
	build.Env = append(os.Environ(), "MAKEFLAGS=")
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building flowcc: %w\n%s", err, out)
	}
	return binary, nil
}

// Binary is the path of the flowcc that Main built.
func Binary(t testing.TB) string {
	t.Helper()
	binary := os.Getenv(binaryVariable)
	if binary == "" {
		t.Fatal("this package's TestMain must call harness.Main")
	}
	if err := watchModule(); err != nil {
		t.Fatal(err)
	}
	return binary
}

// Root is the module's directory, found from the working directory.
func Root() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, nil
		}
	}
	return "", errors.New("no go.mod above the working directory")
}

// watchModule stats every file of the module. Go's test cache knows only the
// files that the test process looks at while tests run, so without this it
// would repeat an old verdict for a changed binary.
var watchModule = sync.OnceValue(func() error {
	root, err := Root()
	if err != nil {
		return err
	}
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), ".") {
			return filepath.SkipDir
		}
		_, err = os.Lstat(path)
		return err
	})
})
