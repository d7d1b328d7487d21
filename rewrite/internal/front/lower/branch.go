package lower

// This file lowers conditions, and the operators that evaluate only one of their sides.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
)

// condition lowers an expression that is branched on, and ends the current
// block. It gives the values that decide. inLoop is for the test of a loop.
func (f *builder) condition(e syntax.Expr, yes, no *block, inLoop bool) []ir.Value {
	switch x := syntax.Unparen(e).(type) {
	case *syntax.Binary:
		if x.Op == lex.AndAnd || x.Op == lex.OrOr {
			return append(f.leftSide(x, yes, no, inLoop), f.condition(x.Y, yes, no, inLoop)...)
		}
	case *syntax.Unary:
		if x.Op == lex.Not {
			return f.condition(x.X, no, yes, inLoop)
		}
	}
	v := f.value(e)
	f.branch(e, v, yes, no, inLoop)
	return []ir.Value{v}
}

// leftSide lowers the left side of && or ||, and starts the block of the right side.
func (f *builder) leftSide(e *syntax.Binary, yes, no *block, inLoop bool) []ir.Value {
	right := &block{}
	if e.Op == lex.AndAnd {
		yes = right
	} else {
		no = right
	}
	tests := f.condition(e.X, yes, no, inLoop)
	f.start(right)
	return tests
}

// branch is condition for an expression that has been lowered already.
func (f *builder) branch(e syntax.Expr, v ir.Value, yes, no *block, inLoop bool) {
	in := ir.Instr{Op: ir.Branch, X: v}
	if f.isFlagTest(e, inLoop) {
		in.Flags = ir.FlagTest
	}
	f.emit(in, e.Base().Span)
	f.edge(yes, no)
	if holds, known := f.Truth(e); known && holds {
		f.current().Exit = ir.ToFirst
	} else if known {
		f.current().Exit = ir.ToSecond
	}
}

// isFlagTest says whether a condition reads a variable and calls nothing. A
// loop's condition counts only if it is no ordering or count.
func (f *builder) isFlagTest(test syntax.Expr, inLoop bool) bool {
	switch e := syntax.Unparen(test).(type) {
	case *syntax.Ident:
		return f.ObjectOf(e).Class == sema.Variable
	case *syntax.Member, *syntax.Index:
		return !inLoop
	case *syntax.Unary:
		return f.isFlagTest(e.X, inLoop)
	case *syntax.Binary:
		ordering := e.Op.IsComparison() && e.Op != lex.Equal && e.Op != lex.NotEqual
		return (!inLoop || !ordering) && (f.isFlagTest(e.X, inLoop) || f.isFlagTest(e.Y, inLoop))
	}
	return false
}

// logicalValue is && or || whose value is used. Its right side is no branch.
func (f *builder) logicalValue(e *syntax.Binary) ir.Value {
	end := &block{}
	tests := append(f.leftSide(e, end, end, false), f.value(e.Y))
	f.fallInto(end)
	if e.Op == lex.AndAnd {
		return f.together(ir.Both, tests, e.Span)
	}
	return f.together(ir.Either, tests, e.Span)
}

// together is one value that all the tests decide.
func (f *builder) together(op ir.Operator, tests []ir.Value, at lex.Span) ir.Value {
	v := tests[0]
	for _, test := range tests[1:] {
		v = f.emit(ir.Instr{Op: ir.Compute, Operator: op, X: v, Y: test, Type: ir.IntType}, at)
	}
	return v
}

func (f *builder) conditional(e *syntax.Cond, discarded bool) ir.Value {
	yes, no, end := &block{}, &block{}, &block{}
	arm := func(b *block, x syntax.Expr) (v ir.Value) {
		f.start(b)
		if discarded {
			f.discard(x)
		} else if x != nil {
			v = f.value(x)
		}
		f.edge(end)
		return v
	}
	var tests []ir.Value
	if e.Then == nil {
		tests = []ir.Value{f.value(e.If)}
		f.branch(e.If, tests[0], yes, no, false)
	} else {
		tests = f.condition(e.If, yes, no, false)
	}
	then, other := arm(yes, e.Then), arm(no, e.Else)
	f.start(end)
	if discarded {
		return 0
	} else if e.Then == nil {
		then = tests[0]
	}
	in := ir.Instr{Op: ir.Select, X: other, Y: then, Type: f.typeOf(e)}
	in.Extra = &ir.Extra{Args: []ir.Value{f.together(ir.Both, tests, e.If.Base().Span)}}
	return f.emit(in, e.Span)
}

// decideSwitch leaves a switch on the constant n only the way that it takes, as its first.
func (f *builder) decideSwitch(own *cases, n int64) {
	cases, ways := own.branch.Cases, own.from.next
	if n < 0 || slices.ContainsFunc(cases, func(v ir.Value) bool { return v != 0 && (!f.at(v).Is(ir.Known) || f.at(v).Int < 0) }) {
		return // a negative number may be converted to the other's type
	}
	taken := slices.IndexFunc(cases, func(v ir.Value) bool { return v != 0 && f.at(v).Int == n })
	if taken < 0 {
		taken = slices.Index(cases, 0)
	}
	cases[0], cases[taken], ways[0], ways[taken], own.from.Exit = cases[taken], cases[0], ways[taken], ways[0], ir.ToFirst
}
