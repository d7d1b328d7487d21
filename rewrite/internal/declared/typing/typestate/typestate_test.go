package typestate_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/declared/typing/intset"
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

var (
	ok       = policy.SetOf("Ok")
	endorsed = typestate.Binding{Paths: []policy.Value{{Policy: policy.Of(policy.Label{Endorsed: ok})}}}
	intType  = &ir.Type{Kind: ir.Arithmetic, Number: ir.Signed, Size: 4}
	charType = &ir.Type{Kind: ir.Arithmetic, Number: ir.Signed, Size: 1}
	field    = &ir.Field{Decl: ir.Decl{Name: "a", Type: intType}}
	zero     = intset.Of(0)
)

// locals makes two plain locals of a new function.
func locals() (p, q *typestate.Var) {
	var scope typestate.Scope
	p = &typestate.Var{Decl: &ir.Decl{Name: "p", Type: intType}, Declared: &policy.Value{}}
	q = &typestate.Var{Decl: &ir.Decl{Name: "q", Type: intType}, Declared: &policy.Value{}}
	scope.Follow(p)
	scope.Follow(q)
	return p, q
}

// with is a state in which some variables are endorsed.
func with(vars ...*typestate.Var) typestate.State {
	var s typestate.State
	for _, x := range vars {
		s.Set(x, endorsed)
	}
	return s
}

// isEndorsed says whether a variable is so on every path.
func isEndorsed(s typestate.State, x *typestate.Var) bool {
	b := s.Lookup(x)
	return b != nil && !slices.ContainsFunc(b.Paths, func(p policy.Value) bool { return !p.Endorsed.Covers(ok) })
}

func assuming(s typestate.State, p typestate.Predicate, numbers intset.Set) typestate.State {
	s.Assume(p, numbers, false)
	return s
}

// validate is the call of a validator that gives 0 for a valid x.
func validate(s *typestate.State, x *typestate.Var) (result typestate.Predicate) {
	s.Validate(x, typestate.Validation{Endorses: ok, Results: intset.OfType(intType), Passing: zero}, &result)
	return result
}

// read is the predicate of a local.
func read(s typestate.State, x *typestate.Var) typestate.Predicate {
	return typestate.Predicate{Subject: x, Correlation: s.Lookup(x).Correlation}
}

func holding(c *typestate.Correlation) typestate.Binding {
	return typestate.Binding{Paths: []policy.Value{{}}, Correlation: c}
}

func TestAnEndorsementMustHoldOnEveryPath(t *testing.T) {
	p, q := locals()
	joined := typestate.Join(with(p, q), with(p))
	if !isEndorsed(joined, p) || isEndorsed(joined, q) {
		t.Errorf("p is %+v and q is %+v", joined.Lookup(p), joined.Lookup(q))
	}
	if typestate.Join(joined, with(p, q)) != joined {
		t.Error("a join that learns nothing gives a new state, so no loop would settle")
	}
	if !isEndorsed(typestate.Join(typestate.State{Dead: true}, with(q)), q) {
		t.Error("a path that is never taken counts")
	}
}

func TestTrackedPathsStayApartUntilAFlagIsTested(t *testing.T) {
	p, _ := locals()
	var s typestate.State
	open := endorsed.Paths[0]
	open.Tracked = true
	s.Set(p, typestate.Binding{Paths: typestate.JoinPaths(nil, open, policy.Value{Tracked: true})})
	if got := s.Lookup(p); len(got.Paths) != 2 {
		t.Fatalf("p is %+v", got)
	}
	s.UntrackDiverged()
	if got := s.Lookup(p); got != nil {
		t.Errorf("p is still %+v", got)
	}
}

func TestAWriteWeakensAllThatMayBeTheSameData(t *testing.T) {
	p, q := locals()
	before := with(p, p.Member(field), q, q.Member(field))
	written := []*typestate.Var{p.Member(field)}

	s := before
	s.Weaken(written, typestate.Write{Endorsed: ok})
	if !isEndorsed(s, p) {
		t.Error("an endorsed write takes the endorsement away")
	}
	s.Weaken(written, typestate.Write{})
	if isEndorsed(s, p.Member(field)) || isEndorsed(s, p) || !isEndorsed(s, q.Member(field)) {
		t.Error("a write to p->a must weaken it and p, and leave q alone")
	}

	typestate.Unify(p, q)
	s = before
	s.Weaken(written, typestate.Write{})
	if isEndorsed(s, q.Member(field)) {
		t.Error("after p = q, a write to p->a leaves q->a endorsed")
	}
	s = before
	s.Weaken([]*typestate.Var{p}, typestate.Write{})
	if isEndorsed(s, q) || isEndorsed(s, q.Member(field)) {
		t.Error("after p = q, a write to *p leaves q endorsed")
	}
}

func TestOnlyATestThatLeavesNoFailureEndorses(t *testing.T) {
	p, err := locals()
	var s typestate.State
	s.Set(err, holding(validate(&s, p).Correlation))
	value, notMinusOne := read(s, err), intset.Of(-1).Complement()
	for _, c := range []struct {
		code string
		test typestate.Predicate
		want bool
	}{
		{"if (err)", value, false},
		{"if (!err)", value.Tested(zero), true},
		{"if (!!err)", value.Tested(zero).Tested(zero), false},
		{"if (err != -1)", value.Tested(notMinusOne), false},
		{"if (!(char)err)", value.Converted(intType, charType).Tested(zero), false},
	} {
		if got := isEndorsed(assuming(s, c.test, intset.NonZero()), p); got != c.want {
			t.Errorf("%s: p is endorsed: %v", c.code, got)
		}
	}
	s.Weaken([]*typestate.Var{p}, typestate.Write{})
	if isEndorsed(assuming(s, read(s, err), zero), p) {
		t.Error("err still speaks of p after a write to it")
	}
}

func TestAFlagTellsWhichPathWasTaken(t *testing.T) {
	p, flag := locals()
	checked, skipped := with(p), with()
	checked.Set(flag, holding(typestate.Constant(1)))
	skipped.Set(flag, holding(typestate.Constant(0)))
	s := typestate.Join(skipped, checked)
	if !isEndorsed(assuming(s, read(s, flag), intset.NonZero()), p) || isEndorsed(assuming(s, read(s, flag), zero), p) {
		t.Error("p must be endorsed just where the flag is set")
	}
}

func TestASummaryCorrelatesArgumentsWithTheResult(t *testing.T) {
	// int f(struct s *p) { if (bad) return -1; p->a = check(p->a); return 0; }
	param, _ := locals()
	params := []*typestate.Var{param}
	failed, passed := with(), with(param.Member(field))
	failure := failed.Summarize(params, typestate.Constant(-1))
	summary := failure.Join(passed.Summarize(params, typestate.Constant(0)))
	if again := summary.Join(failure); again.Key() != summary.Key() || summary.Key() == failure.Key() {
		t.Error("the key must change just when the summary does")
	}

	arg, _ := locals()
	s := with(arg)
	var result typestate.Predicate
	s.ApplyWritten(arg, &typestate.Call{Summary: summary, Predicate: &result}, 0)
	member := arg.Member(field)
	if isEndorsed(s, arg) || isEndorsed(s, member) || !isEndorsed(assuming(s, result, zero), member) {
		t.Errorf("%s must be endorsed just where the result is 0", member.Name())
	}

	s = with(arg)
	s.ApplyRead(arg, &typestate.Call{Summary: summary}, 0)
	if !isEndorsed(s, arg) {
		t.Error("a function that only reads takes an endorsement away")
	}
}

func TestOnlyMembersThatCanDecideSomethingAreHandedOn(t *testing.T) {
	number, context := &ir.Field{Decl: ir.Decl{Type: &ir.Type{Kind: ir.Arithmetic}}}, &ir.Field{Decl: ir.Decl{Type: &ir.Type{Kind: ir.Pointer}}}
	for _, c := range []struct {
		field *ir.Field
		value policy.Value
		want  int
	}{
		{number, policy.Value{Tracked: true}, 0},
		{number, policy.Value{Held: policy.SetOf("Valid")}, 1},
		{context, policy.Value{Tracked: true}, 1},
	} {
		scope := typestate.Scope{HistoryMatters: func(t *ir.Type) bool { return t.Kind == ir.Pointer }}
		x := &typestate.Var{Decl: &ir.Decl{}, Declared: &policy.Value{}}
		scope.Follow(x)
		var s typestate.State
		s.Set(x.Member(c.field), typestate.Binding{Paths: []policy.Value{c.value}})
		if got := len(s.Members(x)); got != c.want {
			t.Errorf("%+v: %d members are handed on, want %d", c.value, got, c.want)
		}
	}
}
