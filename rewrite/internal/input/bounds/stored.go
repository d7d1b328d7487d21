package bounds

// This file bounds what is read from memory, by judging every store that can have put untrusted data there.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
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
	if own.high > largestTest {
		own.bound = believed
	}
	v.measured.include(own)
	v.tested = true
}

// recall gives a symbol the bound that its place has.
func (v *view) recall(s *symbol) {
	of := s.copied.of
	if of.typ == textType || of.kind == parameter || v.goal.text {
		return
	} else if of.kind == filled && s.copied.event.in.f.body.At(of.at).Op == ir.Call && !isOnlyAssigned(s) {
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
	switch known.bound {
	case unbounded:
		return
	case believed:
		s.copied.believedBelow = v.limit()
		v.add(fact{form: s.alone.minus(s.copied.believedBelow.alone), defines: s})
	default:
		v.add(fact{form: s.alone.shifted(-known.high), defines: s})
	}
	if !known.negative {
		v.add(fact{form: s.alone.times(-1), defines: s})
	}
}

// isOnlyAssigned says whether a symbol is a member that input only gets to by stores to it, and by no read into its struct.
func isOnlyAssigned(s *symbol) bool {
	place := s.copied.of.x.only()
	if place == nil || place.kind != member {
		return false
	}
	origins, complete := s.copied.own.Origins()
	return complete && !slices.ContainsFunc(origins, func(o Origin) bool {
		in := o.Body.At(o.Instr)
		return in.Op != ir.Store || o.Body.At(in.X).Field != place.field
	})
}

func (p *Program) boundByOrigins(taint Taint, of *symbol) storedBound {
	origins, complete := taint.Origins()
	all := storedBound{bound: tested}
	const mostElsewhere = 8 // origins of what is no variable or member. Where there are more, it is a buffer
	if place := of.x.only(); !complete || len(origins) == 0 || len(origins) > mostElsewhere && (place == nil || !place.isComputed()) {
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
		if address, t = f.value(in.X), f.body.At(in.X).Type; f.keepsCount(o.Instr) {
			return storedBound{bound: believed, high: endless}
		} else if result = f.newSearch(f, o.Instr, goal{count: f.value(o.Instr), outward: true}, storeBudget).bound(); result.bound != unbounded && !result.negative {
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
		if found.Lack != violation.Negative {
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
	if root == nil || address.only() == nil || address.only() == root && root.kind != variable && !root.input || root.kind == variable && !root.variable.Lasting() && address.only() == root {
		return storedBound{bound: unbounded}
	}
	exits := f.returnsAfter(written)
	if f.sizesObject(written, address, t, exits) {
		return storedBound{bound: believed, high: endless}
	} else if root.kind == variable && !root.variable.Lasting() && f.body.Func.Contract.Result.Type.Kind != ir.Composite {
		return storedBound{bound: unbounded} // the struct is gone by then
	}
	conventions := successes(f.body.Func.Contract.Result.Type)
	if !f.testsAny(f.before(f.place(address, t), f.body.BlockOf(written), written+1)) {
		conventions = nil
	}
	for _, success := range conventions {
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

// storedRoom gives the size of the buffer that a global or a member points to, if
// every store to it is of an array or a constant allocation of that size. Otherwise it is 0.
func (p *Program) storedRoom(address form) int64 {
	key, lasts := lastingPlace(address)
	if room, known := p.rooms[key]; known || !lasts {
		return room
	}
	p.rooms[key] = 0
	var room int64
	for _, site := range p.own[key] {
		store := site.Body.At(site.Instr)
		if store.Op == ir.Declare || store.Op == ir.Store && site.Body.Uncast(store.Y).Is(ir.Known) {
			continue // a null pointer
		} else if store.Op != ir.Store {
			return 0
		}
		own := p.function(site.Body).constantRoom(store.Y)
		if own == 0 || room != 0 && own != room {
			return 0
		}
		room = own
	}
	p.rooms[key] = room
	return room
}

// lastingPlace gives what a write to an address counts as, and says whether that is of a member or a global.
func lastingPlace(address form) (effect, bool) {
	place := address.only()
	if place == nil || place.kind != member && (place.kind != variable || !place.variable.Lasting()) {
		return effect{}, false
	}
	return effect{variable: place.variable, field: place.field}, true
}

// constantRoom gives the size of the buffer that a value points to the start of, or 0.
func (f *function) constantRoom(v ir.Value) int64 {
	object := f.value(v).only()
	switch {
	case object == nil:
		return 0
	case object.kind == allocated && object.x.isConstant():
		return object.x.constant
	case object.kind == returned:
		// A wrapper of malloc is known by its name, since each of its returns would have to be followed.
		call := f.body.At(object.at)
		if callee := f.body.Callee(call); callee == nil || len(call.Extra.Args) == 0 || !strings.Contains(callee.Name, "alloc") {
			return 0
		}
		size := int64(1)
		for _, arg := range call.Extra.Args {
			if !f.value(arg).isConstant() {
				return 0
			}
			size = product(size, f.value(arg).constant)
		}
		return size
	}
	size, _ := f.room(object)
	return size
}

// sizesObject says whether a member holds what its struct, or a buffer that the struct points to, was allocated from.
// It looks where the member is written, and where the function returns.
func (f *function) sizesObject(written ir.Value, address form, t *ir.Type, exits []ir.Value) bool {
	place := address.only()
	if place == nil || place.kind != member {
		return false
	}
	sizes := func(buffer func(ir.Value) form) bool {
		return slices.ContainsFunc(append([]ir.Value{written}, exits...), func(at ir.Value) bool {
			count := f.before(f.place(address, t), f.body.BlockOf(at), at+1)
			s := f.newSearch(f, at, goal{count: count, pointer: new(buffer(at)), onlyAllocation: true}, storeBudget)
			s.run()
			return s.tested
		})
	}
	return sizes(func(ir.Value) form { return place.x }) || slices.ContainsFunc(place.field.Owner.Fields, func(sibling *ir.Field) bool {
		return sibling.Type.Kind == ir.Pointer && f.may(f.body, effect{field: sibling}) &&
			sizes(func(at ir.Value) form { return f.contents(f.memberOf(place.x, sibling), sibling.Type, at) })
	})
}
