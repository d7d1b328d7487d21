package emit_test

import (
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"flowcc/rewrite/internal/declared/emit"
	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/front/lower"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/ir/plan"
)

const declarations = `#pragma requires Key:secrecy
int key;
int shown;
void print(int);
#pragma return Key:secrecy
int make_key(void);
#pragma param Ok:integrity
void take(int);
`

func translate(t *testing.T, text string, everything bool) []emit.Chunk {
	t.Helper()
	p := sample.Bound(t, text)
	lowered := lower.Unit(p, "sample.c")
	flows := typing.Check(plan.New(link.Units([]*ir.Unit{lowered.Unit}))).Flows
	return emit.Translate(p, lowered, flows, everything)
}

// textOf is the user's part of a translation, with single spaces.
func textOf(chunks []emit.Chunk) string {
	var words []string
	for _, chunk := range chunks {
		words = append(words, strings.Fields(string(chunk.Text))...)
	}
	return strings.Join(words, " ")
}

func TestTranslation(t *testing.T) {
	for _, c := range []struct{ name, code, want string }{
		{"a labelled global", "void f(void) { key = 1; }", "int key__fln; extern __fln_KeyS key;"},
		{"a labelled result", "void f(void) { key = make_key(); }", "int make_key__fln(void); __fln_KeyS make_key();"},
		{"a labelled local", "void f(void) {\n#pragma requires Key:secrecy\nint k; print(k); }", "int k__fln; __fln_KeyS k;"},
		{"a granted flow", "void f(int n) { key = n; }", "key__fln = (__fln_KeyS_r(__fln_plain_to__fln_KeyS(__fln_plain_w())), n);"},
		{"a refused flow", "void f(void) { print(key); }", "print((__fln_plain_r(key), key__fln));"},
		{"a refused result", "void f(void) { shown = make_key(); }", "shown = (__fln_plain_r(make_key()), make_key__fln());"},
		{"a computed value", "void f(void) { print(key + 1); }", "print((__fln_plain_r(__fln_KeyS_w()), key__fln + 1));"},
		{"a refused constant", "void f(void) { take(1); }", "take(1); } void __fln_apart1(void) { __fln_OkI_r(__fln_plain_w()); }"},
		{"a function that does not fit", "void f(void (*g)(int)) { g = take; }", "__fln_nothing_r("},
		{"a function that is only called", "static int one(void) { return 1; }\nvoid f(void) { key = one(); }", "static int one(void) { for (;;) {} }"},
		{"an attribute of a type", "struct __attribute__((packed)) s { int a; } v;\nvoid f(void) { key = v.a; }", "struct __attribute__((packed)) s"},
		{"a pragma of a type", "#pragma pack(1)\nstruct s { int a; } v;\nvoid f(void) { key = v.a; }", "#pragma pack(1) struct s"},
	} {
		if got := textOf(translate(t, declarations+c.code, false)); !strings.Contains(got, c.want) {
			t.Errorf("%s: the translation lacks %q:\n%s", c.name, c.want, got)
		}
	}
}

func TestWhatBearsOnNoFlowIsLeftOut(t *testing.T) {
	got := textOf(translate(t, declarations+`int unrelated(void) { return 1; }
#pragma GCC diagnostic ignored "-Wall"
#pragma GCC push_options
#pragma GCC target("avx2")
#pragma GCC pop_options
# 1 "/usr/include/system.h" 1 3
__attribute__((deprecated)) void f(int n) { key = n; }`, false))
	if !strings.Contains(got, "void f(int n)") {
		t.Fatalf("f is missing:\n%s", got)
	}
	for _, word := range []string{"unrelated", "shown", "#", "deprecated"} {
		if strings.Contains(got, word) {
			t.Errorf("the translation has %q:\n%s", word, got)
		}
	}
}

func TestAProgramWithNoRefusalIsWrittenOnlyOnRequest(t *testing.T) {
	text := "#pragma flowcc enable_all(program)\n" + declarations + "void f(int n) { key = n; }"
	if got := textOf(translate(t, text, false)); got != "" {
		t.Errorf("there is nothing to judge, but the translation is:\n%s", got)
	}
	if got := textOf(translate(t, text, true)); !strings.Contains(got, "key__fln =") {
		t.Errorf("the full translation lacks f:\n%s", got)
	}
}

var errorLine = regexp.MustCompile(`(?m)^<stdin>:(\d+):\d+: error`)

// compilerErrors gives the lines of a text that gcc refuses.
func compilerErrors(t *testing.T, text string) []int {
	t.Helper()
	gcc := exec.Command("gcc", "-fsyntax-only", "-w", "-xc", "-")
	gcc.Stdin = strings.NewReader(text)
	gcc.Env = append(gcc.Environ(), "LC_ALL=C")
	out, err := gcc.CombinedOutput()
	var lines []int
	for _, match := range errorLine.FindAllSubmatch(out, -1) {
		line, _ := strconv.Atoi(string(match[1]))
		lines = append(lines, line)
	}
	if err != nil && lines == nil {
		t.Fatalf("gcc: %v\n%s", err, out)
	}
	return lines
}

func TestTheCompilerRefusesJustTheLinesOfRefusedSites(t *testing.T) {
	for code, refusals := range map[string]int{
		"key = n; key += make_key();":               0,
		"print(key); key = n; print(key);":          2,
		"print(key = n);":                           1,
		"take(1); take(n);":                         2,
		"void (*g)(int) = take;":                    1,
		"(void)R\"(two\nlines)\"; shown = key + n;": 1,
		// These two policies are spelt alike.
		"#pragma requires AS_B:secrecy\nint x;\n#pragma requires A:secrecy, B:secrecy\nint y;\ny = x;": 1,
	} {
		var text string
		var want []int
		for _, chunk := range translate(t, declarations+"# 1 \"inner.h\" 1\nvoid f(int n) {\n"+code+"}", false) {
			text += string(chunk.Generated)
			first := strings.Count(text, "\n") + 1
			for i, line := range chunk.Lines {
				if line.Site != nil && line.Site.Violation != nil {
					want = append(want, first+i)
				}
			}
			text += string(chunk.Text)
		}
		if got := compilerErrors(t, text); len(want) != refusals || !slices.Equal(got, want) {
			t.Errorf("%s: want %d refusals; the sites are at %v, and the errors at %v:\n%s", code, refusals, want, got, text)
		}
	}
}

func TestUnmark(t *testing.T) {
	for message, want := range map[string]string{
		"'key__fln' undeclared":            "'key' undeclared",
		"have '__fln_KeyS', not 'a___fln'": "have 'labelled_KeyS', not 'a_'",
		"__fln_plain_to__fln_KeyS":         "labelled_plain_to_KeyS",
		"nothing generated":                "nothing generated",
	} {
		if got := emit.Unmark(message); got != want {
			t.Errorf("Unmark(%q) = %q, want %q", message, got, want)
		}
	}
}
