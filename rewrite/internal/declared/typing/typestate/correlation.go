package typestate

// This file correlates the typestate of variables with a number, such as the result
// of a validator or of a helper that may fail. A test of the number then tells the typestate:
//
//	int err = vet(p);      err is 0 and p is endorsed, or err is not 0 and p is not
//	if (err) return;       only the first case is left

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing/intset"
	"flowcc/rewrite/internal/lang/policy"
)

// Correlation is what a number may be, and what it tells of some variables. It
// is never changed. nil is a number that may be anything, and tells nothing.
type Correlation struct {
	numbers intset.Set
	vars    []varCases
}

// varCases lists what a variable may be, by the number. It holds until the variable changes.
type varCases struct {
	of    *Var
	cases []pathCase
}

// pathCase is one path of a variable, and what the number may be on it.
type pathCase struct {
	path    policy.Value
	numbers intset.Set
}

// Constant is the correlation of a constant.
func Constant(n int64) *Correlation { return &Correlation{numbers: intset.Of(n)} }

func (c *Correlation) possible() intset.Set {
	if c == nil {
		return intset.All()
	}
	return c.numbers
}

func (c *Correlation) variables() []varCases {
	if c == nil {
		return nil
	}
	return c.vars
}

// casesOf gives nil if the number tells nothing of x.
func (c *Correlation) casesOf(x *Var) []pathCase {
	for _, v := range c.variables() {
		if v.of == x {
			return v.cases
		}
	}
	return nil
}

func casesFor(paths []policy.Value, numbers intset.Set) []pathCase {
	var cases []pathCase
	for _, p := range paths {
		cases = append(cases, pathCase{p, numbers})
	}
	return cases
}

func joinCases(a, b []pathCase) []pathCase {
	both := slices.Clone(a)
	for _, added := range b {
		if i := slices.IndexFunc(both, func(known pathCase) bool { return known.path == added.path }); i >= 0 {
			both[i].numbers = both[i].numbers.Union(added.numbers)
		} else {
			both = append(both, added)
		}
	}
	return both
}

// mapped is the correlation of a number that is computed from this one.
func (c *Correlation) mapped(compute func(intset.Set) intset.Set) *Correlation {
	if c == nil {
		return nil
	}
	made := &Correlation{numbers: compute(c.numbers)}
	for _, v := range c.vars {
		var cases []pathCase
		for _, old := range v.cases {
			if numbers := compute(old.numbers); !numbers.Empty() {
				cases = append(cases, pathCase{old.path, numbers})
			}
		}
		if cases != nil {
			made.vars = append(made.vars, varCases{v.of, cases})
		}
	}
	return made
}

// with is the correlation of a number that is one of numbers, and tells of x by these cases too.
func (c *Correlation) with(numbers intset.Set, x *Var, cases []pathCase) *Correlation {
	x.correlated = true
	others := slices.Clip(c.Without(x).variables())
	return &Correlation{numbers, append(others, varCases{x, cases})}
}

// Without is the correlation that tells nothing of x. It is c itself if that does not.
func (c *Correlation) Without(x *Var) *Correlation {
	if c.casesOf(x) == nil {
		return c
	}
	others := slices.DeleteFunc(slices.Clone(c.vars), func(v varCases) bool { return v.of == x })
	return &Correlation{c.numbers, others}
}

func (c *Correlation) equal(d *Correlation) bool {
	if c == nil || d == nil {
		return c == d
	}
	sameCase := func(a, b pathCase) bool { return a.path == b.path && a.numbers.Equal(b.numbers) }
	sameVar := func(a, b varCases) bool { return a.of == b.of && slices.EqualFunc(a.cases, b.cases, sameCase) }
	return c.numbers.Equal(d.numbers) && slices.EqualFunc(c.vars, d.vars, sameVar)
}
