package bounds

// This file is about the lengths that no test and no read gives a value. All that is known of one is that it lies in some buffer.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/prover"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// spareBytes is the room that leavesRoom takes for granted, in a buffer of at least twice as much.
const spareBytes = 64

// longestDatagram is the most bytes that IP carries at once.
const longestDatagram = 65535

// inside is the premise that some bytes lie in an object.
type inside struct {
	prover.Fact
	object *linear.Symbol
}

// leavesRoom guesses that a length of unknown value does not reach the very end of the buffer, and says whether an access then fits. That is the length of
// an older text or a position in this buffer, of a kept text whose stores fit, of a scan up to a sentinel, or of a datagram in a buffer that IP cannot fill.
// A wrong guess hides strcat(line, "\n"), where the line is full.
func (v *view) leavesRoom(a, own access, capacity int64) bool {
	spare, found := min(spareBytes, capacity/2), false
	related := v.bearingOn(own.end)
	isJustFilled := slices.ContainsFunc(related, func(s *linear.Symbol) bool { return v.copied(s).buffer == own.object && v.isJustMeasured(s) })
	for _, premise := range v.insides {
		if premise.object == own.object && !isJustFilled && premise.Defines.Kind != linear.Transferred && !v.isJustMeasured(premise.Defines) {
			v.prover.Add(prover.Fact{Expr: premise.PlusConstant(spare), Defines: premise.Defines})
			found = true
		}
	}
	for _, s := range related {
		left := capacity
		if own.end.FactorOf(s) > 0 {
			left -= max(0, own.end.Constant-1) // what is written besides the text and its zero
		}
		switch {
		case s.Type == lengthType && left > 0 && v.isKeptShorterThan(s, left):
			v.prover.Add(prover.Fact{Expr: s.Expr().PlusConstant(1 - left), Defines: s})
		case v.goal.readsInput && v.endsAtSentinel(s, a.object):
			v.prover.Add(prover.Fact{Expr: s.Expr().PlusConstant(spare - capacity), Defines: s})
		case capacity > longestDatagram && v.isDatagram(s):
			v.prover.Add(prover.Fact{Expr: s.Expr().PlusConstant(-longestDatagram), Defines: s})
		default:
			continue
		}
		found = true
	}
	v.forget()
	return found && (v.prover.Implies(own.end, capacity) || v.prover.Implies(a.end, capacity))
}

// isDatagram says whether a symbol is the result of recvfrom or recvmsg.
func (v *view) isDatagram(s *linear.Symbol) bool {
	return s.Kind == linear.Transferred && v.isResultOf(s, library.ReadsDatagram)
}

// isResultOf says whether the call that gave a symbol is of a library function with a trait.
func (v *view) isResultOf(s *linear.Symbol, trait library.Traits) bool {
	c := v.copied(s)
	body := c.point.in.f.body
	return body.Callee(body.At(c.of.At)).Facts().Is(trait)
}

// keptText is the text behind a pointer in a global or a member, and the size of a buffer that it is to fit.
type keptText struct {
	pointer action
	// member is the last array that holds the text, if the pointer is to a struct.
	member   *ir.Field
	capacity int64
}

// isKeptShorterThan says whether a length is that of a text which the program keeps, and no store of its pointer is found to bring a longer one:
//
//	if (strlen(word) < 16) client->nick = strdup(word);
func (v *view) isKeptShorterThan(length *linear.Symbol, capacity int64) bool {
	buffer := v.copied(length).buffer
	pointer := sizedObject(buffer)
	if pointer == nil || !pointer.IsInMemory() || v.prover.Highest(length.Expr()) < largeNumber {
		return false
	}
	write, isNamed := writeByName(v.copied(pointer).of.X)
	return isNamed && v.isShortAtEachStore(keptText{write, buffer.Field, capacity})
}

func (p *Program) isShortAtEachStore(text keptText) bool {
	if _, known := p.shortTexts[text]; !known {
		stores := p.direct[text.pointer]
		p.shortTexts[text] = true // a store may copy the text from its own place
		p.shortTexts[text] = len(stores) > 0 && len(stores) <= maxStores && !slices.ContainsFunc(stores, func(store ir.Point) bool {
			return !p.function(store.Body).storesShortText(store.Instr, text)
		})
	}
	return p.shortTexts[text]
}

// storesShortText judges a store of a pointer as if it copied the text to the buffer.
func (f *function) storesShortText(at ir.Value, text keptText) bool {
	store := f.body.At(at)
	if store.Op != ir.Store || f.body.Func == nil || !f.runs(at) {
		return store.Op != ir.Ref
	}
	start := f.prepare().value(store.Y)
	if text.member != nil {
		start = f.symbols.MemberOf(start, text.member)
	}
	length := withTaint(f.contents(f.symbols.TextAt(start), lengthType, at), f.dataTaint(store.Y))
	buffer := f.symbols.BufferOf(text.capacity)
	g := goal{count: length.PlusConstant(1), pointer: &buffer, unit: 1, outward: true, keepsText: true}
	return f.newSearch(f, at, g, storeBudget).run().faults == nil
}
