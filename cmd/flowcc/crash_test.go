package main

import (
	"os"
	"os/exec"
	"runtime/debug"
	"strings"
	"testing"
)

func descend(depth int) int {
	if depth < 0 {
		return 0
	}
	return descend(depth+1) + 1
}

func TestAFatalErrorEndsWithAdvice(t *testing.T) {
	const variable = "CRASH_TEST_CHILD"
	if os.Getenv(variable) != "" {
		explainCrashes()
		debug.SetMaxStack(1 << 20)
		os.Exit(descend(0))
	}
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), variable+"=1")
	out, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != 70 || !strings.Contains(string(out), "stack overflow") ||
		!strings.HasSuffix(string(out), "FLOWCC_MODE=off.\n") {
		t.Errorf("%v, after:\n%s", cmd.ProcessState, out)
	}
}
