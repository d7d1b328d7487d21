package allocator_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
)

func TestWhatCountsAsAnAllocator(t *testing.T) {
	const set = "void init(void) { get = own; }"
	for source, want := range map[string]bool{
		"void init(void) { get = malloc; }":                                                                         true,
		"static void *own(size_t n) { return malloc(n); }" + set:                                                    true,
		"static void *own(size_t n) { void *p = malloc(n); memset(p, 0, n); return p; }" + set:                      true,
		"static char pool[64]; static void *own(size_t n) { return pool + n; }" + set:                               false,
		"void *last; static void *own(size_t n) { return last = malloc(n); } void show(void) { puts(last); }" + set: false,
		"":                                  false,
		"#pragma flowcc for(get) allocator": true,
	} {
		p := sample.Plan(t, sample.Whole+"void *(*get)(size_t);\nvoid *f(size_t n) { return get(n); }\n"+source+"\n")
		got := slices.ContainsFunc(sample.Frame(t, p, "f").Body.Instrs, func(in ir.Instr) bool { return in.Op == ir.Call && in.Is(ir.Allocates) })
		if got != want {
			t.Errorf("%s: the call allocates: %t", source, got)
		}
	}
}
