package lower

// This file holds the state of one body, and puts its blocks and instructions together.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// builder lowers one body.
type builder struct {
	*lowerer
	unit *sema.Unit
	def  *sema.Definition
	body *ir.Body
	// outer is the function around a nested one.
	outer  *builder
	locals map[*sema.Object]*ir.Var
	instrs []ir.Instr
	blocks []*block
	// release and flags go to every instruction that is added.
	release *ir.Release
	flags   ir.Flags
	// sizes gives the value of each array size that varies.
	sizes map[syntax.Expr]ir.Value
	// afterOption says that the last element of a list was the literal "-c".
	afterOption bool
	// afterAddress says that it was the address of data.
	afterAddress bool

	jumps
	// yield receives the value of the innermost statement expression.
	yield *yield
}

// block is a block whose successors may not have been started yet.
type block struct {
	ir.Block
	number int32
	next   []*block
}

func (l *lowerer) newFunction(u *sema.Unit, def *sema.Definition, outer *builder) *builder {
	f := &builder{
		lowerer: l, unit: u, def: def, outer: outer, locals: map[*sema.Object]*ir.Var{}, sizes: map[syntax.Expr]ir.Value{},
		body:  &ir.Body{Unit: l.Unit, Span: span(u.Span), Touched: u.Touched, Options: l.Everywhere},
		jumps: jumps{labels: map[lex.Sym]*block{}},
	}
	f.instrs, l.buffer = append(l.buffer[:0], ir.Instr{Type: ir.AnyType}), nil
	f.start(&block{})
	return f
}

// define lowers a function's definition.
func (f *builder) define() {
	o := f.def.Object
	f.body.Func, f.body.Options = f.function(o), f.Options(o)
	if !o.Static && f.Everywhere.Has(annot.Program) {
		f.body.Visible = f.VisibleHeaders(o)
	}
	if terms := o.Notes.Terms; terms != nil {
		for _, d := range terms.Excuses {
			f.body.Excuses = append(f.body.Excuses, f.annotation(d))
		}
	}
	if f.outer != nil {
		f.body.Options |= f.outer.body.Options &^ annot.Body
	}
	for _, param := range f.def.Params {
		f.local(param)
	}
	f.body.Params = len(f.def.Params)
	// A token gives about one instruction.
	f.instrs = slices.Grow(f.instrs, int(f.unit.Last-f.unit.First))
	f.stmt(f.def.Body)
	f.emit(ir.Instr{Op: ir.Return}, lex.At(f.def.Body.Last))
	f.finishJumps()
	f.finish()
	f.body.Func.Bodies = append(f.body.Func.Bodies, f.body)
}

func (f *builder) finish() {
	f.current().End = ir.Value(len(f.instrs))
	// A buffer that is nearly full is given away, so that a long function is never held twice.
	if 4*len(f.instrs) >= 3*cap(f.instrs) {
		f.body.Instrs = slices.Clip(f.instrs)
	} else {
		f.body.Instrs, f.buffer = slices.Clone(f.instrs), f.instrs
	}
	f.body.Blocks = make([]ir.Block, len(f.blocks))
	for i, b := range f.blocks {
		for _, next := range b.next {
			if next.number > 0 { // invalid C may go to a label that does not exist
				b.Succs = append(b.Succs, next.number)
			}
		}
		f.body.Blocks[i] = b.Block
	}
	f.Unit.Bodies, f.Bodies[f.body] = append(f.Unit.Bodies, f.body), f.unit
}

// local gives the variable of an object that is declared in this function or one around it.
func (f *builder) local(o *sema.Object) *ir.Var {
	for around := f; around != nil; around = around.outer {
		if v := around.locals[o]; v != nil {
			v.Captured = v.Captured || around != f
			return v
		}
	}
	v := f.variable(o)
	switch {
	case o.Static:
		v.Storage = ir.StaticLocal
	case o.Param:
		v.Storage = ir.Param
	case o.Temporary:
		v.Storage = ir.Temporary
	}
	if v.Labelled() {
		f.Locals[o] = flat(f.NotesOf(f.OwnNotes(o), o.Type))
	}
	f.locals[o] = f.add(v)
	return v
}

func (f *builder) add(v *ir.Var) *ir.Var {
	v.Index, f.body.Locals = int32(len(f.body.Locals)), append(f.body.Locals, v)
	return v
}

// temporary makes a variable that has only the label of its type.
func (f *builder) temporary(t *sema.Type) *ir.Var {
	return f.add(&ir.Var{Decl: f.decl("", lex.None, t, f.NotesOf(sema.Notes{}, t)), Storage: ir.Temporary, Escapes: true})
}

func (f *builder) current() *block { return f.blocks[len(f.blocks)-1] }

// start makes b the current block. No edge is added from the one before it.
func (f *builder) start(b *block) {
	here := ir.Value(len(f.instrs))
	if len(f.blocks) > 0 {
		f.current().End = here
	}
	b.Start, b.number = here, int32(len(f.blocks))
	f.blocks = append(f.blocks, b)
}

// edge lets control go from the current block to these.
func (f *builder) edge(to ...*block) { f.current().next = append(f.current().next, to...) }

// fallInto goes on in b.
func (f *builder) fallInto(b *block) {
	f.edge(b)
	f.start(b)
}

// emit adds an instruction for the tokens of a span.
func (f *builder) emit(in ir.Instr, at lex.Span) ir.Value {
	if in.Type == nil {
		in.Type = ir.AnyType
	}
	if in.Release == nil {
		in.Release = f.release
	}
	if in.Op == ir.Store && f.def != nil {
		f.releaseStore(&in)
	}
	in.At, in.Outer, in.Flags = span(at), span(at), in.Flags|f.flags
	f.instrs = append(f.instrs, in)
	return ir.Value(len(f.instrs) - 1)
}

// releaseStore carries out for(function writes name).
func (f *builder) releaseStore(store *ir.Instr) {
	written := (&ir.Body{Instrs: f.instrs}).DeclOf(store.X)
	if written == nil {
		return
	}
	if escape := f.WriteEscape(f.def.Object.Name, written.Name); escape != nil {
		store.Release = f.released(store.Release, escape.Lines)
	}
}

func (f *builder) at(v ir.Value) *ir.Instr { return &f.instrs[v] }

// spanOf gives the tokens of a value, with its parentheses.
func (f *builder) spanOf(v ir.Value) lex.Span {
	return lex.Span{First: lex.Index(f.at(v).Outer.First), Last: lex.Index(f.at(v).Outer.Last)}
}

// with sets flags on the instructions to come, and gives what undoes that.
func (f *builder) with(flags ir.Flags) (restore func()) {
	before := f.flags
	f.flags |= flags
	return func() { f.flags = before }
}
