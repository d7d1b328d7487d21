package effect_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
)

// find gives what is found in the function f.
func find(t *testing.T, source string) (*effect.Body, *ir.Body) {
	p, known := sample.Plan(t, sample.Whole+"char *global;\n"+source), map[*plan.Frame]*effect.Effects{}
	for _, f := range slices.Concat(p.Groups...) {
		b := effect.Find(f, func(f *plan.Frame) *effect.Effects { return known[f] })
		known[f] = &b.Effects
		if f.Body.Name() == "f" {
			return b, f.Body
		}
	}
	t.Fatal("no function f")
	return nil, nil
}

func TestWhatIsDoneWithAParameter(t *testing.T) {
	for source, want := range map[string]effect.Use{
		"void f(char *p) { puts(p); }":                                  effect.Moved,
		"void f(char *p) { if (*p) puts(\"\"); }":                       0,
		"void f(char *p) { char *q = p + 1; *q = 0; }":                  effect.Writes | effect.Moved,
		"void g(char *p) { global = p; } void f(char *p) { g(p); }":     effect.Kept,
		"char *g(char *p) { return p; } void f(char *p) { *g(p) = 0; }": effect.Writes,
		"char *f(char *p) { return p; }":                                effect.Returned,
	} {
		if b, _ := find(t, source); b.Params[0] != want {
			t.Errorf("%s: got %b, want %b", source, b.Params[0], want)
		}
	}
}

func TestOnlyAWipeOfTheWholeSizeOverwrites(t *testing.T) {
	for wipe, want := range map[string]bool{"line, 0, sizeof line": true, "line, 0, 16": true, "line, 0, 15": false, "line + 1, 0, 16": false} {
		b, body := find(t, "void f(void) { char line[16]; memset("+wipe+"); }")
		name := slices.IndexFunc(body.Instrs, func(in ir.Instr) bool { return in.Op == ir.Name })
		if got := b.Uses[name]&effect.Overwrites != 0; got != want {
			t.Errorf("memset(%s) overwrites: %v", wipe, got)
		}
	}
}

func TestALoggerHandsOnItsFormatAndIsQuiet(t *testing.T) {
	const start = "void f(int level, const char *format, ...) { __builtin_va_list rest; __builtin_va_start(rest, format);"
	if b, _ := find(t, start+"vprintf(format, rest); }"); b.Format != 1 || !b.Quiet {
		t.Errorf("got %+v", b.Effects)
	}
	if b, _ := find(t, start+`vprintf("%s", rest); *global = 0; }`); b.Format != -1 || b.Quiet {
		t.Errorf("got %+v", b.Effects)
	}
}

func TestAFormatSaysHowMuchIsRead(t *testing.T) {
	_, body := find(t, `void f(void) { printf("%% %p %-8s %.*s %c"); }`)
	call := body.Instrs[slices.IndexFunc(body.Instrs, func(in ir.Instr) bool { return in.Op == ir.Call })]
	want := []effect.Reading{effect.OnlyAddress, effect.OnlyText, effect.AsDigits, effect.OnlyText, effect.Everything}
	if got := effect.Readings(body, call.Extra.Args[0]); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
