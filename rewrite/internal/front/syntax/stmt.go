package syntax

// This file reads statements.

import (
	"bytes"
	"strings"

	"flowcc/rewrite/internal/front/lex"
)

func (p *Parser) block() *Block {
	defer p.closeScope(p.openScope())
	b := &Block{Extent: Extent{lex.Span{First: p.pos, Last: p.file.Partner(p.pos)}}}
	p.pos++
	for p.pos < b.Last {
		b.List = append(b.List, p.guarded(p.statement))
	}
	p.pos = b.Last + 1
	return b
}

func (p *Parser) statement() Stmt {
	p.descend()
	defer p.ascend()
	first := p.pos
	switch s := p.peek(); {
	case s == lex.LBrace:
		return p.block()
	case s == lex.If:
		return p.ifStatement()
	case s == lex.Switch:
		p.pos++
		cond, body := p.condition(), p.statement()
		return &Switch{Extent{p.from(first)}, cond, body}
	case s == lex.While || s == lex.Do || s == lex.For:
		return p.loop()
	case s == lex.Case || s == lex.Default || s.IsName() && p.ahead() == lex.Colon:
		return p.labelled()
	case s == lex.Break || s == lex.Continue || s == lex.Return || s == lex.Goto:
		return p.jump()
	case s == lex.Defer:
		defer p.closeScope(p.openScope())
		p.pos++
		body := p.statement()
		return &Block{Extent{p.from(first)}, []Stmt{body}, true}
	case s == lex.Asm:
		return p.asm()
	case s == lex.LocalLabel:
		p.pos = p.statementEnd(first)
		return &ExprStmt{Extent: Extent{p.from(first)}}
	}
	return p.simple()
}

// simple reads a declaration or an expression statement.
func (p *Parser) simple() Stmt {
	if p.peek() == lex.StaticAssert || p.startsType(p.pos) {
		return p.declaration(inBlock)
	}
	first := p.pos
	x := p.until(lex.Semi)
	return &ExprStmt{Extent{p.from(first)}, x}
}

// until reads an optional expression and the token that ends it.
func (p *Parser) until(end lex.Sym) Expr {
	if p.take(end) {
		return nil
	}
	x := p.expression()
	p.expect(end)
	return x
}

func (p *Parser) condition() Expr {
	p.expect(lex.LParen)
	x := p.expression()
	p.expect(lex.RParen)
	return x
}

func (p *Parser) ifStatement() Stmt {
	defer p.closeScope(p.openScope())
	first := p.pos
	p.pos++
	s := &If{Cond: p.condition(), Then: p.statement()}
	if p.take(lex.Else) {
		s.Else = p.statement()
	}
	s.Span = p.from(first)
	return s
}

func (p *Parser) loop() Stmt {
	defer p.closeScope(p.openScope())
	first, s := p.pos, &Loop{}
	switch {
	case p.take(lex.While):
		s.Cond, s.Body = p.condition(), p.statement()
	case p.take(lex.Do):
		s.Body, s.TestLast = p.statement(), true
		p.expect(lex.While)
		s.Cond = p.condition()
		p.expect(lex.Semi)
	default:
		p.expect(lex.For)
		p.expect(lex.LParen)
		s.Init, s.Cond, s.Post, s.Body = p.simple(), p.until(lex.Semi), p.until(lex.RParen), p.statement()
	}
	s.Span = p.from(first)
	return s
}

func (p *Parser) labelled() Stmt {
	first, s := p.pos, &Labelled{Label: p.peek()}
	p.pos++
	for more := s.Label == lex.Case; more; more = p.take(lex.Ellipsis) {
		s.Values = append(s.Values, p.expression())
	}
	p.expect(lex.Colon)
	loop := &namedLoop{label: first}
	p.named = append(p.named, loop)
	if p.peek() != lex.RBrace {
		s.Body = p.guarded(p.statement)
	}
	p.named = p.named[:len(p.named)-1]
	s.Span = p.from(first)
	p.placeExits(s, loop)
	return s
}

func (p *Parser) jump() Stmt {
	first, s := p.pos, &Jump{Op: p.peek()}
	p.pos++
	if s.Op == lex.Goto && !p.take(lex.Star) {
		s.Label = p.file.Sym(p.name())
	} else if (s.Op == lex.Break || s.Op == lex.Continue) && p.peek().IsName() {
		s.Op, s.Label = lex.Goto, p.exitOf(s.Op)
	}
	s.X = p.until(lex.Semi)
	s.Span = p.from(first)
	return s
}

// asm reads `asm volatile ("template" : outputs : inputs : clobbers : labels);`.
func (p *Parser) asm() Stmt {
	first, s := p.pos, &Asm{}
	p.pos++
	for ; p.peek() != lex.LParen; p.pos++ {
		if word := p.peek(); !word.IsSpecifier() && word != lex.Goto && !word.IsName() {
			p.fail()
		}
	}
	p.pos++
	s.Template = string(p.stringText())
	p.asmSection(func() { s.Outputs = append(s.Outputs, p.asmOperand()) })
	p.asmSection(func() { s.Inputs = append(s.Inputs, p.asmOperand()) })
	p.asmSection(func() {
		isMemory := string(bytes.TrimSpace(p.stringText())) == "memory"
		s.ClobbersMemory = s.ClobbersMemory || isMemory
		s.WritesMemory = s.WritesMemory || isMemory && strings.TrimSpace(s.Template) != ""
	})
	p.asmSection(func() { s.Labels = append(s.Labels, p.file.Sym(p.name())) })
	p.expect(lex.RParen)
	p.expect(lex.Semi)
	s.Span = p.from(first)
	return s
}

func (p *Parser) asmSection(item func()) {
	if !p.take(lex.Colon) {
		return
	}
	for more := p.peek() != lex.Colon && p.peek() != lex.RParen; more; more = p.take(lex.Comma) {
		item()
	}
}

func (p *Parser) asmOperand() Operand {
	if p.peek() == lex.LBracket {
		p.pos = p.file.Skip(p.pos)
	}
	constraint := p.stringText()
	return Operand{p.condition(), bytes.ContainsRune(constraint, '+')}
}

// stringText reads a run of string literals and gives what their quotes hold.
func (p *Parser) stringText() []byte {
	var text []byte
	p.expect(lex.String)
	for ; ; p.pos++ {
		text = append(text, bytes.Trim(p.file.Bytes(p.pos-1), `"`)...)
		if p.peek() != lex.String {
			return text
		}
	}
}
