// Package typestate follows what may change about a variable from one statement
// to the next: its endorsements, its stage in a sequence, and whether all that
// was done to it has been seen. It keeps and joins such states, and judges nothing.
package typestate

// This file has what is known of the followed variables at one statement.

import (
	"flowcc/rewrite/internal/declared/typing/intmap"
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// State binds followed variables to what they may be. One with no binding is as declared.
// A copy of a State is a snapshot, and costs nothing.
//
// This is a form of reaching definitions, and the flow graph has another: static single
// assignment. They answer different questions. Secrecy counts if it arrives on some path,
// so the graph needs one node for each store, and a join is a union. An endorsement
// must hold on every path, and changes where nothing is stored:
//
//	if (vet(p) == 0) use(p);      p is endorsed in one arm only
//	update(q);                    p moves along its sequence, or loses an endorsement, if it is an alias
//
// So the paths are kept apart here, and what is known depends on the statement and not just on the store.
type State struct {
	bindings intmap.Map[Binding]
	// Dead says that control does not get here.
	Dead bool
}

// Binding is what a followed variable may be, on the paths that lead to a statement.
type Binding struct {
	Paths  []policy.Value
	Trails trail.List
	// Callees are the functions with demands on typestate that an inferred pointer may point to.
	Callees []*ir.Contract
	// Correlation is what the number in the variable tells of other variables.
	Correlation *Correlation

	of *Var
}

// asDeclared is the binding that a variable has if a state has none for it.
func asDeclared(x *Var) Binding { return Binding{Paths: []policy.Value{*x.Declared}, of: x} }

// isRedundant says whether a binding tells no more than its absence does. That
// of a member always tells more: a caller then knows that the member was in sight.
func (b *Binding) isRedundant() bool {
	sameValue := len(b.Paths) == 1 && b.Paths[0] == *b.of.Declared
	return sameValue && b.Callees == nil && b.Correlation == nil && b.of.parent == nil
}

// Lookup gives the binding of a variable, or nil if it is as declared. It must not be changed.
func (s *State) Lookup(x *Var) *Binding {
	if !x.Followed() {
		return nil
	}
	return s.bindings.Get(x.number)
}

// get gives a copy of what is known of a variable.
func (s *State) get(x *Var) Binding {
	if known := s.Lookup(x); known != nil {
		return *known
	}
	return asDeclared(x)
}

// cases lists what a variable may be where a number has a correlation, whether or not that tells of it.
func (s *State) cases(x *Var, c *Correlation) []pathCase {
	if cases := c.casesOf(x); cases != nil {
		return cases
	}
	return casesFor(s.get(x).Paths, c.possible())
}

// Set binds a followed variable, and leaves all others as they are.
func (s *State) Set(x *Var, b Binding) {
	b.of = x
	if b.isRedundant() {
		s.unset(x)
	} else {
		s.bindings = s.bindings.With(x.number, new(b))
	}
}

func (s *State) unset(x *Var) {
	if s.Lookup(x) != nil {
		s.bindings = s.bindings.With(x.number, nil)
	}
}

// SameBindings says whether two states have the very same bindings. Join keeps them so if it learns nothing.
func SameBindings(a, b State) bool { return a.bindings == b.bindings }
