package typestate

// This file carries correlations through tests and conversions, and acts on them at a branch.

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/intset"
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Predicate is what a branch on the value of an expression would tell. The zero Predicate tells nothing.
type Predicate struct {
	Correlation *Correlation
	// Subject is the local that the value is, or is a test of: err, in both err and err < 0. It may be nil.
	Subject *Var
	// trueFor is nil if the value is the subject. For a test, it has the subject's numbers that make it 1.
	trueFor *intset.Set
}

// Tested is the predicate of a test of this value, which holds for just the numbers of passing.
func (p Predicate) Tested(passing intset.Set) Predicate {
	if p.Subject != nil {
		p.trueFor = new(p.subjectFor(passing))
	}
	p.Correlation = p.Correlation.mapped(func(s intset.Set) intset.Set { return s.Tested(passing) })
	return p
}

// subjectFor gives what the subject may be if the value is one of some numbers.
func (p Predicate) subjectFor(numbers intset.Set) intset.Set {
	if p.trueFor == nil {
		return numbers
	}
	var subject intset.Set
	if numbers.Has(1) {
		subject = *p.trueFor
	}
	if numbers.Has(0) {
		subject = subject.Union(p.trueFor.Complement())
	}
	return subject
}

// Converted is the predicate of the value in another type.
func (p Predicate) Converted(from, to *ir.Type) Predicate {
	switch {
	case p == Predicate{} || from == to || from.Address() && to.Address():
		return p
	case to.Number == ir.Bool:
		return p.Tested(intset.NonZero())
	case to.Kind != ir.Arithmetic && to.Kind != ir.Pointer || to.Number == ir.Float:
		return Predicate{}
	case p.trueFor == nil && !intset.OfType(to).Covers(intset.OfType(from)):
		p.Subject = nil // (char)err == 0 does not say that err is 0
	}
	p.Correlation = p.Correlation.mapped(func(s intset.Set) intset.Set { return s.Converted(from, to) })
	return p
}

// correlate makes the value one of some numbers, which tell of x by these cases.
func (p *Predicate) correlate(numbers intset.Set, x *Var, cases []pathCase) {
	*p = Predicate{Correlation: p.Correlation.with(numbers, x, cases)}
}

// Validation is the call of a validator, which endorses a variable if its result passes.
type Validation struct {
	Endorses policy.Set
	// Results are all that it can return.
	Results, Passing intset.Set
	Trails           trail.List
}

// Validate correlates the endorsements of a variable with the result of a validator.
func (s *State) Validate(x *Var, by Validation, result *Predicate) {
	b := s.get(x)
	b.Trails = by.Trails
	s.Set(x, b)
	passing := by.Results.Intersect(by.Passing)
	if passing.Empty() { // when(return == -1), of an unsigned result
		return
	}
	endorsed := slices.Clone(b.Paths)
	for i := range endorsed {
		endorsed[i].Endorsed = endorsed[i].Endorsed.Union(by.Endorses)
	}
	failing := by.Results.Intersect(by.Passing.Complement())
	result.correlate(by.Results, x, joinCases(casesFor(b.Paths, failing), casesFor(endorsed, passing)))
}

// Assume narrows the state to the way out of a branch on which a value is one of some numbers.
// After the test of a flag, what still differs between paths is untracked, as by UntrackDiverged.
func (s *State) Assume(p Predicate, numbers intset.Set, isFlagTest bool) {
	if p.Subject != nil {
		p.Correlation = s.narrowSubject(p.Subject, p.subjectFor(numbers))
		numbers = intset.All()
	}
	for _, v := range p.Correlation.variables() {
		s.narrow(v, numbers, isFlagTest)
	}
}

// narrowSubject notes that a local is one of some numbers, and gives what is left of its correlation.
func (s *State) narrowSubject(x *Var, numbers intset.Set) *Correlation {
	b := s.get(x)
	if b.Correlation == nil {
		b.Correlation = &Correlation{numbers: intset.OfType(x.Decl.Type)}
	}
	b.Correlation = b.Correlation.mapped(numbers.Intersect)
	s.Set(x, b)
	return b.Correlation
}

// narrow keeps those paths of a correlated variable that go with some numbers.
func (s *State) narrow(v varCases, numbers intset.Set, isFlagTest bool) {
	var paths []policy.Value
	for _, c := range v.cases {
		if c.numbers.Meets(numbers) {
			paths = JoinPaths(paths, c.path)
		}
	}
	if isFlagTest && len(paths) > 1 {
		for i := range paths {
			untrack(&paths[i])
		}
	}
	if b := s.get(v.of); paths != nil && !slices.Equal(paths, b.Paths) {
		b.Paths = paths
		s.Set(v.of, b)
	}
}
