package bounds

// This file picks the point at which a case is split next.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
)

// nextSplit picks where an untrusted number was chosen, then where one may have been tested, then the rest.
func (v *view) nextSplit(verdict *verdict) (scoped[splitPoint], bool) {
	fails := verdict.fault != nil
	if !fails {
		// What lets it pass is a trusted number of unknown value, so that comes first.
		if point, ok := v.firstSplit(verdict.focus, func(s *linear.Symbol) bool { return !s.Tainted }); ok {
			return point, true
		}
	}
	isChosenInput := func(s *linear.Symbol) bool { return s.Tainted && s.Kind != linear.Returned }
	if point, ok := v.firstSplit(slices.Concat(verdict.focus, verdict.addresses), isChosenInput); ok {
		return point, true
	}
	if fails {
		if point, ok := v.splitAtTest(verdict.focus); ok {
			return point, true
		}
	}
	if point, ok := v.firstSplit(verdict.focus, nil); ok {
		return point, true
	}
	if point, ok := v.firstSplit(verdict.addresses, nil); ok && v.addressSplits < maxAddressSplits {
		v.addressSplits++
		return point, true
	}
	if fails && v.flagSplits < maxFlagSplits {
		if point, ok := v.splitAtFlag(); ok {
			v.flagSplits++
			return point, true
		}
	}
	return scoped[splitPoint]{}, false
}

// needsCallers says whether there are callers, and they can tell more of a verdict.
func (v *view) needsCallers(verdict *verdict) bool {
	return v.goal.outward && slices.ContainsFunc(slices.Concat(verdict.focus, verdict.addresses), v.needsCaller) && len(v.callersOfOutermost()) > 0
}

// firstSplit gives the point of the first symbol that the case can be split at, and that a function picks if there is one.
func (v *view) firstSplit(symbols []*linear.Symbol, picks func(*linear.Symbol) bool) (scoped[splitPoint], bool) {
	for _, s := range symbols {
		if s.Splittable && (picks == nil || picks(s)) {
			return v.copied(s).point, true
		}
	}
	return scoped[splitPoint]{}, false
}

func (s *search) canSplitAt(point scoped[splitPoint]) bool {
	in := point.in
	if point.of.call == 0 {
		_, chosen := in.joins[point.of.block]
		return !chosen && (!in.startsAt(point.of.block) || in.mayGoFurtherBack())
	}
	_, chosen := in.exits[point.of.call]
	callee := s.callee(in.f.body, in.f.body.At(point.of.call))
	return !chosen && callee != nil && in.depth < maxDepth && !in.isIn(callee)
}

// splitAtTest gives a point that hides a test of some symbols, or else the join of a sum that has been tested and is made from one:
//
//	total = has_header ? n + 4 : n; if (total > size) return;
func (v *view) splitAtTest(focus []*linear.Symbol) (scoped[splitPoint], bool) {
	for _, point := range v.points {
		if v.canSplitAt(point) && v.anyIsAmong(point.in.f.testedAt(point.of), point.in, focus) {
			return point, true
		}
	}
	for i := 0; i < len(v.prover.Facts()); i++ { // anyIsAmong may add more
		for _, t := range v.prover.Facts()[i].Terms {
			sum := culpritIn(t.Symbol)
			if !t.IsAdded() || !sum.Splittable || !sum.Tainted || !sum.IsChoice() {
				continue
			}
			if c := v.copied(sum); v.anyIsAmong(c.point.in.f.appendParts(nil, c.of), c.point.in, focus) {
				return c.point, true
			}
		}
	}
	return v.splitAtMeasuring(focus)
}

// splitAtMeasuring gives the call of a helper that has stored a length which is tested, and that was given a text in focus:
//
//	parse(&m, line); if (m.length > 15) return; strcpy(name, line);
func (v *view) splitAtMeasuring(focus []*linear.Symbol) (scoped[splitPoint], bool) {
	var tested []*linear.Symbol
	if slices.ContainsFunc(focus, func(s *linear.Symbol) bool { return v.copied(s).buffer != nil }) {
		for _, c := range v.conditions {
			tested = v.resolve(c.of.x, c.in).AppendLeaves(tested)
		}
		for _, point := range v.points {
			for _, s := range point.in.f.testedAt(point.of) {
				tested = v.resolveSymbol(s, point.in, nil).AppendLeaves(tested)
			}
		}
	}
	return v.firstSplit(tested, func(s *linear.Symbol) bool {
		if !s.Measured || s.Kind != linear.Modified {
			return false
		}
		in := v.copied(s).point.in
		return slices.ContainsFunc(in.f.body.At(v.copied(s).of.At).Extra.Args, func(arg ir.Value) bool {
			object := v.resolve(in.f.value(arg), in).Object()
			return object != nil && slices.ContainsFunc(focus, func(length *linear.Symbol) bool { return v.copied(length).buffer == object })
		})
	})
}

// appendParts adds the untrusted symbols that a Phi or a Selected is computed from, through joins that are no loops.
func (f *function) appendParts(parts []*linear.Symbol, s *linear.Symbol) []*linear.Symbol {
	if !s.IsChoice() || f.isHeader(s.Block) {
		return parts
	}
	for _, e := range f.blocks[s.Block].predecessors {
		f.incoming(s, e).EachLeaf(func(part *linear.Symbol) {
			mayBeInput := !part.Pointer && (part.Taint != nil || !part.TaintKnown)
			if mayBeInput && len(parts) < maxTerms && !slices.Contains(parts, part) {
				parts = f.appendParts(append(parts, part), part)
			}
		})
	}
	return parts
}

// anyIsAmong says whether any of some symbols of a scope is made from a number that is one of some of the view's.
func (v *view) anyIsAmong(symbols []*linear.Symbol, in *scope, focus []*linear.Symbol) bool {
	isInFocus := func(leaf *linear.Symbol) bool { return !leaf.Pointer && slices.Contains(focus, leaf) }
	return slices.ContainsFunc(symbols, func(s *linear.Symbol) bool { return v.resolveSymbol(s, in, nil).HasLeaf(isInFocus) })
}

// splitAtFlag gives the join that sets a flag which the case has branched on.
func (s *search) splitAtFlag() (scoped[splitPoint], bool) {
	for _, c := range s.conditions {
		if flag := c.of.x.AsSymbol(); flag != nil && c.in.f.isFlag(flag, maxFlagSplits) {
			if join := (scoped[splitPoint]{splitPoint{block: flag.Block}, c.in.owner(flag.Block)}); s.canSplitAt(join) {
				return join, true
			}
		}
	}
	return scoped[splitPoint]{}, false
}

// isFlag says whether a symbol is a variable that gets a constant on each path, through at most some joins.
func (f *function) isFlag(s *linear.Symbol, joins int) bool {
	if s == nil || s.Kind != linear.Phi || joins == 0 || f.isHeader(s.Block) {
		return false
	}
	return !slices.ContainsFunc(f.blocks[s.Block].predecessors, func(e ir.Edge) bool {
		v := f.incoming(s, e)
		return !v.IsConstant() && !f.isFlag(v.AsSymbol(), joins-1)
	})
}
