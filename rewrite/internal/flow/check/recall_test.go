package check_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/flow/check"
	"flowcc/rewrite/internal/flow/wire"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// flood has a secret that enters a global, and from there reaches enough sinks for a cause.
const flood = sample.Whole + `#pragma flowcc enable_all(origin, compare, wipe)
# 1 "/usr/include/more.h" 1 3
int memcmp(const void *, const void *, size_t);
void explicit_bzero(void *, size_t), free(void *);
# 20 "sample.c" 2
#pragma param(1) Key:secrecy
void seal(const char *);
struct conn { char *line; char name[8]; int count; void (*hook)(const char *); };
static struct conn shared;
static char buffer[16], other[16];
static void show(const char *p) { puts(p); }
static void say(const char *f, ...) { __builtin_va_list l; __builtin_va_start(l, f); vprintf(f, l); }
static int same(const char *a, const char *b) { return memcmp(a, b, 8) == 0; }
static void put(struct conn *c, char *p) { c->line = p; }
void start(void) { strcpy(buffer, key); shared.hook = show; show(""); }
void readers(void) {
puts(buffer);
show(buffer);
say("%s", buffer);
printf("%zu", strlen(buffer));
shared.hook(buffer);
puts(buffer + 1);
}
`

// rendered is all that a user is told of a program, with one finding for each line.
type rendered struct {
	text       string
	causes     int
	isRecalled bool
}

func render(t *testing.T, source string, isChopped bool, memory report.Memory) rendered {
	p := sample.Plan(t, source)
	typed := typing.Check(p)
	p.Steer()
	var outcome check.Outcome
	if g := wire.Build(p, typed); isChopped {
		outcome = check.RunChopped(p, typed, g, memory)
	} else {
		outcome = check.Run(p, typed, g)
	}
	outcome.Describe()
	file := lex.Scan("sample.c", []byte(source))
	words := &explain.Explainer{Program: p.Program, File: func(ir.Pos) *lex.File { return file }}
	var told []report.Cause
	var findings [][]*violation.Violation
	lines := map[int]int{}
	for _, v := range outcome.Violations {
		f := words.Finding(v)
		if _, known := lines[f.Pos.Line]; !known {
			lines[f.Pos.Line], findings = len(findings), append(findings, nil)
		}
		told, findings[lines[f.Pos.Line]] = append(told, report.Cause{Finding: f}), append(findings[lines[f.Pos.Line]], v)
	}
	causes := outcome.Causes(findings)
	for _, c := range causes {
		told = append(told, words.Cause(c, report.Secrecy))
	}
	text, err := json.MarshalIndent(told, "", "")
	if err != nil {
		t.Fatal(err)
	}
	return rendered{string(text), len(causes), outcome.Secrets == nil}
}

func withBody(statements ...string) string {
	return flood + "int edited(struct conn *c, char *in, int n) {\nchar local[16], *p = other; int m = 0;\n" + strings.Join(statements, "\n") + "\nreturn 0;\n}\n"
}

func TestWhichEditsNeedNoLabelFollowed(t *testing.T) {
	const before = "puts(buffer);"
	for after, wantsRecall := range map[string]bool{
		"m++; " + before:                                   true,
		"if (n > 3 || !in) return 1;\n" + before:           true,
		"if (buffer[2] == 'x') m = 1;\n" + before:          true,
		"printf(\"%d\", n);\n" + before:                    true,
		before + "return 0; }\nint added(int n) {":         true,
		before + "puts(key);":                              false,
		before + "strcpy(in, buffer);":                     false,
		"show(in);\n" + before:                             false,
		"puts(other);":                                     false,
		"\n#pragma flowcc ignore(flow-secrecy)\n" + before: false,
	} {
		memory := sample.Memory{}
		if first := render(t, withBody(before), true, memory); first.isRecalled || first.causes != 1 || len(memory) != 1 {
			t.Fatalf("the first check has stored %d answers, and found %+v", len(memory), first)
		}
		warm, cold := render(t, withBody(after), true, memory), render(t, withBody(after), false, nil)
		if warm.isRecalled != wantsRecall || warm.text != cold.text {
			t.Errorf("%q: recalled %t, want %t; got\n%s\nwant\n%s", after, warm.isRecalled, wantsRecall, warm.text, cold.text)
		}
	}
}

func TestFindingsThatAreGroupedOtherwiseGetTheirOwnCauses(t *testing.T) {
	memory := sample.Memory{}
	apart := render(t, withBody("puts(buffer);", "puts(buffer);"), true, memory)
	joined := withBody("puts(buffer); puts(buffer);")
	warm, cold := render(t, joined, true, memory), render(t, joined, false, nil)
	if !warm.isRecalled || warm.text != cold.text || !strings.Contains(apart.text, `"Findings": 8`) || !strings.Contains(warm.text, `"Findings": 7`) {
		t.Errorf("recalled %t; got\n%s\nwant\n%s", warm.isRecalled, warm.text, cold.text)
	}
}

// A local that only gets literals is a constant, and that leaves no trace in the chop.
func TestAComparisonIsReadAgain(t *testing.T) {
	memory := sample.Memory{}
	withConstant := render(t, withBody(`same("a", in); const char *q = "x"; m = same(key, q);`), true, memory)
	edited := withBody(`same("a", in); const char *q = other; m = same(key, q);`)
	warm, cold := render(t, edited, true, memory), render(t, edited, false, nil)
	if len(memory) != 1 || warm.text != cold.text || strings.Contains(withConstant.text, "exits early") || !strings.Contains(warm.text, "exits early") {
		t.Errorf("with a constant:\n%s\ngot\n%s\nwant\n%s", withConstant.text, warm.text, cold.text)
	}
}

var statements = []string{
	"m++;", "m = n * 3;", "if (n) return 1;", "if (c->count > 2) return 2;", "if (!p) m = 1;", "if (n == 4)", "while (m--)", "c->count = n;",
	"p = buffer;", "p = local;", "p = in;", "p = c->line;", "p = malloc(4);", "m = *p;", "*p = m;", "c = &shared;", "put(c, p);",
	"strcpy(local, key);", "strcpy(p, buffer);", "strcpy(c->name, p);", "strcpy(other, p);", "strcpy(key, in);", `strcpy(local, "x");`,
	"puts(p);", "puts(in);", "show(local);", `say("%d", m);`, "c->hook(p);", "puts(c->name);", "seal(p);", "seal(in + m);",
	"m = same(p, in);", `m = same(key, "x");`, "m = memcmp(local, p, 4);", "for (m = 0; m < n; m++) if (key[m] != in[m]) break;",
	"explicit_bzero(local, sizeof local);", "memset(local, 0, sizeof local);", "explicit_bzero(p, 4); free(p);", "free(p);",
	"#pragma flowcc declassify(Key) to(puts)\nshow(p);", "#pragma flowcc ignore(flow-wipe)\nif (m) return 3;",
}

func TestARecalledAnswerEqualsANewOne(t *testing.T) {
	const seeds, edits, longest = 12, 25, 10
	recalled := 0
	for seed := range uint64(seeds) {
		r, memory := rand.New(rand.NewPCG(seed, 0)), sample.Memory{}
		var body []string
		for range edits {
			if at := r.IntN(longest); at < len(body) && r.IntN(2) == 0 || len(body) == longest {
				body = slices.Delete(body, at, at+1)
			} else {
				body = slices.Insert(body, r.IntN(len(body)+1), statements[r.IntN(len(statements))])
			}
			source := withBody(append(slices.Clone(body), ";")...)
			warm, cold := render(t, source, true, memory), render(t, source, false, nil)
			if warm.text != cold.text {
				t.Fatalf("seed %d, recalled %t: %q gives\n%s\nand not\n%s", seed, warm.isRecalled, body, warm.text, cold.text)
			}
			if warm.isRecalled {
				recalled++
			}
		}
	}
	if recalled < seeds*edits/5 {
		t.Errorf("only %d answers were recalled", recalled)
	}
}
