package integration

// This file holds flowcc against the plain compiler: the same command line must
// give the same status, the same output and the same files.

import (
	"bytes"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"flowcc/integration/internal/harness"
)

// sharedCommands are shell commands in which $CC is the compiler. $QUIET is
// -Wno-unknown-pragmas for the plain compiler on annotated sources, else nothing.
var sharedCommands = []string{
	`$CC -c a.c`,
	`$CC -O2 -g3 -Wall -Wextra -Werror $QUIET -c a.c -o 'odd $name#.o'`,
	`$CC -g -frecord-gcc-switches -grecord-gcc-switches -DS='"a b\\"' -c a.c`,
	`$CC -flto -frandom-seed=1 -c a.c`,
	`$CC -S -fverbose-asm a.c -o -`,
	`$CC a.c main.c -lm -Wl,-z,now -Xlinker -x -o prog && ./prog`,
	`$CC -c a.c main.c -x c++ other.cc -x none start.S`,
	`$CC -c -MD -MP -MT t -MF deps a.c && $CC -c -Wp,-MMD,more main.c`,
	`$CC -M a.c && $CC -E -MM main.c`,
	`$CC -E a.c && $CC -E -P -C a.c`,
	`$CC -c -save-temps -fstack-usage a.c`,
	`$CC -c @outer`,
	`$CC -c @missing a.c`,
	`$CC -x c -c - <a.c && cat a.c | $CC -I. -x c -c /dev/stdin`,
	`$CC -fsyntax-only -std=c89 -pedantic -Wall $QUIET a.c`,
	`$CC -Wall $QUIET -c warns.c`,
	`$CC -Wall -Werror $QUIET -c warns.c`,
	`touch invalid.o; $CC -MD -c invalid.c`,
	`$CC -c lacks.c`,
	`$CC -c invalid.c a.c`,
	`$CC -c missing.c a.c`,
	`$CC -c a.c main.c -o both.o`,
	`$CC -c a.c -fno-such-option`,
	`$CC -c a.c -o`,
	`$CC -c a.c -o no/such/dir.o 2>/dev/null`,
	`$CC; $CC --version a.c; $CC -dumpmachine; $CC -print-file-name=libc.a; $CC -x c -c /dev/null`,
}

var commandsOf = map[string][]string{
	"gcc": {
		`DEPENDENCIES_OUTPUT=deps $CC -c a.c`,
		`$CC -c --coverage -frandom-seed=1 -aux-info protos a.c`,
		`$CC -c -fdiagnostics-format=json -Wall $QUIET warns.c`,
		`$CC -c -fdiagnostics-format=json invalid.c`,
		`$CC -E -fdirectives-only a.c >a.i && $CC -c -fpreprocessed -fdirectives-only a.i && rm a.i`,
	},
	"clang": {
		`$CC -c -Wall -Werror $QUIET -- a.c`,
		`$CC -Werror a.c main.c -L. -lm -fuse-ld=bfd -o prog`,
		`$CC -c a.c -Xclang -include -Xclang key.h -mllvm -inline-threshold=9 --serialize-diagnostics a.dia`,
	},
}

func differentialSources(annotation string) map[string]string {
	const use = "#include \"key.h\"\nint key;\nstatic void set(int n) { key = n; }\n"
	return map[string]string{
		"key.h":     "#ifndef KEY\n#define KEY\n" + annotation + "\nextern int key;\n#endif\n",
		"a.c":       "#include <stdio.h>\n" + use + "int run(void) { set(1); return puts(__FILE__) < 0; }\n",
		"main.c":    "int run(void);\nint main(void) { return run(); }\n",
		"warns.c":   use + "void run(void) { int unused; key = 2; set(1); }\n",
		"invalid.c": use + "void run(void) { set(key) oops; }\n",
		"lacks.c":   use + "#include \"no-such.h\"\n",
		"other.cc":  "#include \"key.h\"\ntemplate <class T> T same(T t) { return t; }\n",
		"start.S":   "#define N 1\n.byte N\n",
		"outer":     "'-DS=\"a b\"' @inner",
		"inner":     "a.c -o from\\ file.o",
	}
}

func TestSameAsTheCompiler(t *testing.T) {
	t.Parallel()
	for cc, own := range commandsOf {
		for i, command := range slices.Concat(sharedCommands, own) {
			for name, annotation := range map[string]string{"plain": "", "annotated": "#pragma requires Key:secrecy"} {
				// Without annotations flowcc treats both compilers alike, and clang is slow to start.
				if cc == "clang" && annotation == "" && i < len(sharedCommands) {
					continue
				}
				t.Run(cc+"/"+name+"/"+strconv.Itoa(i), func(t *testing.T) {
					t.Parallel()
					quiet := ""
					if annotation != "" {
						quiet = "-Wno-unknown-pragmas"
					}
					dir, sources := filepath.Join(t.TempDir(), "work"), differentialSources(annotation)
					want := effectsOf(t, dir, sources, command, "CC="+cc, "QUIET="+quiet)
					got := effectsOf(t, dir, sources, command, "CC="+harness.Binary(t), "FLOWCC_CC="+cc)
					compareEffects(t, command, got, want)
				})
			}
		}
	}
}

// effectsOf runs a command in a fresh dir, and gives its status, its two
// streams and every file, temp files too. Objects hold dir's path.
func effectsOf(t *testing.T, dir string, sources map[string]string, command string, env ...string) map[string]string {
	t.Helper()
	temp := filepath.Join(dir, "tmp")
	mustDo(t, os.RemoveAll(dir))
	mustDo(t, os.MkdirAll(temp, 0o700))
	for name, text := range sources {
		mustDo(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	cmd.Env = slices.Concat(os.Environ(), env, []string{"TMPDIR=" + temp, "HOME=" + temp})
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	effects := map[string]string{"status": cmd.ProcessState.String(), "stdout": stdout.String(), "stderr": stderr.String()}
	mustDo(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		var text []byte
		if err == nil && !entry.IsDir() {
			text, err = os.ReadFile(path)
		}
		effects[path] = string(text)
		return err
	}))
	return effects
}

func compareEffects(t *testing.T, command string, got, want map[string]string) {
	t.Helper()
	if names, wanted := slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)); !slices.Equal(names, wanted) {
		t.Fatalf("%s\nmade %q\nwant %q\n%s", command, names, wanted, got["stderr"])
	}
	for name := range want {
		if got[name] == want[name] {
			continue
		}
		t.Errorf("%s\n%s differs", command, name)
		if !strings.Contains(want[name], "\x00") {
			t.Logf("got:\n%.2000s\nwant:\n%.2000s", got[name], want[name])
		}
	}
}

func mustDo(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
