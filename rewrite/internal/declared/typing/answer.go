package typing

// This file follows verdicts through expressions, and acts on them at a branch.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// answer is the verdict of a value, and the local that a test of it tells more about.
type answer struct {
	*verdict
	holder *variable
	// truth, if it is set, has the holder's numbers for which the value is 1 and not 0. Otherwise the value is the holder's.
	truth *numbers
}

// findHolders finds the locals that may hold an answer: those that are given the result of a call or
// of a test, and the flags. A counter is left out, since it would only cost another pass over its loop.
func findHolders(b *ir.Body) map[*ir.Var]bool {
	holds, counts := map[*ir.Var]bool{}, map[*ir.Var]bool{}
	for _, in := range b.Instrs {
		if in.Op == ir.Store && in.Is(ir.Updates) {
			counts[b.At(in.X).Var] = true
		}
	}
	for _, in := range b.Instrs {
		if in.Op != ir.Store || b.At(in.X).Op != ir.Name || in.Is(ir.Updates) {
			continue
		}
		switch v, stored := b.At(in.X).Var, b.Uncast(in.Y); {
		case v.Type.Kind == ir.Pointer && stored.Op == ir.Call:
			holds[v] = true
		case v.Type.Kind == ir.Arithmetic && v.Type.Number != ir.Float && (stored.Op != ir.Const || !counts[v]):
			holds[v] = true
		}
	}
	return holds
}

// answerAt is the answer of a value as it is used in a type.
func (c *checker) answerAt(v ir.Value, t *ir.Type) answer {
	in := c.body.At(v)
	if c.holders != nil && in.Op == ir.Const && in.Is(ir.Known) {
		return answer{verdict: &verdict{numbers: just(in.Int)}}.converted(ir.IntType, t)
	}
	return c.values.at(v).answer.converted(in.Type, t)
}

// tested is the answer of asking whether this one is among some numbers.
func (a answer) tested(among numbers) answer {
	if a.holder != nil {
		a.truth = new(a.ofHolder(among))
	}
	a.verdict = a.mapped(func(s numbers) numbers { return s.tested(among) })
	return a
}

// ofHolder gives the holder's numbers for which the value is among some others.
func (a answer) ofHolder(among numbers) numbers {
	if a.truth == nil {
		return among
	}
	var s numbers
	if among.covers(just(1)) {
		s = *a.truth
	}
	if among.covers(just(0)) {
		s = s.or(a.truth.others())
	}
	return s
}

// converted is the answer as a value of another type.
func (a answer) converted(from, to *ir.Type) answer {
	switch {
	case a == answer{} || from == to || from.Address() && to.Address():
		return a
	case to.Number == ir.Bool:
		return a.tested(just(0).others())
	case to.Kind != ir.Arithmetic && to.Kind != ir.Pointer || to.Number == ir.Float:
		return answer{}
	case a.truth == nil && !heldBy(to).covers(heldBy(from)):
		a.holder = nil
	}
	a.verdict = a.mapped(func(s numbers) numbers { return s.converted(from, to) })
	return a
}

// answerOf gives the answer of a comparison or a logical operator.
func (c *checker) answerOf(in *ir.Instr) answer {
	switch {
	case c.holders == nil:
	case in.Operator == ir.Not:
		return c.values.at(in.X).answer.tested(just(0))
	case in.Operator == ir.Both || in.Operator == ir.Either:
		return c.shortCircuit(in)
	case in.Operator != ir.Compare:
	case c.body.Uncast(in.Y).Is(ir.Known):
		return c.comparison(in.X, in.Relation, in.Y)
	case c.body.Uncast(in.X).Is(ir.Known):
		return c.comparison(in.Y, in.Relation.Swapped(), in.X)
	}
	return answer{}
}

func (c *checker) comparison(v ir.Value, relation annot.Relation, constant ir.Value) answer {
	a, own, other := c.values.at(v).answer, c.body.At(v).Type, c.body.At(constant).Type
	n := c.body.Uncast(constant).Int
	isWideUnsigned := func(t *ir.Type) bool { return t.Number == ir.Unsigned && (t.Size == 0 || t.Size >= 4) }
	switch {
	case n < 0 && (isWideUnsigned(own) || own.Address() || other.Number == ir.Unsigned):
		return answer{} // the constant wraps
	case isWideUnsigned(other):
		a = a.converted(own, other)
	}
	return a.tested(meeting(annot.Condition{Relation: relation, Value: n}))
}

// shortCircuit gives the answer of && or ||. Its right side decides on the last way into the block, and its left on all others.
func (c *checker) shortCircuit(in *ir.Instr) answer {
	decided := &verdict{numbers: just(0)}
	if in.Operator == ir.Either {
		decided.numbers = just(1)
	}
	last := c.answerAt(in.Y, c.body.At(in.Y).Type).tested(just(0).others()).verdict
	return c.gathered(func(way, ways int) *verdict {
		if way == ways-1 {
			return last
		}
		return decided
	})
}

// choice gives the answer of ?:, whose arms are the two ways into the block.
func (c *checker) choice(in *ir.Instr) answer {
	if c.holders == nil || in.Y == in.Extra.Args[0] {
		return answer{}
	}
	return c.gathered(func(way, _ int) *verdict { return c.answerAt([...]ir.Value{in.Y, in.X}[min(way, 1)], in.Type).verdict })
}

// gathered gives the answer of a value that has a verdict of its own on each way into the current block.
func (c *checker) gathered(on func(way, ways int) *verdict) answer {
	ways := c.ways[c.body.BlockOf(c.at)]
	sum, before := answer{}, state{dead: true}
	for i, way := range ways {
		switch {
		case way.dead:
		case before.dead:
			sum.verdict = on(i, len(ways))
		default:
			sum.verdict = (&confluence{a: before, b: way}).join(sum.verdict, on(i, len(ways)))
		}
		before = join(before, way)
	}
	return sum
}

// afterTest gives the state on one way out of a branch.
func (c *checker) afterTest(branch *ir.Instr, way int) state {
	a, s := c.values.at(branch.X).answer, c.state
	if a == (answer{}) {
		return s
	}
	among := c.numbersFor(branch, way)
	if a.holder != nil {
		f := c.factsOf(a.holder)
		if f.verdict == nil {
			f.verdict = &verdict{numbers: heldBy(a.holder.declared.typ)}
		}
		f.verdict = f.verdict.mapped(func(own numbers) numbers { return own.and(a.ofHolder(among)) })
		s, a.verdict, among = s.with(a.holder, &f), f.verdict, anyNumber()
	}
	for i := 0; a.verdict != nil && i < len(a.ties); i++ {
		s = narrowed(s, a.ties[i], among, branch.Is(ir.FlagTest))
	}
	return s
}

// numbersFor gives the numbers that take a branch one way.
func (c *checker) numbersFor(branch *ir.Instr, way int) numbers {
	if branch.Extra == nil && way == 0 {
		return just(0).others()
	} else if branch.Extra == nil {
		return just(0)
	}
	var named numbers
	isDefault := way >= len(branch.Extra.Cases) || branch.Extra.Cases[way] == 0
	for i, label := range branch.Extra.Cases {
		in := c.body.At(label)
		if known := label != 0 && in.Is(ir.Known) && !in.Is(ir.Ranges) && heldBy(c.body.At(branch.X).Type).covers(just(in.Int)); known && i == way {
			return just(in.Int)
		} else if known && isDefault {
			named = named.or(just(in.Int))
		}
	}
	return named.others()
}

// narrowed keeps those states of a tied variable that go with some numbers. If
// several are left after the test of a flag, they are in doubt as before.
func narrowed(s state, t tie, among numbers, doubts bool) state {
	var paths []policy.Value
	for _, o := range t.options {
		if o.numbers.and(among) != nil {
			paths = joinPaths(paths, []policy.Value{o.path})
		}
	}
	for i := 0; doubts && len(paths) > 1 && i < len(paths); i++ {
		paths[i].Tracked = false
	}
	if paths == nil || slices.Equal(paths, s.pathsOf(t.of)) {
		return s
	}
	f := facts{of: t.of}
	if known := s.get(t.of); known != nil {
		f = *known
	}
	f.paths = paths
	return s.with(t.of, &f)
}
