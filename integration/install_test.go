package integration

// This file builds, installs and packages flowcc from copies of the checkout.

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"flowcc/integration/internal/harness"
)

func TestInstall(t *testing.T) {
	t.Parallel()
	// The scripts have a home of their own, and must find Go's caches all the same.
	out, err := exec.Command("go", "env", "GOCACHE", "GOMODCACHE", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	places := strings.Split(string(out), "\n")
	// The scripts must run the flowcc that they install, not the harness's.
	path := slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), func(dir string) bool {
		return dir == filepath.Dir(harness.Binary(t))
	})
	testscript.Run(t, vault().scripts(t, "testdata/install",
		"GOCACHE="+places[0], "GOMODCACHE="+places[1], "GOPROXY=off",
		"PATH="+places[2]+"/bin:"+strings.Join(path, ":")))
}
