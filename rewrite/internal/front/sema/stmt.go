package sema

// This file binds statements.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

func (b *binder) stmt(s syntax.Stmt) {
	if s == nil {
		return
	}
	if d, ok := s.(*syntax.Decl); !ok || d.Body == lex.None && len(d.Declarators) > 0 && !d.Declarators[0].IsFunction() {
		if escape := escapeOf(b.take(lex.At(s.Range().First), true), b.subject()); escape != nil {
			set(&b.current.Escapes, s, escape)
			defer func(was bool) { b.released = was }(b.released)
			b.released = b.released || escape.Declassifies
		}
	}
	outer := b.sizes
	b.sizes = nil
	b.parts(s)
	if b.sizes != nil {
		set(&b.current.Sizes, s, b.sizes)
	}
	b.sizes = outer
}

func (b *binder) parts(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Decl:
		b.settle(b.declaration(s, nil), s.Last)
	case *syntax.Block:
		defer b.closeScope(b.openScope())
		if s.Deferred {
			defer func(was lex.Index) { b.deferred = was }(b.deferred)
			b.deferred = s.First
		}
		for _, inner := range s.List {
			b.stmt(inner)
		}
	case *syntax.ExprStmt:
		b.optional(s.X, stored)
	case *syntax.If:
		defer b.closeScope(b.openScope())
		b.expr(s.Cond, accessed)
		b.stmt(s.Then)
		b.stmt(s.Else)
	case *syntax.Switch:
		b.expr(s.Cond, accessed)
		b.stmt(s.Body)
	case *syntax.Loop:
		b.loop(s)
	case *syntax.Labelled:
		for _, value := range s.Values {
			b.unevaluated(value)
		}
		b.stmt(s.Body)
	case *syntax.Jump:
		b.optional(s.X, stored)
		if s.Op == lex.Return && s.X != nil && b.returned == nil {
			b.returned = b.TypeOf(s.X)
		}
	case *syntax.Asm:
		for _, operands := range [][]syntax.Operand{s.Outputs, s.Inputs} {
			for _, operand := range operands {
				b.expr(operand.X, passed)
			}
		}
	case *syntax.Bad:
		b.bad(s)
	}
}

func (b *binder) optional(e syntax.Expr, u use) {
	if e != nil {
		b.expr(e, u)
	}
}

func (b *binder) loop(s *syntax.Loop) {
	defer b.closeScope(b.openScope())
	if d, ok := s.Init.(*syntax.Decl); ok {
		// An annotation before the loop is for the declaration in its header.
		// Nothing can be inserted after that, so its objects are never settled.
		b.declaration(d, b.take(lex.At(s.First), false))
	} else {
		b.stmt(s.Init)
	}
	b.optional(s.Cond, accessed)
	b.optional(s.Post, stored)
	b.stmt(s.Body)
}

// bad notes what a statement that was not understood may be using. An
// annotation in it is a Ref without an object.
func (b *binder) bad(s *syntax.Bad) {
	var refs []Ref
	for _, line := range b.take(s.Span, false) {
		refs = append(refs, Ref{At: line.before})
	}
	b.take(s.Span, true)
	for i := s.First; i <= s.Last; i++ {
		before := b.File.Sym(i - 1)
		if o := b.names[b.File.Sym(i)]; o != nil && before != lex.Dot && before != lex.Arrow && !before.IsTag() {
			o.Escapes = true
			refs = append(refs, Ref{At: i, Object: o})
			b.refer(refs[len(refs)-1])
		}
	}
	set(&b.current.Suspects, s, refs)
}
