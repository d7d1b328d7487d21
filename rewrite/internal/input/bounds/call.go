package bounds

// This file translates addresses and inputs between a caller and the function that it calls.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// mayChange says whether a call of the program's own function leaves something new in a location.
func (f *function) mayChange(callee *ir.Body, l *location, call *ir.Instr) bool {
	byName := l.write.kind == writesName && f.may(callee, l.write)
	if !byName && !f.may(callee, action{kind: writesThrough}) {
		return false
	}
	isGiven := false
	for _, arg := range call.Extra.Args {
		if f.body.At(arg).Type.Indirect() {
			_, inside := partOf(l.address, f.value(arg).Object())
			isGiven = isGiven || inside
		}
	}
	mayReach := byName || isGiven || l.address.IsBytes() || !l.typ.Address() && f.may(callee, action{kind: readsInput})
	if !mayReach {
		return false
	}
	g := f.function(callee)
	address, ok := f.addressInCallee(g, call, l.address)
	return ok && g.changes(g.location(address, l.typ))
}

// callbackMayChange says whether a call through a pointer may store to a global or a member.
func (f *function) callbackMayChange(l *location, at ir.Value) bool {
	changes := func(target *ir.Body) bool { return f.may(target, l.write) && f.mayChange(target, l, f.body.At(at)) }
	isShared := l.write.kind == writesName && l.write.reachesCallers()
	return isShared && slices.ContainsFunc(f.targetsOf(ir.Point{Body: f.body, Instr: at}), changes)
}

// fillsUnseen is for a function that writes input through a parameter, by pointers whose expressions do not show where.
// It guesses that this reaches a location if the function reads the input itself, or if nothing untrusted was there before.
// A wrong guess refuses a tested member beside the buffer, or hides one that a helper copies input over.
func (f *function) fillsUnseen(callee *ir.Body, l *location, at ir.Value) bool {
	if l.typ.Address() {
		return false
	}
	call := f.body.At(at)
	for i, arg := range call.Extra.Args[:min(callee.Params, len(call.Extra.Args))] {
		if f.labels.Fills(callee, i) && f.dataTaint(arg) != nil && f.writeCovers(l, arg, library.Unknown, call) {
			old := f.contents(l.address, l.typ, at)
			return f.may(callee, action{kind: readsInput}) || old.IsConstant() || l.isText()
		}
	}
	return false
}

// changes says whether the function may leave something else in a location than it found.
func (f *function) changes(l *location) bool {
	if l.changed == nil {
		l.changed = new(false) // for a cycle of calls
		first := f.readAtEntry(l).AsSymbol()
		*l.changed = slices.ContainsFunc(f.returns, func(at ir.Value) bool {
			last := f.read(l, f.body.BlockOf(at), at)
			return f.stepFrom(first, last, map[*linear.Symbol]linear.Interval{}) != linear.Interval{}
		})
	}
	return *l.changed
}

// addressInCallee gives an address as the function g sees it, and says whether g can reach it.
// It guesses that a pointer which was read from memory lies there still.
// A wrong guess hides what g writes through the pointer, or refuses a use for a write to another buffer.
func (f *function) addressInCallee(g *function, call *ir.Instr, address linear.Expr) (linear.Expr, bool) {
	object := address.Object()
	if object == nil {
		return linear.Expr{}, false
	}
	for i, arg := range call.Extra.Args[:min(len(g.params), len(call.Extra.Args))] {
		if !g.params[i].Pointer {
			continue
		}
		if apart := address.Minus(f.value(arg)); apart.IsConstant() && apart.Constant >= 0 {
			return g.params[i].Expr().Plus(apart), true
		}
	}
	offset := address.Minus(object.Expr())
	if !offset.IsConstant() {
		return linear.Expr{}, false
	}
	switch object.Kind {
	case linear.VarAddress:
		return address, !isLocal(object)
	case linear.MemberAddress, linear.TextAddress:
		whole, ok := f.addressInCallee(g, call, object.X)
		return f.symbols.Intern(object.Shape, whole, linear.Expr{}).Plus(offset), ok
	case linear.Initial, linear.Phi, linear.Modified, linear.Filled:
		if holder, ok := f.addressInCallee(g, call, object.X); ok {
			return g.readAtEntry(g.location(holder, object.Type)).Plus(offset), true
		}
	}
	return linear.Expr{}, false
}

// calleeInput is a symbol that the function which a call goes to has from its caller.
type calleeInput struct {
	call  ir.Value
	input *linear.Symbol
}

// valueInCaller gives such a symbol as the caller sees it at a call, and says whether it has it.
func (f *function) valueInCaller(call ir.Value, input *linear.Symbol) (linear.Expr, bool) {
	key := calleeInput{call, input}
	outer, known := f.inCaller[key]
	if !known {
		if found, ok := f.findValueInCaller(call, input); ok {
			outer = &found
		}
		f.inCaller[key] = outer
	}
	if outer == nil {
		return linear.Expr{}, false
	}
	return *outer, true
}

func (f *function) findValueInCaller(call ir.Value, input *linear.Symbol) (linear.Expr, bool) {
	if input.Kind == linear.Parameter {
		args := f.body.At(call).Extra.Args
		if int(input.N) >= len(args) {
			return linear.Expr{}, false
		}
		return f.valueAs(args[input.N], input.Type), true
	}
	address, ok := f.addressInCaller(call, input.X)
	switch {
	case !ok:
		return linear.Expr{}, false
	case address.Root().Kind == linear.StringLiteral && input.Type == textType:
		return linear.Expr{}, true
	}
	return f.contents(address, input.Type, call), true
}

// addressInCaller is valueInCaller for an address that is made from such symbols.
func (f *function) addressInCaller(call ir.Value, address linear.Expr) (linear.Expr, bool) {
	args, ok := f.body.At(call).Extra.Args, true
	var translate func(s *linear.Symbol) linear.Expr
	translate = func(s *linear.Symbol) linear.Expr {
		switch {
		case isParameter(s): // a struct that is passed by value
			if i := int(s.Var.Index); i < len(args) && f.body.Uncast(args[i]).Op == ir.Load {
				return f.value(f.body.Uncast(args[i]).X)
			}
			ok = false
			return linear.Expr{}
		case s.IsComputed():
			return f.symbols.Compute(s.Shape, s.X.Substitute(translate), s.Y.Substitute(translate))
		}
		outer, known := f.valueInCaller(call, s)
		ok = ok && known
		return outer
	}
	address = address.Substitute(translate)
	return address, ok && address.Root() != nil
}

// valueAtExit gives a Returned or a Modified as the function g has it at one of its returns.
func (f *function) valueAtExit(g *function, s *linear.Symbol, exit ir.Value) linear.Expr {
	if s.Kind == linear.Returned {
		return g.valueAs(g.body.At(exit).X, g.body.Func.Contract.Result.Type)
	}
	address, _ := f.addressInCallee(g, f.body.At(s.At), s.X)
	return g.contents(address, s.Type, exit)
}

// fixedResult gives the constant that a function always returns, as a helper for errors does, and says whether there is one.
func (p *Program) fixedResult(b *ir.Body, depth int) (result int64, isFixed bool) {
	const longest = 400
	if len(b.Instrs) > longest || depth == 0 {
		return 0, false
	}
	for i := range b.Blocks {
		exit := terminator(b, &b.Blocks[i])
		if exit.Op != ir.Return || exit.X == 0 {
			continue
		}
		in := b.Uncast(exit.X)
		own, isKnown := in.Int, in.Is(ir.Known)
		if in.Op == ir.Call && p.callee(b, in) != nil {
			own, isKnown = p.fixedResult(p.callee(b, in), depth-1)
		}
		if !isKnown || isFixed && own != result {
			return 0, false
		}
		result, isFixed = own, true
	}
	return result, isFixed
}
