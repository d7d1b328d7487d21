// Package syntax parses the declarations that a label can touch into a small
// typed tree. It is the only importer of tree-sitter.
package syntax

import "flowcc/rewrite/internal/front/lex"

// Node is embedded in every expression.
type Node struct {
	lex.Span
	// ID numbers the expressions of a translation unit from 0.
	ID int32
}

// Base gives the expression's span and number.
func (n *Node) Base() *Node { return n }

// Expr is one of the expression types below.
type Expr interface{ Base() *Node }

// The expressions.
type (
	// Ident is a name.
	Ident struct{ Node }
	// Literal is a number, a character, a run of strings or a label's address.
	Literal struct{ Node }
	// Paren is (X).
	Paren struct {
		Node
		X Expr
	}
	// Unary is a prefix operator other than ++, -- and sizeof.
	Unary struct {
		Node
		Op lex.Sym
		X  Expr
	}
	// IncDec is ++ or --, before or after X.
	IncDec struct {
		Node
		X Expr
	}
	// Binary is X Op Y, for any operator that does not assign; the comma too.
	Binary struct {
		Node
		Op   lex.Sym
		X, Y Expr
	}
	// Assign is X = Y or a compound assignment.
	Assign struct {
		Node
		Op   lex.Sym
		X, Y Expr
	}
	// Cond is If ? Then : Else. Then is nil in GNU's "a ?: b".
	Cond struct {
		Node
		If, Then, Else Expr
	}
	// Call is Fun(Args).
	Call struct {
		Node
		Fun  Expr
		Args []Expr
	}
	// Index is X[Y].
	Index struct {
		Node
		X, Y Expr
	}
	// Member is X.name or X->name. The name is its last token.
	Member struct {
		Node
		X Expr
	}
	// Cast is (Type)X, or a builtin that converts X to a type.
	Cast struct {
		Node
		Type *TypeName
		X    Expr
	}
	// VaArg is va_arg(X, Type).
	VaArg struct {
		Node
		Type *TypeName
		X    Expr
	}
	// Compound is (Type){...}.
	Compound struct {
		Node
		Type *TypeName
		Init *Init
	}
	// StmtExpr is ({ ... }), or a block literal: see blockLiteral.
	StmtExpr struct {
		Node
		Body *Block
	}
	// Query is sizeof, _Alignof, offsetof or __builtin_types_compatible_p. It
	// has X or Types.
	Query struct {
		Node
		Op    lex.Sym
		X     Expr
		Types []*TypeName
		Path  []Designator // offsetof
	}
	// Select is _Generic(On, ...) or __builtin_choose_expr(On, a, b).
	Select struct {
		Node
		Op    lex.Sym
		On    Expr
		Cases []Association
	}
)

// Association is one case of a Select. Type is nil for default.
type Association struct {
	Type *TypeName
	X    Expr
}

// Unparen strips the parentheses around an expression.
func Unparen(e Expr) Expr {
	for {
		p, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = p.X
	}
}

// Init is an initialiser: X, or a braced List. A long list without a single
// name in it is left empty and marked Skipped, since it can hold no label.
type Init struct {
	Designators []Designator
	X           Expr
	List        []*Init
	Skipped     bool
}

// Designator is .Member, [Index] or [Index ... To].
type Designator struct {
	Member    lex.Index // or lex.None
	Index, To Expr
}

// Specifiers are the words that a declaration starts with.
type Specifiers struct {
	lex.Span
	// Words are the keywords among them.
	Words   []lex.Sym
	Typedef lex.Index // a typedef name, or lex.None
	Tag     *TagSpec
	// OfType and OfExpr are the operand of typeof or _Atomic().
	OfType *TypeName
	OfExpr Expr
	// Sizes are the operands of _Alignas and _BitInt.
	Sizes []Expr
}

// TagSpec is a struct, union or enum specifier.
type TagSpec struct {
	Keyword     lex.Sym
	Name        lex.Index // or lex.None
	At, Body    lex.Index // the keyword, and the opening brace if it is Defined
	Defined     bool
	Members     []*Decl
	Enumerators []Enumerator
}

// Enumerator is Name = Value. Value may be nil.
type Enumerator struct {
	Name  lex.Index
	Value Expr
}

// Declarator is one name of a declaration, with all that belongs to it alone.
type Declarator struct {
	lex.Span
	Name lex.Index // or lex.None
	// Derived builds its type from that of the specifiers, first to last.
	Derived []Derivation
	Width   Expr
	Init    *Init
}

// Derivation makes a pointer to, an array of, or a function returning a type.
type Derivation struct {
	Op         lex.Sym // lex.Star, lex.LBracket or lex.LParen
	Qualifiers []lex.Sym
	Size       Expr
	Params     []*Decl
	Variadic   bool
	// Prototype is false for "()" and for a list of names.
	Prototype bool
	Names     []lex.Index
}

// TypeName is a type as in a cast.
type TypeName struct {
	Specifiers
	Declarator *Declarator
}

// Decl is a declaration or a function definition.
type Decl struct {
	lex.Span
	Specifiers  Specifiers
	Declarators []*Declarator
	// Assert is the condition of a static assertion.
	Assert Expr
	// OldParams are the parameter declarations of a K&R definition.
	OldParams []*Decl
	// Body is the brace that opens a definition's body, or lex.None.
	Body lex.Index
	// Nested is the body of a definition inside a function. One at file scope
	// is parsed only if it is needed.
	Nested *Block
}

// Stmt is *Decl or one of the statement types below.
type Stmt interface{ Range() lex.Span }

// Extent is embedded in every statement.
type Extent struct{ lex.Span }

// Range gives the statement's tokens.
func (e *Extent) Range() lex.Span { return e.Span }

// Range gives the declaration's tokens.
func (d *Decl) Range() lex.Span { return d.Span }

// The statements.
type (
	// Block is { List }.
	Block struct {
		Extent
		List []Stmt
		// Deferred is for "_Defer statement", whose List is that one statement.
		// It runs wherever the block around it is left, the latest first.
		Deferred bool
	}
	// ExprStmt is X followed by a semicolon. X may be nil.
	ExprStmt struct {
		Extent
		X Expr
	}
	// If is if (Cond) Then else Else. Else may be nil.
	If struct {
		Extent
		Cond       Expr
		Then, Else Stmt
	}
	// Switch is switch (Cond) Body.
	Switch struct {
		Extent
		Cond Expr
		Body Stmt
	}
	// Loop is for, while or do. Any part but Body may be nil.
	Loop struct {
		Extent
		Init       Stmt
		Cond, Post Expr
		Body       Stmt
		TestLast   bool
	}
	// Labelled is a label, a case or default before Body, which may be nil.
	Labelled struct {
		Extent
		// Label is a name, lex.Case or lex.Default. Past lex.File.Syms it has no
		// spelling, and is where a break or continue that names a loop goes.
		Label  lex.Sym
		Values []Expr
		Body   Stmt
	}
	// Jump is break, continue, return X, goto Label or goto *X.
	Jump struct {
		Extent
		Op    lex.Sym
		Label lex.Sym
		X     Expr
	}
	// Asm is an asm statement.
	Asm struct {
		Extent
		// Template is what the quotes of its text hold.
		Template        string
		Outputs, Inputs []Operand
		// ClobbersMemory says that it clobbers "memory", and WritesMemory that it has instructions too.
		ClobbersMemory, WritesMemory bool
		Labels                       []lex.Sym
	}
	// Bad is a statement or declaration that could not be parsed.
	Bad struct {
		Extent
		// At is the token that was not understood.
		At lex.Index
	}
)

// Operand is an input or output of an asm statement.
type Operand struct {
	X Expr
	// Updated is for an output that is read too.
	Updated bool
}
