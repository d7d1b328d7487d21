package typing

// This file ties the state of a variable to a number, such as the answer of a
// validator or of a helper that may fail. A test of the number then tells the state.

import (
	"slices"

	"flowcc/rewrite/internal/lang/policy"
)

// verdict is what a number may be, and what it tells. It is never changed. A nil one tells nothing.
type verdict struct {
	numbers numbers
	ties    []tie
}

// tie lists what a variable may be, by the number. It ends when the variable changes.
type tie struct {
	of      *variable
	options []option
}

// option is a state, and the numbers that go with it.
type option struct {
	path    policy.Value
	numbers numbers
}

func (v *verdict) possible() numbers {
	if v == nil {
		return anyNumber()
	}
	return v.numbers
}

func (v *verdict) tieOf(x *variable) []option {
	for i := 0; v != nil && i < len(v.ties); i++ {
		if v.ties[i].of == x {
			return v.ties[i].options
		}
	}
	return nil
}

// optionsOf lists what a variable may be in a state where a number has this verdict.
func (v *verdict) optionsOf(x *variable, s state) []option {
	if options := v.tieOf(x); options != nil {
		return options
	}
	return optionsFor(s.pathsOf(x), v.possible())
}

func optionsFor(paths []policy.Value, with numbers) []option {
	var options []option
	for _, p := range paths {
		options = append(options, option{p, with})
	}
	return options
}

func joinOptions(a, b []option) []option {
	a = slices.Clone(a)
	for _, o := range b {
		if i := slices.IndexFunc(a, func(known option) bool { return known.path == o.path }); i >= 0 {
			a[i].numbers = a[i].numbers.or(o.numbers)
		} else {
			a = append(a, o)
		}
	}
	return a
}

// mapped is the verdict of a number that is made from this one.
func (v *verdict) mapped(change func(numbers) numbers) *verdict {
	if v == nil {
		return nil
	}
	made := &verdict{numbers: change(v.numbers)}
	for _, t := range v.ties {
		var options []option
		for _, o := range t.options {
			if o.numbers = change(o.numbers); o.numbers != nil {
				options = append(options, o)
			}
		}
		if options != nil {
			made.ties = append(made.ties, tie{t.of, options})
		}
	}
	return made
}

func (v *verdict) without(x *variable) *verdict {
	if v.tieOf(x) == nil {
		return v
	}
	return &verdict{v.numbers, slices.DeleteFunc(slices.Clone(v.ties), func(t tie) bool { return t.of == x })}
}

func (v *verdict) equal(w *verdict) bool {
	sameOption := func(a, b option) bool { return a.path == b.path && slices.Equal(a.numbers, b.numbers) }
	return v == w || v != nil && w != nil && slices.Equal(v.numbers, w.numbers) &&
		slices.EqualFunc(v.ties, w.ties, func(a, b tie) bool { return a.of == b.of && slices.EqualFunc(a.options, b.options, sameOption) })
}

// confluence is where two states meet. Ties begin there: a variable that differs
// between them is tied to each number that does.
type confluence struct {
	a, b state
	// differing lists those variables, once listed is set.
	differing []*variable
	listed    bool
}

// join gives the verdict of a number that has one in each state. It is v itself if that covers w.
func (m *confluence) join(v, w *verdict) *verdict {
	if v == w {
		return v
	}
	both := &verdict{numbers: v.possible().or(w.possible())}
	var tied []*variable
	for _, side := range [...]*verdict{v, w} {
		for i := 0; side != nil && i < len(side.ties); i++ {
			tied = union(tied, []*variable{side.ties[i].of})
		}
	}
	if !slices.Equal(v.possible(), w.possible()) {
		tied = union(tied, m.differences())
	}
	for _, x := range tied {
		x.tied = true
		both.ties = append(both.ties, tie{x, joinOptions(v.optionsOf(x, m.a), w.optionsOf(x, m.b))})
	}
	if both.equal(v) || v == nil && both.ties == nil {
		return v
	}
	return both
}

func (m *confluence) differences() []*variable {
	if !m.listed {
		m.listed = true
		eachDifference(m.a.root, m.b.root, func(x *variable) {
			if !slices.Equal(m.a.pathsOf(x), m.b.pathsOf(x)) {
				m.differing = append(m.differing, x)
			}
		})
	}
	return m.differing
}

// eachDifference visits the variables whose facts are not the very same in two tries.
func eachDifference(a, b *trie, visit func(*variable)) {
	if a == b {
		return
	}
	var x, y trie
	if a != nil {
		x = *a
	}
	if b != nil {
		y = *b
	}
	if x.facts != nil && x.facts != y.facts {
		visit(x.facts.of)
	} else if x.facts != y.facts {
		visit(y.facts.of)
	}
	for i := range x.below {
		eachDifference(x.below[i], y.below[i], visit)
	}
}

// untie ends what numbers tell of a variable, which has changed.
func (c *checker) untie(x *variable) {
	if !x.tied {
		return
	}
	c.state.root.each(func(f *facts) {
		if rest := f.verdict.without(x); rest != f.verdict {
			untied := *f
			untied.verdict = rest
			c.state = c.state.with(f.of, &untied)
		}
	})
}
