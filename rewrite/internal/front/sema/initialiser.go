package sema

// This file works out which part of an object each element of an initialiser
// goes to, through designators and left-out braces.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

// cursor is a position inside an array or struct that is being initialised.
type cursor struct {
	typ   *Type
	path  []*Field
	index int64
	// lost says that the index is not known, and vague that it is not in an array, where all elements have one type.
	lost, vague bool
	// indexes are those that lead here.
	indexes []Index
	// inner marks an array that is an element of another.
	inner bool
}

// initialiser binds an initialiser and flattens it. bound says that its one
// expression is bound already.
func (b *binder) initialiser(init *syntax.Init, t *Type, bound bool) {
	if init.X == nil {
		set(&b.current.Elements, init, b.list(nil, init.List, cursor{typ: t}, false))
		return
	}
	if !bound {
		b.expr(init.X, stored)
	}
	set(&b.current.Elements, init, []Element{{X: init.X, Type: t}})
}

// list flattens one pair of braces.
func (b *binder) list(out []Element, items []*syntax.Init, whole cursor, unsure bool) []Element {
	stack := []cursor{whole}
	for _, item := range items {
		if item.Designators != nil {
			stack = b.designate(whole, item.Designators)
		}
		var value *Type
		if item.X != nil {
			value = b.expr(item.X, stored)
		}
		part := stack[len(stack)-1].part()
		for value != nil && opens(part.typ, item.X, value) {
			stack = append(stack, part)
			part = part.part()
		}
		lost := unsure || slices.ContainsFunc(stack, func(c cursor) bool { return c.lost })
		if item.X == nil {
			out = b.list(out, item.List, part, lost)
		} else {
			out = append(out, Element{X: item.X, Path: part.path, Type: part.typ, Indexes: part.indexes, Unsure: lost})
		}
		stack = b.advance(stack)
	}
	return out
}

// opens says whether an expression goes inside an aggregate whose braces were
// left out, and not to the whole of it.
func opens(t *Type, x syntax.Expr, value *Type) bool {
	switch t.Kind {
	case Array:
		_, literal := syntax.Unparen(x).(*syntax.Literal)
		return !literal || value.Kind != Array || t.Elem.Kind != Arithmetic
	case Composite:
		return value.Record != t.Record && len(t.Record.Fields) > 0
	}
	return false
}

// part gives the part at the cursor. A scalar in braces is its own part.
func (c cursor) part() cursor {
	switch {
	case c.typ.Kind == Array:
		element := cursor{typ: c.typ.Elem, path: c.path, indexes: c.indexes, inner: true}
		if !c.vague && !c.lost && !c.inner && c.typ.Elem.Kind != Array {
			element.indexes = append(slices.Clip(c.indexes), Index{len(c.path), c.index})
		}
		return element
	case c.typ.Kind != Composite:
		return cursor{typ: c.typ, path: c.path, indexes: c.indexes}
	case c.index >= int64(len(c.typ.Record.Fields)):
		return cursor{typ: &Type{}, path: c.path}
	}
	f := c.typ.Record.Fields[c.index]
	return cursor{typ: f.Type, path: append(slices.Clip(c.path), f), indexes: c.indexes}
}

// advance moves to the next part, and out of each aggregate that is full.
func (b *binder) advance(stack []cursor) []cursor {
	for ; ; stack = stack[:len(stack)-1] {
		top := &stack[len(stack)-1]
		top.index++
		if len(stack) == 1 {
			// An array in its own braces holds one type, wherever the cursor is.
			top.lost = top.lost && top.typ.Kind != Array
			return stack
		}
		length := b.length(top.typ)
		top.lost = top.lost || !length.known
		if top.lost || top.index < length.n {
			return stack
		}
	}
}

func (b *binder) length(t *Type) constant {
	switch {
	case t.Kind == Array && t.Size != nil:
		return b.fold(t.Size)
	case t.Kind == Composite && !t.Record.Union:
		return known(int64(len(t.Record.Fields)))
	}
	return constant{1, t.Kind != Array}
}

// designate gives the cursors that lead to the designated part.
func (b *binder) designate(whole cursor, path []syntax.Designator) []cursor {
	var stack []cursor
	for at := whole; len(path) > 0; at, path = stack[len(stack)-1].part(), path[1:] {
		if step := path[0]; step.Member == lex.None {
			b.unevaluated(step.Index)
			b.unevaluated(step.To)
			index := b.fold(step.Index)
			if step.To != nil {
				index = b.fold(step.To)
			}
			// An index that is not known matters only when the next element follows on.
			at.index, at.vague = index.n, !index.known || step.To != nil
			if !index.known && len(stack) > 0 {
				at.typ = &Type{Kind: Array, Elem: at.part().typ}
			}
			stack = append(stack, at)
			continue
		}
		fields := b.lookupMember(at.typ, path[0].Member, false)
		if fields == nil {
			at.lost = true
			stack = append(stack, at)
		}
		for _, f := range fields {
			at.index = int64(slices.Index(f.Owner.Fields, f))
			stack = append(stack, at)
			at = at.part()
		}
	}
	return stack
}
