package track

// This file keeps what the tests and stores on a path have shown, so that a walk takes no path like this one:
//
//	if (keyed) fill(k); ... if (!keyed) return;

import (
	"math"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// Facts has what is known of some numbers and pointers. The value of a text is the digest of the literal that it equals. It is never changed.
type Facts []fact

type fact struct {
	place *Path
	values
}

// values are those from low to high, but for some.
type values struct {
	low, high int64
	but       []int64
}

// mostFacts and mostExceptions bound the cost of a walk. Past them it takes more paths.
const mostFacts, mostExceptions = 24, 8

var anyValue = values{low: math.MinInt64, high: math.MaxInt64}

func (v values) has(n int64) bool { return v.low <= n && n <= v.high && !slices.Contains(v.but, n) }

func (v values) isEmpty() bool { return v.low > v.high || v.low == v.high && !v.has(v.low) }

func (v values) meeting(c annot.Condition) values {
	switch n := c.Value; c.Relation {
	case annot.Equal:
		v.low, v.high = max(v.low, n), min(v.high, n)
	case annot.NotEqual:
		if v.has(n) && len(v.but) < mostExceptions {
			v.but = append(slices.Clip(v.but), n)
		}
	case annot.Less:
		v.high = min(v.high, max(n, math.MinInt64+1)-1)
	case annot.LessEq:
		v.high = min(v.high, n)
	case annot.Greater:
		v.low = max(v.low, min(n, math.MaxInt64-1)+1)
	case annot.GreaterEq:
		v.low = max(v.low, n)
	}
	return v
}

// join gives the values of either of two paths, and says whether those are more than v.
func (v values) join(w values) (both values, weaker bool) {
	both = values{min(v.low, w.low), max(v.high, w.high), v.but}
	if slices.ContainsFunc(v.but, w.has) {
		both.but = slices.DeleteFunc(slices.Clone(v.but), w.has)
	}
	isWider := both.low != v.low || both.high != v.high
	if isWider && both.has(0) && !v.has(0) && !w.has(0) {
		both.but = append(slices.Clip(both.but), 0) // two codes for an error
	}
	return both, isWider || len(both.but) < len(v.but)
}

func (f Facts) indexOf(place *Path) int {
	for i := range f {
		if f[i].place == place {
			return i
		}
	}
	return -1
}

func (f Facts) of(place *Path) (v values, known bool) {
	if i := f.indexOf(place); i >= 0 {
		return f[i].values, true
	}
	return anyValue, false
}

// join gives what holds on either of two paths, and says whether that is less than f.
func (f Facts) join(other Facts) (joined Facts, weaker bool) {
	var room [mostFacts]fact
	kept := room[:0]
	for _, own := range f {
		w, known := other.of(own.place)
		if !known {
			weaker = true
			continue
		}
		both, isWeaker := own.join(w)
		weaker = weaker || isWeaker
		kept = append(kept, fact{own.place, both})
	}
	if !weaker {
		return f, false
	}
	return append(Facts(nil), kept...), true
}

func (f Facts) with(place *Path, v values) Facts {
	i := f.indexOf(place)
	switch {
	case i < 0 && len(f) >= mostFacts:
		return f
	case i < 0:
		return slices.Concat(f, Facts{{place, v}})
	case f[i].low == v.low && f[i].high == v.high && slices.Equal(f[i].but, v.but):
		return f
	}
	changed := slices.Clone(f)
	changed[i].values = v
	return changed
}

// without forgets what a write to a place may change.
func (f Facts) without(written *Path) Facts {
	changes := func(known fact) bool { return known.place.Within(written) || known.place.DependsOn(written) }
	if !slices.ContainsFunc(f, changes) {
		return f
	}
	return slices.DeleteFunc(slices.Clone(f), changes)
}

// Constant is a number, or the digest of a text. The zero Constant is not known.
type Constant struct {
	Known, IsText bool
	Value         int64
}

// ConstantOf gives the constant that a value is.
func (b *Body) ConstantOf(v ir.Value) Constant {
	switch in := b.Uncast(v); {
	case in.Op != ir.Const:
	case in.Is(ir.Known):
		return Constant{Known: true, Value: in.Int}
	case in.Extra != nil && in.Extra.Digest != 0:
		return Constant{Known: true, IsText: true, Value: int64(in.Extra.Digest)}
	}
	return Constant{}
}

// Given gives the facts with which a call starts whose arguments are these.
func (b *Body) Given(arguments []Constant) Facts {
	var facts Facts
	for i, c := range arguments[:min(len(arguments), b.Params)] {
		if place := b.BehindParam(i); c.IsText {
			facts = append(facts, fact{place, values{low: c.Value, high: c.Value}})
		} else if c.Known {
			facts = append(facts, fact{place.Parent, values{low: c.Value, high: c.Value}})
		}
	}
	return facts
}

// Test is a condition on a value.
type Test struct {
	Of ir.Value
	annot.Condition
}

// TestOf gives what holds if the Branch at the end of a block goes to a successor. It is false if nothing simple does.
func (b *Body) TestOf(block int32, succ int) (Test, bool) {
	branch := b.BranchOf(block)
	switch {
	case branch == nil || branch.Extra != nil && succ >= len(branch.Extra.Cases):
		return Test{}, false
	case branch.Extra != nil:
		label := b.At(branch.Extra.Cases[succ])
		return Test{branch.X, annot.Condition{Relation: annot.Equal, Value: label.Int}}, label.Is(ir.Known) && !label.Is(ir.Ranges)
	}
	test := Test{branch.X, annot.Condition{Relation: annot.NotEqual}}
	if in := b.Uncast(branch.X); in.Op == ir.Compute && in.Operator == ir.Compare {
		switch x, y := b.Uncast(in.X), b.Uncast(in.Y); {
		case y.Is(ir.Known):
			test = Test{in.X, annot.Condition{Relation: in.Relation, Value: y.Int}}
		case x.Is(ir.Known):
			test = Test{in.Y, annot.Condition{Relation: in.Relation.Swapped(), Value: x.Int}}
		}
	}
	if succ == 1 {
		test.Condition = test.Negated()
	}
	return test, true
}

// BranchOf gives the Branch that ends a block, or nil.
func (b *Body) BranchOf(block int32) *ir.Instr {
	if here := &b.Blocks[block]; here.End > here.Start && b.At(here.End-1).Op == ir.Branch {
		return b.At(here.End - 1)
	}
	return nil
}

// subjectOf gives the place that a test is about, and the condition on that. For !strcmp(key, "name") it is the text of key.
func (b *Body) subjectOf(test Test) (*Path, annot.Condition) {
	in := b.Uncast(test.Of)
	switch {
	case in.Op == ir.Load || in.Op == ir.Store:
		if b.At(in.X).Op != ir.Deref { // a path does not tell the elements of an array apart
			return b.Place(in.X), test.Condition
		}
	case in.Op == ir.Call && b.Callee(in).Facts().Is(library.Equates) && len(in.Extra.Args) == 2 && test.Value == 0 && test.Relation <= annot.NotEqual:
		for i, arg := range in.Extra.Args {
			text, moved := b.Target(in.Extra.Args[1-i])
			if literal := b.ConstantOf(arg); literal.IsText && !moved {
				return text, annot.Condition{Relation: test.Relation, Value: literal.Value}
			}
		}
	}
	return nil, annot.Condition{}
}

// assume gives the facts on an edge, and is false if they rule it out.
func (b *Body) assume(f Facts, block int32, succ int) (Facts, bool) {
	test, isSimple := b.TestOf(block, succ)
	if !isSimple {
		return f, !b.hasCaseFor(f, block, succ)
	}
	place, condition := b.subjectOf(test)
	if place == nil {
		return f, true
	}
	v, known := f.of(place)
	v = v.meeting(condition)
	if !b.tested[place] && !known {
		return f, true
	}
	return f.with(place, v), !v.isEmpty()
}

// hasCaseFor says that an edge is the default of a switch whose value is known to be one of its cases.
func (b *Body) hasCaseFor(f Facts, block int32, succ int) bool {
	branch := b.BranchOf(block)
	if branch == nil || branch.Extra == nil || succ >= len(branch.Extra.Cases) || branch.Extra.Cases[succ] != 0 {
		return false
	}
	place, _ := b.subjectOf(Test{Of: branch.X})
	v, known := f.of(place)
	return known && v.low == v.high && slices.ContainsFunc(branch.Extra.Cases, func(c ir.Value) bool { return b.At(c).Is(ir.Known) && b.At(c).Int == v.low })
}

// after gives the facts once an instruction has run. A call is taken to change only what it is given.
func (b *Body) after(f Facts, in *ir.Instr) Facts {
	switch in.Op {
	case ir.Store:
		place := b.Place(in.X)
		f = f.without(place)
		if value := b.Uncast(in.Y); value.Is(ir.Known) && b.tested[place] {
			return f.with(place, values{low: value.Int, high: value.Int})
		}
	case ir.Call:
		for _, arg := range in.Extra.Args {
			if t := b.At(arg).Type; len(f) > 0 && t.Indirect() && !t.Pointee().Const && b.Uncast(arg).Op == ir.Ref && !b.Callee(in).Facts().Is(library.Equates) {
				f = f.without(b.Place(b.Uncast(arg).X))
			}
		}
	default:
	}
	return f
}

// findTested finds the places of which a fact can be of use: those that are tested twice, or set to a constant and tested.
func (b *Body) findTested() {
	b.tested = map[*Path]bool{}
	seen := map[*Path]bool{}
	for i := range b.Instrs {
		if in := &b.Instrs[i]; in.Op == ir.Store && b.Uncast(in.Y).Is(ir.Known) {
			seen[b.Place(in.X)] = true
		}
	}
	for block := range int32(len(b.Blocks)) {
		if test, _ := b.TestOf(block, 0); test.Of != 0 {
			if place, _ := b.subjectOf(test); place != nil {
				b.tested[place], seen[place] = seen[place], true
			}
		}
	}
}
