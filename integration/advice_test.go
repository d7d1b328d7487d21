package integration

// This file follows flowcc's advice as a user would. Each suggestion must parse,
// remove its finding, and leave a leak that is planted afterwards to be found.

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// adviceCase is a program with one leak, and one of the suggestions for it.
type adviceCase struct {
	// declarations stand before a function whose body is leak, and then planted.
	declarations, leak, planted string
	// line is the suggestion, without "#pragma " and without a reason.
	line string
}

const (
	wholeProgram = "#pragma flowcc enable_all(program)\n"
	ownLogger    = "static void note(const char *text) {\nputs(text);\n}\n"
	variadicLog  = "static void say(const char *format, ...) {\nva_list list;\nva_start(list, format);\nvprintf(format, list);\nva_end(list);\n}\n"
)

func adviceCases() map[string]adviceCase {
	return map[string]adviceCase{
		"statement":          {"", "puts(key);", "puts(key + 1);", "flowcc declassify(Key)"},
		"call":               {wholeProgram, "fputs(key, stdout);", "puts(key);", "flowcc for(run calls fputs) declassify(Key)"},
		"logger with format": {wholeProgram + variadicLog, `say("%s", key);`, `say("%d", key[0]);`, "flowcc declassify(Key) to(vprintf)"},
		"logger, once":       {wholeProgram + ownLogger, "note(key);", "note(key + 1);", "flowcc declassify(Key)"},
		"logger under infer": {"#pragma flowcc enable_all(infer)\n" + ownLogger, "note(key);", "note(key + 1);", "flowcc declassify(Key)"},
		"outside logger":     {"void log_line(const char *);\n", "log_line(key);", "log_line(key + 1);", "flowcc declassify(Key)"},
		"outside format":     {"void put_it(const char *, ...);\n", `put_it("", key);`, `put_it("", key + 1);`, "flowcc declassify(Key)"},
		"callback":           {"void each(const char *, int (*)(int));\n", "each(key, putchar);", "each(key + 1, putchar);", "flowcc declassify(Key)"},
		"body in sight":      {"static int first(const char *s) { return *s; }\n", "first(key);", `printf("%d", first(key));`, "flowcc enable_all(program)"},
		"annotated body": {
			"#pragma param(1) plain\nvoid keep(const char *s) {\n/* PLANTED */\n}\n", "keep(key);", "puts(s);",
			"param(1) Key:secrecy and #pragma flowcc enable(body)",
		},
		"transform": {
			"#pragma requires Key:secrecy\nchar text[65];\nvoid to_hex(char *out, const char *in);\n", "to_hex(text, key);", "to_hex(plain, key);", "flowcc flow(2 -> 1)",
		},
		"keeper":            {wholeProgram + "void set_key(const char *);\n", "set_key(key); set_key(plain);", "puts(key);", "param(1) Key:secrecy or plain"},
		"length":            {"", `printf("%zu", strlen(key) + 1);`, "puts(key);", "flowcc reveal_length(Key)"},
		"length, inferred":  {wholeProgram, `int n = snprintf(0, 0, "%s", key); printf("%d", n);`, `printf("%d", key[0]);`, "flowcc reveal_length(Key)"},
		"equality":          {"", `puts(strcmp(key, plain) ? "no" : "yes");`, `printf("%d", strcmp(key, plain));`, "flowcc reveal_equality(Key)"},
		"equality inferred": {wholeProgram, `int same = !memcmp(key, plain, 8); printf("%d", same);`, `printf("%d", (key[0] & 1) == 0);`, "flowcc reveal_equality(Key)"},
		"one bit":           {wholeProgram, `printf("%d", (key[0] & 1) == 0);`, `printf("%d", key[0] == 1);`, "flowcc declassify(Key)"},
		"place":             {"char copy[32];\n", "strcpy(copy, key);", "puts(copy);", "requires Key:secrecy"},
		"result":            {"int first(void) { return key[0]; }\n", "first();", `printf("%d", first());`, "return Key:secrecy"},
		"timing":            {"#pragma flowcc enable_all(timing)\n", "if (key[0]) return;", "key[1] /= 3;", "flowcc declassify(Key)"},
		"endorsement":       {"#pragma param Valid:integrity\nvoid use(const char *);\n", "use(plain);", "use(plain + 1);", "flowcc endorse(Valid)"},
	}
}

type advisedFinding struct {
	Code  string
	Line  int
	Notes []struct {
		Kind, Message string
		Line          int
	}
}

func findingsOf(t *testing.T, lines []string) []advisedFinding {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "a.c"), []byte(strings.Join(lines, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	out, _ := outputIn(t, dir, "gcc", "flowcc", "check", "--format", "json", "a.c")
	var document struct {
		Findings []advisedFinding
		Problems []struct{}
	}
	if err := json.NewDecoder(strings.NewReader(out)).Decode(&document); err != nil || len(document.Problems) > 0 {
		t.Fatalf("%v\n%s", err, out)
	}
	return document.Findings
}

func TestAdvice(t *testing.T) {
	t.Parallel()
	for name, c := range adviceCases() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			lines := strings.Split("#include <stdarg.h>\n#include <stdio.h>\n#include <string.h>\n#pragma requires Key:secrecy\nchar key[32];\nextern char plain[65];\n"+
				c.declarations+"void run(void) {\n"+c.leak+"\n/* PLANTED */\n}\n", "\n")
			lines = c.follow(t, lines)
			if left := findingsOf(t, lines); len(left) > 0 {
				t.Fatalf("the advice leaves %v in\n%s", left, strings.Join(lines, "\n"))
			}
			lines[slices.Index(lines, "/* PLANTED */")] = c.planted
			if found := findingsOf(t, lines); len(found) != 1 || found[0].Code == "flow-annotation" {
				t.Errorf("want the planted leak, got %v in\n%s", found, strings.Join(lines, "\n"))
			}
		})
	}
}

// follow writes the suggestion before the line that its note points at.
func (c adviceCase) follow(t *testing.T, lines []string) []string {
	t.Helper()
	found := findingsOf(t, lines)
	if len(found) == 0 {
		t.Fatal("want a finding")
	}
	var followed []string
	for _, note := range found[0].Notes {
		_, line, suggests := strings.Cut(note.Message, ": #pragma ")
		if suggests && strings.HasPrefix(line, "param") && !strings.HasPrefix(c.line, "param") {
			t.Errorf("trust is offered: %s", note.Message)
		}
		if note.Kind == "fix" && strings.TrimSuffix(line, ` "reason"`) == c.line {
			followed = slices.Insert(slices.Clone(lines), note.Line-1, strings.Split("#pragma "+line, " and ")...)
		}
	}
	if followed == nil {
		t.Fatalf("want the suggestion %q, got %v", c.line, found[0].Notes)
	}
	return followed
}
