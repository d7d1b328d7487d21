package analysis_test

import (
	"strings"
	"testing"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/front/sample"
)

func TestSummariesArePrinted(t *testing.T) {
	got := analysis.Run(sample.Program(t, sample.Whole+"int f(char *out, const char *in, int n) { strcpy(out, in); puts(in); return n; }")).String()
	for _, want := range []string{"summary f\n", "  out -> nothing\n", "  in -> out, sink puts in f\n", "  n -> return\n"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}

func TestOneUnitReportsOnlyWhatIsCertain(t *testing.T) {
	const source = sample.Whole + `void elsewhere(char *);
		void show(const char *p) { puts(p); }
		void f(void) { elsewhere(key); show(key); puts(key); }`
	for partial, want := range map[bool]int{true: 1, false: 3} {
		p := sample.Program(t, source)
		p.Partial = partial
		if len(analysis.Run(p).Violations()) != want {
			t.Errorf("partial %v: want %d violations, got %+v", partial, want, analysis.Run(p).Violations())
		}
	}
}
