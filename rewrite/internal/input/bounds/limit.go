package bounds

// This file works out from the facts of a case how large a form can get, and whether it has a bound at all.

import "slices"

// maxChain is how many facts one bound may rest on, and maxTries how many are tried for one form.
const maxChain, maxTries = 4, 64

// bound says what keeps a number from being as large as its sender likes. A later one is better.
type bound uint8

const (
	unknownBound bound = iota // it has not been worked out
	unbounded
	tested   // against constants
	believed // against a trusted number of unknown value
)

// both is the bound of a sum.
func (b bound) both(c bound) bound {
	if b == unbounded || c == unbounded {
		return unbounded
	}
	return max(b, c)
}

func (v *view) lowest(f form) int64 { return -v.highest(f.times(-1)) }

// highest gives a constant that a form cannot exceed, or endless.
func (v *view) highest(f form) int64 {
	tries := maxTries
	return v.highestBy(f, nil, &tries)
}

// highestBy goes on from a chain of facts. It takes the first term out, by its own values or by one more fact.
func (v *view) highestBy(f form, chain []int, tries *int) int64 {
	if f.isConstant() {
		return f.constant
	}
	t := f.terms[len(f.terms)-1]
	best := int64(endless)
	values := v.valuesOf(t.symbol)
	if chain != nil && t.factor < 0 && !t.pointer {
		values.low = max(0, values.low) // another part of a sum that was tested
	}
	if own := values.times(t.factor).high; own < endless {
		best = sum(own, v.highestBy(form{f.constant, f.terms[:len(f.terms)-1]}, chain, tries))
	}
	for _, i := range t.copied.uses {
		fact := &v.all[i]
		k := fact.factorOf(t.symbol)
		if len(fact.terms) == 1 || !fact.bounds(t, f) || len(chain) == maxChain || slices.Contains(chain, i) ||
			v.ofLimit && !t.copied.suspect && fact.defines == nil && isSuspect(fact.without(func(t term) bool { return t.factor > 0 })) {
			continue
		}
		if *tries--; *tries < 0 {
			v.cutShort = true
			break
		}
		scale := abs(k)
		if t.factor%k == 0 {
			scale = 1
		}
		best = min(best, quotient(v.highestBy(f.times(scale).add(fact.form, -t.factor*scale/k), append(chain, i), tries), scale))
	}
	return best
}

// valuesOf gives what a symbol's operator, and the facts about it alone, allow.
func (v *view) valuesOf(s *symbol) interval {
	if s.copied.values != nil {
		return *s.copied.values
	}
	values := s.span
	for _, i := range s.copied.uses {
		if f := &v.all[i]; len(f.terms) == 1 && f.limit.factorOf(s) == 0 {
			k := f.terms[0].factor
			values = values.meet(interval{-endless, quotient(-f.constant, abs(k))}.times(k / abs(k)))
		}
	}
	if s.copied.values = &values; masked <= s.kind && s.kind <= remainder {
		values = values.meet(s.apply(interval{v.lowest(s.x), v.highest(s.x)}, interval{v.lowest(s.y), v.highest(s.y)}))
	}
	return values
}

// boundOf says what bounds the untrusted numbers that a form adds up.
func (v *view) boundOf(f form) bound {
	tries := maxTries
	return v.boundBy(f, nil, &tries)
}

// boundBy takes the untrusted terms out one by one. What is left once a fact has been used is the limit.
func (v *view) boundBy(f form, chain []int, tries *int) bound {
	i := slices.IndexFunc(f.terms, func(t term) bool { return t.factor > 0 && t.copied.suspect })
	if i < 0 {
		if chain != nil && v.isBelieved(f) {
			return believed
		}
		return tested
	}
	t, best := f.terms[i], unbounded
	if own := v.ownBound(t.symbol); own != unbounded {
		best = own.both(v.boundBy(f.add(t.alone, -t.factor), chain, tries))
	}
	for _, i := range t.copied.uses {
		fact := &v.all[i]
		k := fact.factorOf(t.symbol)
		if best == believed || !fact.bounds(t, f) || len(chain) == maxChain || slices.Contains(chain, i) {
			continue
		}
		if *tries--; *tries < 0 {
			return believed
		}
		best = max(best, v.boundBy(f.times(k).add(fact.form, -t.factor), append(chain, i), tries))
	}
	return best
}

// isBelieved says whether a limit has a part whose value is not known.
func (v *view) isBelieved(limit form) bool {
	trusted := limit.without(func(t term) bool { return t.copied.suspect || t.kind == counted && t.factor < 0 })
	return slices.ContainsFunc(trusted.terms, func(t term) bool { return t.factor < 0 && !t.pointer && v.valuesOf(t.symbol).high == endless }) ||
		!trusted.isConstant() && v.highestOfLimit(limit) == endless
}

// highestOfLimit is highest, but a trusted number gets no bound from an untrusted one that it is below or equal to.
func (v *view) highestOfLimit(limit form) int64 {
	v.ofLimit = true
	defer func() { v.ofLimit = false }()
	return v.highest(limit)
}

// ownBound says what bounds an untrusted symbol apart from the tests of it.
func (v *view) ownBound(s *symbol) bound {
	c := s.copied
	switch {
	case c.bound != unknownBound:
		return c.bound
	case !s.isComputed() || c.busy:
		return unbounded
	}
	c.busy = true
	x, y := v.operandBound(s.x), v.operandBound(s.y)
	switch s.kind {
	case masked, remainder:
		// A constant gives it a range, but is no test. Nor is it one to clear some flags.
		if c.bound = x; !s.y.isConstant() && (s.y.only() == nil || !s.y.only().inverts) {
			c.bound = max(x, y)
		}
	case divided:
		if c.bound = x; !s.y.isConstant() {
			c.bound = x.both(believed)
		}
	case converted:
		c.bound = x.both(y).both(believed)
	default:
		c.bound = x.both(y)
	}
	c.busy = false
	return c.bound
}

func (v *view) operandBound(f form) bound {
	if !isSuspect(f) && v.highest(f) == endless {
		return believed
	}
	return v.boundOf(f)
}

// negativeIn gives an untrusted term of a form whose negative values have not been excluded, or nil.
func (v *view) negativeIn(f form) *symbol {
	if v.lowest(f) >= 0 {
		return nil
	}
	for _, t := range f.terms {
		if t.factor > 0 && t.copied.suspect && !t.pointer && v.mayBeNegative(t.symbol) {
			return t.symbol
		}
	}
	return nil
}

// negativeLimitIn gives an untrusted number that may be negative, and that is all the limit
// of a counter in a form. Compared as unsigned, it would then be a very large one.
func (v *view) negativeLimitIn(f form) *symbol {
	for _, t := range f.terms {
		if t.kind != counted || t.factor < 0 {
			continue
		}
		var negative *symbol
		for _, i := range t.copied.uses {
			if fact := &v.all[i]; fact.defines == nil && fact.bounds(t, f) {
				if negative = v.negativeIn(form{terms: fact.limit.terms}.without(func(t term) bool { return t.factor < 0 })); negative == nil {
					break
				}
			}
		}
		if negative != nil {
			return negative
		}
	}
	return nil
}

// isAccumulated says whether a form is made from what an earlier round of a loop started with.
func isAccumulated(f form) (found bool) {
	f.leaves(func(s *symbol) { found = found || (s.kind == merged || s.jumps()) && !s.copied.opens })
	return found
}

func (v *view) mayBeNegative(s *symbol) bool {
	if v.lowest(s.alone) >= 0 || s.copied.busy {
		return s.copied.busy
	}
	s.copied.busy = true
	defer func() { s.copied.busy = false }()
	for _, i := range s.copied.uses {
		f := &v.all[i]
		if !f.bounds(term{s, -1}, form{}) || f.defines != nil && f.defines.kind != distance {
			continue
		}
		// A trusted lower limit is believed, as an upper one is.
		floor := f.without(func(t term) bool { return t.symbol == s })
		if f.unsigned && len(f.terms) == 1 || (f.unsigned || !floor.isConstant()) && v.negativeIn(floor) == nil &&
			!slices.ContainsFunc(floor.terms, func(t term) bool { return t.factor < 0 && t.copied.suspect && !f.unsigned }) {
			return false
		}
	}
	if s.kind == narrowed && isAccumulated(s.x) {
		return false // a hash, whose range is not worked out
	} else if masked <= s.kind && s.kind <= remainder {
		return v.negativeIn(s.x) != nil || s.kind <= multiplied && v.negativeIn(s.y) != nil
	}
	return s.kind != converted || s.name != "" || v.ownBound(s) == unbounded
}
