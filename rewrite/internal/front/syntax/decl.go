package syntax

// This file reads declarations and their specifiers.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
)

// where is the place of a declaration.
type where uint8

const (
	atFileScope where = iota
	inBlock
	inRecord
)

// Has says whether the keyword is among the specifiers.
func (s *Specifiers) Has(word lex.Sym) bool { return slices.Contains(s.Words, word) }

func (p *Parser) declaration(in where) *Decl {
	d := &Decl{Body: lex.None}
	d.First = p.pos
	if p.take(lex.StaticAssert) {
		d.Specifiers.Typedef = lex.None
		d.Assert = p.assertion()
	} else {
		d.Specifiers = p.specifiers()
		p.declarators(d, in)
	}
	// gcc lets the last member go without its semicolon.
	if d.Body == lex.None && (in != inRecord || p.peek() != lex.RBrace) {
		p.expect(lex.Semi)
	}
	d.Last = p.pos - 1
	return d
}

func (p *Parser) assertion() Expr {
	after := p.file.Skip(p.pos)
	p.expect(lex.LParen)
	condition := p.assignment()
	p.pos = after
	return condition
}

func (p *Parser) declarators(d *Decl, in where) {
	as := asVariable
	if d.Specifiers.Has(lex.Typedef) {
		as = asTypedef
	}
	for more := p.peek() != lex.Semi && p.peek() != lex.RBrace; more; more = p.take(lex.Comma) {
		dr := p.declarator(named)
		d.Declarators = append(d.Declarators, dr)
		if in == inRecord {
			if p.take(lex.Colon) {
				dr.Width = p.assignment()
			}
			continue
		}
		if dr.Name == lex.None {
			p.fail()
		}
		p.declare(dr.Name, as)
		if p.take(lex.Asm) {
			p.pos = p.file.Skip(p.pos)
		}
		if p.take(lex.Assign) {
			dr.Init = p.optionalInitialiser()
		} else if len(d.Declarators) == 1 && dr.IsFunction() && (p.peek() == lex.LBrace || p.startsType(p.pos)) {
			p.definition(d, in)
			return
		}
	}
}

func (p *Parser) optionalInitialiser() *Init {
	if !p.skipInit {
		return p.initialiser()
	}
	for s := p.peek(); s != lex.Comma && s != lex.Semi && s != lex.EOF; s = p.peek() {
		p.pos = p.file.Skip(p.pos)
	}
	return nil
}

func (p *Parser) definition(d *Decl, in where) {
	for p.peek() != lex.LBrace {
		if !p.startsType(p.pos) {
			p.fail()
		}
		d.OldParams = append(d.OldParams, p.declaration(inRecord))
	}
	d.Body = p.pos
	if in == inBlock {
		d.Nested = p.Body(d)
	} else {
		p.pos = p.file.Skip(p.pos)
	}
}

// specifiers reads the words before the declarators. There may be none, as in
// C89's "main() {}".
func (p *Parser) specifiers() Specifiers {
	s := Specifiers{Typedef: lex.None}
	s.First = p.pos
	for typed := false; ; {
		word := p.peek()
		switch {
		case word.IsName() && !typed && p.isTypedef(p.pos):
			s.Typedef, typed = p.name(), true
			continue
		case !word.IsSpecifier():
			s.Last = p.pos - 1
			return s
		case word.IsTag():
			s.Tag = p.tag()
		case word.TakesGroup() && p.ahead() == lex.LParen:
			p.pos += 2
			p.specifierOperand(&s, word)
			p.expect(lex.RParen)
			typed = typed || word == lex.Atomic
		default:
			p.pos++
		}
		s.Words, typed = append(s.Words, word), typed || word.IsType()
	}
}

func (p *Parser) specifierOperand(s *Specifiers, word lex.Sym) {
	switch {
	case word == lex.Alignas || word == lex.BitInt:
		s.Sizes = append(s.Sizes, p.typeOrExpression())
	case p.startsType(p.pos):
		s.OfType = p.typeName()
	default:
		s.OfExpr = p.expression()
	}
}

func (p *Parser) typeName() *TypeName {
	p.descend()
	defer p.ascend()
	if !p.startsType(p.pos) {
		p.fail()
	}
	return &TypeName{p.specifiers(), p.declarator(abstract)}
}

func (p *Parser) tag() *TagSpec {
	t := &TagSpec{Keyword: p.peek(), At: p.pos, Name: lex.None}
	body := outline.TagBody(p.file, p.pos)
	p.pos++
	if p.peek().IsName() {
		t.Name = p.name()
	}
	if body == lex.None {
		if t.Keyword == lex.Enum && p.peek() == lex.Colon && p.startsType(p.pos+1) {
			p.pos++
			p.specifiers()
		}
		return t
	}
	p.descend()
	defer p.ascend()
	t.Defined, t.Body, p.pos = true, body, body+1
	for !p.take(lex.RBrace) {
		if t.Keyword == lex.Enum {
			t.Enumerators = append(t.Enumerators, p.enumerator())
		} else if !p.take(lex.Semi) {
			t.Members = append(t.Members, p.declaration(inRecord))
		}
	}
	return t
}

func (p *Parser) enumerator() Enumerator {
	e := Enumerator{Name: p.name()}
	if p.take(lex.Assign) {
		e.Value = p.assignment()
	}
	p.declare(e.Name, asVariable)
	if p.peek() != lex.RBrace {
		p.expect(lex.Comma)
	}
	return e
}
