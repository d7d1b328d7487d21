package typestate

// This file joins the states of two paths that meet.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/declared/typing/intmap"
)

// Join is the state where two paths meet. It is a itself if that covers b.
func Join(a, b State) State {
	switch {
	case b.Dead:
		return a
	case a.Dead:
		return b
	}
	at := mergePoint{a: a, b: b}
	return State{bindings: intmap.Merge(a.bindings, b.bindings, at.joinBindings)}
}

// JoinCorrelations is the correlation of a number that has inA in the state a, and inB in b.
func JoinCorrelations(a State, inA *Correlation, b State, inB *Correlation) *Correlation {
	at := mergePoint{a: a, b: b}
	return at.joinCorrelations(inA, inB)
}

// mergePoint is where two states meet. Correlations begin there: a variable
// that differs between them is correlated with each number that does.
//
//	int ok = 0;
//	if (more) { n = check(n); ok = 1; }      afterwards, n is endorsed where ok is 1
type mergePoint struct {
	a, b State
	// differing lists those variables, once listed is set.
	differing []*Var
	listed    bool
}

// joinBindings takes nil for a variable that is as declared. It gives a itself if that covers b.
func (m *mergePoint) joinBindings(a, b *Binding) *Binding {
	of := cmp.Or(a, b).of
	x, y := m.a.get(of), m.b.get(of)
	both := x
	both.Paths = JoinPaths(x.Paths, y.Paths...)
	both.Callees = Union(x.Callees, y.Callees)
	both.Correlation = m.joinCorrelations(x.Correlation, y.Correlation)

	covered := slices.Equal(both.Paths, x.Paths) && len(both.Callees) == len(x.Callees) && both.Correlation == x.Correlation
	gainsTrail := len(x.Trails) == 0 && len(y.Trails) > 0
	if covered && !gainsTrail {
		return a
	}
	if gainsTrail || len(both.Paths) > len(x.Paths) {
		both.Trails = x.Trails.Plus(y.Trails)
	}
	return new(both)
}

// joinCorrelations gives inA itself if that covers inB.
func (m *mergePoint) joinCorrelations(inA, inB *Correlation) *Correlation {
	if inA == inB {
		return inA
	}
	var told []*Var
	for _, v := range slices.Concat(inA.variables(), inB.variables()) {
		told = Union(told, []*Var{v.of})
	}
	if !inA.possible().Equal(inB.possible()) {
		told = Union(told, m.differences())
	}
	both := &Correlation{numbers: inA.possible().Union(inB.possible())}
	for _, x := range told {
		x.correlated = true
		both.vars = append(both.vars, varCases{x, joinCases(m.a.cases(x, inA), m.b.cases(x, inB))})
	}
	if both.equal(inA) || inA == nil && both.vars == nil {
		return inA
	}
	return both
}

func (m *mergePoint) differences() []*Var {
	if m.listed {
		return m.differing
	}
	m.listed = true
	intmap.EachDifference(m.a.bindings, m.b.bindings, func(a, b *Binding) {
		if x := cmp.Or(a, b).of; !slices.Equal(m.a.get(x).Paths, m.b.get(x).Paths) {
			m.differing = append(m.differing, x)
		}
	})
	return m.differing
}
