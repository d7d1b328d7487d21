package main

// This file generates C of any size, all of it touched by a label.

import (
	"fmt"
	"strconv"
	"strings"
)

// files maps names to texts.
type files map[string]string

const keyDeclarations = `#pragma requires Key:secrecy
extern unsigned key[16];
#pragma param(1) Key:secrecy
void seal(unsigned value);
void show(unsigned value);
`

// repeat joins n copies of a text. In each, $i is its number and $j the number after that.
func repeat(n int, text string) string {
	var out strings.Builder
	for i := range n {
		out.WriteString(strings.ReplaceAll(strings.ReplaceAll(text, "$i", strconv.Itoa(i)), "$j", strconv.Itoa(i+1)))
	}
	return out.String()
}

// tenLines is a function with labelled and plain statements.
const tenLines = `void work$i(unsigned n) {
    unsigned count = n + $i;
    for (unsigned i = 0; i < 16; i++) {
        key[i] ^= key[(i + 1) & 15] + count;
        if (i == n) seal(key[i] >> 3);
        count += i;
    }
    show(count);
    seal(key[n & 15]);
}
`

func manyLines(_ string, n int) files {
	return files{"main.c": keyDeclarations + repeat(n/10, tenLines)}
}

func longFunction(_ string, n int) files {
	return files{"main.c": keyDeclarations + `#pragma return Checked:integrity
unsigned check(unsigned value);
#pragma param(1) Checked:integrity
void use(unsigned value);
void work(unsigned n) {
` + repeat(n/4, `    unsigned v$i = check(n + $i);
    if (n > $i) key[$i & 15] ^= v$i;
    use(v$i);
    seal(key[$j & 15]);
`) + "}\n"}
}

// labelledPair is two annotations, and a flow between them.
const labelledPair = `#pragma requires $label:secrecy
unsigned secret$i;
#pragma param(1) $label:secrecy
void take$i(unsigned value);
void work$i(void) { take$i(secret$i + 1); }
`

func manyAnnotations(_ string, n int) files {
	return files{"main.c": repeat(n/2, strings.ReplaceAll(labelledPair, "$label", "Key"))}
}

func manyLabels(_ string, n int) files {
	return files{"main.c": repeat(n, strings.ReplaceAll(labelledPair, "$label", "Key$i"))}
}

func manyHeaders(_ string, n int) files {
	input := files{"main.c": repeat(n, "#include \"part$i.h\"\n"), "key.h": "#pragma once\n" + keyDeclarations}
	for i := range n {
		input[fmt.Sprintf("part%d.h", i)] = "#include \"key.h\"\nstatic inline " + strings.ReplaceAll(tenLines, "$i", strconv.Itoa(i))
	}
	return input
}

func manyErrors(_ string, n int) files {
	return files{"main.c": keyDeclarations + repeat(n, "void leak$i(void) {\n    show(key[$i & 15]);\n}\n")}
}

func manyEntries(dir string, n int) files {
	input := files{"key.h": keyDeclarations}
	var entries []string
	for i := range n {
		name := fmt.Sprintf("part%d.c", i)
		input[name] = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include \"key.h\"\n" +
			repeat(10, strings.ReplaceAll(tenLines, "work", fmt.Sprintf("part%d_", i)))
		entries = append(entries, fmt.Sprintf(`{"directory": %q, "file": %q, "arguments": ["gcc", "-O2", "-c", %[2]q]}`, dir, name))
	}
	input["compile_commands.json"] = "[" + strings.Join(entries, ",\n") + "]\n"
	return input
}

// helperLevels sends a secret, and a plain value, down through unannotated
// helpers, each of which calls the next so many times.
func helperLevels(levels, calls int) string {
	body := "level$j(v ^ $iu)" + strings.Repeat(" + level$j(v >> 1)", calls-1)
	return "#pragma flowcc enable_all(infer)\n" + keyDeclarations +
		repeat(levels+1, "static unsigned level$i(unsigned v);\n") +
		repeat(levels, "static unsigned level$i(unsigned v) { return 3 * ("+body+"); }\n") +
		fmt.Sprintf("static unsigned level%d(unsigned v) { return v + 1; }\n", levels) +
		"void run(unsigned n) {\n    seal(level0(key[0]));\n    show(level0(n));\n}\n"
}

// cipher is constant-time code of n rounds. Its entry points are trusted with
// the key, and under body and infer the key reaches every function.
func cipher(n int) string {
	return `#include <stdint.h>
#include <string.h>
#pragma requires Key:secrecy
uint32_t key[16];
struct state { uint32_t word[16]; unsigned blocks; };
static uint32_t rotate(uint32_t x, int by) { return x << by | x >> (32 - by); }
` + repeat(n, `static void mix$i(struct state *s, unsigned rounds) {
    for (unsigned i = 0; i < rounds; i++) {
        uint32_t a = s->word[i & 15], b = s->word[(i + $j) & 15];
        uint32_t mask = 0u - (a >> 31);
        a += rotate(b ^ $iu, 7);
        b ^= rotate(a, 12) & mask;
        s->word[i & 15] = a * 2654435761u;
        s->word[(i + 5) & 15] += b;
    }
    s->blocks++;
}
#pragma param(1) Key:secrecy
void round$i(uint32_t *k, unsigned rounds) {
    struct state s = {{0}, 0};
    for (int i = 0; i < 16; i++) s.word[i] = k[i];
    while (s.blocks < rounds) mix$i(&s, rounds);
    for (int i = 0; i < 16; i++) k[i] ^= s.word[i];
}
void run$i(unsigned rounds) { round$i(key, rounds); }
`)
}
