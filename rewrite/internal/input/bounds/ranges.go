package bounds

// This file gives a symbol the range that it has in every case: the hull of all the ways into a join, all the
// returns of a function, or all the stores to a place. Each is worked out once, so most uses need no split.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
)

// maxInnerJoins is how many joins inside a loop are gone through for the range of a Phi at its header.
const maxInnerJoins = 24

// ranges remembers the answers of joinedRange, returnedRange and storedRange.
type ranges struct {
	symbolRanges map[*linear.Symbol]linear.Interval
	resultRanges map[*ir.Body]linear.Interval
	storedRanges map[action]linear.Interval
	// paces remembers the answers of paceOf.
	paces map[race]int64
	// assumesRange says that they rest on a range which is not proved yet.
	assumesRange bool
}

func newRanges() ranges {
	return ranges{
		symbolRanges: map[*linear.Symbol]linear.Interval{}, resultRanges: map[*ir.Body]linear.Interval{},
		storedRanges: map[action]linear.Interval{}, paces: map[race]int64{},
	}
}

// rangeOnce works a range out once. While it does, a question that leads back to it gets any number.
func rangeOnce[Key comparable](known map[Key]linear.Interval, key Key, find func() linear.Interval) linear.Interval {
	if _, done := known[key]; !done {
		known[key] = linear.AnyNumber
		known[key] = find()
	}
	return known[key]
}

// joinedRange is for a Phi or a Selected.
func (f *function) joinedRange(s *linear.Symbol) linear.Interval {
	return rangeOnce(f.symbolRanges, s, func() linear.Interval {
		all, joins := linear.Empty, maxInnerJoins
		for _, e := range f.blocks[s.Block].predecessors {
			if f.isBackEdge(e, s.Block) {
				all = all.Hull(f.rangeAfterRound(s, f.incoming(s, e), e, &joins))
			} else {
				all = all.Hull(f.rangeAlong(f.incoming(s, e), e))
			}
		}
		return all
	})
}

// rangeAfterRound gives the new values that a round of a loop gives a Phi, if that is x on an edge of the loop.
// A round that does not add to it has no new greatest value: if (used < 255) used++;
func (f *function) rangeAfterRound(s *linear.Symbol, x linear.Expr, e ir.Edge, joins *int) linear.Interval {
	values := f.rangeAlong(x, e)
	if x.FactorOf(s) == 1 {
		values = onlyNew(values, f.rangeAlong(x.Minus(s.Expr()), e))
	} else if left := x.AsSymbol(); left != nil && left.Kind == linear.Modified && !s.Pointer { // take(&left);
		values = onlyNew(values, f.rangeOfStepAlong(x.Minus(s.Expr()), e, true))
	}
	inner := s.Block
	for _, t := range x.Terms {
		if t.Kind == linear.Phi && f.isAfter(t.Block, inner) {
			inner = t.Block
		}
	}
	if *joins--; *joins < 0 || f.isHeader(inner) {
		return values
	}
	all := linear.Empty
	for _, before := range f.blocks[inner].predecessors {
		all = all.Hull(f.rangeAfterRound(s, f.incomingSum(x, inner, before), before, joins))
	}
	return values.Intersect(all)
}

// onlyNew empties that end of some new values which cannot lie beyond the old ones, given the step from those.
func onlyNew(values, step linear.Interval) linear.Interval {
	if step.High <= 0 {
		values.High = -linear.Infinity
	}
	if step.Low >= 0 {
		values.Low = linear.Infinity
	}
	return values
}

// rangeAlong gives the values of an expression when control takes an edge.
func (f *function) rangeAlong(x linear.Expr, e ir.Edge) linear.Interval {
	if x.IsConstant() {
		return x.Range()
	}
	return f.searchAlong(e, goal{count: x, ranges: true}, 0).valuesAsTheyStand()
}

// rangeOfStepAlong is rangeAlong, but goes through the joins and the helpers of a round.
func (f *function) rangeOfStepAlong(step linear.Expr, e ir.Edge, seeksNoGain bool) linear.Interval {
	return f.searchAlong(e, goal{count: step, ranges: true, seeksNoGain: seeksNoGain}, storeBudget).valuesByCases(stepBudget)
}

func (f *function) searchAlong(e ir.Edge, g goal, cases int) *search {
	s := f.startSearch(f, g, cases)
	s.addConditions(s.innermost, f.conditionsAlong(e))
	s.learn(s.innermost, e.From, f.body.Blocks[e.From].End, noBlock)
	return s
}

func (s *search) valuesAsTheyStand() linear.Interval {
	v := s.newView()
	defer v.release()
	return v.judge().values
}

// rangeOfCall is for a Returned. A constant argument may tell more than returnedRange does: read_bits(in, 3)
func (f *function) rangeOfCall(s *linear.Symbol) linear.Interval {
	call := f.body.At(s.At)
	values := f.function(f.callee(f.body, call)).returnedRange()
	isConstant := func(arg ir.Value) bool { return f.body.At(arg).Type.Kind == ir.Arithmetic && f.value(arg).IsConstant() }
	if values.High < largeNumber || !slices.ContainsFunc(call.Extra.Args, isConstant) {
		return values
	}
	return values.Intersect(rangeOnce(f.symbolRanges, s, func() linear.Interval {
		return f.startSearch(f, goal{count: s.Expr(), ranges: true}, storeBudget).valuesByCases(rangeBudget)
	}))
}

// rangeForCallers gives the values of an expression at an instruction, with what the callers pass.
func (f *function) rangeForCallers(x linear.Expr, at ir.Value) linear.Interval {
	return f.newSearch(f, at, goal{count: x, ranges: true, outward: true}, storeBudget).valuesByCases(rangeBudget)
}

// valuesByCases runs a search for a goal that ranges.
func (s *search) valuesByCases(cases int) linear.Interval {
	s.budget.sizeCases = cases
	s.run()
	return s.settled.values
}

// returnedRange is for the result of a function, whoever calls it.
func (f *function) returnedRange() linear.Interval {
	return rangeOnce(f.resultRanges, f.body, func() linear.Interval {
		all := linear.Empty
		for _, at := range f.prepare().returns {
			result := f.valueAs(f.body.At(at).X, f.body.Func.Contract.Result.Type)
			all = all.Hull(f.newSearch(f, at, goal{count: result, ranges: true}, 0).valuesAsTheyStand())
		}
		return all
	})
}

// storedRange is for a global or a member. It guesses that only stores by name change it, unless its address is taken.
// A wrong guess hides a limit that is set by a copy of bytes over its struct.
func (p *Program) storedRange(write action) linear.Interval {
	return rangeOnce(p.storedRanges, write, func() linear.Interval {
		values := p.hullOfStores(write)
		if values.High < largeNumber || p.assumesRange {
			return values
		}
		for _, limit := range p.constantLimitsOf(write) {
			assumed := linear.Interval{Low: values.Low, High: limit}
			if write.typ().Number == ir.Unsigned {
				assumed.Low = 0 // below that it would wrap
			}
			if p.isKeptByEachStore(write, assumed) {
				return assumed
			}
		}
		return values
	})
}

// isKeptByEachStore proves a range by induction. What is worked out while it is assumed is dropped afterwards.
//
//	if (count == 16) count--; items[count++] = x; // count is at most 16
func (p *Program) isKeptByEachStore(write action, assumed linear.Interval) bool {
	known := p.ranges
	defer func() { p.ranges = known }()
	p.ranges = newRanges()
	p.storedRanges[write], p.assumesRange = assumed, true
	return p.hullOfStores(write).Within(assumed)
}

func (p *Program) hullOfStores(write action) linear.Interval {
	all, isSet := p.presets[write]
	if write.field != nil {
		all, isSet = p.presets[action{field: write.field}]
	}
	stores := p.storesTo(write)
	if len(stores) > maxStores {
		return linear.AnyNumber
	}
	for _, store := range stores {
		switch store.Body.At(store.Instr).Op {
		case ir.Declare:
			isSet = true
		case ir.Store:
			all, isSet = all.Hull(p.function(store.Body).rangeOfStore(store.Instr)), true
		default:
			return linear.AnyNumber
		}
	}
	if !isSet {
		return linear.AnyNumber
	}
	return all
}

func (f *function) rangeOfStore(at ir.Value) linear.Interval {
	if !f.runs(at) {
		return linear.Empty
	}
	f.prepare()
	stored := f.value(at)
	if stored.IsConstant() || f.body.Func == nil {
		return stored.Range()
	}
	values := f.rangeForCallers(stored, at)
	updated, added := f.update(at)
	if old := updated.Minus(added).AsSymbol(); old != nil && updated.FactorOf(old) == 1 {
		return onlyNew(values, added.Range())
	}
	return values
}

// notePresets keeps the integers that a braced list gives the members of a variable, or the elements of a constant array.
func (p *Program) notePresets(declare *ir.Instr) {
	note := func(write action, values linear.Interval) { p.presets[write] = p.presets[write].Hull(values) }
	var noteAll func(t *ir.Type)
	noteAll = func(t *ir.Type) {
		if r := t.Element().Record; r != nil {
			for _, field := range r.Fields {
				note(action{field: field}, linear.AnyNumber)
				noteAll(field.Type)
			}
		}
	}
	if declare.Is(ir.Tabled) {
		note(action{variable: declare.Var}, linear.AnyNumber)
		noteAll(declare.Var.Type)
	}
	if declare.Extra == nil {
		return
	}
	for _, preset := range declare.Extra.Presets {
		write, t := action{variable: declare.Var}, declare.Var.Type
		for _, i := range preset.Path {
			if r := t.Element().Record; r != nil && int(i) < len(r.Fields) {
				write, t = action{field: r.Fields[i]}, r.Fields[i].Type
			}
		}
		note(write, linear.Between(preset.Low, preset.High))
	}
}

// constantIn gives the value of a variable such as static const int most = 16, and says whether it is one.
func (p *Program) constantIn(v *ir.Var) (linear.Expr, bool) {
	if v == nil || !v.Type.Const || v.Type.Kind != ir.Arithmetic || !v.OutlivesCall() {
		return linear.Expr{}, false
	}
	for _, store := range p.direct[action{variable: v}] {
		if store.Body.At(store.Instr).Op == ir.Store {
			held := p.function(store.Body).value(store.Instr)
			return held, held.IsConstant()
		}
	}
	return linear.Expr{}, false
}

// narrowRanges gives the symbols that bear on how large some expressions get their ranges.
func (v *view) narrowRanges(of ...linear.Expr) {
	for range 2 { // a test that the first round admits may bring in more symbols
		for _, s := range v.bearingOn(of...) {
			if c := v.copied(s); c.of != nil && !c.isNarrowed && !s.Pointer {
				c.isNarrowed = true
				v.narrowRange(s, c)
			}
		}
		v.forget()
		if !v.admitTests(v.cannotWrap) {
			return
		}
	}
}

// testsOutsideRange says whether the case needs a value that no way into a join gives: kind = flag ? 1 : 2; if (kind == 3) ...
func (v *view) testsOutsideRange() bool {
	return slices.ContainsFunc(v.prover.Facts(), func(fact prover.Fact) bool {
		if len(fact.Terms) != 1 || !fact.Limit.IsConstant() || fact.Unsigned {
			return false
		}
		t := fact.Terms[0]
		if !t.IsChoice() || t.Pointer || t.IsInfluenced() {
			return false
		}
		c := v.copied(t.Symbol)
		values := c.point.in.f.joinedRange(c.of)
		isPlain := 0 <= values.Low && values.Low <= values.High // a negative one may be compared as unsigned
		return isPlain && linear.Add(values.Times(t.Factor).Low, fact.Constant) > 0
	})
}

func (v *view) narrowRange(s *linear.Symbol, c *copied) {
	f, values := c.point.in.f, c.of.Range
	switch of := c.of; {
	case of.Kind == linear.Counter:
		v.boundInductions(s)
		v.boundByPace(s)
	case of.IsChoice():
		values = values.Intersect(f.joinedRange(of))
	case of.Kind == linear.Returned && v.callee(f.body, f.body.At(of.At)) != nil:
		values = values.Intersect(f.rangeOfCall(of))
	}
	if c.of.IsInMemory() || c.of.Kind == linear.Phi || c.of.Kind == linear.Modified {
		values = values.Intersect(v.rangeOfPlace(c))
	}
	if values = values.Intersect(s.Range); values.Low <= values.High {
		v.prover.Narrow(s, values)
	}
}

// rangeOfPlace gives what any read of the place of a symbol can give.
func (v *view) rangeOfPlace(c *copied) linear.Interval {
	if table := c.of.X.Object(); table != nil && table.Var != nil && table.Var.Type.Kind == ir.Array {
		values, isPreset := v.presets[action{variable: table.Var}]
		if element := table.Var.Type.Element(); isPreset && element.Const && element.Size == c.of.Type.Size {
			return values
		}
	}
	write, isNamed := writeByName(c.of.X)
	if !isNamed || write.field != nil && write.field.Owner.Union || isDirect(c.ownTaint) && !isOnlyStored(c.ownTaint, write) {
		return linear.AnyNumber
	}
	if whole := variableAround(c.of.X); whole != nil && write.field != nil && write.field.Owner == whole.Type.Record && v.isOnlySetByMembers(whole) {
		write.variable = whole
	}
	return v.storedRange(write)
}

// isOnlySetByMembers says whether a global struct never gets its members from another, nor has its address taken.
func (p *Program) isOnlySetByMembers(whole *ir.Var) bool {
	return whole.OutlivesCall() && whole.Type.Kind == ir.Composite && !slices.ContainsFunc(p.direct[action{variable: whole}], func(write ir.Point) bool {
		in := write.Body.At(write.Instr)
		source := write.Body.At(write.Body.Uncast(in.Y).X).Var
		isLiteral := in.Op == ir.Store && source != nil && source.Storage == ir.Temporary
		return in.Op != ir.Declare && !isLiteral
	})
}

// storesTo lists the writes of a global or a member. If both are named, it leaves out that member of other globals.
func (p *Program) storesTo(write action) []ir.Point {
	if write.field == nil || write.variable == nil {
		return p.direct[write]
	}
	return slices.DeleteFunc(slices.Clone(p.direct[action{field: write.field}]), func(store ir.Point) bool {
		member := store.Body.At(store.Body.At(store.Instr).X)
		whole := store.Body.At(member.X)
		return whole.Op == ir.Name && whole.Var != write.variable && p.isOnlySetByMembers(whole.Var)
	})
}

// position is a Phi at the header of a loop, and its value as a Counter gives it.
type position struct {
	phi   scoped[*linear.Symbol]
	value linear.Expr
}

// boundInductions gives the positions that a Counter moves the ranges of their Phis.
func (v *view) boundInductions(counter *linear.Symbol) {
	for _, p := range slices.Clone(v.positions) {
		if p.value.FactorOf(counter) == 0 {
			continue
		}
		values := p.phi.in.f.joinedRange(p.phi.of)
		if p.phi.of.Type.Size > 0 && p.phi.of.Type.Size < intSize && !p.value.IsTainted() {
			values = values.Intersect(p.phi.of.Range) // uint8_t head; ring[head++]
		}
		if values.High < largeNumber {
			v.prover.Add(prover.Fact{Expr: p.value.PlusConstant(-values.High), Defines: counter})
		}
		if values.Low > -largeNumber {
			v.prover.Add(prover.Fact{Expr: linear.Constant(values.Low).Minus(p.value), Defines: counter})
		}
	}
}
