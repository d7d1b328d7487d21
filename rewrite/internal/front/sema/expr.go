package sema

// This file gives expressions their types.

import (
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

func (b *binder) expr(e syntax.Expr, u use) *Type {
	t := b.typeOf(e, u)
	b.meanings[e.Base().ID].typ = t
	if t.Kind == Array && u == stored {
		b.escape(e)
	}
	return t
}

func (b *binder) typeOf(e syntax.Expr, u use) *Type {
	switch e := e.(type) {
	case *syntax.Ident:
		return b.ident(e)
	case *syntax.Literal:
		return b.literal(e)
	case *syntax.Paren:
		return b.expr(e.X, u)
	case *syntax.Unary:
		return b.unary(e, u)
	case *syntax.IncDec:
		return b.expr(e.X, accessed)
	case *syntax.Binary:
		return b.binary(e, u)
	case *syntax.Assign:
		b.expr(e.Y, stored)
		b.addressed = syntax.Unparen(e.X)
		return b.expr(e.X, accessed).unqualified()
	case *syntax.Cond:
		return b.conditional(e)
	case *syntax.Call:
		return b.call(e)
	case *syntax.Index:
		return b.index(e)
	case *syntax.Member:
		return b.member(e)
	default:
		return b.withType(e, u)
	}
}

// withType is typeOf for the expressions that hold a type or a statement.
func (b *binder) withType(e syntax.Expr, u use) *Type {
	switch e := e.(type) {
	case *syntax.Cast:
		from, to := b.expr(e.X, u), b.typeName(e.Type)
		markBase(from, to)
		return to
	case *syntax.VaArg:
		b.expr(e.X, passed)
		return b.typeName(e.Type)
	case *syntax.Compound:
		t := b.typeName(e.Type)
		b.initialiser(e.Init, t, false)
		return t
	case *syntax.StmtExpr:
		return b.statementValue(e)
	case *syntax.Query:
		return b.query(e)
	case *syntax.Select:
		return b.selection(e, u)
	}
	panic("sema: unknown kind of expression")
}

func (b *binder) ident(e *syntax.Ident) *Type {
	sym := b.File.Sym(e.First)
	o := b.constantFor(b.names[sym], e)
	settled := o != nil && o.open == 0 && o.At < e.First
	if o == nil {
		o = b.undeclared(sym, b.File.Sym(e.First+1) == lex.LParen)
	}
	if o.Local() && (o.nesting != b.nesting || o.At < b.deferred) {
		o.Escapes = true // a nested function shares it, or a statement that runs later
	}
	b.meanings[e.ID].object = o
	if b.File.Sym(e.First+1) != lex.LParen {
		b.wantOneOverload(o, b.overloads[sym], e.First)
	}
	if o.Class != Constant {
		b.refer(Ref{At: e.First, Object: o, Evaluated: !b.inert, Settled: settled})
	}
	return o.Type
}

// undeclared makes up what the compiler knows by itself: a builtin, a function
// that C89 declares where it is called, __func__, true or nullptr.
func (b *binder) undeclared(sym lex.Sym, called bool) *Object {
	name := b.File.Name(sym)
	switch {
	case called || b.globals[sym] != nil:
		o := b.global(sym, Func)
		if o.Type == nil {
			o.Type = &Type{Kind: Function, Elem: &Type{}, Sig: &Signature{}}
			switch strings.TrimPrefix(name, "__builtin_") {
			case "unreachable", "trap", "abort", "exit", "_exit", "longjmp":
				o.NoReturn = true
			}
		}
		return o
	case name == "true":
		return &Object{Class: Constant, Type: b.basics[Bool], value: known(1)}
	case name == "false":
		return &Object{Class: Constant, Type: b.basics[Bool], value: known(0)}
	case name == "nullptr":
		return &Object{Class: Constant, Type: &Type{Kind: Arithmetic, null: true}}
	}
	return &Object{Class: Constant, Type: &Type{}}
}

func (b *binder) unary(e *syntax.Unary, u use) *Type {
	if e.Op == lex.Amp {
		b.addressed = syntax.Unparen(e.X)
	}
	t := b.expr(e.X, accessed)
	switch e.Op {
	case lex.Amp:
		if u == stored {
			b.escape(e.X)
		}
		return PointerTo(t)
	case lex.Star:
		if t.Indirect() {
			return t.Elem
		}
		return t
	case lex.Not:
		return b.basics[Int]
	}
	return b.basics[promoted(t)]
}

func (b *binder) binary(e *syntax.Binary, u use) *Type {
	if e.Op != lex.Plus && e.Op != lex.Minus && e.Op != lex.Comma {
		u = accessed
	}
	x, y := b.expr(e.X, u).Decayed(), b.expr(e.Y, u).Decayed()
	if e.Op == lex.Minus {
		b.markOffset(e.Y)
	}
	switch {
	case e.Op == lex.Comma:
		return y.unqualified()
	case e.Op.IsComparison() || e.Op == lex.AndAnd || e.Op == lex.OrOr:
		return b.basics[Int]
	case x.Kind == Pointer && y.Kind == Pointer:
		return b.basics[b.ifLP64(Long)]
	case x.Kind == Pointer:
		return x
	case y.Kind == Pointer:
		return y
	case e.Op == lex.Shl || e.Op == lex.Shr:
		return b.basics[promoted(x)]
	case x.Kind == Unknown && (e.Op == lex.Plus || e.Op == lex.Minus):
		return x
	}
	return b.basics[b.common(x, y)]
}

func (b *binder) conditional(e *syntax.Cond) *Type {
	then := e.Then
	if then == nil {
		then = e.If
	} else {
		b.expr(e.If, accessed)
	}
	x, y := b.expr(then, stored).Decayed(), b.expr(e.Else, stored).Decayed()
	switch {
	case x.Kind == Pointer && y.Kind == Pointer:
		if b.isNull(then) || y.Elem.Kind == Void && !b.isNull(e.Else) {
			x, y = y, x
		}
		return PointerTo(x.Elem.qualified(y.Elem.Quals))
	case x.Kind == Arithmetic && y.Kind == Arithmetic:
		return b.basics[b.common(x, y)]
	case x.Kind == Unknown || x.Kind == Arithmetic && y.Kind != Unknown:
		return y
	}
	return x
}

func (b *binder) isNull(e syntax.Expr) bool { return b.fold(e) == known(0) }

func (b *binder) call(e *syntax.Call) *Type {
	b.expr(e.Fun, accessed)
	for _, arg := range e.Args {
		b.expr(arg, passed)
	}
	b.resolveCall(e)
	b.resolveSyscall(e)
	fun := b.TypeOf(e.Fun).End()
	if o := b.Callee(e); o != nil && o.At == lex.None {
		if t := b.builtinResult(o.Name, e); t != nil {
			return t
		}
	}
	if fun.Kind != Function {
		return &Type{}
	}
	return fun.Elem
}

// Callee gives the function that a call names, or nil if it goes through a pointer.
func (p *Program) Callee(e *syntax.Call) *Object {
	if name, ok := syntax.Unparen(e.Fun).(*syntax.Ident); ok && p.ObjectOf(name).Class == Func {
		return p.ObjectOf(name)
	}
	return nil
}

func (b *binder) index(e *syntax.Index) *Type {
	x, y := b.expr(e.X, accessed), b.expr(e.Y, accessed)
	switch {
	case x.Indirect():
		return x.Elem
	case y.Indirect():
		return y.Elem
	}
	return x // a vector's element, or unknown
}

func (b *binder) member(e *syntax.Member) *Type {
	t := b.expr(e.X, accessed)
	if t.Indirect() {
		t = t.Elem
	}
	if t.Kind == Arithmetic {
		return t // a lane of a vector
	}
	path := b.lookupMember(t, e.Last, !b.inert)
	if path == nil {
		b.current.Unresolved = true
		return &Type{}
	}
	b.meanings[e.ID].path = path
	return path[len(path)-1].Type.qualified(t.Quals)
}

func (b *binder) lookupMember(t *Type, name lex.Index, evaluated bool) []*Field {
	if t.Kind != Composite {
		return nil
	}
	path := t.Record.Lookup(b.File.Sym(name))
	if path != nil {
		b.refer(Ref{At: name, Field: path[len(path)-1], Evaluated: evaluated})
	}
	return path
}

func (b *binder) statementValue(e *syntax.StmtExpr) *Type {
	defer func(was bool) { b.inValue = was }(b.inValue)
	b.inValue = true
	if def := b.current.Def; def != nil && !b.inert {
		def.StmtExprs = append(def.StmtExprs, e)
	}
	b.stmt(e.Body)
	if last := ValueOf(e); last != nil {
		return b.TypeOf(last).Decayed()
	}
	return &Type{Kind: Void}
}

// ValueOf gives the expression whose value a statement expression has, or nil.
func ValueOf(e *syntax.StmtExpr) syntax.Expr {
	for i := len(e.Body.List) - 1; i >= 0; i-- {
		last := e.Body.List[i]
		for label, ok := last.(*syntax.Labelled); ok; label, ok = last.(*syntax.Labelled) {
			last = label.Body
		}
		s, ok := last.(*syntax.ExprStmt)
		if !ok {
			break
		}
		if s.X != nil {
			return s.X
		}
	}
	return nil
}
