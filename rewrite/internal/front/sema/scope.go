package sema

// This file has the binder's state: the scopes, and what it is inside of.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/syntax"
)

type binder struct {
	*Program
	parser *syntax.Parser

	// names and tags hold what each identifier means here; undo restores them.
	names   []*Object
	tags    []*Record
	undo    []binding
	depth   int // of scopes; 0 is file scope
	tagAt   map[*Record]int
	globals map[lex.Sym]*Object
	// ordered lists the globals; the first targeted have had their for(...) lines.
	ordered  []*Object
	targeted int
	fields   int
	basics   [LongDouble + 1]*Type
	tuples   map[lex.Sym]*Type
	// general and ofNumbers are the C library's policy, once it is needed.
	general, ofNumbers *libcPolicy
	// constexprs gives the constant that stands for a variable.
	constexprs map[*Object]*Object
	// overloads lists the functions that share a name.
	overloads  map[lex.Sym][]*Object
	overloaded map[*Object]bool

	current  *Unit
	nesting  int  // of functions
	inert    bool // nothing is evaluated here
	released bool // under a declassify
	inValue  bool // inside a statement expression
	sizes    []syntax.Expr
	// deferred is the first token of the innermost _Defer around, or 0.
	deferred lex.Index
	// addressed is what the latest & or assignment takes for a place.
	addressed syntax.Expr
	// returned is the type of the first value that the function returns.
	returned *Type
}

type binding struct {
	name   outline.Name
	sym    lex.Sym
	object *Object
	record *Record
}

func newBinder(p *Program) *binder {
	b := &binder{
		Program: p, parser: syntax.NewParser(p.Outline),
		names: make([]*Object, p.File.Syms()), tags: make([]*Record, p.File.Syms()),
		tagAt: map[*Record]int{}, globals: map[lex.Sym]*Object{},
		tuples: map[lex.Sym]*Type{}, constexprs: map[*Object]*Object{},
		overloads: map[lex.Sym][]*Object{}, overloaded: map[*Object]bool{},
	}
	for basic := range b.basics {
		b.basics[basic] = arithmetic(Basic(basic))
	}
	return b
}

func (b *binder) openScope() int {
	b.depth++
	return len(b.undo)
}

func (b *binder) closeScope(mark int) {
	for i := len(b.undo) - 1; i >= mark; i-- {
		if was := b.undo[i]; was.name == outline.Tag(was.sym) {
			b.tags[was.sym] = was.record
		} else {
			b.names[was.sym] = was.object
		}
	}
	b.undo = b.undo[:mark]
	b.depth--
}

func (b *binder) bindName(sym lex.Sym, o *Object) {
	if b.depth > 0 {
		b.undo = append(b.undo, binding{name: outline.Ordinary(sym), sym: sym, object: b.names[sym]})
	}
	b.names[sym] = o
}

func (b *binder) bindTag(sym lex.Sym, r *Record) {
	if b.depth > 0 {
		b.undo = append(b.undo, binding{name: outline.Tag(sym), sym: sym, record: b.tags[sym]})
	}
	b.tags[sym], b.tagAt[r] = r, b.depth
}

// global gives the one object that all declarations of a name with linkage share.
func (b *binder) global(sym lex.Sym, class Class) *Object {
	o := b.globals[sym]
	if o == nil {
		o = &Object{Class: class, Name: b.File.Name(sym), At: lex.None}
		b.globals[sym], b.ordered = o, append(b.ordered, o)
	}
	return o
}

// local numbers an object in the function that is being bound.
func (b *binder) local(o *Object) {
	def := b.current.Def
	o.Owner, o.Index, o.nesting = def, len(def.Locals), b.nesting
	def.Locals = append(def.Locals, o)
}

func (b *binder) refer(r Ref) {
	if !b.overloaded[r.Object] {
		b.current.Refs = append(b.current.Refs, r)
	}
}

// subject names the function that is being bound, for an audit.
func (b *binder) subject() string {
	if b.current.Def == nil {
		return "file scope"
	}
	return b.current.Def.Object.Name
}

// unevaluated binds an expression of which only the type or constant value counts.
func (b *binder) unevaluated(e syntax.Expr) *Type {
	if e == nil {
		return nil
	}
	was := b.inert
	b.inert = true
	t := b.expr(e, accessed)
	b.inert = was
	return t
}

// grow makes room for the expressions that the parser has made.
func (b *binder) grow() {
	more := b.parser.Exprs() - len(b.meanings)
	b.meanings = append(b.meanings, make([]meaning, more)...)
	b.current.Refs = slices.Grow(b.current.Refs, more/3) // about every third expression is a name
}
