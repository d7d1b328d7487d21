package syntax

// This file has the parser's state: its cursor, and which names are typedefs.
//
// The work is shared. The bones of the text (braces, statement keywords,
// specifiers) are read here from tokens, in order, because that is where
// typedef scopes change and where the dialects differ. Each expression and
// declarator between them goes to tree-sitter: see shape.go.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
)

// MaxDepth is the deepest nesting of brackets and statements that is parsed.
const MaxDepth = 20000

// Parser parses the units of one file. Close it after use.
type Parser struct {
	file    *lex.File
	outline *outline.Outline
	shapes  *shapes
	pos     lex.Index
	depth   int
	exprs   int32
	// atoms and standIns are those of the phrases that are being read.
	atoms    []atom
	standIns []byte
	// hidden has, for each identifier, what its innermost local declaration made it.
	hidden []meaning
	undo   []shadowed
	// bodies counts the function bodies around the cursor.
	bodies int
	// named are the labelled loops and switches around the cursor.
	named []*namedLoop
	// skipInit leaves the initialisers of the next unit unparsed.
	skipInit bool
	// TooDeep is a token that is nested deeper than MaxDepth, or lex.None.
	TooDeep lex.Index
}

type meaning uint8

const (
	asAtFileScope meaning = iota
	asVariable
	asTypedef
)

type shadowed struct {
	sym lex.Sym
	was meaning
}

// bailout is the panic that ends the parsing of one statement or declaration.
type bailout struct{ at lex.Index }

// NewParser makes a parser for an outlined file.
func NewParser(o *outline.Outline) *Parser {
	return &Parser{file: o.File, outline: o, shapes: &shapes{}, hidden: make([]meaning, o.File.Syms()), TooDeep: lex.None}
}

// Close frees tree-sitter's memory.
func (p *Parser) Close() { p.shapes.close() }

// Exprs is one more than the highest ID of an expression so far.
func (p *Parser) Exprs() int { return int(p.exprs) }

// Reuse hands out the IDs from first on again. Their expressions must be gone.
func (p *Parser) Reuse(first int) { p.exprs = int32(first) }

// Unit parses a top-level declaration, without a function's body, and with its
// initialisers only if asked. It gives a *Decl, an *ExprStmt for something that
// declares nothing, or a *Bad.
func (p *Parser) Unit(u *outline.Unit, withInit bool) Stmt {
	if s := p.file.Sym(u.First); s == lex.Semi || s == lex.Asm {
		return &ExprStmt{Extent: Extent{u.Span}}
	}
	defer p.closeScope(p.openScope())
	p.pos, p.skipInit = u.First, !withInit
	stmt := p.guarded(func() Stmt { return p.declaration(atFileScope) })
	p.skipInit = false
	if bad, ok := stmt.(*Bad); ok {
		bad.Span = u.Span
	} else if p.pos != u.Last+1 {
		return &Bad{Extent{u.Span}, min(p.pos, u.Last)}
	}
	return stmt
}

// Body parses the body of a function definition.
func (p *Parser) Body(d *Decl) *Block {
	defer p.closeScope(p.openScope())
	derived := d.Declarators[0].Derived
	own := derived[len(derived)-1]
	for _, name := range own.Names {
		p.declare(name, asVariable)
	}
	for _, param := range own.Params {
		p.declare(param.Declarators[0].Name, asVariable)
	}
	p.pos = d.Body
	p.bodies++
	defer func() { p.bodies-- }()
	return p.block()
}

// guarded parses one statement. If that fails, it skips to the statement's end.
func (p *Parser) guarded(parse func() Stmt) (stmt Stmt) {
	first, depth := p.pos, p.depth
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case bailout:
			p.pos, p.depth = p.statementEnd(first), depth
			stmt = &Bad{Extent{p.from(first)}, min(failure.at, p.pos-1)}
		default:
			panic(failure)
		}
	}()
	return parse()
}

// statementEnd gives the token after the first semicolon from first on, or the
// brace that closes the block.
func (p *Parser) statementEnd(first lex.Index) lex.Index {
	i := first
	for s := p.file.Sym(i); s != lex.Semi && s != lex.EOF && !s.Closes(); s = p.file.Sym(i) {
		i = p.file.Skip(i)
	}
	if p.file.Sym(i) == lex.Semi {
		i++
	}
	return i
}

func (p *Parser) fail() { panic(bailout{p.pos}) }

func (p *Parser) descend() {
	p.depth++
	p.allow(0)
}

// allow fails if so many more levels would be too deep.
func (p *Parser) allow(levels int) {
	if p.depth+levels > MaxDepth {
		p.TooDeep = min(p.pos, p.file.End()-1)
		p.fail()
	}
}

func (p *Parser) ascend() { p.depth-- }

func (p *Parser) peek() lex.Sym { return p.file.Sym(p.pos) }

func (p *Parser) ahead() lex.Sym { return p.file.Sym(p.pos + 1) }

func (p *Parser) take(s lex.Sym) bool {
	if p.peek() != s {
		return false
	}
	p.pos++
	return true
}

func (p *Parser) expect(s lex.Sym) {
	if !p.take(s) {
		p.fail()
	}
}

// name takes an identifier and gives its token.
func (p *Parser) name() lex.Index {
	if !p.peek().IsName() {
		p.fail()
	}
	p.pos++
	return p.pos - 1
}

// from is the span from first to the token before the cursor.
func (p *Parser) from(first lex.Index) lex.Span { return lex.Span{First: first, Last: p.pos - 1} }

func (p *Parser) node(s lex.Span) Node {
	p.exprs++
	return Node{s, p.exprs - 1}
}

func (p *Parser) openScope() int { return len(p.undo) }

func (p *Parser) closeScope(mark int) {
	for i := len(p.undo) - 1; i >= mark; i-- {
		p.hidden[p.undo[i].sym] = p.undo[i].was
	}
	p.undo = p.undo[:mark]
}

func (p *Parser) declare(name lex.Index, as meaning) {
	if name == lex.None {
		return
	}
	sym := p.file.Sym(name)
	p.undo = append(p.undo, shadowed{sym, p.hidden[sym]})
	p.hidden[sym] = as
}

func (p *Parser) isTypedef(i lex.Index) bool {
	if local := p.hidden[p.file.Sym(i)]; local != asAtFileScope {
		return local == asTypedef
	}
	return p.outline.IsTypedef(i)
}

// startsType says whether a declaration or a type name starts at token i.
func (p *Parser) startsType(i lex.Index) bool {
	return p.file.Sym(i).IsSpecifier() || p.isTypedef(i)
}
