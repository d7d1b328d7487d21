// Package origin finds the arguments that hold a secret before it has its label, or beside it:
//
//	printf("password is %s\n", value);
//	user.password = strdup(value);
//
// It starts at each copy into an annotated secret, goes back to the variables that have the same data, and lists
// the calls that get one of those on the same path. The flow graph then says which of these calls leak it.
package origin

// This file finds the copies, and lists the uses.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// Use is an argument that has the data of a secret.
type Use struct {
	Names policy.Set
	Trail []violation.Hop
	// IsCopied says that the call takes all of it into other text, which so holds the secret too. Any other
	// call may take a plain word out of it, so only a leak inside that call counts.
	IsCopied bool
}

// Finder holds what is known of one program.
type Finder struct {
	program *track.Program
	budget  *plan.Budget
	bodies  map[*ir.Body]*body
}

// NewFinder starts on a whole program.
func NewFinder(budget *plan.Budget) *Finder {
	return &Finder{program: track.NewProgram(), budget: budget, bodies: map[*ir.Body]*body{}}
}

// body is what is found in one.
type body struct {
	*track.Body
	finder *Finder
	uses   map[ir.Value]Use
	// moves says where the data of its parameters goes.
	moves []move
	// before has the blocks that onward leads from. It is nil until it is needed.
	before [][]int32
	// lastReach serves all the moves of one call.
	lastReach reach
}

// secret is an annotated place, and a copy into it.
type secret struct {
	names policy.Set
	trail []violation.Hop
}

// Uses gives those of a body, by their values.
func (f *Finder) Uses(of *ir.Body) map[ir.Value]Use { return f.bodyOf(of).uses }

func (f *Finder) bodyOf(of *ir.Body) *body {
	if known := f.bodies[of]; known != nil {
		return known
	}
	b := &body{Body: f.program.Of(of), finder: f, uses: map[ir.Value]Use{}}
	f.bodies[of] = b
	for at := range ir.Value(len(b.Instrs)) {
		switch in := b.At(at); {
		case in.Op == ir.Return && in.X != 0 && track.IsBytes(b.At(in.X).Type):
			b.follow(at, in.X, move{to: toResult})
		case in.Op == ir.Store && track.IsBytes(in.Type):
			b.noteCopy(at, in.Y, b.Behind(b.Place(in.X)), false)
		case in.Op == ir.Store && b.copiedByte(in) != 0:
			b.noteCopy(at, b.copiedByte(in), b.Place(in.X), false)
		case in.Op == ir.Call:
			b.noteCall(at)
		}
	}
	return b
}

func (b *body) noteCall(at ir.Value) {
	call := b.At(at)
	for _, m := range b.movesOf(call) {
		source := call.Extra.Args[m.from]
		switch {
		case m.to == toSecret:
			b.follow(at, source, move{to: toSecret, isPart: m.isPart, secret: m.secret, inner: &m})
		case m.to != toResult:
			b.noteCopy(at, source, b.bufferOf(call.Extra.Args[m.to]), m.isPart)
		}
	}
}

// bufferOf gives the bytes that an argument lets a function write: those of buf for both buf and &buf.
func (b *body) bufferOf(arg ir.Value) *track.Path {
	target, _ := b.Target(arg)
	if b.Uncast(arg).Type.Pointee().Kind == ir.Pointer {
		return b.Behind(target)
	}
	return target
}

// noteCopy follows the source of a copy, if that goes into a secret or to the caller.
func (b *body) noteCopy(at, source ir.Value, into *track.Path, isPart bool) {
	names, by, d := into.Secrecy()
	if into = b.Resolve(into); names.Empty() {
		names, by, d = into.Secrecy()
	}
	switch {
	case !names.Empty():
		copied := violation.Hop{Kind: violation.CopiedInto, At: b.Pos(b.At(source).Outer), Name: d.Name}
		b.follow(at, source, move{to: toSecret, isPart: isPart, secret: secret{names, []violation.Hop{copied, {Kind: violation.Annotated, By: by, Name: d.Name}}}})
	case into != nil && b.ParamOf(into) >= 0:
		if param := b.BehindParam(b.ParamOf(into)); into == param || into == b.Behind(param) {
			b.follow(at, source, move{to: b.ParamOf(into), isPart: isPart})
		}
	}
}

// copiedByte gives the pointer that a store takes its byte from, as in to[j++] = from[i++], or 0.
func (b *body) copiedByte(store *ir.Instr) ir.Value {
	load := b.Uncast(store.Y)
	if load.Op == ir.Load && b.At(load.X).Op == ir.Name && len(b.Stores(b.At(load.X).Var)) == 1 {
		load = b.Uncast(b.At(b.Stores(b.At(load.X).Var)[0]).Y)
	}
	if b.At(store.X).Op != ir.Deref || store.Type.Kind != ir.Arithmetic || store.Type.Size > 1 {
		return 0
	}
	return b.elementOf(load)
}

// elementOf gives the pointer that a load reads a byte behind, without its index, or 0.
func (b *body) elementOf(load *ir.Instr) ir.Value {
	if load.Op != ir.Load || b.At(load.X).Op != ir.Deref || !track.IsBytes(b.At(b.At(load.X).X).Type) {
		return 0
	}
	pointer := b.At(load.X).X
	if b.At(pointer).Op == ir.Offset {
		pointer = b.At(pointer).X
	}
	if b.At(pointer).Type.Pointee().Const && b.Uncast(pointer).Op == ir.Ref {
		return 0 // a table of digits
	}
	return pointer
}

// noteUses lists the arguments of a call that have a holder's data, if the call is on a path with the copy.
func (t *trace) noteUses(at ir.Value, h holder) {
	call := t.At(at)
	if t.goal.to != toSecret || at == t.goal.at || t.carriers[at] {
		return
	}
	for i, arg := range call.Extra.Args {
		isCopied, mayLeak := t.intakeOf(call, i, h)
		pointer := arg
		if element := t.elementOf(t.Uncast(arg)); element != 0 && !h.isLine && t.LoopOf(t.BlockOf(at)) != nil {
			pointer = element // a dump, byte by byte
		}
		target, moved := t.Target(pointer)
		if use := t.uses[arg]; target != h.data || moved || !mayLeak || use.Names.Covers(t.goal.names) || !t.areOnOnePath(at, t.goal.at) {
			continue
		}
		t.found = append(t.found, foundUse{at, arg, isCopied})
	}
}

// intakeOf says how a call takes argument i.
func (t *trace) intakeOf(call *ir.Instr, i int, h holder) (isCopied, mayLeak bool) {
	c := t.ContractOf(call)
	switch slot := c.Param(i); {
	case slot.Target || slot.Fills:
		return false, false
	case c.Type.Variadic && i >= len(c.Params) && len(c.Params) > 0 && track.IsBytes(c.Params[len(c.Params)-1].Type):
		return true, true // it follows a format
	case slot.Source:
		isAppended := !h.isLine && slot.Text && slices.ContainsFunc(c.Params, func(s *ir.Slot) bool { return s.Target })
		return isAppended, isAppended
	}
	return false, true
}
