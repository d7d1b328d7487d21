// Package outline splits a translation unit into its top-level declarations,
// and finds from their tokens alone which of them a label can touch. The rest,
// which is most of any file that includes a header, is never parsed.
package outline

import (
	"slices"
	"strings"
	"sync"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
)

// Name is an identifier in one of the two name spaces of file scope.
type Name int32

// Ordinary names a variable, function, typedef or enumerator.
func Ordinary(s lex.Sym) Name { return Name(s * 2) }

// Tag names a struct, union or enum.
func Tag(s lex.Sym) Name { return Name(s*2 + 1) }

// Unit is one top-level declaration or function definition.
type Unit struct {
	lex.Span
	// Number is its index in Outline.Units.
	Number int
	// Body is the brace that opens a function's body, or lex.None.
	Body lex.Index
	// Declarators are the tokens that its declarators name.
	Declarators []lex.Index
	// Tags are the tags that it defines.
	Tags []lex.Sym
	// Typedef, Static and Extern are its storage class.
	Typedef, Static, Extern bool
}

// Head is the unit without a function's body.
func (u *Unit) Head() lex.Span {
	if u.Body == lex.None {
		return u.Span
	}
	return lex.Span{First: u.First, Last: u.Body - 1}
}

// Outline is the units of a file.
type Outline struct {
	File  *lex.File
	Units []*Unit

	declaring  [][]*Unit   // by Name
	introduced []bool      // by Sym: the tag has been seen at file scope
	typedefAt  []lex.Index // by Sym: one more than the token that makes it a typedef
	provided   []bool      // by Sym: the compiler has a type of this name
	extensions []extension
	// Symbols gives the unit's second names, whether or not any code uses them.
	Symbols func() ir.Symbols
	// NamedInText gives the names that stand where no token is: in assembly, in the compiler's pragmas, and as a second name's target.
	NamedInText func() map[lex.Sym]bool
}

// New outlines a file.
func New(f *lex.File) *Outline {
	o := &Outline{
		File:       f,
		declaring:  make([][]*Unit, 2*f.Syms()),
		introduced: make([]bool, f.Syms()),
		typedefAt:  make([]lex.Index, f.Syms()),
		extensions: extensionsOf(f),
	}
	o.provided, o.Symbols = o.providedTypes(), sync.OnceValue(o.readSymbols)
	o.NamedInText = sync.OnceValue(o.findNamesInText)
	for i := lex.Index(0); i < f.End(); {
		u := o.split(i)
		u.Number = len(o.Units)
		o.Units = append(o.Units, u)
		o.findDeclarators(u)
		o.findTags(u)
		o.enter(u)
		i = u.Last + 1
	}
	return o
}

// Declaring gives the units that declare a name, in order.
func (o *Outline) Declaring(n Name) []*Unit { return o.declaring[n] }

// IsDefinition guesses whether a unit defines the name in one of its declarators. It takes
// `extern int n = 1;` for a mere declaration, and a prototype that is written with a typedef for a definition.
func (o *Outline) IsDefinition(u *Unit, declarator lex.Index) bool {
	return u.Body != lex.None || !u.Extern && o.File.Sym(declarator+1) != lex.LParen
}

// Defines is IsDefinition for any unit that declares the name.
func (o *Outline) Defines(name string) bool {
	sym := o.File.Lookup(name)
	return slices.ContainsFunc(o.Declaring(Ordinary(sym)), func(u *Unit) bool {
		return slices.ContainsFunc(u.Declarators, func(at lex.Index) bool { return o.File.Sym(at) == sym && o.IsDefinition(u, at) })
	})
}

// IsTypedef says whether the identifier at i names a type, if no local hides it.
func (o *Outline) IsTypedef(i lex.Index) bool {
	s := o.File.Sym(i)
	if at := o.typedefAt[s]; at != 0 {
		return at <= i
	}
	if !s.IsName() || len(o.declaring[Ordinary(s)]) > 0 {
		return false
	}
	// A compiler has types of its own, such as __int128_t or __SVInt8_t. One that
	// is not listed shows itself by the name that follows it.
	return o.provided[s] || strings.HasPrefix(o.File.Name(s), "__") && o.File.Sym(i+1).IsName()
}

// split finds the end of the unit that starts at first.
func (o *Outline) split(first lex.Index) *Unit {
	f := o.File
	u := &Unit{Span: lex.Span{First: first, Last: f.End() - 1}, Body: lex.None}
	oldStyle, initialised := false, false
	for i := first; i < f.End(); i = f.Skip(i) {
		switch s := f.Sym(i); {
		case s == lex.Semi && !oldStyle:
			u.Last = i
			return u
		case s == lex.Assign:
			initialised = true
		case initialised:
		case s.IsTag():
			if body := TagBody(f, i); body != lex.None {
				i = body
			}
		case s == lex.LBrace:
			u.Body, u.Last = i, f.Partner(i)
			return u
		case s == lex.LParen && !f.Sym(i-1).TakesGroup() || s == lex.LBracket:
			// Only in "f(a, b) int a; long b; {" does a declaration follow a declarator.
			after := f.Sym(f.Skip(i))
			oldStyle = oldStyle || after.IsSpecifier() || after.IsName()
		}
	}
	return u
}

// TagBody gives the brace that opens the body of the struct, union or enum
// whose keyword is at i, or lex.None.
func TagBody(f *lex.File, i lex.Index) lex.Index {
	isEnum := f.Sym(i) == lex.Enum
	i++
	if f.Sym(i).IsName() {
		i++
	}
	if isEnum && f.Sym(i) == lex.Colon { // enum e : unsigned char { ... }
		i++
		for f.Sym(i).IsSpecifier() || f.Sym(i).IsName() || f.Sym(i) == lex.LParen && f.Sym(i-1).TakesGroup() {
			i = f.Skip(i)
		}
	}
	if f.Sym(i) != lex.LBrace {
		return lex.None
	}
	return i
}

// Local outlines the block-scope declaration that starts at first.
func (o *Outline) Local(first lex.Index) *Unit {
	u := o.split(first)
	o.findDeclarators(u)
	return u
}

// findDeclarators notes the storage class and the name in each declarator.
func (o *Outline) findDeclarators(u *Unit) {
	f, last := o.File, u.Head().Last
	typed, depth := false, 0
	for i := u.First; i <= last; i++ {
		switch s := f.Sym(i); {
		case s == lex.Asm || s == lex.StaticAssert:
			return
		case s.IsTag():
			typed = true
			if body := TagBody(f, i); body != lex.None {
				i = f.Partner(body)
			} else if f.Sym(i + 1).IsName() {
				i++
			}
		case s.TakesGroup() && f.Sym(i+1) == lex.LParen:
			typed = typed || s != lex.Alignas
			i = f.Partner(i + 1)
		case s.IsSpecifier():
			typed = typed || s.IsType()
			u.Typedef, u.Static, u.Extern = u.Typedef || s == lex.Typedef, u.Static || s == lex.Static, u.Extern || s == lex.Extern
		case s == lex.LParen:
			depth++
		case s.IsName() && !typed && o.IsTypedef(i):
			typed = true
		case s.IsName():
			u.Declarators = append(u.Declarators, i)
			if u.Body != lex.None {
				return
			}
			typed = true
			for ; i <= last && (depth > 0 || f.Sym(i) != lex.Comma) && i < f.End(); i = f.Skip(i) {
				if f.Sym(i) == lex.RParen {
					depth--
				}
			}
		}
	}
}

// findTags notes the tags and enumerators that the unit brings into file scope.
func (o *Outline) findTags(u *Unit) {
	f, parens := o.File, 0
	for i, last := u.First, u.Head().Last; i <= last; i++ {
		switch s := f.Sym(i); {
		case s == lex.LParen:
			parens++
		case s == lex.RParen:
			parens--
		case s.IsTag():
			body := TagBody(f, i)
			if tag := f.Sym(i + 1); tag.IsName() {
				// The first mention counts too: without it, a later prototype
				// would declare a struct of its own.
				if body != lex.None || !o.introduced[tag] {
					o.declare(Tag(tag), u)
				}
				if body != lex.None {
					u.Tags = append(u.Tags, tag)
				}
				o.introduced[tag] = o.introduced[tag] || parens == 0
			}
			if s == lex.Enum && body != lex.None {
				o.findEnumerators(u, body)
			}
		}
	}
}

func (o *Outline) findEnumerators(u *Unit, body lex.Index) {
	f := o.File
	for i := body + 1; i < f.Partner(body); i = f.Skip(i) {
		if f.Sym(i).IsName() && (i == body+1 || f.Sym(i-1) == lex.Comma) {
			o.declare(Ordinary(f.Sym(i)), u)
		}
	}
}

func (o *Outline) enter(u *Unit) {
	for _, i := range u.Declarators {
		s := o.File.Sym(i)
		o.declare(Ordinary(s), u)
		if u.Typedef && o.typedefAt[s] == 0 {
			o.typedefAt[s] = i + 1
		}
	}
}

func (o *Outline) declare(n Name, u *Unit) {
	if units := o.declaring[n]; len(units) == 0 || units[len(units)-1] != u {
		o.declaring[n] = append(units, u)
	}
}
