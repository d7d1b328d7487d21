package harness

// This file sets up testscript, and adds a few commands to its own.

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// Scripts gives the parameters to run the txtar scripts in dir.
//
// A script starts with flowcc on PATH and with no setting inherited. $FLOWCC is
// the binary, $ROOT the module's directory, and $HOME and $TMPDIR are empty
// directories of its own. Besides testscript's commands it has:
//
//	status N PROGRAM ARGS...      as exec, and the exit status must be N
//	replace FILE OLD NEW          edit the one OLD in FILE; \n stands for a newline
//	[!] empty DIR                 DIR holds nothing, as in: empty $TMPDIR
//	snippet FILE PAGE HEADING N   write Snippet(PAGE, HEADING, N) to FILE
func Scripts(t testing.TB, dir string) testscript.Params {
	t.Helper()
	binary := Binary(t)
	root, err := Root()
	if err != nil {
		t.Fatal(err)
	}
	return testscript.Params{
		Dir:                dir,
		RequireUniqueNames: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status":  status,
			"replace": replace,
			"empty":   empty,
			"snippet": snippet,
		},
		Setup: func(env *testscript.Env) error {
			home := filepath.Join(env.WorkDir, ".home")
			env.Setenv("FLOWCC", binary)
			env.Setenv("ROOT", root)
			env.Setenv("HOME", home)
			env.Setenv("LC_ALL", locale)
			return os.Mkdir(home, 0o700)
		},
	}
}

func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N program [args...]")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit status %d (%v), want %d", got, err, want)
	}
}

func replace(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 3 {
		ts.Fatalf("usage: replace file old new")
	}
	text := ts.ReadFile(args[0])
	from, to := strings.ReplaceAll(args[1], `\n`, "\n"), strings.ReplaceAll(args[2], `\n`, "\n")
	if count := strings.Count(text, from); count != 1 {
		ts.Fatalf("%s holds %q %d times, want once", args[0], from, count)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(text, from, to, 1)), 0o666))
}

func empty(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) != 1 {
		ts.Fatalf("usage: empty dir")
	}
	entries, err := os.ReadDir(ts.MkAbs(args[0]))
	ts.Check(err)
	if (len(entries) == 0) == negated {
		ts.Fatalf("%s holds %v", args[0], entries)
	}
}

func snippet(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 4 {
		ts.Fatalf("usage: snippet file page heading n")
	}
	number, err := strconv.Atoi(args[3])
	ts.Check(err)
	text, err := Snippet(args[1], args[2], number)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o666))
}
