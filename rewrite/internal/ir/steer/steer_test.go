package steer_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/steer"
)

// callsThatRun lists the outside functions that the frames in use can call.
func callsThatRun(t *testing.T, source string) string {
	p := sample.Plan(t, sample.Whole+"void a(void), b(void), c(void);\n"+source)
	p.Steer()
	var names []string
	for _, f := range slices.Concat(p.Groups...) {
		live := f.Choice.Paths(f.Body).Live
		for at := range f.Body.Instrs {
			in := &f.Body.Instrs[at]
			if in.Op == ir.Call && !f.Unused && live[f.Body.BlockOf(ir.Value(at))] && len(f.Body.Callee(in).Name) == 1 {
				names = append(names, f.Body.Callee(in).Name)
			}
		}
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), "")
}

func TestWhatAConstantDecides(t *testing.T) {
	const set = "static void set(int o) { switch (o) { case 1: a(); break; case 2: b(); default: c(); } }\n"
	for source, want := range map[string]string{
		set + "int main(void) { set(1); }":                                                              "a",
		set + "int main(void) { set(2); }":                                                              "bc",
		set + "int main(int n) { set(1); set(n); }":                                                     "abc",
		set + "static void relay(int o) { set(o - 10); } int main(void) { relay(11); }":                 "a",
		"static void set(int o) { if (o > 4) a(); else b(); } int main(void) { set(5); }":               "a",
		"static void set(int o) { while (o--) if (o == 3) a(); else b(); } int main(void) { set(4); }":  "ab",
		"static void set(int o) { memset(&o, 1, 1); if (o) a(); else b(); } int main(void) { set(0); }": "ab",
		"static void set(unsigned char o) { if (o) a(); } int main(void) { set(257); }":                 "a",
	} {
		if got := callsThatRun(t, source); got != want {
			t.Errorf("%s: %q can run, want %q", source, got, want)
		}
	}
}

func TestTheRangeOfAnIndex(t *testing.T) {
	for body, want := range map[string]steer.Range{
		"t[2] = 0;":                                 {Least: 2, Most: 2},
		"for (int i = 1; i < n; i++) t[i] = 0;":     {Least: 1, Most: math.MaxInt64},
		"for (int i = 1; i < n; i++) t[i + 2] = 0;": {Least: 3, Most: math.MaxInt64},
		"for (int i = 9; i > n; i--) t[i] = 0;":     steer.Anything,
		"for (unsigned char i = 1;; i++) t[i] = 0;": steer.Anything,
		"int i = 1; memset(&i, 0, n); t[i] = 0;":    steer.Anything,
		"t[n] = 0;":                                 steer.Anything,
	} {
		b := sample.Frame(t, sample.Plan(t, sample.Whole+"void f(char **t, int n) { "+body+" }"), "f").Body
		offset := slices.IndexFunc(b.Instrs, func(in ir.Instr) bool { return in.Op == ir.Offset })
		if got := steer.NewIndexes(b, nil, b.Paths()).Of(ir.Value(offset)); got != want {
			t.Errorf("%s: got %v, want %v", body, got, want)
		}
	}
}
