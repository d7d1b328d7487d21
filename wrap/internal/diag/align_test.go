package diag

// This file tests that tokens and annotations are traced to the same place
// from the output of each compiler.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite"
)

const testMacros = `#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stddef.h>
#define LOG(x) log_bytes(x)
#define ALIAS log_bytes
#define FORWARD LOG
#define ADD(a, b) a + b
#define TWICE(x) f(x); g(x)
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define DROP(x)
#define EMPTY
#define KEY key
#define BEGIN do {
#define END } while (0)
#define EACH(i) for (i = 0; i < 9; i++)
#define PICK(n) MAX
#define PASTE(a, b) a##b
#define send(x) send(x, 0)
#define lower(x) g(x)
#define PRAGMA(x) _Pragma(#x)
#define secret PRAGMA(requires K:secrecy)
#define SAME(x) x
#define ROUND(k, i) s ^= k + i;
`

// marked takes the signs @ out of text and gives their places as line:column.
func marked(text string) (plain string, places []string) {
	for i, line := range strings.Split(text, "\n") {
		for at := strings.Index(line, "@"); at >= 0; at = strings.Index(line, "@") {
			places = append(places, fmt.Sprintf("%d:%d", i+1, at+1))
			line = line[:at] + line[at+1:]
		}
	}
	return strings.ReplaceAll(text, "@", ""), places
}

func placesOf(unit Unit, list []rewrite.Pos) []string {
	resolver := NewResolver(unit, NewHeaders())
	var places []string
	for _, pos := range list {
		place := resolver.Place(pos)
		places = append(places, fmt.Sprintf("%d:%d", place.Line, place.Start.Display))
	}
	return places
}

// checkMarks compares the places of every "key" and every pragma with the marks.
func checkMarks(t *testing.T, text string, args ...string) {
	t.Helper()
	plain, want := marked("#include \"macros.h\"\n" + text + "\n")
	dir := sourceDir(t, plain)
	writeFile(t, dir, "macros.h", testMacros)
	for _, cc := range compilers() {
		unit := preprocess(t, cc, dir, args...)
		tokens, pragmas := positions(unit, isKey)
		got := slices.Compact(placesOf(unit, append(pragmas, tokens...)))
		for i := range max(len(got), len(want)) {
			if i >= len(got) || i >= len(want) || got[i] != want[i] {
				t.Errorf("%s: from mark %d on, got %v, want %v", cc, i, got[i:min(i+5, len(got))], want[i:min(i+5, len(want))])
				break
			}
		}
	}
}

func TestTokensAreTraced(t *testing.T) {
	t.Parallel()
	for name, text := range map[string]string{
		"plain":                  "f(@key,   @key  ); /* key */ g(\"key\", @key);",
		"argument":               "x = 1; @LOG(key); f(@key);",
		"alias":                  "ALIAS(@key);",
		"alias of a macro":       "@FORWARD(key);",
		"body":                   "f(1, @KEY, @key);",
		"nested":                 "@MAX(1, LOG(KEY)) + @key;",
		"lower case":             "a = @lower(key);",
		"self-reference":         "a = @send(key); b = @key;",
		"unbracketed":            "ADD(a, b) + @key + @ADD(key, c) + @key;",
		"two statements":         "TWICE(a); @TWICE(key); TWICE(b);",
		"adjacent":               "EACH(i) @LOG(key); EMPTY DROP(key) @KEY EMPTY;",
		"in a row":               "@ROUND(key, 1) @ROUND(key, 2) @ROUND(key, 2) @ROUND(key, 2)",
		"defined later":          "wrap(@key);\n#define wrap(x) wrap(x, 0)\n@wrap(key);",
		"unbalanced":             "BEGIN f(@key); END; @key;",
		"two argument lists":     "@PICK(1)(key, 2); @key;",
		"pasted":                 "f(@PASTE(k, ey), @key);",
		"system macros":          "f(NULL, @key, errno, @key); @assert(key); g(@isalpha(key), @key);",
		"predefined":             "f(__FILE__, __LINE__, @key);",
		"arguments over lines":   "@MAX(1,\n  key) + @key;\n@key;",
		"arguments on next line": "@LOG\n(key); @key;",
		"tail like the body":     "@ADD(a,\n key) + @key;",
		"system macro on lines":  "@assert(a &&\n  key); f(@key,\n NULL, @key);",
		"expansion cut in two":   "@MAX(key,\n b) && @LOG(key +\n key) && @key;",
		"call over lines":        "f(a,\n  @key) + @LOG(key);",
		"comment over lines":     "a; /* key\n key */ @key; /*\n\n*/ @key;",
		"comment first":          "/*\n*/ @key;",
		"splices":                "f(a, \\\n  @key,\\\n@key,@LOG(key), \\ \n @k\\\ney, @key);",
		"spliced string":         "f(\"a\\\nb\", @key);",
		"spliced comment":        "// a \\\n key\n@key;",
		"directive in arguments": "MAX(1,\n#if 1\n2\n#endif\n); @key;",
		"skipped prose":          "#if 0\nit's (not C\n#endif\n@key;",
		"digraphs":               "a<:@key:> = 1e+3 + 'k' + L\"k\" + @key;",
		"universal names":        `\u00e9t\u00e9 = @key;`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkMarks(t, text)
		})
	}
}

func TestOptionsAreHeeded(t *testing.T) {
	t.Parallel()
	checkMarks(t, "out(@key); @put(key);", "-Dout=log_bytes", "-D", "put(x)=log_bytes(x)")
	checkMarks(t, "a??(@key??) = \"??/n\"; @key;", "-std=c99")
}

func TestAnnotationsAreFound(t *testing.T) {
	t.Parallel()
	checkMarks(t, `@#pragma a
  @#  pragma b \
   c
/* comment */ @#pragma d /*
*/ e
static @_Pragma("f") int x;
EMPTY void f(int A, @secret int y);
  @_Pragma(
  "g") int z;
int i; @PRAGMA(h
   i
   j) int k;
@SAME(int l;
  secret int m;
)`)
}

// randomCode writes statements with a mark where each "key" should be reported.
func randomCode(random *rand.Rand, statements int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	gap := func() string { return pick("", "", " ", " ", " ", "\n", " \\\n", "\\\n ", " /* a\n b */ ") }
	var expression func(depth int) string
	expression = func(depth int) string {
		if depth == 0 {
			return pick("@key", "@KEY", "a", "b", "1", "NULL", `"s"`, "errno")
		}
		left, right := expression(random.IntN(depth)), expression(random.IntN(depth))
		name := pick("f", "ALIAS", "MAX", "LOG", "lower", "send", "")
		switch name {
		case "":
			return left + gap() + pick("+", "*", "==") + gap() + right
		case "f", "ALIAS":
			return name + gap() + "(" + left + "," + gap() + right + ")"
		}
		text := name + gap() + "(" + left + map[bool]string{true: ",", false: "-"}[name == "MAX"] + gap() + right + gap() + ")"
		if strings.Contains(text, "@") {
			return "@" + strings.ReplaceAll(text, "@", "")
		}
		return text
	}
	var code strings.Builder
	for range statements {
		code.WriteString(pick("", "", "EMPTY ", "EACH(i) ", "if (a) ") + expression(3) + gap() + ";" + pick("\n", "\n", " "))
	}
	return code.String()
}

func TestRandomCodeIsTraced(t *testing.T) {
	t.Parallel()
	for seed := range uint64(2) {
		checkMarks(t, randomCode(rand.New(rand.NewPCG(seed, 0)), 1000))
	}
}

func TestLongLineIsTraced(t *testing.T) {
	t.Parallel()
	checkMarks(t, strings.Repeat("f(@key); @LOG(key); x = @MAX(key, 1); BEGIN g(@key); END; ", 1000))
	checkMarks(t, strings.Repeat("@ROUND(key, 1) ", 1000))
}
