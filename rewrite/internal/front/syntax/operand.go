package syntax

// This file reads the operands that tree-sitter sees as one atom, among them
// all that hold a type or a statement, and initialisers.

import "flowcc/rewrite/internal/front/lex"

// operand reads an operand or a cast, if the cursor is at one.
func (p *Parser) operand() (Expr, *TypeName) {
	first := p.pos
	switch s := p.peek(); {
	case s.IsName():
		p.pos++
		return &Ident{p.node(lex.At(first))}, nil
	case s == lex.Number || s == lex.Char || s == lex.String:
		p.pos++
		for s == lex.String && p.take(lex.String) {
		}
		return &Literal{p.node(p.from(first))}, nil
	case s == lex.AndAnd:
		p.pos++
		p.name()
		return &Literal{p.node(p.from(first))}, nil
	case s == lex.Caret:
		return p.blockLiteral(), nil
	case s == lex.LParen:
		return p.parenthesised()
	case (s == lex.Sizeof || s == lex.Alignof) && p.ahead() == lex.LParen:
		if !p.startsType(p.pos+2) || p.file.Sym(p.file.Skip(p.pos+1)) == lex.LBrace {
			return nil, nil
		}
		return p.builtin(), nil
	case lex.Generic <= s && s <= lex.BitCast && s != lex.Part:
		return p.builtin(), nil
	}
	return nil, nil
}

// parenthesised reads ({ ... }), (type){ ... } or (type).
func (p *Parser) parenthesised() (Expr, *TypeName) {
	first := p.pos
	if p.ahead() == lex.LBrace {
		p.pos++
		body := p.block()
		p.expect(lex.RParen)
		return &StmtExpr{p.node(p.from(first)), body}, nil
	}
	if !p.startsType(p.pos + 1) {
		return nil, nil
	}
	p.pos++
	name := p.typeName()
	p.expect(lex.RParen)
	if p.peek() != lex.LBrace {
		return nil, name
	}
	init := p.initialiser()
	return &Compound{p.node(p.from(first)), name, init}, nil
}

// builtin reads a keyword whose parenthesised operands include a type.
func (p *Parser) builtin() Expr {
	op := p.peek()
	p.pos++
	if p.peek() != lex.LParen {
		p.fail()
	}
	node := p.node(lex.Span{First: p.pos - 1, Last: p.file.Partner(p.pos)})
	p.pos++
	e := p.builtinOperands(node, op)
	p.expect(lex.RParen)
	return e
}

func (p *Parser) builtinOperands(node Node, op lex.Sym) Expr {
	switch op {
	case lex.Generic, lex.ChooseExpr:
		return p.selection(node, op)
	case lex.VaArg, lex.ConvertVector:
		x := p.assignment()
		p.expect(lex.Comma)
		if op == lex.VaArg {
			return &VaArg{node, p.typeName(), x}
		}
		return &Cast{node, p.typeName(), x}
	case lex.BitCast:
		name := p.typeName()
		p.expect(lex.Comma)
		return &Cast{node, name, p.assignment()}
	}
	query := &Query{Node: node, Op: op, Types: []*TypeName{p.typeName()}}
	switch {
	case !p.take(lex.Comma):
	case op == lex.Offsetof:
		query.Path = append([]Designator{{Member: p.name()}}, p.designators()...)
	default:
		query.Types = append(query.Types, p.typeName())
	}
	return query
}

func (p *Parser) selection(node Node, op lex.Sym) Expr {
	sel := &Select{Node: node, Op: op, On: p.typeOrExpression()}
	for p.take(lex.Comma) {
		var c Association
		if op == lex.Generic {
			if !p.take(lex.Default) {
				c.Type = p.typeName()
			}
			p.expect(lex.Colon)
		}
		c.X = p.assignment()
		sel.Cases = append(sel.Cases, c)
	}
	if len(sel.Cases) == 0 || op == lex.ChooseExpr && len(sel.Cases) != 2 {
		p.fail()
	}
	return sel
}

// typeOrExpression reads an unevaluated operand. A type becomes a compound
// literal of that type, which is all that its reader needs.
func (p *Parser) typeOrExpression() Expr {
	if !p.startsType(p.pos) {
		return p.assignment()
	}
	first := p.pos
	name := p.typeName()
	return &Compound{p.node(p.from(first)), name, &Init{}}
}

func (p *Parser) initialiser() *Init {
	if p.peek() != lex.LBrace {
		return &Init{X: p.assignment()}
	}
	init := &Init{}
	if p.skipConstants() {
		init.Skipped = true
		return init
	}
	p.descend()
	defer p.ascend()
	p.pos++
	for !p.take(lex.RBrace) {
		designators := p.designators()
		if p.peek().IsName() && p.ahead() == lex.Colon { // GNU's old "member: value"
			designators = []Designator{{Member: p.pos}}
			p.pos += 2
		} else if designators != nil {
			p.take(lex.Assign)
		}
		element := p.initialiser()
		element.Designators = designators
		init.List = append(init.List, element)
		if p.peek() != lex.RBrace {
			p.expect(lex.Comma)
		}
	}
	return init
}

// skipConstants skips a long braced list that has no name in it. Tables of millions
// of numbers are common, and none of them matters.
func (p *Parser) skipConstants() bool {
	const mostTokens = 32 // a short list may give a struct the limits that input is tested against
	end := p.file.Partner(p.pos)
	if p.pos < end && end-p.pos <= mostTokens {
		return false
	}
	for i := p.pos; i < end; i++ {
		if p.file.Sym(i).IsName() {
			return false
		}
	}
	p.pos = end + 1
	return true
}

func (p *Parser) designators() []Designator {
	var path []Designator
	for {
		switch {
		case p.take(lex.Dot):
			path = append(path, Designator{Member: p.name()})
		case p.take(lex.LBracket):
			d := Designator{Member: lex.None, Index: p.expression()}
			if p.take(lex.Ellipsis) {
				d.To = p.expression()
			}
			p.expect(lex.RBracket)
			path = append(path, d)
		default:
			return path
		}
	}
}
