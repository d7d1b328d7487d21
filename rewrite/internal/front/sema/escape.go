package sema

// This file finds the locals whose address is kept, and which so cannot be followed.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

// use is what becomes of an expression's value, should it be an address.
type use uint8

const (
	stored   use = iota // it may be kept
	passed              // it is a call's argument
	accessed            // it is only followed, tested or compared
)

// escape notes that the address of an lvalue is kept.
func (b *binder) escape(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Ident:
		b.ObjectOf(e).Escapes = b.ObjectOf(e).Escapes || !b.inert
	case *syntax.Paren:
		b.escape(e.X)
	case *syntax.Member:
		if b.TypeOf(e.X).Kind != Pointer {
			b.escape(e.X)
		}
	case *syntax.Index:
		b.escapeThrough(e.X)
		b.escapeThrough(e.Y)
	case *syntax.Unary:
		b.escapeThrough(e.X)
	}
}

// escapeThrough notes that an address made from this one is kept.
func (b *binder) escapeThrough(e syntax.Expr) {
	switch x := syntax.Unparen(e).(type) {
	case *syntax.Cast:
		b.escapeThrough(x.X)
	case *syntax.Binary:
		b.escapeThrough(x.X)
		b.escapeThrough(x.Y)
	case *syntax.Unary:
		if x.Op == lex.Amp {
			b.escape(x.X)
		}
	}
	if b.TypeOf(e).Kind == Array {
		b.escape(e)
	}
}
