package integration

// This file holds flowcc.h against the table in its own opening comment.

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"flowcc/headers"
)

// headerSample writes flowcc.h and a source that uses each macro as the table
// shows it. It returns their directory and the pragmas that the table promises.
func headerSample(t *testing.T) (dir string, pragmas []string) {
	t.Helper()
	header := headers.Shipped()
	source := "#include \"flowcc.h\"\n"
	// None of these may reach a pragma.
	for word := range strings.FieldsSeq("Key Open Valid A a key secrecy libsodium body infer label param flow flowcc use") {
		source += "#define " + word + " expanded\n"
	}
	for _, row := range regexp.MustCompile(`(?m)^ \* (FLOWCC_.*\))  +(.+)$`).FindAllStringSubmatch(header, -1) {
		source += row[1] + "\n"
		pragmas = append(pragmas, "#pragma "+row[2])
	}
	for _, definition := range regexp.MustCompile(`#define (FLOWCC_\w*[A-Z]\()`).FindAllStringSubmatch(header, -1) {
		if !strings.Contains(source, definition[1]) {
			t.Errorf("the table lacks %s)", definition[1])
		}
	}
	dir = t.TempDir()
	for name, text := range map[string]string{"flowcc.h": header, "sample.c": source + "int last;\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir, pragmas
}

// compileStrictly fails the test on any diagnostic, and returns standard output.
func compileStrictly(t *testing.T, dir, compiler string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	command := exec.Command(compiler, append([]string{"-Wall", "-Wextra", "-Werror", "-pedantic", "-Wundef"}, args...)...)
	command.Dir, command.Stderr = dir, &stderr
	out, err := command.Output()
	if err != nil || stderr.Len() > 0 {
		t.Errorf("%s: %v\n%s", command, err, &stderr)
	}
	return string(out)
}

func TestHeaderMacros(t *testing.T) {
	t.Parallel()
	dir, want := headerSample(t)
	pragma := regexp.MustCompile(`(?m)^#pragma (requires|param|return|flowcc).*\S`)
	for _, compiler := range []string{"gcc", "clang", "clang-19"} {
		for _, standard := range []string{"c89", "c99", "gnu11", "c17", "c2x"} {
			compileStrictly(t, dir, compiler, "-std="+standard, "-fsyntax-only", "sample.c")
			text := compileStrictly(t, dir, compiler, "-std="+standard, "-D__FLOWCC__", "-E", "sample.c")
			if got := pragma.FindAllString(text, -1); !slices.Equal(got, want) {
				t.Errorf("%s -std=%s:\n got %q\nwant %q", compiler, standard, got, want)
			}
		}
		for _, standard := range []string{"c++98", "c++11", "c++20"} {
			compileStrictly(t, dir, compiler, "-std="+standard, "-fsyntax-only", "-x", "c++", "sample.c")
		}
		compileStrictly(t, dir, compiler, "-E", "flowcc.h")
	}
}
