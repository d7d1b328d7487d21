package bounds_test

import (
	"fmt"
	"strings"
	"testing"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/front/sample"
)

func TestAGiveUpAtOneCallIsListedBesideAnErrorAtAnother(t *testing.T) {
	var cases strings.Builder
	for i := range 420 {
		fmt.Fprintf(&cases, "case %d: n = in[%d]; if (n > 9) return; break;\n", i, i)
	}
	const helper = `static void put(unsigned n) { t[n] = 0; table[n] = 0; }
		void right(void) { put(1); }
		void hard(void) { unsigned char *in = packet(); unsigned n; switch (setting()) { %s default: n = in[1]; } put(n); }
		void wrong(void) {
		%s
		put(number()); }`
	for ignore, errors := range map[string]bool{"": true, `#pragma flowcc ignore(flow-input) "accepted"`: false} {
		result := analysis.Run(sample.Program(t, header+fmt.Sprintf(helper, cases.String(), ignore)))
		if got := len(result.Violations()) > 0; got != errors {
			t.Errorf("with %q: has errors is %v", ignore, got)
		}
		open := result.Numbers.Undecided
		if len(open) != 1 || open[0].Body.Name() != "hard" || !open[0].Doubt.GaveUp() {
			t.Errorf("with %q: got %d undecided uses, want the call in 'hard'", ignore, len(open))
		}
	}
}

func TestEachWayIntoAJoinMayBlameAnotherCall(t *testing.T) {
	wantFaults(t, map[string]string{
		`static void put(unsigned a, unsigned b) { t[setting() ? a : b] = 0; } void right(void) { put(1, 2); }
		void first(void) { put(byte(), 2); } void second(void) { put(1, byte()); }`: "first: no test, second: no test",
	})
}
