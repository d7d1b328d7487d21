package bounds

// This file is about the counts that a program keeps in a global or a member, and tests in other places than where it uses them.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
)

// restsOnKeptCount guesses that a count which the program keeps in a global or a member fits, unless it
// is the count of a read, or input is appended at it with no test. An untrusted number needs a limit that counts items.
// A wrong guess hides items[count++] = x, where the test of count is too high and its range is not found.
func (v *view) restsOnKeptCount(own access) bool {
	capacity, _ := v.capacityOf(own.object)
	if !v.countCanDecide(own, capacity) {
		return false
	}
	related := v.bearingOn(own.end)
	units := func(s *linear.Symbol) int64 { return capacity / max(1, v.goal.unit, own.end.FactorOf(s)) }
	if slices.ContainsFunc(related, func(s *linear.Symbol) bool { return v.isCountOfItems(s, units(s)) }) {
		return true
	}
	isKept := func(s *linear.Symbol) bool { return v.isKept(s, units(s)) }
	isFresh := func(s *linear.Symbol) bool { return s.Tainted && s.Kind != linear.Counter && !isKept(s) }
	return !own.end.Without(linear.Term.IsSubtracted).HasLeaf(isFresh) && slices.ContainsFunc(related, isKept)
}

// countCanDecide is false where the way in which other code keeps a count cannot make an access fit:
//
//	line[(*at)++] = c;                            // this is the code that keeps it
//	recv(fd, c->in + c->have, sizeof c->in, 0);   // a second read of that size overflows
//	if (n > 16) return; items[n++] = x;           // its range is known, and is one too high
//	recv(fd, bin, c->skip, 0);                    // a peer's number in a struct, for a buffer outside that
func (v *view) countCanDecide(own access, capacity int64) bool {
	if v.goal.hasLeaf(func(s *linear.Symbol) bool { return v.innermost.f.appendedBehindPointer(s) != nil }) {
		return false
	}
	if len(own.end.Terms) == 1 && own.count.IsConstant() && v.prover.Highest(own.end) <= capacity+own.end.Terms[0].Factor {
		return false
	}
	if own.count.IsConstant() && own.count.Constant > 1 {
		fitsTwice := own.end.Constant+own.count.Constant <= capacity
		return fitsTwice || own.end.Has(linear.Term.IsSubtracted)
	}
	return own.object.Kind != linear.VarAddress || !own.count.Has(func(t linear.Term) bool {
		if !guess.AddsTaint(t) || !v.isKept(t.Symbol, capacity) {
			return false
		}
		write, _ := writeByName(v.copied(t.Symbol).of.X)
		return write.field != nil
	})
}

// isCountOfItems says whether a symbol is a global or a member of unknown value that the program counts up by one.
// units is how high it may get in the buffer at hand.
func (v *view) isCountOfItems(s *linear.Symbol, units int64) bool {
	if s.Tainted || s.Pointer || v.copied(s).of == nil || v.prover.Highest(s.Expr()) < largeNumber {
		return false
	}
	write, isNamed := writeByName(v.copied(s).of.X)
	return isNamed && v.isCountedUp(write) && (!s.Measured || v.upkeepOf(write).suits(units))
}

// isCountedUp says whether some stores add 1 to a global or a member, and none adds more.
func (p *Program) isCountedUp(write action) (found bool) {
	for _, store := range p.direct[write] {
		if store.Body.At(store.Instr).Op == ir.Store {
			stored, added := p.function(store.Body).update(store.Instr)
			if len(added.Terms) < len(stored.Terms) && added.Has(linear.Term.IsAdded) {
				return false
			}
			found = found || added.Equal(linear.Constant(1))
		}
	}
	return found
}

// isKept says whether a symbol is such a count, or an untrusted number that was stored after a test against a limit of unknown value.
func (v *view) isKept(s *linear.Symbol, units int64) bool {
	c := v.copied(s)
	if c.of == nil || s.Pointer || s.Type == lengthType {
		return false
	}
	if s.Tainted && isDirect(s.Taint) {
		return c.hasStoredBound && v.prover.Highest(s.Expr()) >= largeNumber
	}
	write, isNamed := writeByName(c.of.X)
	return isNamed && s.Measured && v.upkeepOf(write).suits(units)
}

// upkeep is how a program looks after a count. It has an entry for each store that needs a limit: input makes the count grow there, or it is that of a read of known size.
type upkeep []limits

// limits are the most that a count is compared with near one store. One of unknown value is linear.Infinity.
type limits []int64

// suits says whether each store has a limit that may be meant for a buffer of some units. That is not so for used >= 4 and 1024 bytes.
func (u upkeep) suits(units int64) bool {
	const mostBelow, mostAbove = 8, 2
	isMeant := func(limit int64) bool {
		return limit >= largeNumber || units/mostBelow <= limit && limit <= units*mostAbove
	}
	return !slices.ContainsFunc(u, func(own limits) bool { return !slices.ContainsFunc(own, isMeant) })
}

func (p *Program) upkeepOf(write action) upkeep {
	if _, known := p.upkeeps[write]; !known {
		p.upkeeps[write] = nil
		p.upkeeps[write] = p.findUpkeep(write)
	}
	return p.upkeeps[write]
}

func (p *Program) findUpkeep(write action) (u upkeep) {
	var whereItGrows limits
	isCountOfRead := false
	for _, store := range p.direct[write] {
		if store.Body.At(store.Instr).Op != ir.Store {
			continue
		}
		f := p.function(store.Body)
		stored, added := f.update(store.Instr)
		received := stored.Has(func(t linear.Term) bool { return t.IsAdded() && t.Kind == linear.Transferred && t.Taint != nil })
		if !f.grows(store.Instr) {
			isCountOfRead = isCountOfRead || received && p.storedRange(write).High < largeNumber
			continue
		}
		own := f.limitsNear(write)
		whereItGrows = append(whereItGrows, own...)
		if received || f.appendedAt()[stored.Minus(added).AsSymbol()] != nil || f.inputCountedBy(store.Instr) != nil {
			u = append(u, own)
		}
	}
	if isCountOfRead {
		u = append(u, whereItGrows)
	}
	return u
}

// limitsNear gives those of the function and its callers.
func (f *function) limitsNear(write action) limits {
	all := f.upperLimitsOf(write)
	for _, call := range f.calls[f.body] {
		all = append(all, f.function(call.Body).upperLimitsOf(write)...)
	}
	return all
}

func (f *function) upperLimitsOf(write action) (all limits) {
	for _, limit := range f.limitsOf(write) {
		if most := f.mostOf(limit); most > 1 && !f.isPosition(limit) {
			all = append(all, most)
		}
	}
	return all
}

// isPosition says whether a value is a difference of pointers, or a local that a loop moves. In i < count, it is count that is the limit.
func (f *function) isPosition(v ir.Value) bool {
	return f.runs(v) && f.value(v).Has(func(t linear.Term) bool {
		place := t.X.AsSymbol()
		return t.Kind == linear.Distance && t.N > 1 || t.Kind == linear.Phi && place != nil && isLocal(place) && f.isCarried(t.Symbol, maxInnerJoins)
	})
}

// isCarried says whether a Phi is one at the header of a loop, or may get its value from one through at most some joins.
func (f *function) isCarried(s *linear.Symbol, joins int) bool {
	return f.isHeader(s.Block) || joins > 0 && slices.ContainsFunc(f.blocks[s.Block].predecessors, func(e ir.Edge) bool {
		return f.incoming(s, e).Has(func(t linear.Term) bool { return t.Kind == linear.Phi && f.isCarried(t.Symbol, joins/2) })
	})
}

// constantLimitsOf lists the least few constants that a count is held against in the functions that add to it.
func (p *Program) constantLimitsOf(write action) (limits []int64) {
	const most = 2
	if write.field != nil {
		write.variable = nil
	}
	for _, store := range p.direct[write] {
		if f := p.function(store.Body); store.Body.At(store.Instr).Op == ir.Store && f.countedUpBy(store.Instr) != nil {
			for _, limit := range f.limitsOf(write) {
				if in := f.body.Uncast(limit); in.Is(ir.Known|ir.Estimated) && in.Int > 1 {
					limits = append(limits, in.Int)
				}
			}
		}
	}
	slices.Sort(limits)
	limits = slices.Compact(limits)
	return limits[:min(most, len(limits))]
}

// limitsOf lists the numbers that the function compares a global or a member with, or takes that from.
func (f *function) limitsOf(write action) (limits []ir.Value) {
	add := func(count, limit ir.Value) {
		if f.readsCount(count, write) {
			limits = append(limits, limit)
		}
	}
	for _, in := range f.body.Instrs {
		if in.Op == ir.Compute && in.Operator == ir.Compare {
			add(in.X, in.Y)
		}
		if in.Op == ir.Compute && (in.Operator == ir.Compare || in.Operator == ir.Subtract) {
			add(in.Y, in.X)
		}
	}
	return limits
}

// readsCount says whether a value is a global or a member, or a sum with it.
func (f *function) readsCount(v ir.Value, write action) bool {
	switch in := f.body.Uncast(v); {
	case in.Op == ir.Load && f.body.At(in.X).NamesLocal() && in.Type.Kind == ir.Arithmetic: // need = used + n;
		return isSum(f.value(v)) && f.value(v).Has(func(t linear.Term) bool {
			place, isNamed := writeByName(t.X)
			return t.IsAdded() && !t.IsComputed() && isNamed && place == write
		})
	case in.Op == ir.Load || in.Op == ir.Store:
		return write == action{variable: f.body.At(in.X).Var, field: f.body.At(in.X).Field}
	case in.Operator == ir.Was:
		return f.readsCount(in.X, write)
	default:
		return in.Operator == ir.Add && in.Op == ir.Compute && (f.readsCount(in.X, write) || f.readsCount(in.Y, write))
	}
}

// mostOf gives the value of a constant, the most that is ever stored in an untrusted global or member, and else linear.Infinity.
func (f *function) mostOf(limit ir.Value) int64 {
	in := f.body.Uncast(limit)
	place := f.body.At(in.X)
	switch taint := f.numberTaint(limit); {
	case in.Is(ir.Known | ir.Estimated):
		return in.Int
	case in.Op == ir.Load && isDirect(taint) && (place.Field != nil || place.Op == ir.Name && !place.NamesLocal()):
		if write := (action{variable: place.Var, field: place.Field}); isOnlyStored(taint, write) {
			return f.storedRange(write).High
		}
	}
	return linear.Infinity
}
