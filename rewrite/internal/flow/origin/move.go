package origin

// This file says which arguments a call copies, and where to.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// The targets of a move that are no argument.
const (
	toResult = ir.ToResult
	toSecret = toResult - 1
)

// move says that a function copies the data of one argument, or points to it.
type move struct {
	from, to int
	// isPart says that it takes only some of the data.
	isPart bool
	// secret is set for toSecret.
	secret
	// at is where the function's body does so. If that is a call, inner is the move of its function.
	at    ir.Value
	inner *move
}

func (b *body) movesOf(call *ir.Instr) []move {
	callee := b.Callee(call)
	switch {
	case callee == nil:
		return nil
	case len(callee.Bodies) == 0 || callee.Contract.Builtin || len(callee.Contract.Flows) > 0:
		return b.movesByContract(call, callee)
	}
	inside := b.finder.bodyOf(callee.Bodies[0])
	b.finder.budget.Spend(len(inside.moves))
	return slices.DeleteFunc(slices.Clone(inside.moves), func(m move) bool {
		return max(m.from, m.to) >= len(call.Extra.Args) || m.to == toSecret && !inside.mayMake(&m, b.constantsOf(call, nil))
	})
}

func (b *body) movesByContract(call *ir.Instr, callee *ir.Function) []move {
	c, facts, args := callee.Contract, callee.Facts(), call.Extra.Args
	var moves []move
	for i := range args {
		if slot := c.Param(i); slot.Points && !slot.Target || slot.Points && facts.Is(library.Splits) {
			return []move{{from: i, to: toResult, isPart: true}}
		}
	}
	copies := facts.Is(library.Duplicates|library.Scans|library.Allocator) || facts.Role == library.Formats ||
		strings.HasSuffix(c.Name, "dup") || strings.HasSuffix(c.Name, "cpy") || strings.HasSuffix(c.Name, "cat")
	for _, transfer := range c.Transfers(len(args)) {
		sources := slices.DeleteFunc(slices.Clone(transfer.Sources), func(i int) bool {
			return !track.IsBytes(b.At(args[i]).Type) || b.Uncast(args[i]).Op == ir.Const
		})
		// Of "%s:%s" with a name and a password, only one is the secret.
		if len(sources) == 1 && (copies || transfer.Kind == annot.Copy) && (transfer.Target != toResult || track.IsBytes(call.Type)) {
			moves = append(moves, move{from: sources[0], to: transfer.Target, isPart: facts.Is(library.Scans)})
		}
	}
	return moves
}

// constantsOf gives the constant arguments of a call, in a body that was called with some.
func (b *body) constantsOf(call *ir.Instr, given []track.Constant) []track.Constant {
	constants := make([]track.Constant, len(call.Extra.Args))
	for i, arg := range call.Extra.Args {
		constants[i] = b.ConstantOf(arg)
		if load := b.Uncast(arg); load.Op == ir.Load && b.At(load.X).Op == ir.Name && b.Stores(b.At(load.X).Var) == nil {
			if param := b.ParamOf(b.Place(load.X)); 0 <= param && param < len(given) {
				constants[i] = given[param]
			}
		}
	}
	return constants
}

// mayMake says whether a call with these constants can get to a move. So set("name", value) copies no password.
func (b *body) mayMake(m *move, given []track.Constant) bool {
	if !slices.ContainsFunc(given, func(c track.Constant) bool { return c.Known }) {
		return true
	}
	isReached := b.reachedWith(given)[m.at]
	if !isReached || m.inner == nil {
		return isReached
	}
	call := b.At(m.at)
	return b.finder.bodyOf(b.Callee(call).Bodies[0]).mayMake(m.inner, b.constantsOf(call, given))
}

// reach says, by instruction, that a call with some constants can get there.
type reach struct {
	given     []track.Constant
	isReached []bool
}

func (b *body) reachedWith(given []track.Constant) []bool {
	if slices.Equal(given, b.lastReach.given) {
		return b.lastReach.isReached
	}
	isReached := make([]bool, len(b.Instrs))
	track.Walk(b.Body, track.Machine[struct{}]{
		Facts: b.Given(given),
		Step: func(s struct{}, at ir.Value) struct{} {
			b.finder.budget.Spend(plan.StepsPerInstr)
			isReached[at] = true
			return s
		},
		Take: func(s struct{}, _ int32, _ int) (struct{}, bool) { return s, true },
	})
	b.lastReach = reach{given, isReached}
	return isReached
}
