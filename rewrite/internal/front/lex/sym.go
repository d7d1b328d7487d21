// Package lex splits preprocessed C into tokens, and sets aside what the
// grammar does not need: line markers, pragmas and attributes.
package lex

import "maps"

// Sym is the kind of a token or, from FirstName up, an interned identifier.
// Tokens that differ in nothing that matters here share a Sym.
type Sym int32

// The kinds of token.
const (
	EOF Sym = iota
	Number
	Char
	String
	Stray // a character that C has no use for

	LParen
	LBracket
	LBrace
	RParen
	RBracket
	RBrace
	Dot
	Arrow
	Inc // ++ and --
	Not
	Tilde
	Star
	Slash
	Percent
	Plus
	Minus
	Shl
	Shr
	Less
	Greater
	LessEq
	GreaterEq
	Equal
	NotEqual
	Amp
	Caret
	Pipe
	AndAnd
	OrOr
	Question
	Colon
	Assign
	DivAssign // /= and %=
	OpAssign  // the other compound assignments
	Comma
	Semi
	Ellipsis

	Asm
	Break
	Case
	Continue
	Default
	Defer
	Do
	Else
	For
	Goto
	If
	Return
	Switch
	While
	LocalLabel
	StaticAssert
	Sizeof
	Alignof
	Generic
	Part // __real__ and __imag__
	VaArg
	Offsetof
	TypesCompatible
	ChooseExpr
	ConvertVector
	BitCast
	attribute // followed by a parenthesised list
	noise     // a word without meaning here, such as __extension__

	// Declaration specifiers that do not name a type.
	Typedef
	Extern
	Static
	Auto
	Constexpr
	Storage // register, _Thread_local, inline
	Noreturn
	Alignas
	Complex
	Const
	Volatile
	Restrict
	Atomic

	// Declaration specifiers that name a type.
	Void
	Bool
	CharType
	Short
	Int
	Long
	Int64 // Microsoft's spelling of long long
	Signed
	Unsigned
	Float
	Double
	OtherType
	BitInt
	AutoType
	Typeof
	TypeofUnqual
	Struct
	Union
	Enum

	// FirstName is the lowest identifier.
	FirstName
)

// IsName says whether the token is an identifier.
func (s Sym) IsName() bool { return s >= FirstName }

// IsSpecifier says whether the token is a keyword that starts a declaration.
func (s Sym) IsSpecifier() bool { return Typedef <= s && s < FirstName }

// IsType says whether the token is a keyword that names a type.
func (s Sym) IsType() bool { return Void <= s && s < FirstName }

// IsQualifier says whether the token may follow the * of a declarator.
func (s Sym) IsQualifier() bool { return Const <= s && s <= Atomic }

// IsTag says whether the token is struct, union or enum.
func (s Sym) IsTag() bool { return Struct <= s && s <= Enum }

// TakesGroup says whether a parenthesis after the token belongs to a specifier.
func (s Sym) TakesGroup() bool {
	return s == Alignas || s == Atomic || s == BitInt || s == Typeof || s == TypeofUnqual
}

// Opens says whether the token is an opening bracket of any shape.
func (s Sym) Opens() bool { return LParen <= s && s <= LBrace }

// Closes says whether the token is a closing bracket of any shape.
func (s Sym) Closes() bool { return RParen <= s && s <= RBrace }

// IsAssign says whether the token is = or a compound assignment.
func (s Sym) IsAssign() bool { return Assign <= s && s <= OpAssign }

// IsComparison says whether the token compares its operands.
func (s Sym) IsComparison() bool { return Less <= s && s <= NotEqual }

// keywords gives the words that are reserved in every dialect, with room for so many names.
func keywords(names int) map[string]Sym {
	words := make(map[string]Sym, names)
	maps.Copy(words, map[string]Sym{
		"break": Break, "case": Case, "continue": Continue, "default": Default, "do": Do, "else": Else,
		"for": For, "goto": Goto, "if": If, "return": Return, "switch": Switch, "while": While,
		"__label__": LocalLabel, "_Static_assert": StaticAssert, "sizeof": Sizeof, "_Countof": Sizeof,
		"_Alignof": Alignof, "_Generic": Generic, "_Defer": Defer,
		"__builtin_va_arg": VaArg, "__builtin_offsetof": Offsetof, "__builtin_types_compatible_p": TypesCompatible,
		"__builtin_choose_expr": ChooseExpr, "__builtin_convertvector": ConvertVector, "__builtin_bit_cast": BitCast,
		"__declspec": attribute, "__extension__": noise,
		"_Nullable": noise, "_Nonnull": noise, "_Null_unspecified": noise, "_Nullable_result": noise,
		"__seg_fs": noise, "__seg_gs": noise, "__cdecl": noise, "__stdcall": noise, "__fastcall": noise,
		"__vectorcall": noise, "__thiscall": noise, "__regcall": noise, "__unaligned": noise, "__w64": noise,
		"__ptr32": noise, "__ptr64": noise, "__sptr": noise, "__uptr": noise, "__forceinline": Storage,
		"typedef": Typedef, "extern": Extern, "static": Static, "auto": Auto, "register": Storage,
		"_Thread_local": Storage, "__thread": Storage, "_Noreturn": Noreturn, "_Alignas": Alignas,
		"_Complex": Complex, "const": Const, "volatile": Volatile, "_Atomic": Atomic,
		"void": Void, "_Bool": Bool, "char": CharType, "short": Short, "int": Int, "long": Long,
		"signed": Signed, "unsigned": Unsigned, "float": Float, "double": Double,
		"_Decimal32": OtherType, "_Decimal64": OtherType, "_Decimal128": OtherType,
		"_Fract": OtherType, "_Accum": OtherType, "_Sat": OtherType,
		"_BitInt": BitInt, "_ExtInt": BitInt, "__auto_type": AutoType,
		"struct": Struct, "union": Union, "enum": Enum,
	})
	for word, sym := range map[string]Sym{
		"asm": Asm, "alignof": Alignof, "real": Part, "imag": Part, "attribute": attribute,
		"inline": Storage, "complex": Complex, "const": Const, "volatile": Volatile, "restrict": Restrict,
		"signed": Signed, "int128": OtherType, "typeof": Typeof, "typeof_unqual": TypeofUnqual,
	} {
		words["__"+word], words["__"+word+"__"] = sym, sym
	}
	return words
}

// punctuator reads the operator that text starts with, and gives its length.
func punctuator(text []byte) (Sym, int) {
	if len(text) >= 3 {
		switch string(text[:3]) {
		case "...":
			return Ellipsis, 3
		case "<<=", ">>=":
			return OpAssign, 3
		}
	}
	if len(text) >= 2 {
		if sym := pair(text[0], text[1]); sym != EOF {
			return sym, 2
		}
	}
	if sym := singles[text[0]]; sym != EOF {
		return sym, 1
	}
	return Stray, 1
}

var singles = [256]Sym{
	'(': LParen, '[': LBracket, '{': LBrace, ')': RParen, ']': RBracket, '}': RBrace,
	'.': Dot, '!': Not, '~': Tilde, '*': Star, '/': Slash, '%': Percent, '+': Plus, '-': Minus,
	'<': Less, '>': Greater, '&': Amp, '^': Caret, '|': Pipe, '?': Question, ':': Colon,
	'=': Assign, ',': Comma, ';': Semi,
}

func pair(a, b byte) Sym {
	switch string([]byte{a, b}) {
	case "->":
		return Arrow
	case "++", "--":
		return Inc
	case "<<":
		return Shl
	case ">>":
		return Shr
	case "<=":
		return LessEq
	case ">=":
		return GreaterEq
	case "==":
		return Equal
	case "!=":
		return NotEqual
	case "&&":
		return AndAnd
	case "||":
		return OrOr
	case "/=", "%=":
		return DivAssign
	case "+=", "-=", "*=", "&=", "^=", "|=":
		return OpAssign
	case "<:":
		return LBracket
	case ":>":
		return RBracket
	case "<%":
		return LBrace
	case "%>":
		return RBrace
	}
	return EOF
}
