// Package linear has the values of a C function as linear expressions over symbols.
// A symbol is any value that is no sum of others:
//
//	int n = ntohs(h->len);   // the symbol s
//	char *p = buf + 2*n + 1; // &buf + 2s + 1
//	int m = n & 15;          // the symbol t, which is BitAnd of s and 15, from 0 to 15
//
// The integers are those of mathematics, and do not wrap.
package linear

// This file has expressions and their arithmetic.

import "slices"

// Expr is a constant plus multiples of symbols. A pointer is the symbol of an
// object plus an offset in bytes. An Expr is never changed.
type Expr struct {
	Constant int64
	// Terms are in the order in which their symbols were made, and none has the factor 0.
	Terms []Term
}

// Term is a multiple of a symbol.
type Term struct {
	*Symbol
	Factor int64
}

// IsAdded says whether the factor is positive.
func (t Term) IsAdded() bool { return t.Factor > 0 }

// IsSubtracted says whether the factor is negative.
func (t Term) IsSubtracted() bool { return t.Factor < 0 }

// IsInfluenced says whether the sender has a say in the symbol.
func (t Term) IsInfluenced() bool { return t.Tainted || t.Measured }

// Constant gives the expression of a number.
func Constant(n int64) Expr { return Expr{Constant: clip(n)} }

// Truth gives 1 or 0.
func Truth(holds bool) Expr {
	if holds {
		return Constant(1)
	}
	return Constant(0)
}

// IsConstant says whether there are no terms.
func (e Expr) IsConstant() bool { return len(e.Terms) == 0 }

// AsSymbol gives the symbol that the expression is, or nil.
func (e Expr) AsSymbol() *Symbol {
	if e.Constant == 0 && len(e.Terms) == 1 && e.Terms[0].Factor == 1 {
		return e.Terms[0].Symbol
	}
	return nil
}

// Equal says whether two expressions are the same.
func (e Expr) Equal(f Expr) bool { return e.Constant == f.Constant && slices.Equal(e.Terms, f.Terms) }

// FactorOf is 0 for a symbol that has no term.
func (e Expr) FactorOf(s *Symbol) int64 {
	for _, t := range e.Terms {
		if t.Symbol == s {
			return t.Factor
		}
	}
	return 0
}

// Has says whether a function picks any term.
func (e Expr) Has(picks func(Term) bool) bool { return slices.ContainsFunc(e.Terms, picks) }

// IsTainted says whether any term is.
func (e Expr) IsTainted() bool { return e.Has(func(t Term) bool { return t.Tainted }) }

// IsInfluenced says whether any term is.
func (e Expr) IsInfluenced() bool { return e.Has(Term.IsInfluenced) }

// Plus gives e + f.
func (e Expr) Plus(f Expr) Expr { return e.PlusTimes(f, 1) }

// Minus gives e - f.
func (e Expr) Minus(f Expr) Expr { return e.PlusTimes(f, -1) }

// Times gives k*e.
func (e Expr) Times(k int64) Expr { return Expr{}.PlusTimes(e, k) }

// Negated gives -e.
func (e Expr) Negated() Expr { return e.Times(-1) }

// PlusConstant gives e + n.
func (e Expr) PlusConstant(n int64) Expr { return Expr{Add(e.Constant, n), e.Terms} }

// WithoutConstant gives the terms alone.
func (e Expr) WithoutConstant() Expr { return Expr{Terms: e.Terms} }

// PlusTimes gives e + k*f.
func (e Expr) PlusTimes(f Expr, k int64) Expr {
	constant := Add(e.Constant, Mul(f.Constant, k))
	switch {
	case len(f.Terms) == 0 || k == 0:
		return Expr{constant, e.Terms}
	case len(e.Terms) == 0 && k == 1:
		return Expr{constant, f.Terms}
	}
	terms := make([]Term, 0, len(e.Terms)+len(f.Terms))
	rest := e.Terms
	for _, t := range f.Terms {
		for ; len(rest) > 0 && rest[0].id < t.id; rest = rest[1:] {
			terms = append(terms, rest[0])
		}
		t.Factor = Mul(t.Factor, k)
		if len(rest) > 0 && rest[0].Symbol == t.Symbol {
			t.Factor = clip(t.Factor + rest[0].Factor)
			rest = rest[1:]
		}
		if t.Factor != 0 {
			terms = append(terms, t)
		}
	}
	return Expr{constant, append(terms, rest...)}
}

// Without drops the terms that a function picks.
func (e Expr) Without(picks func(Term) bool) Expr {
	if !e.Has(picks) {
		return e
	}
	return Expr{e.Constant, slices.DeleteFunc(slices.Clone(e.Terms), picks)}
}

// Substitute replaces each symbol by an expression.
func (e Expr) Substitute(replace func(*Symbol) Expr) Expr {
	result := Constant(e.Constant)
	for _, t := range e.Terms {
		result = result.PlusTimes(replace(t.Symbol), t.Factor)
	}
	return result
}

// Object gives the symbol that a pointer is an offset from, or nil.
func (e Expr) Object() *Symbol {
	for _, t := range e.Terms {
		if t.Pointer && t.Factor == 1 {
			return t.Symbol
		}
	}
	return nil
}

// Root gives the outermost object that an address lies in, or nil. For &p->a.b[i] that is p.
func (e Expr) Root() *Symbol {
	object := e.Object()
	for object != nil && object.IsPart() {
		object = object.X.Object()
	}
	return object
}

// IsAddress says whether the expression is an address, and not a number or a distance between two.
func (e Expr) IsAddress() bool {
	var pointers int64
	for _, t := range e.Terms {
		if t.Pointer {
			pointers += t.Factor
		}
	}
	return pointers != 0
}

// Range is what the types and the operators allow.
func (e Expr) Range() Interval {
	all := Interval{e.Constant, e.Constant}
	for _, t := range e.Terms {
		all = all.Plus(t.Range.Times(t.Factor))
	}
	return all
}

// EachLeaf visits the symbols that the expression is computed from, some of them more than once.
func (e Expr) EachLeaf(visit func(*Symbol)) {
	for _, t := range e.Terms {
		t.EachLeaf(visit)
	}
}

// HasLeaf says whether a function picks any of them.
func (e Expr) HasLeaf(picks func(*Symbol) bool) bool {
	found := false
	e.EachLeaf(func(leaf *Symbol) { found = found || picks(leaf) })
	return found
}

// AppendLeaves adds those of them that a list does not have yet.
func (e Expr) AppendLeaves(list []*Symbol) []*Symbol {
	e.EachLeaf(func(leaf *Symbol) {
		if !slices.Contains(list, leaf) {
			list = append(list, leaf)
		}
	})
	return list
}

// Weight counts the operators that the expression is computed by. An operand that is used twice counts twice.
func (e Expr) Weight() int64 {
	var all int64
	for _, t := range e.Terms {
		all = Add(all, t.weight)
	}
	return all
}

// Hash is equal for equal expressions.
func (e Expr) Hash() uint64 {
	const prime = 0x9e3779b97f4a7c15
	h := uint64(e.Constant) * prime
	for _, t := range e.Terms {
		h = (h ^ h>>29 ^ uint64(t.id)) * prime
		h = (h ^ h>>29 ^ uint64(t.Factor)) * prime
	}
	return h
}
