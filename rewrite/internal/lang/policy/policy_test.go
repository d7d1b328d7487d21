package policy

import (
	"flag"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

func sets() *rapid.Generator[Set] {
	return rapid.Map(rapid.SliceOf(rapid.SampledFrom([]string{"A", "A_", "AB", "B", "a"})), func(names []string) Set { return SetOf(names...) })
}

func labels() *rapid.Generator[Label] {
	return rapid.Custom(func(t *rapid.T) Label { return Label{sets().Draw(t, "secrecy"), sets().Draw(t, "endorsed")} })
}

func TestSetsAgreeWithSlices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := sets().Draw(t, "a"), sets().Draw(t, "b")
		inB := func(name string) bool { return slices.Contains(b.Names(), name) }
		onlyA := SetOf(slices.DeleteFunc(a.Names(), inB)...)
		if a.Union(b) != SetOf(slices.Concat(a.Names(), b.Names())...) || a.Minus(b) != onlyA || a.Intersect(b) != a.Minus(onlyA) {
			t.Fatalf("union %q, difference %q, intersection %q", a.Union(b), a.Minus(b), a.Intersect(b))
		}
	})
}

func TestASequenceGivesItsLabelsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		stages := rapid.SliceOfN(labels(), 1, 4).Draw(t, "stages")
		if got := Sequence(stages...).Labels(); !slices.Equal(got, stages) {
			t.Fatalf("got %v", got)
		}
	})
}

// No chain of stores can do what one store cannot, and an alias works both ways.
func TestStoresCompose(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := Of(labels().Draw(t, "a")), Of(labels().Draw(t, "b")), Of(labels().Draw(t, "c"))
		allowed := func(from, to Policy) bool { return Store(In(from), to, How{}).Allowed() }
		if allowed(a, b) && allowed(b, c) && !allowed(a, c) {
			t.Fatal("two stores do what one may not")
		}
		if Store(In(a), b, How{Alias: true}).Allowed() != (a == b) {
			t.Fatal("an alias must have equal labels")
		}
	})
}

func TestPass(t *testing.T) {
	key, ok := Secret(SetOf("Key")), Of(Label{Endorsed: SetOf("Ok")})
	raw := Sequence(key.Label, ok.Label, Label{Endorsed: SetOf("Sent")})
	for name, c := range map[string]struct {
		arg   Value
		to    Call
		why   Reason
		after Policy
	}{
		"named":        {arg: In(key), to: Call{Accepted: Only(key)}},
		"constant":     {arg: Value{Constant: true}, to: Call{Accepted: Only(key)}},
		"unnamed":      {to: Call{Accepted: Only(key)}, why: Unnamed},
		"unmentioned":  {arg: In(key), to: Call{Accepted: Only(ok)}, why: Leak},
		"unendorsed":   {arg: Value{Constant: true}, to: Call{Accepted: Only(ok)}, why: Unendorsed},
		"exposed":      {arg: In(key.Add(ok)), to: Call{Accepted: Only(key), Writable: true}, why: Exposed},
		"any":          {arg: In(raw), to: Call{Accepted: Anything(), Writable: true}},
		"step":         {arg: In(raw), to: Call{Accepted: Only(key), Result: ok}, after: raw.Next()},
		"another step": {arg: In(raw), to: Call{Accepted: Only(key), Result: key}, why: WrongStep},
		"no step":      {arg: In(raw), to: Call{Accepted: Only(key)}, why: StepDue},
		"handed on":    {arg: In(raw), to: Call{Accepted: Only(raw)}},
	} {
		c.to.Mentioned = c.to.Mentions()
		if verdict, after := Pass(c.arg, c.to); verdict.Reason != c.why || after != c.after {
			t.Errorf("%s: got reason %d and result %v", name, verdict.Reason, after)
		}
	}
}
