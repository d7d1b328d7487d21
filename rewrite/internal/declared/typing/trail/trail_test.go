package trail_test

import (
	"strings"
	"testing"

	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

var key, pin = policy.SetOf("Key"), policy.SetOf("Pin")

func annotated(name string, names policy.Set) trail.List {
	return trail.FromAnnotation(name, policy.Secret(names), &ir.Annotation{})
}

func storedIn(name string) violation.Hop { return violation.Hop{Kind: violation.StoredIn, Name: name} }

func TestTraceFollowsTheNameThatIsAskedFor(t *testing.T) {
	// a = key; sum = a + pin;
	a := annotated("key", key).Then(storedIn("a"), key)
	sum := a.Plus(annotated("pin", pin)).Then(storedIn("sum"), key.Union(pin))
	for names, want := range map[policy.Set]string{key: "sum a key", pin: "sum pin", policy.SetOf("Other"): "sum a key"} {
		var got []string
		for _, hop := range sum.Trace(names) {
			got = append(got, hop.Name)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%v came by %v, want %s", names, got, want)
		}
	}
	if got := a.Latest().Name; got != "a" {
		t.Errorf("the latest hop of a is %q once its trail has been continued", got)
	}
}

func TestWhatTellsNothingAddsNothing(t *testing.T) {
	start := annotated("key", key)
	for name, list := range map[string]trail.List{
		"a hop of no names": start.Then(storedIn("a"), policy.Set{}),
		"the same trails":   start.Plus(start),
		"no annotation":     trail.FromAnnotation("a", policy.Secret(key), nil).Plus(start),
	} {
		if len(list) != 1 || list.Latest() != start.Latest() {
			t.Errorf("%s: got %d trails, the first at %q", name, len(list), list.Latest().Name)
		}
	}
}
