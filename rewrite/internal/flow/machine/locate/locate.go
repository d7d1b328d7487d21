// Package locate says what the IR of a body has at each of its tokens, for those who know code only by the compiler's line table.
//
// Compilers give an instruction the place of an operator, of the start of an operand, or of its statement.
// They fold a load into the operator that uses it.
package locate

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
)

// Token is what stands at one token.
type Token struct {
	// Innermost is the smallest expression around it that has a value, or 0.
	Innermost ir.Value
	// Reads are the reads of memory that it is part of.
	Reads []ir.Value
	// InCondition and InDivision say that it is part of one.
	InCondition, InDivision bool
}

// Body has the tokens of one body.
type Body struct {
	*ir.Body
	tokens []Token
	// addressed are the variables whose address is taken.
	addressed map[*ir.Var]bool
}

// New looks at a body, whose unit has these tokens.
func New(body *ir.Body, file *lex.File) *Body {
	b := &Body{body, make([]Token, body.Span.Last-body.Span.First+1), map[*ir.Var]bool{}}
	for i := range body.Instrs {
		if in := &body.Instrs[i]; in.Op == ir.Ref {
			b.addressed[body.At(in.X).Var] = true
		}
	}
	for at := ir.Value(1); int(at) < len(body.Instrs); at++ {
		b.add(at, file)
	}
	return b
}

// Token gives what stands at a token of the body.
func (b *Body) Token(token int32) *Token { return &b.tokens[token-b.Span.First] }

func (b *Body) within(s ir.Span) []Token {
	if s.First < b.Span.First || s.Last > b.Span.Last || s.First > s.Last {
		return nil
	}
	return b.tokens[s.First-b.Span.First : s.Last-b.Span.First+1]
}

func (b *Body) add(at ir.Value, file *lex.File) {
	in := b.At(at)
	span, isRead := in.At, b.IsRead(at)
	if in.Op == ir.Branch {
		span = withKeyword(span, file)
	}
	tokens := b.within(span)
	for i := range tokens {
		t := &tokens[i]
		switch {
		case isRead:
			t.Reads = append(t.Reads, at)
		case in.Op == ir.Branch:
			t.InCondition = true
		case in.Op == ir.Compute && (in.Operator == ir.Divide || in.Operator == ir.Modulo):
			t.InDivision = true
		}
		if hasValue(in) && (t.Innermost == 0 || length(span) <= length(b.At(t.Innermost).At)) {
			t.Innermost = at
		}
	}
}

func length(s ir.Span) int32 { return s.Last - s.First }

// hasValue leaves out the name of a function, so that its token stands for the call.
func hasValue(in *ir.Instr) bool {
	return in.Op != ir.Addr && in.Op != ir.Branch && in.Op != ir.Observe && in.Op != ir.Declare
}

// withKeyword adds to a condition the tokens that compilers give its jump: the "if (" before it, and the && or ? after it.
// A loop's keyword is not among them. A jump that has been moved out of the loop gets that too.
func withKeyword(s ir.Span, file *lex.File) ir.Span {
	before := func() lex.Sym { return file.Sym(lex.Index(s.First - 1)) }
	for before() == lex.LParen || before() == lex.Not {
		s.First--
	}
	if before() == lex.If || before() == lex.Switch {
		s.First--
	}
	for file.Sym(lex.Index(s.Last+1)) == lex.RParen {
		s.Last++
	}
	if next := file.Sym(lex.Index(s.Last + 1)); next == lex.AndAnd || next == lex.OrOr || next == lex.Question {
		s.Last++
	}
	return s
}

// IsRead says whether an instruction reads memory: a Load of anything but a plain local, or code that reads through a pointer, as memcpy and an intrinsic do.
func (b *Body) IsRead(at ir.Value) bool {
	switch in := b.At(at); in.Op {
	case ir.Load:
		v := b.At(in.X).Var
		return v == nil || v.OutlivesCall() || b.addressed[v]
	case ir.Call:
		callee := b.Callee(in)
		return callee != nil && callee.Contract.Builtin && b.ReadBy(in) != nil
	default:
		return in.Op == ir.Compute && in.Operator == ir.Mix && in.Y != 0 && b.isPointer(in.Y)
	}
}

// ReadBy gives the arguments whose data a call of the C library copies or searches. The compiler may do so in its place.
func (b *Body) ReadBy(call *ir.Instr) []ir.Value {
	var read []ir.Value
	for i, arg := range call.Extra.Args {
		if slot := b.Callee(call).Contract.Param(i); slot.Source && !slot.Target && b.isPointer(arg) {
			read = append(read, arg)
		}
	}
	return read
}

func (b *Body) isPointer(v ir.Value) bool { return b.At(v).Type.Indirect() }

// Reads gives the reads that an instruction at a token may make: those around it, or else those that its operator takes.
func (b *Body) Reads(token int32) []ir.Value {
	t := b.Token(token)
	if t.Innermost == 0 || t.Reads != nil && b.At(t.Reads[0]).Op == ir.Load {
		return t.Reads
	}
	reads := slices.Clone(t.Reads)
	for _, inner := range b.within(b.At(t.Innermost).At) {
		reads = append(reads, inner.Reads...)
	}
	slices.Sort(reads)
	return slices.Compact(reads)
}
