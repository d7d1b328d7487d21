package bounds

// This file has what the tests of a text say of its length, and what its length says of its words.

import (
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
)

// prefixMatch gives the result of strncmp or its kin. If that is 0, untrusted text is as long as the literal that it starts with:
//
//	if (strncmp(line, "Host: ", 6) == 0) puts(line + 6);
func (f *function) prefixMatch(at ir.Value, args []ir.Value) linear.Expr {
	result, most := f.unknown(linear.Returned, at), f.value(args[2])
	for i, text := range args[:2] {
		literal := f.value(args[1-i]).AsSymbol()
		if literal != nil && literal.Kind == linear.StringLiteral && literal.N > 0 && most.IsConstant() && f.dataTaint(text) != nil {
			matched := linear.Constant(min(most.Constant, literal.N-1))
			f.shortfalls[result] = matched.Minus(f.lengthOf(text, at))
		}
	}
	return result.Expr()
}

// assumeMatch is given a value that has been found to be 0.
func (v *view) assumeMatch(result *linear.Symbol) {
	c := *v.copied(result)
	if shortfall, isMatch := v.shortfalls[c.of]; isMatch {
		v.prover.Add(prover.Fact{Expr: v.resolve(shortfall, c.point.in)})
	}
}

// settleCutLengths equates the result of strnlen with the length of its text, where it is known to be below its limit.
func (v *view) settleCutLengths() {
	for i := 0; i < len(v.cutLengths); i++ { // resolve may add more
		s := v.cutLengths[i]
		c := *v.copied(s)
		spare := v.resolve(c.of.Y, c.point.in).Minus(s.Expr())
		if v.prover.Meets(spare, notZero) == prover.Proved || v.prover.Lowest(spare) > 0 {
			v.assumeEqual(s.Expr(), v.resolve(c.of.X, c.point.in), prover.Fact{Defines: s})
			v.prover.Add(prover.Fact{Expr: spare.Negated().PlusConstant(1)})
			v.forget()
		}
	}
}

// defineWordCount adds that a loop over the words of strtok goes round once at most for two characters.
func (v *view) defineWordCount(rounds, s *linear.Symbol, in *scope) {
	f := in.f
	word := f.driveOf(f.blocks[s.Block].loop).word
	if word == 0 || f.body.At(f.body.At(word).Extra.Args[0]).Type.Pointee().Kind == ir.Pointer {
		return // strsep also gives empty words
	}
	if line, first := f.lineOfWord(word); line != 0 && f.runs(first) && !f.inLoop(f.body.BlockOf(first), f.blocks[s.Block].loop) {
		length := v.resolve(f.lengthOf(line, first), in)
		v.prover.Add(prover.Fact{Expr: rounds.Expr().Times(2).Minus(length).PlusConstant(-1), Defines: rounds})
	}
}
