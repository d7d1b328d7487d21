package check_test

import (
	"fmt"
	"strings"
	"testing"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/flow/check"
	"flowcc/rewrite/internal/flow/wire"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir/violation"
)

func TestALongTrailToAnExposedGlobalKeepsBothEnds(t *testing.T) {
	const copies = 2 * violation.MaxHops
	var source strings.Builder
	source.WriteString(sample.Whole + "int shown;\nvoid f(void) { int v0 = *key;\n")
	for i := range copies {
		fmt.Fprintf(&source, "int v%d = v%d;\n", i+1, i)
	}
	fmt.Fprintf(&source, "shown = v%d; }\n"+`void g(void) { __asm__("incl shown"); }`, copies)
	p := sample.Plan(t, source.String())
	typed := typing.Check(p)
	g := wire.Build(p, typed)

	found := check.Exposures(p, g, check.Run(p, typed, g).Secrets)
	if len(found) != 1 || len(found[0].Trail) != violation.MaxHops {
		t.Fatalf("got %+v, want one exposure with %d hops", found, violation.MaxHops)
	}
	if first, last := found[0].Trail[0], found[0].Trail[violation.MaxHops-1]; first.Name != "shown" || last.Name != "key" {
		t.Errorf("the trail leads from %s to %s", first.Name, last.Name)
	}
}
