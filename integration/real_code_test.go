package integration

// This file builds C that was written elsewhere: Debian's single-header
// libraries, and tree-sitter's runtime from the Go module cache.

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// realLibrary is a library, a policy that makes labels touch much of it without
// a violation, and a line after which a leak can be planted.
type realLibrary struct {
	name, dir, root, prelude, policy string
	plantIn, after, leak             string
}

func treeSitterSources(t *testing.T) string {
	t.Helper()
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/tree-sitter/go-tree-sitter").Output()
	if err != nil {
		t.Fatal(err)
	}
	return filepath.Join(strings.TrimSpace(string(out)), "src")
}

func realLibraries(t *testing.T) []realLibrary {
	t.Helper()
	return []realLibrary{{
		name: "stb_image", dir: "/usr/include/stb", root: "stb_image.h", prelude: "#define STB_IMAGE_IMPLEMENTATION\n",
		policy:  "for(stbi__get8) return Read:integrity",
		plantIn: "stb_image.h", after: "static int stbi__get16be(stbi__context *s)\n{", leak: "s->img_x = planted;",
	}, {
		name: "xxhash", dir: "/usr/include", root: "xxhash.h", prelude: "#define XXH_STATIC_LINKING_ONLY\n#define XXH_IMPLEMENTATION\n",
		policy:  "for(XXH_read64) return Read:integrity",
		plantIn: "xxhash.h", after: "static xxh_u64 XXH64_round(xxh_u64 acc, xxh_u64 input)\n{", leak: "acc ^= planted;",
	}, {
		name: "tree-sitter", dir: treeSitterSources(t), root: "lib.c",
		policy:  "for(ts_subtree_symbol) return Read:integrity",
		plantIn: "lexer.c", after: "void ts_lexer_reset(Lexer *self, Length position) {", leak: "position.bytes += planted;",
	}}
}

func TestRealCode(t *testing.T) {
	t.Parallel()
	for _, library := range realLibraries(t) {
		for _, compiler := range []string{"gcc", "clang"} {
			t.Run(library.name+"/"+compiler, func(t *testing.T) {
				t.Parallel()
				dir := t.TempDir()
				write := func(name, text string) {
					if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
						t.Fatal(err)
					}
				}
				head := "#pragma flowcc " + library.policy + "\n#pragma requires Key:secrecy\nextern int planted;\n" + library.prelude
				write("real.c", head+"#include \""+library.root+"\"\n")
				c := caseRun{path: filepath.Join(dir, "real.c"), name: "real.c", compiler: compiler}
				c.flags = []string{"-w", "-idirafter", library.dir, "-I", filepath.Join(library.dir, "../include")}
				c.clean(t)

				text, err := os.ReadFile(filepath.Join(library.dir, library.plantIn))
				before, rest, found := strings.Cut(string(text), library.after)
				if err != nil || !found {
					t.Fatalf("no place to plant the leak: %v", err)
				}
				write(library.plantIn, before+library.after+library.leak+rest)
				write("real.c", head+"#include \""+library.plantIn+"\"\n")
				out, status := c.build(t, dir, "flowcc", "real.o")
				wantRefusals(t, out, []refusal{refusalAt(library.plantIn, strings.Count(before+library.after, "\n")+1, "flow-secrecy")})
				if status != 1 || strings.Count(out, "error: ") != 1 {
					t.Errorf("want one leak, got exit %d:\n%.2000s", status, out)
				}
			})
		}
	}
}

// A union lays tree-sitter's nodes over each other. The text in one must not make input of the pointers and counts of another.
func TestInputStaysOutOfHeaders(t *testing.T) {
	t.Parallel()
	dir, sources := t.TempDir(), treeSitterSources(t)
	const program = `#include "lib.c"
static char text[4096];
int main(void) {
    TSParser *parser = ts_parser_new();
    ts_tree_delete(ts_parser_parse_string(parser, NULL, text, fread(text, 1, sizeof text, stdin)));
    return text[atoi(text)];
}
`
	if err := os.WriteFile(filepath.Join(dir, "main.c"), []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	out, _ := outputIn(t, dir, "gcc", "flowcc", "check", "--policy", "input", "main.c", "--", "-I", sources, "-I", filepath.Join(sources, "../include"))
	if !strings.Contains(out, "main.c:6:17: error: untrusted 'atoi(text)'") || strings.Count(out, ": error: ") > 10 || strings.Contains(out, "limits hit") {
		t.Errorf("want the error in main, few others and no limit in:\n%.2000s", out)
	}
}

// Input goes from each parameter of a helper to each other, in too many calls to tell them all apart.
func TestFloodOfInput(t *testing.T) {
	t.Parallel()
	const width = 280
	each := func(format, between string) string {
		var parts []string
		for i := range width {
			parts = append(parts, fmt.Sprintf(format, i))
		}
		return strings.Join(parts, between)
	}
	program := "#include <stdio.h>\n#include <stdlib.h>\nstatic char text[4096];\n" +
		"static void mix(" + each("char *p%d", ", ") + ") { char c = 0; " + each("c ^= *p%d;", " ") + each("*p%d = c;", " ") + " }\n" +
		"int main(void) { fgets(text, sizeof text, stdin);\n" + strings.Repeat("mix("+each("text + %d", ", ")+"); ", width) +
		"\nreturn text[atoi(text)]; }\n"
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "main.c"), []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	out, _ := outputIn(t, dir, "gcc", "flowcc", "check", "--policy", "input", "main.c")
	for _, want := range []string{"main.c:7:13: error: untrusted 'atoi(text)'", "calls were not told apart", "limits hit: calls-not-told-apart in 'main'"} {
		if !strings.Contains(out, want) {
			t.Errorf("want %q in:\n%.2000s", want, out)
		}
	}
}
