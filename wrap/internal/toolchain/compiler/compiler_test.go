package compiler

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestSplit(t *testing.T) {
	for line, want := range map[string]string{
		"gcc -c a.c":                           "gcc | -c a.c",
		"/usr/bin/ccache distcc flowcc cc a.c": "cc | a.c",
		"/opt/flowcc -c a.c":                   " | -c a.c",
		"flowcc a.c":                           " | a.c",
		"ccache flowcc @options":               " | @options",
		"zig cc -c a.c":                        "zig cc | -c a.c",
		"nice -n 5 gcc-12 -c a.c":              "nice -n 5 gcc-12 | -c a.c",
		"env CC=gcc clang a.c":                 "env CC=gcc clang | a.c",
		"./compile.sh -c a.c -o gcc":           "./compile.sh | -c a.c -o gcc",
		"arm-none-eabi-gcc-12.2.1 script a.c":  "arm-none-eabi-gcc-12.2.1 | script a.c",
		"":                                     " | ",
	} {
		cc, rest := Split(strings.Fields(line))
		if got := strings.Join(cc, " ") + " | " + strings.Join(rest, " "); got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func TestNamedTellsCompilersFromInputs(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"libz.so.1", "a.c", "test", "tool"} {
		if err := os.WriteFile(name, nil, 0o700); err != nil {
			t.Fatal(err)
		}
	}
	for line, want := range map[string]string{
		"gcc -c a.c": "gcc", "ccache gcc a.c": "ccache gcc", "./tool -c a.c": "./tool", "no-such-gcc a.c": "no-such-gcc",
		"./a.c": "", "./libz.so.1 a.o": "", "test a.o": "", "missing a.o": "", "b.cc": "", "-c a.c": "",
	} {
		if cc, _ := Named(strings.Fields(line)); strings.Join(cc, " ") != want {
			t.Errorf("%q names %q, want %q", line, cc, want)
		}
	}
}

func TestPassesGoPastALinkToCcache(t *testing.T) {
	t.Setenv("PATH", "/usr/lib/ccache:/usr/bin")
	cc, err := Find([]string{"gcc", "-m64"}, "")
	if err != nil {
		t.Fatal(err)
	}
	if launched := cc.Command(nil).Path; cc.Path != "/usr/bin/gcc" || launched != "/usr/lib/ccache/gcc" || cc.Options[0] != "-m64" {
		t.Errorf("passes run %s with %q, and the compile runs %s", cc.Path, cc.Options, launched)
	}
}

func TestUsualDirectoriesHoldTheRealOnes(t *testing.T) {
	for _, name := range []string{"gcc", "cc", "clang", "clang-19"} {
		cc, err := Find([]string{name}, "")
		if err != nil {
			t.Fatal(err)
		}
		traits, err := cc.Ask(t.Context(), Pass{})
		usual, known := cc.UsualDirectories()
		if clang, _ := cc.IsClang(); err != nil || !known || clang != traits.Clang || len(traits.Directories) == 0 {
			t.Fatalf("%s: known %v, clang %v, asked %v: %v", name, known, clang, traits.Directories, err)
		}
		for _, dir := range traits.Directories {
			if !slices.ContainsFunc(usual, func(other string) bool { return resolve(other) == resolve(dir) }) {
				t.Errorf("%s searches %s, which is not in %q", name, dir, usual)
			}
		}
	}
}

func TestOtherCompilersAreAsked(t *testing.T) {
	dir := t.TempDir()
	script, retargeted := filepath.Join(dir, "gcc"), filepath.Join(dir, "arm-linux-gnueabi-clang")
	if err := os.WriteFile(script, []byte("#!/bin/sh\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("/usr/bin/clang", retargeted); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"arm-none-eabi-gcc", script, retargeted} {
		cc, err := Find([]string{name}, "")
		if err != nil {
			t.Fatal(err)
		}
		if dirs, known := cc.UsualDirectories(); known {
			t.Errorf("%s is taken to search %q", name, dirs)
		}
	}
}
