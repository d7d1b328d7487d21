package syntax

// This file reads declarators. tree-sitter finds how their parts nest:
//
//	*const (*table[4])(int)      becomes      * ( * a []) ()

import "flowcc/rewrite/internal/front/lex"

// naming says whether a declarator has a name.
type naming uint8

const (
	named naming = iota
	abstract
	optional // a parameter
)

// IsFunction says whether the declarator declares a function.
func (d *Declarator) IsFunction() bool {
	return len(d.Derived) > 0 && d.Derived[len(d.Derived)-1].Op == lex.LParen
}

func (p *Parser) declarator(naming naming) *Declarator {
	d := &Declarator{Name: lex.None}
	d.First = p.pos
	var standIns []byte
	var parts []Derivation
	add := func(standIn string, part Derivation) {
		standIns, parts = append(standIns, standIn...), append(parts, part)
	}
	open := 0
	for {
		if p.take(lex.Star) || p.take(lex.Caret) { // a pointer to a block is a pointer to a function
			add("* ", Derivation{Op: lex.Star, Qualifiers: p.qualifiers()})
		} else if p.peek() == lex.LParen && p.groups(naming) {
			p.pos, open = p.pos+1, open+1
			add("( ", Derivation{})
		} else {
			break
		}
	}
	if naming != abstract && p.peek().IsName() {
		d.Name = p.name()
	}
	add("a ", Derivation{})
	for {
		if p.peek() == lex.LParen {
			add("()", p.parameters())
		} else if p.peek() == lex.LBracket {
			add("[]", p.dimension())
		} else if open > 0 {
			p.expect(lex.RParen)
			open--
			add(") ", Derivation{})
		} else {
			break
		}
	}
	d.Last = p.pos - 1
	p.allow(len(parts))
	if len(parts) > 1 {
		d.Derived = p.derivations(standIns, parts)
	}
	return d
}

// groups says whether the parenthesis at the cursor is for grouping, and not a
// parameter list.
func (p *Parser) groups(naming naming) bool {
	next := p.ahead()
	return naming == named || next != lex.RParen && next != lex.Ellipsis && !p.startsType(p.pos+1)
}

// derivations orders the parts from the outermost inwards, which is the order
// in which they apply to the type.
func (p *Parser) derivations(standIns []byte, parts []Derivation) []Derivation {
	sh := p.shapes.parse(asDeclarator, standIns)
	if sh == nil {
		p.fail()
	}
	var derived []Derivation
	for ; sh.form != formAtom; sh = sh.parts[0] {
		switch sh.form {
		case formPrefix:
			derived = append(derived, parts[sh.first])
		case formCall, formIndex:
			derived = append(derived, parts[sh.last])
		}
	}
	return derived
}

func (p *Parser) qualifiers() []lex.Sym {
	var words []lex.Sym
	for ; p.peek().IsQualifier() || p.peek() == lex.Static; p.pos++ {
		words = append(words, p.peek())
	}
	return words
}

func (p *Parser) dimension() Derivation {
	p.expect(lex.LBracket)
	d := Derivation{Op: lex.LBracket, Qualifiers: p.qualifiers()}
	if p.peek() == lex.Star && p.ahead() == lex.RBracket {
		p.pos++
	} else if p.peek() != lex.RBracket {
		d.Size = p.expression()
	}
	p.expect(lex.RBracket)
	return d
}

func (p *Parser) parameters() Derivation {
	p.descend()
	defer p.ascend()
	defer p.closeScope(p.openScope())
	p.expect(lex.LParen)
	d := Derivation{Op: lex.LParen, Prototype: p.startsType(p.pos) || p.peek() == lex.Ellipsis}
	for more := p.peek() != lex.RParen; more; more = p.take(lex.Comma) {
		switch {
		case !d.Prototype:
			d.Names = append(d.Names, p.name())
		case p.take(lex.Ellipsis):
			d.Variadic = true
		default:
			d.Params = append(d.Params, p.parameter())
		}
	}
	p.expect(lex.RParen)
	return d
}

func (p *Parser) parameter() *Decl {
	d := &Decl{Body: lex.None}
	d.First = p.pos
	d.Specifiers = p.specifiers()
	d.Declarators = []*Declarator{p.declarator(optional)}
	p.declare(d.Declarators[0].Name, asVariable)
	d.Last = p.pos - 1
	return d
}
