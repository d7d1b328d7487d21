package lower

// This file lowers statements to blocks.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
)

func (f *builder) stmt(s syntax.Stmt) {
	if s == nil {
		return
	}
	outer := f.release
	if escape := f.unit.Escapes[s]; escape != nil {
		f.release = f.released(outer, escape.Lines)
	}
	if _, labelled := s.(*syntax.Labelled); !labelled {
		f.arraySizes(f.unit.Sizes[s])
	}
	f.run(s, outer)
	f.release = outer
}

// run lowers one statement. A directive before if, switch or a loop covers only
// its controlling expressions, so the body runs under the outer ones.
func (f *builder) run(s syntax.Stmt, outer *ir.Release) {
	switch s := s.(type) {
	case *syntax.ExprStmt:
		if y := f.yield; y != nil && y.of == s.X && s.X != nil {
			v := f.value(s.X)
			y.value = f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Given, X: v, Type: f.at(v).Type}, s.X.Base().Span)
		} else {
			f.discard(s.X)
		}
	case *syntax.Decl:
		f.declaration(s)
	case *syntax.Block:
		f.scope(s)
	case *syntax.If:
		f.ifStmt(s, outer)
	case *syntax.Switch:
		f.switchStmt(s, outer)
	case *syntax.Loop:
		f.loop(s, outer)
	case *syntax.Labelled:
		f.labelled(s, outer)
	case *syntax.Jump:
		f.jump(s)
	case *syntax.Asm:
		f.asm(s)
	case *syntax.Bad:
		f.bad(s)
	}
}

// inner lowers a statement under the directives that are outside its parent.
func (f *builder) inner(s syntax.Stmt, outer *ir.Release) {
	own := f.release
	f.release = outer
	f.stmt(s)
	f.release = own
}

func (f *builder) scope(s *syntax.Block) {
	if s.Deferred {
		f.cleanups = append(f.cleanups, &cleanup{deferred: s.List[0], release: f.release})
		return
	}
	defer f.endScope(len(f.cleanups))
	for _, inner := range s.List {
		f.stmt(inner)
	}
}

func (f *builder) arraySizes(sizes []syntax.Expr) {
	for _, size := range sizes {
		if _, known := f.Number(size); !known {
			v := f.value(size)
			f.emit(ir.Instr{Op: ir.Observe, Delay: ir.BySize, X: v}, size.Base().Span)
			v = f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Same, X: v, Type: f.at(v).Type}, size.Base().Span)
			f.sizes[size] = f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Given, X: v, Type: f.at(v).Type}, size.Base().Span)
		}
	}
}

func (f *builder) ifStmt(s *syntax.If, outer *ir.Release) {
	yes, end := &block{}, &block{}
	no := end
	if s.Else != nil {
		no = &block{}
	}
	f.condition(s.Cond, yes, no, false)
	f.start(yes)
	f.inner(s.Then, outer)
	if s.Else != nil {
		f.edge(end)
		f.start(no)
		f.inner(s.Else, outer)
	}
	f.fallInto(end)
}

// cases collects the labels of a switch.
type cases struct {
	from       *block
	branch     *ir.Extra
	hasDefault bool
	// ranges says that some label stands for more than one number.
	ranges bool
}

func (f *builder) switchStmt(s *syntax.Switch, outer *ir.Release) {
	own, end := &cases{branch: &ir.Extra{}}, &block{}
	f.emit(ir.Instr{Op: ir.Branch, X: f.value(s.Cond), Extra: own.branch}, s.Cond.Base().Span)
	own.from = f.current()
	cases, breaks := f.cases, f.breaks
	f.cases, f.breaks = own, exit{end, len(f.cleanups)}
	f.start(&block{})
	f.inner(s.Body, outer)
	f.cases, f.breaks = cases, breaks
	if !own.hasDefault {
		own.from.next, own.branch.Cases = append(own.from.next, end), append(own.branch.Cases, 0)
	}
	if n, known := f.Number(s.Cond); known && !own.ranges {
		f.decideSwitch(own, n)
	}
	f.fallInto(end)
}

func (f *builder) loop(s *syntax.Loop, outer *ir.Release) {
	if s.TestLast && f.unit.Escapes[s] != nil && f.isMacro(s) {
		outer = f.release
	}
	defer f.endScope(len(f.cleanups))
	f.stmt(s.Init)
	head, body, post, end := &block{}, &block{}, &block{}, &block{}
	f.fallInto(head)
	if !s.TestLast {
		f.loopTest(s.Cond, body, end)
		f.start(body)
	}
	breaks, continues := f.breaks, f.continues
	f.breaks, f.continues = exit{end, len(f.cleanups)}, exit{post, len(f.cleanups)}
	f.inner(s.Body, outer)
	f.breaks, f.continues = breaks, continues
	f.fallInto(post)
	switch again, known := f.Truth(s.Cond); {
	case !s.TestLast:
		f.discard(s.Post)
		f.edge(head)
	case known && !again: // do ... while (0) is no loop
		f.edge(end)
	default:
		f.loopTest(s.Cond, head, end)
	}
	f.start(end)
}

func (f *builder) loopTest(test syntax.Expr, body, end *block) {
	if test != nil {
		f.condition(test, body, end, true)
		return
	}
	f.edge(body, end)
	f.current().Exit = ir.ToFirst
}

// isMacro says whether a loop is do ... while (0) on one line, which is how a
// macro spells one statement.
func (f *builder) isMacro(s *syntax.Loop) bool {
	again, known := f.Truth(s.Cond)
	return known && !again && f.File.Pos(lex.At(s.First)).Line == f.File.Pos(lex.At(s.Cond.Base().Last)).Line
}

func (f *builder) labelled(s *syntax.Labelled, outer *ir.Release) {
	if s.Label.IsName() {
		f.label(s.Label)
	} else if f.cases != nil {
		f.fallInto(&block{})
		f.caseLabel(s)
	}
	switch s.Body.(type) {
	case *syntax.If, *syntax.Switch, *syntax.Loop:
		// A directive before the label reaches as far as one after it would.
		if f.unit.Escapes[s.Body] == nil && f.unit.Sizes[s.Body] == nil {
			f.run(s.Body, outer)
			return
		}
	}
	f.stmt(s.Body)
}

func (f *builder) caseLabel(s *syntax.Labelled) {
	var highest ir.Value
	if len(s.Values) > 0 {
		highest = f.constant(s.Values[len(s.Values)-1])
		if len(s.Values) > 1 {
			f.at(highest).Flags |= ir.Ranges
		}
	}
	own := f.cases
	own.from.next, own.branch.Cases = append(own.from.next, f.current()), append(own.branch.Cases, highest)
	own.hasDefault, own.ranges = own.hasDefault || s.Label == lex.Default, own.ranges || len(s.Values) > 1
}

// bad lowers a statement that was not understood to a use of all that it names.
func (f *builder) bad(s *syntax.Bad) {
	defer f.with(ir.Detached)()
	in := ir.Instr{Op: ir.Opaque, Extra: &ir.Extra{}}
	for _, ref := range f.unit.Suspects[s] {
		switch o, at := ref.Object, lex.At(ref.At); {
		case o == nil && !in.Is(ir.Annotates):
			in.Flags, in.Extra.Blame = ir.Annotates, span(at)
		case o == nil || o.Class == sema.Constant || o.Param && !o.Local():
		case o.Class == sema.Func:
			in.Extra.Args = append(in.Extra.Args, f.functionAddress(o, at))
		case o.Class == sema.Typedef:
			v := f.add(&ir.Var{Decl: f.decl(o.Name, o.At, o.Type, f.NotesOf(o.Notes, o.Type)), Escapes: true})
			in.Extra.Args = append(in.Extra.Args, f.ref(f.name(v, at), at))
		default:
			in.Extra.Args = append(in.Extra.Args, f.ref(f.name(f.variableOf(o), at), at))
		}
	}
	f.emit(in, lex.At(s.At))
}
