package bounds

// This file translates addresses and inputs between a caller and the function that it calls.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// mayChange says whether a call of the program's own function leaves something new in a place.
func (f *function) mayChange(callee *ir.Body, p *place, call *ir.Instr) bool {
	byName := p.own.deed == writesPlace && f.may(callee, p.own)
	if !byName && !f.may(callee, effect{deed: writesThrough}) {
		return false
	}
	given := false
	for _, arg := range call.Extra.Args {
		if f.body.At(arg).Type.Indirect() {
			_, inside := within(p.address, f.value(arg).object())
			given = given || inside
		}
	}
	if !byName && !given && (p.typ.Address() || !f.may(callee, effect{deed: readsInput})) {
		return false
	}
	g := f.function(callee)
	address, ok := f.inward(g, call, p.address)
	return ok && g.changes(g.place(address, p.typ))
}

// fillsUnseen says whether the flow graph has a function write input to a place, by pointers whose forms do not
// show it. That counts if the function reads the input itself, or if nothing untrusted was there before.
func (f *function) fillsUnseen(callee *ir.Body, p *place, at ir.Value) bool {
	call := f.body.At(at)
	for i, arg := range call.Extra.Args[:min(callee.Params, len(call.Extra.Args))] {
		if !p.typ.Address() && f.labels.Fills(callee, i) && f.labels.Data(f.body, arg) != nil && f.reaches(p, arg, library.Unknown, call) {
			old := f.contents(p.address, p.typ, at)
			return f.may(callee, effect{deed: readsInput}) || old.isConstant() || p.typ == textType
		}
	}
	return false
}

func (f *function) changes(p *place) bool {
	if p.changed == nil {
		p.changed = new(false) // for a cycle of calls
		first := f.before(p, 0, 0)
		for _, at := range f.returns {
			if f.stepOf(f.before(p, f.body.BlockOf(at), at), first.only(), map[*symbol]interval{}) != (interval{}) {
				*p.changed = true
				break
			}
		}
	}
	return *p.changed
}

// inward gives an address as the function g sees it, and says whether g can reach it.
func (f *function) inward(g *function, call *ir.Instr, address form) (form, bool) {
	object := address.object()
	if object == nil {
		return form{}, false
	}
	for i, arg := range call.Extra.Args[:min(len(g.params), len(call.Extra.Args))] {
		if !g.params[i].pointer {
			continue
		}
		if apart := address.minus(f.value(arg)); apart.isConstant() && apart.constant >= 0 {
			return g.params[i].alone.plus(apart), true
		}
	}
	offset := address.minus(object.alone)
	if !offset.isConstant() {
		return form{}, false
	}
	switch object.kind {
	case variable:
		return address, object.variable.Lasting()
	case member, text:
		whole, ok := f.inward(g, call, object.x)
		return f.intern(object.shape, whole, form{}).plus(offset), ok
	case initial, merged, left, filled:
		// The pointer was read from memory, and is taken to lie there still.
		if holder, ok := f.inward(g, call, object.x); ok {
			return g.before(g.place(holder, object.typ), 0, 0).plus(offset), true
		}
	}
	return form{}, false
}

// outward gives an input of the function g as the caller sees it at a call, and says whether it has it.
func (f *function) outward(g *function, at ir.Value, input *symbol) (form, bool) {
	key := passed{at, input}
	outer, known := f.given[key]
	if !known {
		if found, ok := f.findOutward(g, at, input); ok {
			outer = &found
		}
		f.given[key] = outer
	}
	if outer == nil {
		return form{}, false
	}
	return *outer, true
}

// passed is an input of the function that a call goes to.
type passed struct {
	call  ir.Value
	input *symbol
}

func (f *function) findOutward(g *function, at ir.Value, input *symbol) (form, bool) {
	if args := f.body.At(at).Extra.Args; input.kind == parameter {
		if int(input.n) >= len(args) {
			return form{}, false
		}
		return f.valueAs(args[input.n], input.typ), true
	}
	address, ok := f.addressOutward(g, at, input.x)
	if !ok {
		return form{}, false
	} else if rootOf(address).kind == literal && input.typ == textType {
		return form{}, true
	}
	return f.contents(address, input.typ, at), true
}

// addressOutward is outward for an address that is made from inputs.
func (f *function) addressOutward(g *function, at ir.Value, address form) (form, bool) {
	args, ok := f.body.At(at).Extra.Args, true
	var translate func(s *symbol) form
	translate = func(s *symbol) form {
		switch {
		case s.kind == variable && s.variable.Storage == ir.Param && !s.variable.Captured:
			if i := int(s.variable.Index); i < len(args) && f.body.Uncast(args[i]).Op == ir.Load {
				return f.value(f.body.Uncast(args[i]).X)
			}
			ok = false
			return form{}
		case s.isComputed():
			return f.compute(s.shape, s.x.mapped(translate), s.y.mapped(translate))
		}
		outer, known := f.outward(g, at, s)
		ok = ok && known
		return outer
	}
	address = address.mapped(translate)
	return address, ok && rootOf(address) != nil
}

// callersOf lists the calls of a body. If its address is taken, any call through a pointer of its type may be one.
func (p *Program) callersOf(b *ir.Body) []Site {
	if !p.addressed[b.Func] {
		return p.calls[b]
	}
	if _, known := p.allCalls[b]; !known {
		p.allCalls[b] = slices.Concat(p.calls[b], slices.DeleteFunc(slices.Clone(p.indirect), func(call Site) bool {
			return !slices.EqualFunc(call.Body.At(call.Instr).Extra.Bare.Params, b.Func.Contract.Params, func(x, y *ir.Slot) bool {
				return x.Type == nil || y.Type == nil || x.Type.String() == y.Type.String() && x.Type.Size == y.Type.Size
			})
		}))
	}
	return p.allCalls[b]
}

// leftBy gives, as the function g has it at one of its returns, the result of a call or what it left at an address.
func (f *function) leftBy(g *function, s *symbol, exit ir.Value) form {
	if s.kind == returned {
		return g.valueAs(g.body.At(exit).X, g.body.Func.Contract.Result.Type)
	}
	address, _ := f.inward(g, f.body.At(s.at), s.x)
	return g.contents(address, s.typ, exit)
}
