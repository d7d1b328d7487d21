package plan_test

import (
	"testing"

	"flowcc/rewrite/internal/front/sample"
)

func TestCalleesComeFirstAndACycleTogether(t *testing.T) {
	p := sample.Plan(t, sample.Whole+`void odd(void), even(void), leaf(void);
		void top(void) { odd(); } void odd(void) { even(); } void even(void) { odd(); leaf(); } void leaf(void) {}`)
	top, odd, even, leaf := sample.Frame(t, p, "top"), sample.Frame(t, p, "odd"), sample.Frame(t, p, "even"), sample.Frame(t, p, "leaf")
	if leaf.Group >= odd.Group || odd.Group != even.Group || odd.Group >= top.Group || !odd.Recursive || leaf.Recursive {
		t.Errorf("the groups are %d, %d, %d and %d", leaf.Group, odd.Group, even.Group, top.Group)
	}
}

func TestWhatIsAnEntry(t *testing.T) {
	const functions = "void called(void) { key[0]++; } void uncalled(void) { called(); } static void unused(void) { key[0]++; }"
	const infer = "#pragma flowcc enable_all(infer)\n#pragma requires Key:secrecy\nchar key[4];\n"
	for prologue, want := range map[string][3]bool{sample.Whole: {false, true, false}, infer: {true, true, false}} {
		p := sample.Plan(t, prologue+functions)
		if got := [3]bool{sample.Frame(t, p, "called").Entry, sample.Frame(t, p, "uncalled").Entry, sample.Frame(t, p, "unused").Entry}; got != want {
			t.Errorf("got %v after %.34s", got, prologue)
		}
	}
}

func TestATableHoldsOnlyFunctionsAndConstants(t *testing.T) {
	p := sample.Plan(t, sample.Whole+`static void a(void) {} static void b(void) {} static int count;
		struct entry { const char *name; void (*run)(void); int *count; };
		static const struct entry fixed[] = {{"a", a}, {"b", b}}, mixed = {"a", a, &count};
		struct entry changing = {"a", a};
		void use(void) { fixed[1].run(), mixed.run(), changing.run(); }`)
	use, want := sample.Frame(t, p, "use"), map[string]int{"fixed": 2}
	for _, in := range use.Body.Instrs {
		if in.Var != nil && len(use.Table(in.Var)) != want[in.Var.Name] {
			t.Errorf("%s has the functions %v", in.Var.Name, use.Table(in.Var))
		}
	}
}

func TestACycleIsCutAtItsLoggerAndNotAtItsAllocator(t *testing.T) {
	p := sample.Plan(t, sample.Whole+`void say(const char *, ...);
		void *need(size_t n) { say("%zu", n); return malloc(n); }
		void say(const char *format, ...) { need(1), need(2); }`)
	if say, need := sample.Frame(t, p, "say"), sample.Frame(t, p, "need"); !say.Cut || need.Cut || need.Group >= say.Group || need.Cycle != say.Cycle {
		t.Errorf("got %+v and %+v", say, need)
	}
}
