package bounds

// This file picks the event at which a case is split next.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// nextEvent picks where to split: where an untrusted number was chosen, then where one may have been tested, then the rest.
func (s *search) nextEvent(v *view, verdict *verdict) (scoped[event], bool) {
	fails := verdict.fault != nil
	if !fails {
		// What lets it pass is a trusted number of unknown value, so that comes first.
		if x := firstOpen(verdict.focus, func(x *symbol) bool { return !x.copied.suspect }); x != nil {
			return x.copied.event, true
		}
	}
	if x := firstOpen(slices.Concat(verdict.focus, verdict.addresses), func(x *symbol) bool { return x.copied.suspect && x.kind != returned }); x != nil {
		return x.copied.event, true
	}
	if fails {
		for _, e := range s.events {
			if s.isOpen(e) && v.bearsOn(e, verdict.focus) {
				return e, true
			}
		}
		if sum := v.testedSumOf(verdict.focus); sum != nil {
			return sum.copied.event, true
		}
	}
	if x := firstOpen(verdict.focus, nil); x != nil {
		return x.copied.event, true
	}
	if x := firstOpen(verdict.addresses, nil); x != nil && s.addressSplits < maxAddressSplits {
		s.addressSplits++
		return x.copied.event, true
	}
	if fails && s.flagSplits < maxFlagSplits {
		if flag := s.openFlag(); flag.in != nil {
			s.flagSplits++
			return flag, true
		}
	}
	return scoped[event]{}, false
}

// firstOpen gives the first symbol that a case can be split at, and that a function picks if there is one. Or it gives nil.
func firstOpen(symbols []*symbol, picks func(*symbol) bool) *symbol {
	for _, x := range symbols {
		if x.copied.opens && (picks == nil || picks(x)) {
			return x
		}
	}
	return nil
}

// isOpen says whether the case can be split at an event.
func (s *search) isOpen(e scoped[event]) bool {
	if e.of.at == 0 {
		_, chosen := e.in.joins[e.of.block]
		return !chosen && (e.in.loop == nil || e.in.loop.head != e.of.block)
	}
	_, chosen := e.in.exits[e.of.at]
	callee := s.callee(e.in.f.body, e.in.f.body.At(e.of.at))
	return !chosen && callee != nil && e.in.depth < maxDepth && !e.in.isIn(callee)
}

// bearsOn says whether the tests behind an event are about any of some symbols.
func (v *view) bearsOn(e scoped[event], focus []*symbol) bool {
	return slices.ContainsFunc(e.in.f.mentions(e.of), func(s *symbol) bool { return v.isAmong(s, e.in, focus) })
}

// testedSumOf gives a symbol that has been tested, and that is computed from one of some others on a way into its join. Or it gives nil.
func (v *view) testedSumOf(focus []*symbol) *symbol {
	for i := 0; i < len(v.all); i++ {
		for _, t := range v.all[i].terms {
			if sum := culpritIn(t.symbol); t.factor > 0 && sum.copied.opens && sum.copied.suspect && (sum.kind == merged || sum.kind == chosen) {
				in := sum.copied.event.in
				if slices.ContainsFunc(in.f.partsOf(sum.copied.of, nil), func(part *symbol) bool { return v.isAmong(part, in, focus) }) {
					return sum
				}
			}
		}
	}
	return nil
}

// partsOf adds the untrusted symbols that a merged or chosen one is computed from, through joins that are no loops.
func (f *function) partsOf(s *symbol, parts []*symbol) []*symbol {
	if s.kind != merged && s.kind != chosen || f.blocks[s.block].loop != nil {
		return parts
	}
	for _, e := range f.blocks[s.block].into {
		f.alternative(s, e).leaves(func(part *symbol) {
			if len(parts) < maxTerms && !part.pointer && (part.taint != nil || !part.seen) && !slices.Contains(parts, part) {
				parts = f.partsOf(part, append(parts, part))
			}
		})
	}
	return parts
}

// isAmong says whether a symbol of a scope is made from a number that is one of some of the view's.
func (v *view) isAmong(s *symbol, in *scope, focus []*symbol) (found bool) {
	v.symbol(s, in, nil).leaves(func(leaf *symbol) { found = found || !leaf.pointer && slices.Contains(focus, leaf) })
	return found
}

// openFlag gives the join that sets a flag which the case has branched on, or no event.
func (s *search) openFlag() scoped[event] {
	for _, c := range s.conditions {
		if flag := c.of.x.only(); flag != nil && c.in.f.isFlag(flag, maxFlagSplits) {
			if e := (scoped[event]{event{block: flag.block}, c.in.owner(flag.block)}); s.isOpen(e) {
				return e
			}
		}
	}
	return scoped[event]{}
}

// isFlag says whether a symbol is a variable that gets a constant on each path, through at most some joins.
func (f *function) isFlag(s *symbol, joins int) bool {
	return s.kind == merged && joins > 0 && f.blocks[s.block].loop == nil && !slices.ContainsFunc(f.blocks[s.block].into, func(e ir.Edge) bool {
		v := f.alternative(s, e)
		return !v.isConstant() && (v.only() == nil || !f.isFlag(v.only(), joins-1))
	})
}
