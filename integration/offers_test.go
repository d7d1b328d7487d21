package integration

// This file adds each line that flowcc offers, at the place that it offers. The finding must go, and no other.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// offersPrelude declares what the cases use, and has a finding of its own that must stay.
const offersPrelude = `int printf(const char *, ...), puts(const char *), putchar(int), strcmp(const char *, const char *);
#pragma requires Key:secrecy
char key[32];
#pragma requires Token:secrecy
int token;
#pragma requires Other:secrecy
static int other;
void stays(void) { putchar(other); }
`

// offerCase is some code with one finding, and the directives that are offered for it.
type offerCase struct{ code, directives string }

func offerCases() map[string]offerCase {
	const (
		stringH = "#include <string.h>\n"
		valid   = "#pragma param Valid:integrity\nvoid use(const char *);\n"
		step    = "#pragma param A:secrecy\n#pragma return B:secrecy\nint step(int);\n"
		network = "#include <stdlib.h>\n#include <sys/socket.h>\n#pragma flowcc use(network)\n"
		receive = "void f(int fd) {\nchar line[80] = {0};\nrecv(fd, line, 79, 0);\n"
		wipes   = stringH + "#pragma flowcc enable_all(program, wipe)\n"
	)
	return map[string]offerCase{
		"call over several lines": {"void f(void) {\nprintf(\"%s %s\",\n\"a\",\nkey);\n}", "declassify"},
		"body of an if":           {wholeProgram + "void f(int v) {\n\tif (v) puts(key);\n}", "declassify for"},
		"else if":                 {"#pragma flowcc enable_all(timing)\nvoid f(int v) {\nif (v) {\nv++;\n} else if (key[0]) {\nv--;\n}\n}", "declassify"},
		"condition of a do":       {"#pragma flowcc enable_all(timing)\nvoid f(int v) {\ndo {\nv++;\n} while (key[0]);\n}", "declassify"},
		"after a case":            {"void f(int v) {\nswitch (v) {\ncase 1: puts(key);\n}\n}", "declassify"},
		"in a macro":              {"#define SAY(x) do { if (x) puts(x); } while (0)\nvoid f(void) {\nSAY(key);\n}", "declassify"},
		"call of a helper":        {wholeProgram + ownLogger + "void f(void) { note(\"\"); note(key); }", "declassify for"},
		"caller of a printer":     {wholeProgram + ownLogger + "void f(int v) { if (v) note(\nkey); }", "declassify for"},
		"two labels on a place":   {"int saved;\nvoid f(void) { saved = key[0] + token; }", "requires"},
		"member":                  {"struct s { int a; int b; } s;\nvoid f(void) { s.b = token; }", "requires"},
		"local":                   {"void f(void) { int a = 0; int b = token; }", "requires"},
		"parameter":               {wholeProgram + "void f(int a, int *out) { *out = token; }", "requires for"},
		"result":                  {wholeProgram + "int\nf(void) { return token; }", "return for"},
		"trust":                   {wholeProgram + "void\nkeep(const char *);\nvoid f(void) { keep(key); }", "param for"},
		"trust in a pointer":      {"struct s { int a; void (*keep)(const char *); } s;\nvoid f(void) { s.keep(key); }", "param"},
		"trust with a body":       {"#pragma param(1) plain\nvoid keep(const char *s) {}\nvoid f(void) { keep(key); }", "param"},
		"trust in a library":      {"#include <sys/stat.h>\nvoid f(void) { umask(token); }", "for"},
		"transformation":          {wholeProgram + "#pragma requires Token:secrecy\nint code;\nint encode(int);\nvoid f(void) { code = encode(token); }", "flow for"},
		"body in sight":           {"static int first(const char *s) { return *s; }\nvoid f(void) { first(key); }", "enable_all declassify"},
		"length":                  {stringH + "void f(void) { putchar(strlen(key)); }", "reveal_length"},
		"equality":                {"void f(void) { putchar(!strcmp(key, \"a\")); }", "reveal_equality"},
		"call under a condition":  {"#pragma flowcc enable_all(implicit)\nvoid f(void) {\nif (token)\nputs(\"\");\n}", "declassify"},
		"pointer under a condition": {
			"#pragma flowcc enable_all(implicit)\n#pragma requires Token:secrecy\nint *p, a;\nvoid f(void) {\nif (token)\np = &a;\n}", "declassify",
		},
		"missing label": {"#pragma param Key:secrecy\nvoid seal(const char *);\nstatic char k[8];\nvoid f(void) { seal(k); }", "requires"},
		"endorsement":   {valid + "void f(const char *s, int v) { if (v) use(s); }", "endorse"},
		"exposed to a call": {
			"#pragma requires Valid:integrity\nchar name[8] = \"a\";\nvoid edit(char *);\nvoid f(void) { edit(name); }", "param",
		},
		"exposed by an alias": {"#pragma requires Valid:integrity\nchar name[8] = \"a\";\nchar *alias;\nvoid f(void) { alias = name; }", "requires"},
		"sequence":            {step + "#pragma requires A:secrecy then B:secrecy\nint a;\nint kept;\nvoid f(void) { kept = a; }", "requires"},
		"function pointer": {
			"void plain(int);\n#pragma param Token:secrecy\nvoid (*hook)(int);\nvoid f(void) { hook = plain; }", "ignore",
		},
		"comparison":     {"#pragma flowcc enable_all(program, compare)\nvoid f(const char *s) { if (!strcmp(s, key)) puts(\"\"); }", "declassify for"},
		"wipe":           {wipes + "void f(int v) {\nchar k[32];\nstrcpy(k, key);\nif (v) return;\nexplicit_bzero(k, 32);\n}", "ignore for"},
		"droppable wipe": {wipes + "void f(void) {\nchar k[32];\nstrcpy(k, key);\nmemset(k, 0, 32);\n}", "ignore for"},
		"free by a hook": {
			wipes + "#include <stdlib.h>\nstatic void (*release)(void *) = free;\nvoid f(int v) {\nchar *k = strdup(key);\n" +
				"if (v) { explicit_bzero(k, 32); free(k); } else release(k);\n}", "ignore for",
		},
		"tag": {
			"#pragma flowcc enable_all(program, compare)\n#pragma flowcc tag(1)\nvoid sign(char *);\nvoid f(const char *s) { char t[8]; sign(t); strcmp(t, s); }", "ignore for",
		},
		"wipe at the end": {
			wipes + "void f(int v) {\nchar k[32];\nstrcpy(k, key);\nif (v) {\nexplicit_bzero(k, 32);\nreturn;\n}\n}", "ignore for",
		},
		"wipe at the end of main": {
			wipes + "int main(int v, char **w) {\nchar k[32];\nstrcpy(k, key);\nif (v) {\nexplicit_bzero(k, 32);\nreturn 1;\n}\n}", "for",
		},
		"verification": {"#pragma flowcc enable_all(program, verify)\n#pragma flowcc verifies(return == 1)\nint test(void);\nvoid f(void) { test(); }", "ignore for"},
		"input":        {network + receive + "if (fd) system(line);\n}", "ignore for"},
		"validator":    {network + "int vet(int, const char *);\n" + receive + "if (vet(0, line) < 0) return;\nsystem(line);\n}", "for ignore for"},
	}
}

func TestOffers(t *testing.T) {
	t.Parallel()
	for name, c := range offerCases() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source := offersPrelude + c.code + "\n"
			found := checkWithPolicy(t, source, "")
			if len(found) != 2 {
				t.Fatalf("want the prelude's finding and one more, got %+v", found)
			}
			var directives []string
			for _, note := range found[1].Notes {
				if note.Lines == nil {
					continue
				}
				directives = append(directives, directiveOf(note.Lines[0]))
				edited, policy := note.apply(source)
				if left := checkWithPolicy(t, edited, policy); len(left) != 1 || left[0].Function != "stays" {
					t.Errorf("want only the prelude's finding, got %+v in\n%s%s", left, policy, edited)
				}
			}
			if !slices.Equal(directives, strings.Fields(c.directives)) {
				t.Errorf("want offers of %s, got %+v", c.directives, found[1].Notes)
			}
		})
	}
}

func directiveOf(line string) string {
	words := strings.TrimPrefix(strings.TrimPrefix(line, "#pragma "), "flowcc ")
	return words[:strings.IndexAny(words, "( ")]
}

type offeringFinding struct {
	Function, Message string
	Notes             []offeringNote
}

type offeringNote struct {
	Message string
	Lines   []string
	Before  struct{ Line, ByteColumn int }
}

// apply gives the source and the policy header with the lines of a note.
func (n offeringNote) apply(source string) (edited, policy string) {
	added := strings.Join(n.Lines, "\n") + "\n"
	if n.Before.Line == 0 {
		return source, added
	}
	lines := strings.SplitAfter(source, "\n")
	at := len(strings.Join(lines[:n.Before.Line-1], "")) + n.Before.ByteColumn - 1
	return source[:at] + "\n" + added + source[at:], ""
}

func checkWithPolicy(t *testing.T, source, policy string) []offeringFinding {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{"a.c": source, "policy.h": policy} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	out, _ := outputIn(t, dir, "gcc", "sh", "-c", "flowcc check --format json --policy policy.h a.c 2>/dev/null")
	return decoded[struct{ Findings []offeringFinding }](t, []byte(out)).Findings
}
