package bounds

// This file bounds what is read from memory, by judging every store that can have put untrusted data there.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// storedBound is what all the untrusted values of a place keep to.
type storedBound struct {
	bound    guess.Bound
	high     int64
	negative bool
	// gaveUp says that a search for it has run out of cases, so that the place may have a better bound.
	gaveUp bool
	// isListed says that each store is of one entry of a table, so that the place holds the program's own numbers.
	isListed bool
	// values is what the types and operators of the stored values allow, whether or not they are tested.
	values *linear.Interval
}

// Common bounds. They are never changed. noStores is what include starts from.
var (
	unbounded = storedBound{bound: guess.Unbounded}
	believed  = storedBound{bound: guess.Believed, high: linear.Infinity}
	listed    = storedBound{bound: guess.Believed, high: linear.Infinity, isListed: true}
	noStores  = storedBound{bound: guess.Tested, isListed: true}
)

func (b storedBound) isBounded() bool { return b.bound != guess.Unbounded }

func (b *storedBound) include(other storedBound) {
	b.bound = other.bound.Plus(b.bound)
	b.high = max(b.high, other.high)
	b.negative = b.negative || other.negative
	b.gaveUp = b.gaveUp || other.gaveUp
	b.isListed = b.isListed && other.isListed
}

// remembered finds a bound once. While it does, it guesses that the place is bounded, so that one whose
// stores only copy it, or add to it, has the bound that its other stores give it.
// A wrong guess hides a member that grows without end by bounded steps.
func remembered[Key comparable](known map[Key]*storedBound, key Key, find func() storedBound) storedBound {
	if known[key] == nil {
		bound := new(believed)
		known[key] = bound
		*bound = find()
	}
	return *known[key]
}

// originKey is an origin, and the member that is read of what it has written, if any.
type originKey struct {
	untrusted.Origin
	field *ir.Field
}

// recordBound notes a number that has passed.
func (v *view) recordBound(e linear.Expr) {
	own := storedBound{bound: v.beliefs.BoundOf(e), high: v.prover.Highest(e)}
	if own.high > largeNumber {
		own.bound = guess.Believed
	}
	v.passed.include(own)
}

// defineByStores gives a symbol the bound that its place has.
func (v *view) defineByStores(s *linear.Symbol) {
	c := v.copied(s)
	if s.Type == textType || s.Kind == linear.Parameter || v.goal.text || isJustRead(c) {
		return
	}
	known := remembered(v.storedBounds, c.of, func() storedBound { return v.boundByOrigins(c.ownTaint, c.of) })
	if known.isListed && known.bound == guess.Believed {
		s.Tainted = false
	}
	if known.values != nil && known.values.Within(s.Range) {
		s.Range = *known.values
	}
	switch known.bound {
	case guess.Unbounded:
		return
	case guess.Believed:
		v.prover.Add(prover.Fact{Expr: s.Expr().Minus(v.newLimit().Expr()), Defines: s})
	case guess.Tested:
	}
	c.hasStoredBound, c.boundGaveUp = true, known.gaveUp
	if known.high <= largeNumber {
		v.prover.Add(prover.Fact{Expr: s.Expr().PlusConstant(-known.high), Defines: s})
	}
	if !known.negative {
		v.prover.Add(prover.Fact{Expr: s.Expr().Negated(), Defines: s})
	}
}

// isJustRead says whether a call has only just put input in a place. That is not so for a
// member that input only gets to by stores to it, and by no read into its struct.
func isJustRead(c *copied) bool {
	if c.of.Kind != linear.Filled || c.point.in.f.body.At(c.of.At).Op != ir.Call {
		return false
	}
	place := c.of.X.AsSymbol()
	if place == nil || place.Kind != linear.MemberAddress {
		return true
	}
	return !isOnlyStored(c.ownTaint, action{field: place.Field})
}

// isOnlyStored says whether input only gets to a global or a member by stores that name it.
func isOnlyStored(taint untrusted.Taint, write action) bool {
	origins, complete := taint.Origins()
	return complete && !slices.ContainsFunc(origins, func(o untrusted.Origin) bool {
		in := o.Body.At(o.Instr)
		return in.Op != ir.Store || write != action{variable: o.Body.At(in.X).Var, field: o.Body.At(in.X).Field}
	})
}

func (p *Program) boundByOrigins(taint untrusted.Taint, of *linear.Symbol) storedBound {
	const mostUnnamed = 8 // origins of what is no variable or member. Where there are more, it is a buffer
	origins, complete := taint.Origins()
	place := of.X.AsSymbol()
	isNamed := place != nil && place.IsComputed()
	if !complete || len(origins) == 0 || !isNamed && len(origins) > mostUnnamed {
		return unbounded
	}
	if isNamed && place.Field != nil {
		origins = slices.DeleteFunc(slices.Clone(origins), func(o untrusted.Origin) bool { return p.writesOtherMember(o, place.Field) })
	}
	all := noStores
	all.values = new(p.valuesStoredBy(origins))
	for _, origin := range origins {
		key := originKey{Origin: origin}
		if place != nil && of.IsInMemory() {
			key.field = place.Field
		}
		all.include(remembered(p.originBounds, key, func() storedBound { return p.function(key.Body).boundOfOrigin(key) }))
		if !all.isBounded() {
			break
		}
	}
	return all
}

// writesOtherMember says whether an origin names another number in one of the program's own structs than the member that is read.
// The flow graph takes the two for one if their structs have met behind a void *.
func (p *Program) writesOtherMember(o untrusted.Origin, read *ir.Field) bool {
	place := o.Body.At(o.Body.At(o.Instr).X)
	if address := o.Body.Uncast(o.Target); address.Op == ir.Ref { // sscanf(line, "%d", &c->level);
		place = o.Body.At(address.X)
	}
	written := place.Field
	if place.Op != ir.Member || written == nil || written == read || written.Type.Kind != ir.Arithmetic {
		return false
	}
	return read.Owner.HoldsPointer() && !read.Owner.Union && !written.Owner.Union && p.ownRecords()[written.Owner]
}

// valuesStoredBy gives an interval that holds 0, and all that some origins can store.
func (p *Program) valuesStoredBy(origins []untrusted.Origin) (values linear.Interval) {
	for _, o := range origins {
		if values == linear.AnyNumber || o.Body.At(o.Instr).Op != ir.Store {
			return linear.AnyNumber
		}
		values = values.Hull(p.function(o.Body).valuesStoredAt(o.Instr))
	}
	return values
}

// valuesStoredAt only searches for what is made from the entries of a table, since their type says less than the table does.
func (f *function) valuesStoredAt(store ir.Value) linear.Interval {
	stored := f.value(store)
	if !stored.HasLeaf(f.isTranslated) || !f.runs(store) {
		return stored.Range()
	}
	found := f.prepare().newSearch(f, store, goal{count: stored, ranges: true}, storeBudget).valuesByCases(rangeBudget)
	return found.Intersect(stored.Range())
}

// boundOfOrigin judges one store: where it stands, by what it sizes, or where its function succeeds.
func (f *function) boundOfOrigin(o originKey) storedBound {
	if !f.runs(o.Instr) {
		return noStores
	}
	f.prepare()
	switch in := f.body.At(o.Instr); in.Op {
	case ir.Return:
		return f.searchNumber(o.Instr, f.value(in.X)).bound()
	case ir.Store:
		return f.boundOfStore(o.Instr, in)
	}
	address, t := f.filledPart(o)
	if t == nil {
		return unbounded
	}
	return f.boundOnSuccess(o.Instr, address, t, 0)
}

func (f *function) boundOfStore(at ir.Value, store *ir.Instr) storedBound {
	address := f.value(store.X)
	if leaves := f.value(at).AppendLeaves(nil); slices.ContainsFunc(leaves, f.isTranslated) {
		if len(leaves) == 1 {
			return listed
		}
		if place := f.body.At(store.X); place.Op == ir.Deref && place.Type.Size == 1 {
			return unbounded // *out++ = values[a] << 2 | values[b] >> 4;
		}
	}
	if f.keepsCount(at) {
		return believed
	}
	here := f.searchNumber(at, f.value(at)).bound()
	t := f.body.At(store.X).Type
	isEnough := here.isBounded() && !here.negative
	if isEnough && !f.testsAny(f.contentsAfter(address, t, at)) {
		return here
	}
	later := f.boundInRound(at, address, t)
	if !later.isBounded() {
		later = f.boundOnSuccess(at, address, t, 0)
	}
	if !later.isBounded() || isEnough && later.high >= here.high {
		return here
	}
	return later
}

// filledPart gives the member or the variable that a call fills and that is read, or a nil type.
func (f *function) filledPart(o originKey) (linear.Expr, *ir.Type) {
	address, t := f.value(o.Target), f.body.Uncast(o.Target).Type.Pointee()
	isThatPlace := address.AsSymbol() != nil && address.AsSymbol().Field == o.field
	switch {
	case o.field != nil && t.Record == o.field.Owner: // recv(fd, &header, sizeof header, 0)
		return f.symbols.MemberOf(address, o.field), o.field.Type
	case t.Kind == ir.Arithmetic && (t.Size != 1 || isThatPlace): // recv(fd, &n, sizeof n, 0)
		return address, t
	}
	return linear.Expr{}, nil
}

func (f *function) searchNumber(at ir.Value, number linear.Expr) *search {
	return f.newSearch(f, at, goal{count: number, outward: true}, storeBudget)
}

// bound runs a search for a number, and sums up its cases.
func (s *search) bound() storedBound {
	for _, found := range s.run().faults {
		if found.Lack != violation.Negative {
			return unbounded
		}
		s.passed.include(believed)
		s.passed.negative = true
	}
	if s.passed.bound == 0 || s.settled.doubt == violation.TooManyCases {
		s.passed.bound, s.passed.high = believed.bound, believed.high
		s.passed.gaveUp = s.settled.doubt == violation.TooManyCases
	}
	return s.passed
}

// boundOnSuccess gives the bound that a place, which was written at an instruction, has when the function succeeds:
//
//	m->length = p[0]; if (m->length > 16) return -1; return 0;
func (f *function) boundOnSuccess(written ir.Value, address linear.Expr, t *ir.Type, level int) storedBound {
	root, place := address.Root(), address.AsSymbol()
	if root == nil || place == nil {
		return unbounded
	}
	isSeenOutside := place != root || root.FromCaller || root.Kind == linear.VarAddress && !isLocal(root)
	if !isSeenOutside {
		return unbounded
	}
	exits, result := f.returnsAfter(written), f.body.Func.Contract.Result.Type
	if f.sizesObject(written, place, t, exits) {
		return believed
	}
	if isLocal(root) && result.Kind != ir.Composite {
		return unbounded // the struct is gone by then
	}
	best := unbounded
	if f.testsAny(f.contentsAfter(address, t, written)) {
		for _, success := range guess.Successes(result) {
			if bound := f.boundAtExits(exits, address, t, success); bound.isBounded() && (!best.isBounded() || bound.high < best.high) {
				best = bound
			}
		}
	}
	if best.isBounded() {
		return best
	}
	return f.boundByCallers(address, t, level)
}

// boundAtExits gives the bound that a place has at the returns whose result meets a condition. It needs a test at one at least.
func (f *function) boundAtExits(exits []ir.Value, address linear.Expr, t *ir.Type, success *annot.Condition) storedBound {
	all, isTested := noStores, false
	for _, at := range exits {
		s := f.searchAtExit(at, address, t, success)
		own := s.bound()
		if !own.isBounded() {
			return unbounded
		}
		if s.tested || own.negative {
			all.include(own)
			isTested = true
		}
	}
	if !isTested {
		return unbounded
	}
	return all
}

// boundInRound gives the bound that a place, which a round of a loop has written, has when that round ends or the function succeeds:
//
//	for (i = 0; i < n; i++) { parts[i].kind = next(); if (parts[i].kind > 3) return -1; }
func (f *function) boundInRound(written ir.Value, address linear.Expr, t *ir.Type) storedBound {
	start := f.body.BlockOf(written)
	if len(f.blocks[start].loops) == 0 || !f.testsAny(f.contentsAfter(address, t, written)) {
		return unbounded
	}
	all := noStores
	for number := range f.liveBlocks {
		for i, next := range f.body.Blocks[number].Succs {
			e := ir.Edge{From: number, Succ: int32(i)}
			staysAfter := next != start && f.dominators.Dominates(start, next)
			if !f.dominators.Dominates(start, number) || staysAfter || !slices.Contains(f.blocks[next].predecessors, e) || f.onlyFails(next) {
				continue
			}
			s := f.searchAlong(e, goal{count: f.contentsAtEnd(address, t, number), outward: true}, storeBudget)
			if own := s.bound(); s.tested || !own.isBounded() || own.negative {
				all.include(own)
			}
		}
	}
	exits := slices.DeleteFunc(slices.Clone(f.returns), func(at ir.Value) bool { return !f.dominates(written, at) })
	succeeds := func(success *annot.Condition) bool {
		return !slices.ContainsFunc(exits, func(at ir.Value) bool { return !f.searchAtExit(at, address, t, success).bound().isBounded() })
	}
	if !slices.ContainsFunc(guess.Successes(f.body.Func.Contract.Result.Type), succeeds) {
		return unbounded
	}
	return all
}

// onlyFails says whether a block returns 0 or less where others return more, as after goto fail.
func (f *function) onlyFails(number int32) bool {
	exit := terminator(f.body, &f.body.Blocks[number])
	if exit.Op != ir.Return || exit.X == 0 || !f.value(exit.X).IsConstant() {
		return false
	}
	isAbove := func(at ir.Value) bool {
		return !f.value(f.body.At(at).X).IsConstant() || f.value(f.body.At(at).X).Constant > f.value(exit.X).Constant
	}
	return f.value(exit.X).Constant <= 0 && slices.ContainsFunc(f.returns, isAbove)
}

// searchAtExit asks for the bound of a place at a return whose result meets a condition.
func (f *function) searchAtExit(at ir.Value, address linear.Expr, t *ir.Type, success *annot.Condition) *search {
	s := f.searchNumber(at, f.contents(address, t, at))
	if result := f.body.At(at).X; success != nil && result != 0 {
		s.addConditions(s.innermost, []condition{{relation: success.Relation, x: f.value(result)}})
	}
	return s
}

// boundByCallers is for a helper that stores through its parameter. Each caller may test what it got.
func (f *function) boundByCallers(address linear.Expr, t *ir.Type, level int) storedBound {
	const mostCallers, mostLevels = 4, 2
	held, calls := f.readAtEntry(f.location(address, t)).AsSymbol(), f.calls[f.body]
	if held == nil || !held.FromCaller || len(calls) == 0 || len(calls) > mostCallers || level == mostLevels {
		return unbounded
	}
	all := noStores
	for _, call := range calls {
		caller := f.function(call.Body).prepare()
		outer, ok := caller.addressInCaller(call.Instr, address)
		if !ok || call.Body.Func == nil {
			return unbounded
		}
		all.include(caller.boundOnSuccess(call.Instr, outer, t, level+1))
		if !all.isBounded() {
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
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(f.returns), func(exit ir.Value) bool { return !seen[f.body.BlockOf(exit)] })
}

// sizesObject says whether a member holds what its struct, or a buffer that the struct points to, was allocated from.
// It looks where the member is written, and where the function returns. It guesses that the member is only used with that buffer.
// A wrong guess hides m->data = malloc(m->length) followed by memcpy(small, m->data, m->length) in another function.
func (f *function) sizesObject(written ir.Value, member *linear.Symbol, t *ir.Type, exits []ir.Value) bool {
	if member.Kind != linear.MemberAddress {
		return false
	}
	sizes := func(buffer func(ir.Value) linear.Expr) bool {
		return slices.ContainsFunc(append([]ir.Value{written}, exits...), func(at ir.Value) bool {
			count := f.contentsAfter(member.Expr(), t, at)
			s := f.newSearch(f, at, goal{count: count, pointer: new(buffer(at)), onlyAllocation: true}, storeBudget)
			s.run()
			return s.tested
		})
	}
	if sizes(func(ir.Value) linear.Expr { return member.X }) {
		return true
	}
	return slices.ContainsFunc(member.Field.Owner.Fields, func(sibling *ir.Field) bool {
		buffer := func(at ir.Value) linear.Expr {
			return f.contents(f.symbols.MemberOf(member.X, sibling), sibling.Type, at)
		}
		return sibling.Type.Kind == ir.Pointer && f.may(f.body, action{field: sibling}) && sizes(buffer)
	})
}

// storedCapacity gives the size of the buffer that a global or a member points to, if
// every store to it is of an array or a constant allocation of that size. Otherwise it is 0.
func (p *Program) storedCapacity(address linear.Expr) int64 {
	write, ok := writeByName(address)
	if capacity, known := p.capacities[write]; known || !ok {
		return capacity
	}
	p.capacities[write] = 0
	var capacity int64
	for _, point := range p.direct[write] {
		store := point.Body.At(point.Instr)
		if store.Op == ir.Declare || store.Op == ir.Store && point.Body.Uncast(store.Y).Is(ir.Known) {
			continue // a null pointer
		}
		if store.Op != ir.Store {
			return 0
		}
		own := p.function(point.Body).constantCapacity(store.Y)
		if own == 0 || capacity != 0 && own != capacity {
			return 0
		}
		capacity = own
	}
	p.capacities[write] = capacity
	return capacity
}

// writeByName gives what a write to an address counts as, and says whether that is of a member or a global.
func writeByName(address linear.Expr) (action, bool) {
	place := address.AsSymbol()
	if place == nil || place.Kind != linear.MemberAddress && place.Kind != linear.VarAddress || isLocal(place) {
		return action{}, false
	}
	return action{variable: place.Var, field: place.Field}, true
}

// constantCapacity gives the size of the buffer that a value points to the start of, or 0.
func (f *function) constantCapacity(v ir.Value) int64 {
	object := f.value(v).AsSymbol()
	switch {
	case object == nil:
		return 0
	case object.Kind == linear.Allocated && object.X.IsConstant():
		return object.X.Constant
	case guess.IsLastArray(object) && f.extendedRecords()[object.Field.Owner]:
		return 0
	case object.Kind == linear.Returned:
		return f.constantAllocation(f.body.At(object.At))
	}
	size, _ := f.declaredCapacity(object)
	return size
}

// constantAllocation is for a wrapper of malloc. That is known by its name, since each of its returns would have to be followed.
func (f *function) constantAllocation(call *ir.Instr) int64 {
	callee := f.body.Callee(call)
	if callee == nil || len(call.Extra.Args) == 0 || !guess.IsAllocator(callee.Name) {
		return 0
	}
	size := int64(1)
	for _, arg := range call.Extra.Args {
		if !f.value(arg).IsConstant() {
			return 0
		}
		size = linear.Mul(size, f.value(arg).Constant)
	}
	return size
}
