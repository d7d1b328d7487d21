package main

// This file writes out projects that are checked as a whole, under the option program.

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// project is a directory with a Makefile, a compilation database and a project file.
type project struct {
	name string
	// edited is a source of middling size.
	edited string
}

// projectSize is the number of sources in a project.
const projectSize = 14

func (b *bench) projects() ([]project, error) {
	parser, options, err := parserProject()
	if err != nil {
		return nil, err
	}
	// With a secret text, nearly every function has a secret in it.
	flooded := maps.Clone(parser)
	flooded[".flowcc.h"] += "#pragma flowcc for(text) requires Text:secrecy\n"
	// The text is read by fread, so this pack makes it untrusted.
	untrusted := maps.Clone(parser)
	untrusted[".flowcc.h"] += "#pragma flowcc use(input)\n"
	var projects []project
	for _, p := range []struct {
		project
		input   files
		options string
	}{
		{project{"tree-sitter", "tree_cursor.c"}, parser, options},
		{project{"tree-sitter-flooded", "tree_cursor.c"}, flooded, options},
		{project{"tree-sitter-input", "tree_cursor.c"}, untrusted, options},
		{project{"generated-server", "part5.c"}, serverProject(projectSize-1, 10), ""},
	} {
		if !b.wants(p.name) {
			continue
		}
		if err := b.writeAll(p.name, withBuild(filepath.Join(b.dir, p.name), p.input, p.options)); err != nil {
			return nil, err
		}
		projects = append(projects, p.project)
	}
	return projects, nil
}

// withBuild adds a Makefile and a database for the sources, which will lie in dir.
func withBuild(dir string, input files, options string) files {
	var objects, entries []string
	for _, name := range slices.Sorted(maps.Keys(input)) {
		if stem, isSource := strings.CutSuffix(name, ".c"); isSource {
			objects = append(objects, stem+".o")
			entries = append(entries, fmt.Sprintf(`{"directory": %q, "file": %q, "command": %q}`, dir, name, "gcc -O2 "+options+" -c "+name))
		}
	}
	input["compile_commands.json"] = "[" + strings.Join(entries, ",\n") + "]\n"
	input["Makefile"] = fmt.Sprintf("CFLAGS = -O2 %s\nprogram: %s\n\t$(CC) -o $@ $^\nobjects: %[2]s\n", options, strings.Join(objects, " "))
	return input
}

// parserProject is tree-sitter's C runtime, with two files that have it parse a text
// and mix the tree into a key. As in most programs, most of the code never meets the secret.
func parserProject() (input files, options string, err error) {
	dir, err := treeSitterDir()
	if err != nil {
		return nil, "", err
	}
	input = files{
		".flowcc.h": "#pragma flowcc enable_all(program)\n#pragma flowcc for(key) requires Key:secrecy\n",
		"main.c": `#include <stdio.h>
char text[4096];
unsigned char key[32];
int parse(const char *source, unsigned size, unsigned char *state);
int main(void) { return parse(text, fread(text, 1, sizeof text, stdin), key); }
`,
		"parse.c": `#include "tree_sitter/api.h"
const TSLanguage *language;
int parse(const char *source, unsigned size, unsigned char *state) {
    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, language);
    TSTree *tree = ts_parser_parse_string(parser, NULL, source, size);
    const char *shape = ts_node_string(ts_tree_root_node(tree));
    for (unsigned i = 0; shape[i]; i++)
        state[i & 31] = state[i & 31] * 31 + shape[i];
    ts_tree_delete(tree);
    ts_parser_delete(parser);
    return 0;
}
`,
	}
	paths, err := filepath.Glob(dir + "/src/*.c")
	for _, path := range paths {
		// lib.c includes all the others.
		if name := filepath.Base(path); name != "lib.c" && err == nil {
			var text []byte
			text, err = os.ReadFile(path)
			input[name] = string(text)
		}
	}
	return input, fmt.Sprintf("-I%s/src -I%[1]s/include", dir), err
}

// serverProject has a main file and so many small ones. Each of their handlers
// passes a secret and a plain value on to the next file, through the heap.
func serverProject(parts, handlers int) files {
	input := files{
		".flowcc.h": "#pragma flowcc enable_all(program)\n#pragma flowcc for(key) requires Key:secrecy\n",
		"server.h": `#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
struct job { unsigned word[16]; char name[32]; unsigned count; };
`,
	}
	calls := func(part int) string {
		return repeat(handlers, fmt.Sprintf("unsigned handle%d_$i(struct job *job, unsigned n);\n", part))
	}
	for part := range parts {
		next := fmt.Sprintf("handle%d_$i(copy, n + 1)", part+1)
		if part == parts-1 {
			next = "copy->word[n & 15]"
		}
		input[fmt.Sprintf("part%d.c", part)] = "#include \"server.h\"\n" + calls(part+1) +
			repeat(handlers, strings.NewReplacer("$part", fmt.Sprint(part), "$next", next).Replace(handler))
	}
	input["main.c"] = "#include \"server.h\"\nunsigned key[16];\n" + calls(0) +
		repeat(handlers, `void serve$i(const char *name, unsigned n) {
    struct job job = {{0}, "", 0};
    snprintf(job.name, sizeof job.name, "%s", name);
    memcpy(job.word, key, sizeof key);
    key[$i & 15] ^= handle0_$i(&job, n);
}
`) + "int main(int argc, char **argv) {\n" + repeat(handlers, "    serve$i(argv[0], argc);\n") + "    return 0;\n}\n"
	return input
}

const handler = `unsigned handle$part_$i(struct job *job, unsigned n) {
    struct job *copy = calloc(1, sizeof *copy);
    if (!copy) {
        fprintf(stderr, "%s: %s\n", job->name, strerror(errno));
        return 0;
    }
    strcpy(copy->name, job->name);
    for (unsigned i = 0; i < n % 16; i++)
        copy->word[i] = job->word[(i + $i) & 15] * 2654435761u + n;
    copy->count = job->count + 1;
    unsigned result = $next;
    printf("%s %u\n", copy->name, copy->count);
    free(copy);
    return result;
}
`
