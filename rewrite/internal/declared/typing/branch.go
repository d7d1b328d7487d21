package typing

// This file works out the predicates of tests, and the state on each way out of a branch.

import (
	"flowcc/rewrite/internal/declared/typing/intset"
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// predicateAt is the predicate of a value as it is used in a type.
func (c *checker) predicateAt(v ir.Value, t *ir.Type) typestate.Predicate {
	in := c.body.At(v)
	if c.correlates && in.Op == ir.Const && in.Is(ir.Known) {
		return typestate.Predicate{Correlation: typestate.Constant(in.Int)}.Converted(ir.IntType, t)
	}
	return c.values.at(v).predicate.Converted(in.Type, t)
}

// predicateOfTest is that of a comparison or a logical operator.
func (c *checker) predicateOfTest(in *ir.Instr) typestate.Predicate {
	switch {
	case !c.correlates:
	case in.Operator == ir.Not:
		return c.values.at(in.X).predicate.Tested(intset.Of(0))
	case in.Operator == ir.Both || in.Operator == ir.Either:
		return c.predicateOfShortCircuit(in)
	case in.Operator != ir.Compare:
	case c.body.Uncast(in.Y).Is(ir.Known):
		return c.predicateOfComparison(in.X, in.Relation, in.Y)
	case c.body.Uncast(in.X).Is(ir.Known):
		return c.predicateOfComparison(in.Y, in.Relation.Swapped(), in.X)
	}
	return typestate.Predicate{}
}

// predicateOfComparison is that of v < 3 and the like.
func (c *checker) predicateOfComparison(v ir.Value, relation annot.Relation, constant ir.Value) typestate.Predicate {
	own, other := c.body.At(v).Type, c.body.At(constant).Type
	n := c.body.Uncast(constant).Int
	comparesUnsigned := staysUnsigned(own) || own.Address() || other.Number == ir.Unsigned
	if n < 0 && comparesUnsigned {
		return typestate.Predicate{} // size == -1: the constant wraps
	}
	p := c.values.at(v).predicate
	if staysUnsigned(other) {
		p = p.Converted(own, other) // err < 1u: the value wraps
	}
	return p.Tested(intset.Satisfying(annot.Condition{Relation: relation, Value: n}))
}

// staysUnsigned says whether a type may be unsigned and too wide to be promoted to int.
func staysUnsigned(t *ir.Type) bool { return t.Number == ir.Unsigned && (t.Size == 0 || t.Size >= 4) }

// predicateOfShortCircuit is that of && or ||. Its right side decides on the last edge into the block, and its left on all others.
func (c *checker) predicateOfShortCircuit(in *ir.Instr) typestate.Predicate {
	byLeft := typestate.Constant(0)
	if in.Operator == ir.Either {
		byLeft = typestate.Constant(1)
	}
	byRight := c.predicateAt(in.Y, c.body.At(in.Y).Type).Tested(intset.NonZero()).Correlation
	return c.phi(func(edge, edges int) *typestate.Correlation {
		if edge == edges-1 {
			return byRight
		}
		return byLeft
	})
}

// predicateOfSelection is that of ?:, whose arms are the two edges into the block.
func (c *checker) predicateOfSelection(in *ir.Instr) typestate.Predicate {
	if omitsArm := in.Y == in.Extra.Args[0]; omitsArm || !c.correlates { // a ?: b
		return typestate.Predicate{}
	}
	return c.phi(func(edge, _ int) *typestate.Correlation {
		if edge == 0 {
			return c.predicateAt(in.Y, in.Type).Correlation
		}
		return c.predicateAt(in.X, in.Type).Correlation
	})
}

// phi is the predicate of a value that has a correlation of its own on each edge into the current block.
func (c *checker) phi(on func(edge, edges int) *typestate.Correlation) typestate.Predicate {
	incoming := c.incoming[c.body.BlockOf(c.at)]
	var joined *typestate.Correlation
	before := typestate.State{Dead: true}
	for i, state := range incoming {
		switch {
		case state.Dead:
		case before.Dead:
			joined = on(i, len(incoming))
		default:
			joined = typestate.JoinCorrelations(before, joined, state, on(i, len(incoming)))
		}
		before = typestate.Join(before, state)
	}
	return typestate.Predicate{Correlation: joined}
}

// stateAfter gives the state on the way from a branch to one of its successors.
func (c *checker) stateAfter(branch *ir.Instr, successor int) typestate.State {
	state := c.state
	if p := c.values.at(branch.X).predicate; p != (typestate.Predicate{}) {
		state.Assume(p, numbersFor(c.body, branch, successor), branch.Is(ir.FlagTest))
	}
	return state
}

// numbersFor has at least the numbers that take a branch to one of its successors.
func numbersFor(body *ir.Body, branch *ir.Instr, successor int) intset.Set {
	if isSwitch := branch.Extra != nil; !isSwitch {
		if successor == 0 {
			return intset.NonZero()
		}
		return intset.Of(0)
	}
	// caseNumber gives the empty set for default, and for a case whose number is in doubt.
	caseNumber := func(label ir.Value) intset.Set {
		in := body.At(label)
		if label == 0 || !in.Is(ir.Known) || in.Is(ir.Ranges) {
			return nil
		}
		return intset.Of(in.Int).Intersect(intset.OfType(body.At(branch.X).Type))
	}
	cases := branch.Extra.Cases
	if isCase := successor < len(cases) && cases[successor] != 0; isCase {
		if number := caseNumber(cases[successor]); !number.Empty() {
			return number
		}
		return intset.All()
	}
	var named intset.Set
	for _, label := range cases {
		if number := caseNumber(label); !number.Empty() {
			named = named.Union(number)
		}
	}
	return named.Complement()
}
