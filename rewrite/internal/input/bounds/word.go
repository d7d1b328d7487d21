package bounds

// This file finds the text that has been found to be all letters and digits:
//
//	if (strspn(name, "abcdefghijklmnopqrstuvwxyz") != strlen(name)) return;
//	for (p = name; *p; p++) if (!isalnum(*p)) return;

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// word is a text whose first characters are letters and digits. The result of strspn, or the rounds of a loop, say how many.
type word struct{ start, text, length linear.Expr }

// span gives the result of strspn or strcspn.
func (f *function) span(at ir.Value, args []ir.Value, acceptsSet bool) linear.Expr {
	s := f.newMeasure(at, f.dataTaint(args[0]), f.lengthOf(args[0], at), noLimit)
	if acceptsSet && len(args) > 1 && f.isAlphanumeric(args[1]) {
		f.words[s] = &word{f.value(args[0]), f.textOf(args[0], at), s.X}
	}
	return s.Expr()
}

// isAlphanumeric says whether a value is such a literal, or a constant array that holds one.
func (f *function) isAlphanumeric(set ir.Value) bool {
	in := f.body.Uncast(set)
	array := f.body.At(in.X).Var
	if in.Op != ir.Ref || array == nil || !array.Type.Element().Const {
		return in.Is(ir.Alphanumeric)
	}
	declares := func(in ir.Instr) bool { return in.Var == array && in.Is(ir.Alphanumeric) }
	return slices.ContainsFunc(f.body.Instrs, declares) ||
		slices.ContainsFunc(f.direct[action{variable: array}], func(at ir.Point) bool { return declares(*at.Body.At(at.Instr)) })
}

// wordCountedBy gives the word that a symbol counts the letters of, or nil.
func (f *function) wordCountedBy(s *linear.Symbol) *word {
	if _, known := f.words[s]; !known && s.Kind == linear.Counter && s.N == 0 {
		f.words[s] = nil
		f.words[s] = f.wordScannedBy(f.blocks[s.Block].loop)
	}
	return f.words[s]
}

// wordScannedBy is for a loop that takes one character in each round, and goes on only after a letter or a digit.
func (f *function) wordScannedBy(l *loop) *word {
	if !f.loopMay(l, action{kind: cleans}) {
		return nil
	}
	for _, c := range f.driveOf(l).scanned {
		start, place := f.valueOnEntry(c.X, l), f.valueByCounters(c.X, l)
		letsOtherPass := func(e ir.Edge) bool {
			if !f.isBackEdge(e, l.header) {
				return false
			}
			s := f.searchAlong(e, goal{count: c.Expr(), letter: true}, storeBudget)
			return s.run().faults != nil || s.settled.doubt.GaveUp()
		}
		if place.Equal(start.Plus(l.rounds.Expr())) && !slices.ContainsFunc(f.blocks[l.header].predecessors, letsOtherPass) {
			before, text := f.dominators.Immediate(l.header), f.symbols.TextAt(start)
			return &word{start, withTaint(f.contentsAtEnd(text, textType, before), c.Taint), f.contentsAtEnd(text, lengthType, before)}
		}
	}
	return nil
}

// judgeLetter answers whether a character is a letter, a digit or an underscore.
func (v *view) judgeLetter(c linear.Expr) verdict {
	v.assumeAll()
	v.settleNarrowings(c)
	values := linear.Interval{Low: v.prover.Lowest(c), High: v.prover.Highest(c)}
	ranges := [...]linear.Interval{{Low: 'a', High: 'z'}, {Low: 'A', High: 'Z'}, {Low: '0', High: '9'}, {Low: '_', High: '_'}}
	if v.prover.Infeasible() || slices.Contains(v.letters, c.AsSymbol()) || slices.ContainsFunc(ranges[:], values.Within) {
		return verdict{}
	}
	return verdict{fault: &fault{}, focus: c.AppendLeaves(nil)}
}

// trustWords trusts each text that ends where its letters and digits do.
func (v *view) trustWords() {
	for i := 0; i < len(v.wordCounts); i++ { // resolve may add more
		count := v.wordCounts[i]
		in := v.copied(count).point.in
		w := in.f.wordCountedBy(v.copied(count).of)
		end := v.resolve(w.start, in).Plus(count.Expr())
		endsThere := func(c *linear.Symbol) bool {
			isThere := v.resolve(v.copied(c).of.X, v.copied(c).point.in).Equal(end)
			return isThere && v.prover.Meets(c.Expr(), annot.Condition{Relation: annot.Equal}) == prover.Proved
		}
		if v.prover.AtMost(v.resolve(w.length, in).Minus(count.Expr()), 0) == prover.Proved || slices.ContainsFunc(v.characters, endsThere) {
			v.trust(v.resolve(w.text, in))
		}
	}
}
