package sema

// This file finds valgrind's client requests. They are macros, which expand to
//
//	({ ...; _zzq_args[0] = (unsigned long)(VG_USERREQ__MAKE_MEM_DEFINED); _zzq_args[1] = (unsigned long)(address); ...; asm(...); ... })
//
// One that a pack speaks of is read as a call of a function with the macro's name.

import (
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/syntax"
)

// ClientRequest gives that function, and its address and size. The function is nil for any other expression.
func (p *Program) ClientRequest(e *syntax.StmtExpr) (*Object, []syntax.Expr) {
	const wordsUsed = 3
	words := p.requestWords(e)
	if len(words) < wordsUsed {
		return nil, nil
	}
	code := syntax.Unparen(words[0]).Base().First
	name, isRequest := strings.CutPrefix(string(p.File.Bytes(code)), "VG_USERREQ__")
	if !isRequest {
		return nil, nil
	}
	f := p.requestFunction("VALGRIND_"+name, code)
	if !p.ContractOf(f).Builtin {
		return nil, nil
	}
	return f, words[1:wordsUsed]
}

// requestWords gives what is stored in the request's array, in order and without the casts.
func (p *Program) requestWords(e *syntax.StmtExpr) []syntax.Expr {
	var words []syntax.Expr
	for _, s := range e.Body.List {
		statement, isExpression := s.(*syntax.ExprStmt)
		if !isExpression || statement.X == nil || string(p.File.Bytes(statement.X.Base().First)) != "_zzq_args" {
			continue
		}
		if store, isStore := statement.X.(*syntax.Assign); isStore {
			words = append(words, withoutCast(store.Y))
		}
	}
	return words
}

func withoutCast(e syntax.Expr) syntax.Expr {
	if cast, isCast := e.(*syntax.Cast); isCast {
		return cast.X
	}
	return e
}

func (p *Program) requestFunction(name string, at lex.Index) *Object {
	if p.requests[name] == nil {
		t := &Type{Kind: Function, Elem: &Type{Kind: Void}, Sig: &Signature{}}
		set(&p.requests, name, &Object{Class: Func, Name: name, At: at, Type: t, System: true, Static: true})
	}
	return p.requests[name]
}
