package bounds

// This file bounds what is read from memory, by judging every store that can have put untrusted data there.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/untrusted"
)

// storedBound is what all the untrusted values of a place keep to.
type storedBound struct {
	bound    bound
	high     int64
	negative bool
	// span is what the types and operators of the stored values allow, whether or not they are tested.
	span *interval
}

func (b *storedBound) include(other storedBound) {
	b.bound, b.high, b.negative = other.bound.both(b.bound), max(b.high, other.high), b.negative || other.negative
}

type originKey struct {
	Origin
	field *ir.Field
}

// measure notes a number that has passed.
func (v *view) measure(f form) {
	own := storedBound{bound: v.boundOf(f), high: v.highest(f)}
	if own.high == endless {
		own.bound = believed
	}
	v.measured.include(own)
	v.search.tested = true
}

// recall gives a symbol the bound that its place has.
func (v *view) recall(s *symbol) {
	of := s.copied.of
	if of.typ == textType || of.kind == parameter || v.goal.text {
		return
	} else if of.kind == filled && s.copied.event.in.f.body.At(of.at).Op == ir.Call {
		return // it has only just been read
	}
	known := v.stored[of]
	if known == nil {
		// A place whose stores only copy it, or add to it, has the bound that its other stores give it.
		known = &storedBound{bound: believed, high: endless}
		v.stored[of] = known
		*known = v.boundByOrigins(s.copied.own, of)
	}
	if known.span != nil && known.span.within(s.span) {
		s.span = *known.span
	}
	switch {
	case known.bound == unbounded:
		return
	case known.bound == believed:
		v.add(fact{form: s.alone.minus(v.limit().alone), defines: s})
	default:
		v.add(fact{form: s.alone.shifted(-known.high), defines: s})
	}
	if !known.negative {
		v.add(fact{form: s.alone.times(-1), defines: s})
	}
}

func (p *Program) boundByOrigins(taint Taint, of *symbol) storedBound {
	origins, complete := taint.Origins()
	all := storedBound{bound: tested}
	if !complete || len(origins) == 0 {
		return storedBound{bound: unbounded}
	}
	span := interval{0, 0}
	for _, o := range origins {
		if in := o.Body.At(o.Instr); in.Op != ir.Store {
			span = anyNumber
		} else if span != anyNumber {
			span = span.hull(p.function(o.Body).value(o.Instr).span())
		}
	}
	all.span = &span
	key := originKey{}
	if place := of.x.only(); place != nil && of.isInMemory() {
		key.field = place.field
	}
	for _, key.Origin = range origins {
		known := p.origins[key]
		if known == nil {
			known = &storedBound{bound: believed, high: endless}
			p.origins[key] = known
			*known = p.function(key.Body).boundOfOrigin(key)
		}
		if all.include(*known); all.bound == unbounded {
			break
		}
	}
	return all
}

// boundOfOrigin judges one store: where it stands, by what it sizes, or where its function succeeds.
func (f *function) boundOfOrigin(o originKey) storedBound {
	in, result := f.body.At(o.Instr), storedBound{bound: unbounded}
	if f.blocks[f.body.BlockOf(o.Instr)].order == 0 {
		return storedBound{bound: tested}
	}
	f.prepare()
	var address form
	var t *ir.Type
	switch in.Op {
	case ir.Return:
		return f.newSearch(f, o.Instr, goal{count: f.value(in.X), outward: true}, storeBudget).bound()
	case ir.Store:
		address, t = f.value(in.X), f.body.At(in.X).Type
		if result = f.newSearch(f, o.Instr, goal{count: f.value(o.Instr), outward: true}, storeBudget).bound(); result.bound != unbounded && !result.negative {
			return result
		}
	default:
		if address, t = f.filledPart(o); t == nil {
			return result
		}
	}
	if later := f.boundOnSuccess(o.Instr, address, t, 0); later.bound != unbounded {
		return later
	}
	return result
}

// filledPart gives the member or the variable that a call fills and that is read, or a nil type.
func (f *function) filledPart(o originKey) (form, *ir.Type) {
	address, t := f.value(o.Target), f.body.Uncast(o.Target).Type.Pointee()
	switch {
	case o.field != nil && t.Record == o.field.Owner:
		return f.memberOf(address, o.field), o.field.Type
	case t.Kind == ir.Arithmetic && (t.Size != 1 || address.only() != nil && address.only().field == o.field):
		return address, t
	}
	return form{}, nil
}

// bound runs a search for a number, and sums up its cases.
func (s *search) bound() storedBound {
	for _, found := range s.run().faults {
		if found.Lack != untrusted.Negative {
			return storedBound{bound: unbounded}
		}
		s.measured.include(storedBound{bound: believed, high: endless, negative: true})
	}
	if s.measured.bound == unknownBound || s.budget < 0 {
		return storedBound{bound: believed, high: endless, negative: s.measured.negative}
	}
	return s.measured
}

// successes are the ways in which a function may say that it succeeded.
func successes(result *ir.Type) []*annot.Condition {
	switch {
	case result.Kind == ir.Pointer || result.Number == ir.Bool:
		return []*annot.Condition{{Relation: annot.NotEqual}}
	case result.Kind != ir.Arithmetic:
		return []*annot.Condition{nil}
	}
	return []*annot.Condition{{Relation: annot.GreaterEq}, {Relation: annot.Equal}, {Relation: annot.Greater}}
}

// boundOnSuccess gives the bound that a place, which was written at an instruction, has when the function succeeds.
func (f *function) boundOnSuccess(written ir.Value, address form, t *ir.Type, level int) storedBound {
	root := rootOf(address)
	if root == nil || root.kind == variable && !root.variable.Lasting() && address.only() == root {
		return storedBound{bound: unbounded}
	}
	exits := f.returnsAfter(written)
	if f.sizesObject(address, t, exits) {
		return storedBound{bound: believed, high: endless}
	} else if root.kind == variable && !root.variable.Lasting() && f.body.Func.Contract.Result.Type.Kind != ir.Composite {
		return storedBound{bound: unbounded} // the struct is gone by then
	}
	for _, success := range successes(f.body.Func.Contract.Result.Type) {
		all, isTested := storedBound{bound: tested}, false
		for _, at := range exits {
			s := f.searchAtExit(at, goal{count: f.contents(address, t, at), outward: true}, success)
			if own := s.bound(); s.tested || own.bound == unbounded || own.negative {
				all.include(own)
			}
			if isTested = isTested || s.tested || all.negative; all.bound == unbounded {
				break
			}
		}
		if isTested && all.bound != unbounded {
			return all
		}
	}
	return f.boundByCallers(address, t, level)
}

func (f *function) searchAtExit(at ir.Value, g goal, success *annot.Condition) *search {
	s := f.newSearch(f, at, g, storeBudget)
	if result := f.body.At(at).X; success != nil && result != 0 {
		s.assume(s.home, []condition{{relation: success.Relation, x: f.value(result)}})
	}
	return s
}

// boundByCallers is for a helper that stores through its parameter. Each caller may test what it got.
func (f *function) boundByCallers(address form, t *ir.Type, level int) storedBound {
	const mostCallers, mostLevels = 4, 2
	p, all := f.place(address, t), storedBound{bound: tested}
	held := f.before(p, 0, 0).only()
	if calls := f.calls[f.body]; held == nil || !held.input || len(calls) == 0 || len(calls) > mostCallers || level == mostLevels {
		return storedBound{bound: unbounded}
	}
	for _, call := range f.calls[f.body] {
		caller := f.function(call.Body).prepare()
		outer, ok := caller.addressOutward(f, call.Instr, address)
		if !ok || call.Body.Func == nil {
			return storedBound{bound: unbounded}
		}
		if all.include(caller.boundOnSuccess(call.Instr, outer, t, level+1)); all.bound == unbounded {
			break
		}
	}
	return all
}

func (f *function) returnsAfter(at ir.Value) []ir.Value {
	seen := map[int32]bool{f.body.BlockOf(at): true}
	for queue := []int32{f.body.BlockOf(at)}; len(queue) > 0; queue = queue[1:] {
		for _, next := range f.body.Blocks[queue[0]].Succs {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(f.returns), func(exit ir.Value) bool { return !seen[f.body.BlockOf(exit)] })
}

// sizesObject says whether a member holds what its struct, or a buffer that the struct points to, was allocated from.
func (f *function) sizesObject(address form, t *ir.Type, exits []ir.Value) bool {
	place := address.only()
	if place == nil || place.kind != member {
		return false
	}
	sizes := func(buffer func(exit ir.Value) form) bool {
		return slices.ContainsFunc(exits, func(at ir.Value) bool {
			s := f.searchAtExit(at, goal{count: f.contents(address, t, at), pointer: new(buffer(at)), onlyAllocation: true}, nil)
			s.run()
			return s.tested
		})
	}
	return sizes(func(ir.Value) form { return place.x }) || slices.ContainsFunc(place.field.Owner.Fields, func(sibling *ir.Field) bool {
		return sibling.Type.Kind == ir.Pointer && f.may(f.body, effect{field: sibling}) &&
			sizes(func(at ir.Value) form { return f.contents(f.memberOf(place.x, sibling), sibling.Type, at) })
	})
}
