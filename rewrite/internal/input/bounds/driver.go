package bounds

// This file finds the loops that go round for as long as a sender likes.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// drive is what decides when a loop ends.
type drive struct {
	// driver is the taint of the input that does, or nil.
	driver untrusted.Taint
	// word is the call of strtok or its kin that gives that, or 0.
	word ir.Value
	// hasOwnLimit says that a trusted number limits it too, as in i < count.
	hasOwnLimit bool
	// hasSentinel says that the end of a trusted list does, as in while (item->name) item++.
	hasSentinel bool
	// limits are the numbers of a sender's that it counts up to, and hasDelimiter says that input can end it in another way too.
	limits       []linear.Expr
	hasDelimiter bool
	// scanned are the characters that it stops at, as *p in while (*p != ' ') p++.
	scanned []*linear.Symbol
	// delimiters are the constants other than zero that it compares those with.
	delimiters []int64
}

func (f *function) driverOf(l *loop) untrusted.Taint { return f.driveOf(l).driver }

func (f *function) driveOf(l *loop) *drive {
	if l.drive != nil {
		return l.drive
	}
	d := &drive{}
	l.drive = d
	f.prepare()
	for _, number := range l.blocks {
		if branch := terminator(f.body, &f.body.Blocks[number]); branch.Op == ir.Branch && f.leavesLoop(number, l) {
			f.noteExit(d, l, f.value(branch.X), maxExitJoins)
		}
	}
	if d.driver == nil && !d.hasOwnLimit {
		d.driver, d.hasDelimiter = f.appendedIn(l), true
	}
	return d
}

// maxExitJoins is how many && and || are looked through in the test of a loop.
const maxExitJoins = 6

// noteExit takes in one test that can leave a loop.
func (f *function) noteExit(d *drive, l *loop, test linear.Expr, joins int) {
	s := test.AsSymbol()
	test.EachLeaf(func(leaf *linear.Symbol) { f.noteWord(d, l, leaf) })
	switch {
	case s != nil && s.Kind == linear.Selected && joins > 0 && f.inLoop(s.Block, l):
		for _, e := range f.blocks[s.Block].predecessors {
			f.noteExit(d, l, f.incoming(s, e), joins-1)
			if branch := terminator(f.body, &f.body.Blocks[e.From]); branch.Op == ir.Branch {
				f.noteExit(d, l, f.value(branch.X), joins-1)
			}
		}
	case s != nil && s.Kind == linear.Phi && joins > 0 && f.inLoop(s.Block, l) && !f.isHeader(s.Block) && !s.Pointer && isDirect(s.Taint): // c = *p++; if (isupper(c)) c += 32;
		for _, e := range f.blocks[s.Block].predecessors {
			f.noteExit(d, l, f.incoming(s, e), joins/2)
		}
		f.noteDelimiter(d, l, test, false)
	case s == nil || s.Kind != linear.Comparison:
		f.noteLimit(d, l, test)
		f.noteDelimiter(d, l, test, false)
	case s.X.AsSymbol() != nil && (s.X.AsSymbol().Kind == linear.Comparison || s.X.AsSymbol().Kind == linear.Selected) && s.Y.IsConstant():
		f.noteExit(d, l, s.X, joins)
	default:
		f.noteLimit(d, l, s.X.Minus(s.Y))
		f.noteDelimiter(d, l, s.X.Minus(s.Y), isOrdering(s.Relation))
	}
}

// noteWord takes in a test of whether input has one more word: for (w = strtok(line, " "); w; w = strtok(NULL, " "))
func (f *function) noteWord(d *drive, l *loop, word *linear.Symbol) {
	if word.Pointer && word.Kind == linear.Phi && word.Block == l.header {
		for _, e := range f.blocks[l.header].predecessors {
			if next := f.incoming(word, e).AsSymbol(); next != nil && next.Kind == linear.Returned && f.isBackEdge(e, l.header) {
				word = next
				break
			}
		}
	}
	isWord := word.Kind == linear.Returned && f.inLoop(word.Block, l) && f.body.Callee(f.body.At(word.At)).Facts().Is(library.Splits)
	d.hasDelimiter = d.hasDelimiter || isWord
	if isWord && d.driver == nil && f.dataTaint(word.At) != nil {
		d.driver, d.word = f.dataTaint(word.At), word.At
	}
}

// noteLimit takes in a test such as i < n, given the difference of its sides.
func (f *function) noteLimit(d *drive, l *loop, difference linear.Expr) {
	difference = difference.Substitute(func(s *linear.Symbol) linear.Expr {
		if s.Kind == linear.Distance && f.inLoop(s.Block, l) {
			return s.X // p - start < n
		}
		return s.Expr()
	})
	if !difference.Has(func(t linear.Term) bool { return f.isCountedBy(t.Symbol, l) }) {
		return
	}
	limit := f.valueOnEntry(difference, l)
	found := f.measureOf(limit)
	limit.EachLeaf(func(leaf *linear.Symbol) {
		if found == nil && !leaf.Pointer && isDirect(leaf.Taint) {
			found = leaf.Taint
		}
	})
	if found == nil {
		d.hasOwnLimit = true
		return
	}
	d.driver, d.limits = cmp.Or(d.driver, found), append(d.limits, limit)
}

// noteDelimiter takes in a test such as c != '\n', of input that each round gets anew.
func (f *function) noteDelimiter(d *drive, l *loop, tested linear.Expr, isOrder bool) {
	leaves := tested.AppendLeaves(nil)
	if len(leaves) != 1 {
		return
	}
	s := leaves[0]
	_, isNamed := writeByName(s.X)
	isCounted := func(leaf *linear.Symbol) bool { return f.isCountedBy(leaf, l) }
	if s.IsInMemory() && s.Taint == nil && s.Type != lengthType && s.X.HasLeaf(isCounted) && !isOrder {
		d.hasOwnLimit, d.hasSentinel = true, true
	}
	if s.Pointer || s.Type == textType || s.Type == lengthType || !f.inLoop(s.Block, l) || s.IsInMemory() && isNamed {
		return
	}
	isScanned := s.IsInMemory() && s.Type.Size == 1 && s.X.HasLeaf(func(leaf *linear.Symbol) bool { return f.inLoop(leaf.Block, l) })
	if isScanned && !slices.Contains(d.scanned, s) {
		d.scanned = append(d.scanned, s)
	}
	if isScanned && !isOrder && tested.Constant != 0 && len(tested.Terms) == 1 {
		d.delimiters = append(d.delimiters, -tested.Constant*tested.Terms[0].Factor)
	}
	if isDirect(s.Taint) && (isScanned || !isOrder) {
		d.driver, d.hasDelimiter = cmp.Or(d.driver, s.Taint), true
	}
}

// appendedIn gives the taint of the input that a loop stores at a position which it moves, or nil.
func (f *function) appendedIn(l *loop) (found untrusted.Taint) {
	for _, number := range l.blocks {
		for _, at := range f.blocks[number].writes {
			if f.body.At(at).Op != ir.Store || found != nil {
				continue
			}
			if old := f.countedUpBy(at); old != nil && old.Kind == linear.Phi {
				found = f.appendedAt()[old]
			}
		}
	}
	return found
}

// isCountedBy says whether a symbol is a Phi at the header of a loop that moves it.
func (f *function) isCountedBy(s *linear.Symbol, l *loop) bool {
	return s.Kind == linear.Phi && s.Block == l.header && f.moves(s)
}

// moves says whether some round of its loop, or of an inner one, adds to a Phi at the header or takes from it.
func (f *function) moves(s *linear.Symbol) bool {
	isCarried, hasStep := false, false
	seen := map[*linear.Symbol]bool{s: true}
	for queue := []*linear.Symbol{s}; len(queue) > 0; queue = queue[1:] {
		phi := queue[0]
		for _, e := range f.blocks[phi.Block].predecessors {
			if phi == s && !f.isBackEdge(e, s.Block) {
				continue
			}
			v := f.incoming(phi, e)
			for _, t := range v.Terms {
				isInner := t.Kind == linear.Phi && f.isAfter(t.Block, s.Block)
				isCarried = isCarried || t.Symbol == s
				hasStep = hasStep || v.AsSymbol() == nil && (t.Symbol == s || isInner)
				if isInner && !seen[t.Symbol] && len(seen) < maxJoins {
					seen[t.Symbol] = true
					queue = append(queue, t.Symbol)
				}
			}
		}
	}
	return isCarried && hasStep
}

// driveBehind gives the drive of the loop of a Counter.
func (v *view) driveBehind(counter *linear.Symbol) *drive {
	c := v.copied(counter)
	f := c.point.in.f
	return f.driveOf(f.blocks[c.of.Block].loop)
}

// isDrivenHere is false for the Counter of a loop whose limit is only a sender's in other cases: hash(name, 8) beside hash(packet, got).
func (v *view) isDrivenHere(counter *linear.Symbol) bool {
	d, in := v.driveBehind(counter), v.copied(counter).point.in
	isMoved := func(s *linear.Symbol) bool { return s.Pointer && v.copied(s).measure != nil }
	isInfluenced := func(limit linear.Expr) bool {
		limit = v.resolve(limit, in)
		return limit.IsInfluenced() || limit.HasLeaf(isMoved)
	}
	return d.driver == nil || d.hasDelimiter || counter.HasVariableSteps() || slices.ContainsFunc(d.limits, isInfluenced)
}

// endsAtSentinel says whether a Counter is that of a scan for a delimiter which a function of the case puts in the buffer: line[got] = '\n';
func (v *view) endsAtSentinel(counter, buffer *linear.Symbol) bool {
	if counter.Kind != linear.Counter || counter.HasVariableSteps() {
		return false
	}
	return v.hasSentinel(v.copied(counter).point.in, buffer, v.driveBehind(counter).delimiters)
}

// hasSentinel says whether the function of a scope, or one of its callers, puts one of some bytes after the input in a buffer.
func (v *view) hasSentinel(in *scope, buffer *linear.Symbol, sentinels []int64) bool {
	for ; in != nil; in = in.run().caller {
		for i := range in.f.body.Instrs {
			target := in.f.sentinelTarget(&in.f.body.Instrs[i], sentinels)
			if target != 0 && v.isSameBuffer(v.resolve(in.f.value(target), in).Object(), buffer) {
				return true
			}
		}
	}
	return false
}

// isSameBuffer says whether two objects are one, or are read from the same global or member.
func (v *view) isSameBuffer(x, y *linear.Symbol) bool {
	if x == nil || y == nil || v.copied(x).of == nil || v.copied(y).of == nil {
		return x == y
	}
	ofX, isNamed := writeByName(v.copied(x).of.X)
	ofY, _ := writeByName(v.copied(y).of.X)
	return x == y || isNamed && ofX == ofY
}

// sentinelTarget gives the buffer of input that an instruction stores one of some bytes in, at an index that the sender has a say in. Otherwise it gives 0.
func (f *function) sentinelTarget(store *ir.Instr, sentinels []int64) ir.Value {
	place, stored := f.body.At(store.X), f.body.Uncast(store.Y)
	if store.Op != ir.Store || place.Op != ir.Deref || place.Type.Size != 1 || !stored.Is(ir.Known) || !slices.Contains(sentinels, stored.Int) {
		return 0
	}
	element := f.body.At(place.X)
	if element.Op != ir.Offset || f.dataTaint(element.X) == nil || f.numberTaint(element.Y) == nil && f.measureOf(f.value(element.Y)) == nil {
		return 0
	}
	return element.X
}
