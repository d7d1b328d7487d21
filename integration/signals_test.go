package integration

// This file stops flowcc at each stage, and looks at what is left.

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"flowcc/integration/internal/harness"
)

// stallingCompiler is gcc, but in the pass that $STALL matches it starts a child
// that never ends, as a driver waits for cc1.
const stallingCompiler = `#!/bin/sh
case " $* " in $STALL)
	sleep 600 &
	echo $! >pid.new && mv pid.new pid
	wait
esac
exec gcc "$@"
`

const leakingSource = "#pragma requires Key:secrecy\nint key;\nint plain;\nvoid leak(void) { plain = key; }\n"

func TestASignalLeavesNothing(t *testing.T) {
	t.Parallel()
	for stage, pattern := range map[string]string{
		"preprocess": "* -E -x c a.c *",
		"judge":      "*/flowcc-*",
		"validate":   "*-fsyntax-only* a.c *",
	} {
		for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
			t.Run(stage+"/"+sig.String(), func(t *testing.T) {
				t.Parallel()
				signalDuring(t, pattern, sig)
			})
		}
	}
}

func signalDuring(t *testing.T, pattern string, sig syscall.Signal) {
	dir, temp := t.TempDir(), t.TempDir()
	mustDo(t, os.WriteFile(filepath.Join(dir, "a.c"), []byte(leakingSource), 0o600))
	mustDo(t, os.WriteFile(filepath.Join(dir, "stall"), []byte(stallingCompiler), 0o600))
	var stderr bytes.Buffer
	// A test that runs in a script's background inherits SIGINT ignored.
	cmd := exec.Command("env", "--default-signal", harness.Binary(t), "-c", "a.c")
	cmd.Dir, cmd.Stderr = dir, &stderr
	cmd.Env = append(os.Environ(), "FLOWCC_CC=sh stall", "STALL="+pattern, "TMPDIR="+temp)
	mustDo(t, cmd.Start())
	defer func() { _ = cmd.Process.Kill() }()

	var pid []byte
	waitUntil(t, "the stage starts", func() bool {
		pid, _ = os.ReadFile(filepath.Join(dir, "pid"))
		return len(pid) > 0
	})
	mustDo(t, cmd.Process.Signal(sig))
	_ = cmd.Wait()

	if status := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != sig || !strings.Contains(stderr.String(), "stopped by SIG") {
		t.Errorf("flowcc ended with %v, after %q", cmd.ProcessState, &stderr)
	}
	left, _ := filepath.Glob(temp + "/*")
	objects, _ := filepath.Glob(dir + "/*.o")
	if left = append(left, objects...); len(left) > 0 {
		t.Errorf("left behind: %q", left)
	}
	child, err := strconv.Atoi(strings.TrimSpace(string(pid)))
	mustDo(t, err)
	waitUntil(t, "the compiler's child ends", func() bool {
		stat, err := os.ReadFile("/proc/" + strconv.Itoa(child) + "/stat")
		return err != nil || bytes.Contains(stat, []byte(") Z "))
	})
}

func waitUntil(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}
