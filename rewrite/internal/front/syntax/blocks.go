package syntax

// This file reads the block literals of clang's -fblocks.

import "flowcc/rewrite/internal/front/lex"

// blockLiteral reads a block as a nested function whose name is the caret:
//
//	^int (int n) { return n; }      becomes      ({ int ^(int n) { return n; } ^; })
//
// Each of the nodes spans the whole literal.
func (p *Parser) blockLiteral() Expr {
	if p.bodies == 0 {
		p.fail() // no function is there for it to be nested in
	}
	p.descend()
	defer p.ascend()
	caret := p.pos
	p.pos++
	d := &Decl{Specifiers: p.specifiers()}
	dr := p.declarator(abstract)
	if !dr.IsFunction() {
		dr.Derived = append(dr.Derived, Derivation{Op: lex.LParen, Prototype: true})
	}
	if p.peek() != lex.LBrace {
		p.fail()
	}
	dr.Name, d.Declarators, d.Body = caret, []*Declarator{dr}, p.pos
	d.Nested = p.Body(d)
	whole := p.from(caret)
	d.Span = whole
	value := &ExprStmt{Extent{whole}, &Ident{p.node(whole)}}
	return &StmtExpr{p.node(whole), &Block{Extent: Extent{whole}, List: []Stmt{d, value}}}
}
