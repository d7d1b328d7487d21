package integration

// This file tests "flowcc check" on a terminal, and when it is stopped.

import (
	"bytes"
	"errors"
	"fmt"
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

// slowJudge is gcc, but for the translation of slow.c, at which it
// leaves its process id and waits.
const slowJudge = `#!/bin/sh
case "$*" in *-fsyntax-only*/slow.c*) echo $$ > pid.new && mv pid.new pid && exec sleep 60;; esac
case "$*" in *quick.c*) until test -e pid; do sleep 0.05; done;; esac
exec gcc "$@"
`

const leakySource = "#pragma requires Key:secrecy\nstatic int key;\nint f(void) { return key; }\n"

// stalledCheck gives a check whose first finding comes while another file is being judged.
func stalledCheck(t *testing.T) (cmd *exec.Cmd, temp string) {
	t.Helper()
	temp = t.TempDir()
	cmd = exec.Command(harness.Binary(t), "check", "-j2", "quick.c", "slow.c")
	cmd.Dir = layOutProject(t, map[string]string{"stall-gcc": slowJudge, "quick.c": leakySource, "slow.c": leakySource})
	cmd.Env = append(os.Environ(), "TMPDIR="+temp, "FLOWCC_CC=./stall-gcc")
	return cmd, temp
}

func awaitStall(t *testing.T, dir string) int {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if text, err := os.ReadFile(filepath.Join(dir, "pid")); err == nil {
			pid, _ := strconv.Atoi(strings.TrimSpace(string(text)))
			return pid
		}
	}
	t.Fatal("the compiler was never asked to judge slow.c")
	return 0
}

func expectNothingLeft(t *testing.T, temp string, pid int) {
	t.Helper()
	if left, err := os.ReadDir(temp); err != nil || len(left) > 0 {
		t.Errorf("the temp dir holds %v: %v", left, err)
	}
	if _, err := os.Stat(fmt.Sprintf("/proc/%d", pid)); err == nil {
		t.Error("the compiler still runs")
	}
}

func TestCheckIsInterrupted(t *testing.T) {
	t.Parallel()
	// A test that runs in a shell's background hands SIGINT down as ignored, so
	// SIGTERM stands in for Ctrl-C. flowcc treats them alike.
	cmd, temp := stalledCheck(t)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	pid := awaitStall(t, cmd.Dir)
	err := errors.Join(cmd.Process.Signal(syscall.SIGTERM), cmd.Wait())
	if status, _ := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != syscall.SIGTERM {
		t.Errorf("it ended with %v", err)
	}
	if got := stderr.String(); got != "flowcc: error: stopped by SIGTERM\n" {
		t.Errorf("it said %q", got)
	}
	expectNothingLeft(t, temp, pid)
}

func TestCheckIntoAClosedPipe(t *testing.T) {
	t.Parallel()
	reader, writer, err := os.Pipe()
	if err = errors.Join(err, reader.Close()); err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	cmd, temp := stalledCheck(t)
	var stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = writer, &stderr
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != 2 || !strings.Contains(stderr.String(), "broken pipe") {
		t.Errorf("it ended with %v and said %q", err, &stderr)
	}
	expectNothingLeft(t, temp, awaitStall(t, cmd.Dir))
}

func TestCheckOnATerminal(t *testing.T) {
	t.Parallel()
	cmd := exec.Command("script", "-qec", "flowcc check -j1 a.c b.c", os.DevNull)
	cmd.Dir = layOutProject(t, map[string]string{"a.c": leakySource, "b.c": "int b;\n"})
	cmd.Env = append(os.Environ(), "TERM=xterm", "SHELL=/bin/sh")
	out, _ := cmd.Output() // The finding makes it fail.
	const erase = "\r\x1b[K"
	for _, part := range []string{
		"checking [##########..........] 1/2" + erase + "\x1b[01m\x1b[Ka.c:3:22:",
		erase + "flowcc: 1 file checked",
	} {
		if !strings.Contains(string(out), part) {
			t.Errorf("no %q in %q", part, out)
		}
	}
}
