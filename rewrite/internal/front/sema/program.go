package sema

// This file defines what is known of a translation unit after binding.

import (
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
)

// Class is what an ordinary identifier stands for.
type Class uint8

// The classes of Object.
const (
	Variable Class = iota
	Func
	Typedef
	Constant
)

// Object is a variable, parameter, function, typedef or enumerator. All the
// declarations of a global share one.
type Object struct {
	Class Class
	Name  string
	// At is its name in the first declaration, or lex.None if it has none.
	At    lex.Index
	Type  *Type
	Notes Notes
	// Static is for internal linkage and for static locals.
	Static bool
	// System says that a system header declares it.
	System bool
	// Def is a function's definition.
	Def *Definition
	// Redefined marks a function with several, as clang's overloadable allows.
	Redefined bool
	// NoReturn marks a function that does not come back.
	NoReturn bool
	// Init is a global's initialiser, if it was parsed.
	Init []Element

	// Owner is the outermost function around a local, and Index its number there.
	Owner *Definition
	Index int
	// Param marks a parameter, Temporary a local that a macro may have made, and
	// Auto a variable whose type comes from its initialiser.
	Param, Temporary, Auto bool
	// Escapes says that a local's address is used other than as a call argument.
	Escapes bool
	// Releases are the lines for(function.local) declassify.
	Releases []*annot.Directive
	// Cleanup is the function of a cleanup attribute.
	Cleanup *Object
	// Format is the parameter that a format attribute names, counted from 1, or 0.
	Format int

	value      constant     // of an enumerator
	evaluated  constant     // of an enumerator whose value fold does not know
	estimated  constant     // of an enumerator or a sizeof whose value rests on a layout
	open       int          // how many declarations of it are being bound
	nesting    int          // of the function that declares a local
	signatures []*Signature // of each declaration of a function
	contract   *Contract
}

// Local says whether the object lives in a function.
func (o *Object) Local() bool { return o.Owner != nil }

// Definition is a function with a body.
type Definition struct {
	Object *Object
	Decl   *syntax.Decl
	Unit   *Unit
	Params []*Object
	// Body is nil until Program.BindBody, and after Program.Release.
	Body *syntax.Block
	// Locals are its parameters and locals, those of nested functions too.
	Locals []*Object
	// StmtExprs are the statement expressions that it evaluates.
	StmtExprs []*syntax.StmtExpr

	// exprs bounds the IDs of its body's expressions.
	exprs [2]int
	// shares says that the body declares something with linkage.
	shares bool
}

// Unit is a bound top-level declaration.
type Unit struct {
	*outline.Unit
	Tables
	Stmt syntax.Stmt
	Def  *Definition
	// Touched says that a label may appear in it. Under the option program that
	// holds for all that the user's own files define.
	Touched bool
	// Unresolved says that it selects a member of something whose type is not known.
	Unresolved bool
	// Refs are its identifiers that name a variable, function or member.
	Refs []Ref
	// Declared are the variables and functions that it declares, locals too.
	Declared []Declared
}

// Ref is one occurrence of the name of an Object or a Field.
type Ref struct {
	At     lex.Index
	Object *Object
	Field  *Field
	// Evaluated is false in a declarator, a designator or an unevaluated operand.
	Evaluated bool
	// Settled says that a declaration of the object is complete and in scope.
	Settled bool
}

// Declared is a declaration of an object, after which another may be inserted.
type Declared struct {
	Object *Object
	After  lex.Index
}

// Element is one expression of an initialiser, and the part that it initialises.
type Element struct {
	X    syntax.Expr
	Path []*Field
	Type *Type
	// Indexes has the index in each array on the way, by the length of the Path up to that array. It lacks those that are not known.
	Indexes []Index
	// Unsure says that the part is not known, and may be any.
	Unsure bool
}

// Index is an index into the array of one dimension that Depth members of a path lead to.
type Index struct {
	Depth int
	Value int64
}

// Escape is the declassify, endorse and ignore directives before a statement.
type Escape struct {
	Lines        []*annot.Directive
	Declassifies bool
}

// meaning is what is known of one expression.
type meaning struct {
	typ    *Type
	object *Object
	path   []*Field
}

// tableEntry is what Tables may hold.
type tableEntry interface {
	*Object | []Element | []syntax.Expr | *Escape | []Ref | *Type
}

// Tables hold what is known of particular nodes of a unit.
type Tables struct {
	// Variables gives the object of each declarator.
	Variables map[*syntax.Declarator]*Object
	// Elements flattens each initialiser of a variable or compound literal.
	Elements map[*syntax.Init][]Element
	// Chosen gives the cases that a selection may take: one, if the types tell.
	Chosen map[*syntax.Select][]syntax.Expr
	// Sizes are the array sizes that a statement evaluates.
	Sizes   map[syntax.Stmt][]syntax.Expr
	Escapes map[syntax.Stmt]*Escape
	// Suspects are the objects named in a statement that was not understood.
	Suspects map[*syntax.Bad][]Ref
	// Operands gives the type that sizeof is asked about.
	Operands map[*syntax.Query]*Type
}

// Program is the part of a translation unit that labels can touch.
type Program struct {
	File    *lex.File
	Outline *outline.Outline
	*Annotations
	// LP64 says that long and pointers are known to have 64 bits, and int 32.
	LP64 bool
	// Units are in source order. They hold the touched ones and all they need.
	Units []*Unit

	meanings    []meaning
	contracts   map[contractKey]*Contract
	contractIDs int
	binder      *binder
	includes    includes
	// requests has the functions that stand for valgrind's macros, by name.
	requests map[string]*Object
}

// TypeOf gives the type of an expression, before arrays and functions decay.
func (p *Program) TypeOf(e syntax.Expr) *Type { return p.meanings[e.Base().ID].typ }

// ObjectOf gives what a name stands for.
func (p *Program) ObjectOf(e *syntax.Ident) *Object { return p.meanings[e.ID].object }

// PathOf gives the member that is selected, after any anonymous ones around it.
// It is nil if the type of the struct is not known.
func (p *Program) PathOf(e *syntax.Member) []*Field { return p.meanings[e.ID].path }

// Global gives the object of this name at file scope, or nil.
func (p *Program) Global(name lex.Sym) *Object { return p.binder.globals[name] }

// Options gives the stronger checks that are switched on for a function.
func (p *Program) Options(f *Object) annot.Options {
	if f.Notes.Terms == nil {
		return p.Everywhere
	}
	return p.Everywhere | f.Notes.Terms.Options
}

// Globals lists the bound objects of file scope, in order.
func (p *Program) Globals() []*Object { return p.binder.ordered }

// TooDeep gives a token that is nested past syntax.MaxDepth, or lex.None.
func (p *Program) TooDeep() lex.Index { return p.binder.parser.TooDeep }

// Close frees the parser, and reports the annotations that nothing has claimed.
func (p *Program) Close() {
	p.binder.parser.Close()
	p.reportStrays()
}
