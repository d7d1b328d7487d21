package bounds

// This file finds what a place holds at an instruction, by going back to the last
// write. Two addresses are taken for the same place only if their forms show it.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// maxVisits bounds the blocks that the reads of one function go back through.
// Past it, a read knows only of the writes in its own block.
const maxVisits = 2_000_000

type memory struct {
	places map[placeKey][]*place
	visits int
}

func newMemory() memory { return memory{places: map[placeKey][]*place{}} }

type placeKey struct {
	hash uint64
	span interval
}

// place is an address, read as one type.
type place struct {
	address form
	typ     *ir.Type
	// register is set if it is such a variable, and own is what a write to it by name counts as.
	register *ir.Var
	own      effect
	// birth is the block where the address is computed, and input says that the caller knows it.
	birth int32
	input bool
	// starts has what it holds at the start of a block, and after what a write has left.
	starts map[int32]form
	after  map[ir.Value]*form
	// changed remembers whether the function leaves something else there than it found.
	changed *bool
}

func (f *function) place(address form, t *ir.Type) *place {
	key := placeKey{address.hash(), spanOf(t)}
	for _, p := range f.places[key] {
		if p.address.equal(address) {
			return p
		}
	}
	p := &place{address: address, typ: t, input: true, starts: map[int32]form{}, own: effect{deed: writesThrough}}
	f.places[key] = append(f.places[key], p)
	if s := address.only(); s != nil && (s.kind == variable || s.kind == member) {
		if p.own = (effect{variable: s.variable, field: s.field}); f.isRegister(s.variable) {
			p.register = s.variable
		}
	}
	address.leaves(func(s *symbol) {
		if p.input = p.input && s.input; f.blocks[s.block].order > f.blocks[p.birth].order {
			p.birth = s.block
		}
	})
	if root := rootOf(address); root != nil && root.kind == variable && !root.variable.Lasting() {
		p.input = false
	}
	return p
}

// rootOf gives the outermost object that an address lies in, or nil.
func rootOf(address form) *symbol {
	object := address.object()
	for object != nil && (object.kind == member || object.kind == text) {
		object = object.x.object()
	}
	return object
}

// within gives the address of the part of an object that an address lies in, and says whether there is one.
func within(address form, object *symbol) (form, bool) {
	for {
		switch own := address.object(); {
		case own == nil:
			return form{}, false
		case own == object:
			return address, true
		case own.kind != member && own.kind != text:
			return form{}, false
		default:
			address = own.x
		}
	}
}

// contents gives what an address holds just before an instruction.
func (f *function) contents(address form, t *ir.Type, at ir.Value) form {
	return f.before(f.place(address, t), f.body.BlockOf(at), at)
}

func (f *function) contentsAtEnd(address form, t *ir.Type, number int32) form {
	return f.before(f.place(address, t), number, f.body.Blocks[number].End)
}

func (f *function) before(p *place, number int32, at ir.Value) form {
	writes := f.blocks[number].writes
	end, _ := slices.BinarySearch(writes, at)
	for _, write := range slices.Backward(writes[:end]) {
		if held := f.written(p, write); held != nil {
			return *held
		}
	}
	held, known := p.starts[number]
	if !known {
		held = f.atStart(p, number)
		p.starts[number] = held
	}
	return held
}

func (f *function) atStart(p *place, number int32) form {
	block := &f.blocks[number]
	if f.visits++; number == 0 || block.order <= f.blocks[p.birth].order || f.visits > maxVisits {
		return f.atBirth(p, number)
	}
	var held form
	same, first := block.loop == nil || !f.changesIn(p, block.loop), true
	for _, e := range block.into {
		if same && !f.goesBack(e, number) {
			other := f.before(p, e.From, f.body.Blocks[e.From].End)
			same, held, first = first || other.equal(held), other, false
		}
	}
	if same {
		return held
	}
	s := f.leaf(merged, p.typ, 0)
	s.block, s.x = number, p.address
	return s.alone
}

func (f *function) atBirth(p *place, number int32) form {
	if v := p.own.variable; v != nil && v.Storage == ir.Param && int(v.Index) < len(f.params) && f.body.Locals[v.Index] == v && number == 0 {
		return f.params[v.Index].alone
	}
	s := f.leaf(initial, p.typ, 0)
	s.block, s.x, s.input = number, p.address, number == 0 && (p.input || f.isPassedByValue(p.address))
	return s.alone
}

// isPassedByValue says whether an address is that of a member of a parameter.
func (f *function) isPassedByValue(address form) bool {
	root, plain := rootOf(address), true
	address.leaves(func(*symbol) { plain = false })
	return plain && root != nil && root.kind == variable && root.variable.Storage == ir.Param && !root.variable.Captured
}

// changesIn says whether a loop may write to a place. A pointer is taken to change only by name.
func (f *function) changesIn(p *place, l *loop) bool {
	if f.does(l, p.own) || p.register != nil {
		return f.does(l, p.own)
	}
	if root := rootOf(p.address); root != nil && root.kind == variable && f.does(l, effect{variable: root.variable}) {
		return true
	}
	return !p.typ.Address() && f.does(l, effect{deed: writesThrough})
}

// written gives what an instruction leaves in a place, or nil if it leaves it alone.
func (f *function) written(p *place, at ir.Value) *form {
	in := f.body.At(at)
	target := f.body.At(in.X)
	switch {
	case in.Op == ir.Store && (p.register != nil || f.isRegister(target.Var)):
		if target.Var != p.register {
			return nil
		}
		f.value(at)
		return f.values[at]
	case p.register != nil && in.Var != p.register, in.Op == ir.Declare && f.isRegister(in.Var) && p.register == nil:
		return nil
	case in.Op == ir.Store && target.Field != nil && p.own.field != nil && target.Field != p.own.field && target.Type.Kind != ir.Composite:
		return nil
	}
	if held, known := p.after[at]; known {
		return held
	}
	var held *form
	switch root := rootOf(p.address); {
	case in.Op == ir.Store:
		held = f.afterStore(p, at, in)
	case in.Op == ir.Call:
		held = f.afterCall(p, at, in)
	case root != nil && root.variable == in.Var:
		held = f.anew(unwritten, p, at)
	}
	if held != nil {
		if p.after == nil {
			p.after = map[ir.Value]*form{}
		}
		p.after[at] = held
	}
	return held
}

func (f *function) anew(k kind, p *place, at ir.Value) *form {
	s := f.leaf(k, p.typ, at)
	s.x = p.address
	return &s.alone
}

func (f *function) afterStore(p *place, at ir.Value, in *ir.Instr) *form {
	target, t := f.value(in.X), f.body.At(in.X).Type
	part, inside := within(p.address, target.object())
	apart, source := part.minus(target), f.body.Uncast(in.Y)
	switch exact := apart.equal(form{}); {
	case p.typ == textType:
		if _, holds := within(target, p.address.only().x.object()); (inside || holds) && (f.labels.Number(f.body, in.Y) != nil || f.labels.Data(f.body, in.Y) != nil) {
			return f.anew(filled, p, at)
		}
		return nil
	case !inside || apart.isConstant() && !exact:
		return nil
	case in.Is(ir.Element) && f.isInArray(in.X):
		return f.anew(filled, p, at) // the IR does not say which element
	case exact && part.equal(p.address) && t.Size == p.typ.Size && t.Kind != ir.Composite:
		return new(f.value(at))
	case exact && t.Kind == ir.Composite && source.Op == ir.Load && !part.equal(p.address):
		return new(f.contents(f.moved(p.address, target, f.value(source.X)), p.typ, at))
	case exact || f.labels.Number(f.body, in.Y) != nil && part.equal(p.address):
		return f.anew(filled, p, at)
	}
	return nil
}

func (f *function) isInArray(place ir.Value) bool {
	in := f.body.At(place)
	for in.Op == ir.Member {
		in = f.body.At(in.X)
	}
	return in.Op != ir.Name || in.Type.Kind == ir.Array
}

// moved gives the address that lies in the struct at to as a given one does in the struct at from.
func (f *function) moved(address, from, to form) form {
	object := address.object()
	if object == from.object() {
		return address.minus(from).plus(to)
	}
	return address.minus(object.alone).plus(f.intern(object.shape, f.moved(object.x, from, to), form{}))
}

func (f *function) afterCall(p *place, at ir.Value, call *ir.Instr) *form {
	inputs, function := f.body.InputsOf(call), f.body.Callee(call)
	if callee := f.callee(f.body, call); callee != nil && !inputs.Has(annot.Fills) {
		if f.mayChange(callee, p, call) {
			return f.anew(left, p, at)
		} else if f.fillsUnseen(callee, p, at) {
			return f.anew(filled, p, at)
		}
		return nil
	}
	known := function.Facts()
	if root := rootOf(p.address); known.Is(library.Scatters) && !p.typ.Address() && root != nil && root.kind == variable && root.variable.Escapes {
		return f.anew(filled, p, at)
	}
	for i, arg := range call.Extra.Args {
		if !writesArgument(f.body, call, i) || !f.reaches(p, arg, known, call) {
			continue
		}
		switch isSource := inputs.Has(annot.Fills); {
		case isSource || function != nil && function.Contract.Annotated() && f.handsOnInput(call, i):
			return f.anew(filled, p, at)
		case function == nil && !p.typ.Address() && f.labels.Data(f.body, arg) != nil && f.readsThroughPointer(Site{f.body, at}):
			return f.anew(filled, p, at)
		case function != nil && function.Contract.Annotated() && p.typ != textType:
			return f.anew(unwritten, p, at)
		case function != nil && function.Contract.Annotated():
			return nil
		}
		// Outside code ends no bound, but a variable that it is given does not keep its first value.
		if root := rootOf(p.address); root != nil && root.kind == variable || f.value(arg).equal(p.address) {
			if f.labels.Data(f.body, arg) == nil || f.contents(p.address, p.typ, at).isConstant() {
				return f.anew(filled, p, at)
			}
		}
	}
	return nil
}

// reaches says whether a write through an argument covers a place.
func (f *function) reaches(p *place, arg ir.Value, known *library.Facts, call *ir.Instr) bool {
	start := f.value(arg).mapped(f.firstValue)
	part, inside := within(p.address, start.object())
	if p.typ == textType {
		_, holds := within(start, p.address.only().x.object())
		return inside || holds
	}
	apart := part.minus(start)
	if !inside || apart.span().high < 0 || !apart.isConstant() && part.minus(start.object().alone).isConstant() {
		return false // what is read after a header leaves the header alone
	}
	if size := known.Size; size != nil && start.equal(f.value(arg)) && size.Each == nil && !known.Is(library.Wide) && int(size.Count) < len(call.Extra.Args) {
		return apart.minus(f.value(call.Extra.Args[size.Count])).span().low < 0
	}
	return true
}

// handsOnInput says whether a call is given something untrusted besides one argument.
func (f *function) handsOnInput(call *ir.Instr, except int) bool {
	for i, arg := range call.Extra.Args {
		if i != except && (f.labels.Data(f.body, arg) != nil || f.labels.Number(f.body, arg) != nil) {
			return true
		}
	}
	return false
}
