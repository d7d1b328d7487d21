package integration

// This file gives the distcc script a worker of its own on the loopback address.

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"flowcc/integration/internal/harness"
)

const workerAddress = "127.0.0.1"

func TestDistcc(t *testing.T) {
	t.Parallel()
	for scripts, project := range map[string]sample{"distcc": vault(), "link_distcc": relay()} {
		t.Run(scripts, func(t *testing.T) {
			dir, port := workerDirectory(t), unusedPort(t)
			log := startWorker(t, dir, port)
			testscript.Run(t, project.scripts(t, "testdata/"+scripts,
				fmt.Sprintf("DISTCC_HOSTS=%s:%d", workerAddress, port),
				"DISTCC_FALLBACK=0",
				"DISTCC_SKIP_LOCAL_RETRY=1",
				"DISTCC_BACKOFF_PERIOD=0",
				"WORKER_LOG="+log))
		})
	}
}

// workerDirectory holds a copy of flowcc and a temp directory. Started as root,
// distccd becomes another user, who could not enter the test's private directories.
func workerDirectory(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "flowcc-worker-")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	fill := exec.Command("sh", "-ec", `install -m 755 "$0" .; mkdir -m 1777 tmp; chmod 755 .`, harness.Binary(t))
	fill.Dir = dir
	if out, err := fill.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return dir
}

func unusedPort(t *testing.T) int {
	t.Helper()
	listener, err := net.Listen("tcp", workerAddress+":0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// startWorker runs distccd by the recipe of the docs until the test ends, and returns its log file.
func startWorker(t *testing.T, dir string, port int) string {
	t.Helper()
	recipe, err := harness.Snippet("docs/build-systems.md", "distcc", 1)
	if err != nil {
		t.Fatal(err)
	}
	log, err := os.Create(filepath.Join(dir, "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	// The lifetime ends a worker whose test was itself killed.
	pidFile := filepath.Join(dir, "tmp", "pid")
	worker := exec.Command("sh", "-ec", fmt.Sprintf(
		`umask 022; %s --port %d --pid-file "$0" --lifetime 1800 --no-detach --log-stderr --log-level info`,
		strings.TrimSpace(recipe), port), pidFile)
	worker.Dir, worker.Stderr = dir, log
	worker.Env = append(worker.Environ(), "ADDRESS="+workerAddress, "CLIENTS="+workerAddress,
		"PATH="+dir+":"+os.Getenv("PATH"), "TMPDIR="+filepath.Join(dir, "tmp"))
	if err := worker.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := killWorker(pidFile); err != nil {
			t.Errorf("stopping distccd: %v", err)
			return
		}
		_ = worker.Wait()
	})
	awaitWorker(t, log.Name())
	return log.Name()
}

// killWorker ends distccd and its children, for which it makes a process group of its own.
func killWorker(pidFile string) error {
	text, err := os.ReadFile(pidFile)
	if err != nil {
		return err
	}
	pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil {
		return err
	}
	return syscall.Kill(-pid, syscall.SIGKILL)
}

// awaitWorker reads the log instead of trying the port, where another program could be answering.
func awaitWorker(t *testing.T, log string) {
	t.Helper()
	var text []byte
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(20 * time.Millisecond) {
		if text, _ = os.ReadFile(log); strings.Contains(string(text), "listening on") {
			return
		}
	}
	t.Fatalf("distccd did not start:\n%s", text)
}
