package syntax

// This file reads expressions: it cuts one into atoms, has tree-sitter find
// their shape, and builds the tree.

import "flowcc/rewrite/internal/front/lex"

// atom is a run of tokens that one stand-in replaces.
type atom struct {
	lex.Span
	operand Expr
	cast    *TypeName
}

// add puts an atom on the parser's stack. A phrase inside another has left the
// stack again before the outer one goes on.
func (p *Parser) add(standIn string, a atom) {
	p.standIns, p.atoms = append(p.standIns, standIn...), append(p.atoms, a)
}

// drop takes the atoms from base on off the stack.
func (p *Parser) drop(base int) { p.standIns, p.atoms = p.standIns[:base*atomWidth], p.atoms[:base] }

// atomsPerLevel bounds a phrase before tree-sitter is given it, which needs
// hundreds of bytes for each atom.
const atomsPerLevel = 16

// expression reads an expression that may hold commas.
func (p *Parser) expression() Expr { return p.phrase(true) }

// assignment reads an expression that ends at a comma.
func (p *Parser) assignment() Expr { return p.phrase(false) }

func (p *Parser) phrase(commas bool) Expr {
	p.descend()
	defer p.ascend()
	first, depth, base := p.pos, p.depth, len(p.atoms)
	defer p.drop(base)
	for more := true; more; {
		p.prefixes()
		more = p.suffixes(commas, depth)
		p.allow((len(p.atoms) - base) / atomsPerLevel)
	}
	atoms := p.atoms[base:]
	if len(atoms) == 1 {
		return atoms[0].operand
	}
	tree := p.shapes.parse(asExpression, p.standIns[base*atomWidth:])
	if tree == nil {
		panic(bailout{first})
	}
	p.allow(int(tree.height)) // a + b + c + ... is as deep as it is long
	return p.build(tree, atoms)
}

// prefixes reads an operand, with the operators and parentheses before it.
func (p *Parser) prefixes() {
	for {
		first := p.pos
		operand, cast := p.operand()
		switch s := p.peek(); {
		case operand != nil && s.IsAssign():
			// Only a name may stand to the left of an assignment. Anywhere
			// else a number is better, since it cannot be taken for a type.
			p.add("a ", atom{Span: p.from(first), operand: operand})
			return
		case operand != nil:
			p.add("0 ", atom{Span: p.from(first), operand: operand})
			return
		case cast != nil:
			p.add("* ", atom{Span: p.from(first), cast: cast})
			continue
		case s == lex.LParen:
			p.descend()
			p.add("( ", atom{Span: lex.At(first)})
		case isPrefix(s):
			p.add("* ", atom{Span: lex.At(first)})
		default:
			p.fail()
		}
		p.pos++
	}
}

func isPrefix(s lex.Sym) bool {
	switch s {
	case lex.Star, lex.Amp, lex.Plus, lex.Minus, lex.Not, lex.Tilde, lex.Inc, lex.Sizeof, lex.Alignof, lex.Part:
		return true
	}
	return false
}

// suffixes reads what follows an operand, and says whether another is due. The
// phrase began at the given depth; its open brackets and "?" count above that.
func (p *Parser) suffixes(commas bool, depth int) bool {
	for {
		first, s, nested := p.pos, p.peek(), p.depth > depth
		standIn, more := infix(s), true
		switch {
		case s == lex.Dot || s == lex.Arrow:
			p.pos++
			p.add(".a", atom{Span: lex.Span{First: first, Last: p.name()}})
			continue
		case s == lex.LBracket: // tree-sitter allows no comma in there, so it is a phrase of its own
			p.pos++
			index := p.expression()
			p.expect(lex.RBracket)
			p.add(".a", atom{Span: p.from(first), operand: index})
			continue
		case s == lex.Inc: // as tight as a member, which tree-sitter's own ++ is not
			standIn, more = ".a", false
		case s == lex.LParen || s == lex.Question:
			p.descend()
			more = p.ahead() != lex.RParen && p.ahead() != lex.Colon
		case s == lex.RParen || s == lex.Colon:
			if !nested {
				return false
			}
			p.ascend()
			more = s == lex.Colon
		case standIn == "" && nested:
			p.fail()
		case standIn == "" || s == lex.Comma && !commas && !nested:
			return false
		}
		p.pos++
		p.add(standIn, atom{Span: lex.At(first)})
		if more {
			return true
		}
	}
}

// infix gives the stand-in for a token that follows an operand: one operator
// for each level of precedence.
func infix(s lex.Sym) string {
	if s > lex.Comma {
		return ""
	}
	return infixes[s]
}

var infixes = [lex.Comma + 1]string{
	lex.LParen: "( ", lex.RParen: ") ",
	lex.Star: "* ", lex.Slash: "* ", lex.Percent: "* ", lex.Plus: "+ ", lex.Minus: "+ ",
	lex.Shl: "<<", lex.Shr: "<<", lex.Less: "< ", lex.Greater: "< ", lex.LessEq: "< ", lex.GreaterEq: "< ",
	lex.Equal: "==", lex.NotEqual: "==", lex.Amp: "& ", lex.Caret: "^ ", lex.Pipe: "| ",
	lex.AndAnd: "&&", lex.OrOr: "||", lex.Question: "? ", lex.Colon: ": ",
	lex.Assign: "= ", lex.DivAssign: "= ", lex.OpAssign: "= ", lex.Comma: ", ",
}

// build makes the expression that has this shape and these atoms.
func (p *Parser) build(sh *shape, atoms []atom) Expr {
	first, last := &atoms[sh.first], &atoms[sh.last]
	if sh.form == formAtom {
		return first.operand
	}
	x := p.build(sh.parts[0], atoms)
	node := p.node(lex.Span{First: first.First, Last: last.Last})
	switch sh.form {
	case formParen:
		return &Paren{node, x}
	case formPrefix:
		return p.prefixed(node, first, x)
	case formInfix:
		op, y := p.file.Sym(atoms[sh.parts[0].last+1].First), p.build(sh.parts[1], atoms)
		if op.IsAssign() {
			return &Assign{node, op, x, y}
		}
		return &Binary{node, op, x, y}
	case formCond:
		cond := &Cond{Node: node, If: x, Else: p.build(sh.parts[len(sh.parts)-1], atoms)}
		if len(sh.parts) == 3 {
			cond.Then = p.build(sh.parts[1], atoms)
		}
		return cond
	case formCall:
		call := &Call{node, x, make([]Expr, len(sh.parts)-1)}
		for i, arg := range sh.parts[1:] {
			call.Args[i] = p.build(arg, atoms)
		}
		return call
	}
	if last.operand != nil {
		return &Index{node, x, last.operand}
	}
	if p.file.Sym(last.First) == lex.Inc {
		return &IncDec{node, x}
	}
	return &Member{node, x}
}

func (p *Parser) prefixed(node Node, a *atom, x Expr) Expr {
	switch op := p.file.Sym(a.First); {
	case a.cast != nil:
		return &Cast{node, a.cast, x}
	case op == lex.Inc:
		return &IncDec{node, x}
	case op == lex.Sizeof || op == lex.Alignof:
		return &Query{Node: node, Op: op, X: x}
	default:
		return &Unary{node, op, x}
	}
}
