package bounds

// This file finds the numbers that a sender has a say in although they are not read from input. They are measured:
//
//	got = recv(fd, packet, sizeof packet, 0);
//	n = strchr(line, ' ') - line;
//	while ((c = getc(in)) != '\n') line[used++] = c;
//
// The flow graph does not follow them, since they only matter to a buffer of known size. They are traced back from their uses.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// maxStores is the most stores to one place, or calls of one function, that are gone through.
const maxStores = 96

// maxTraceDepth is how many joins, calls and stores may lie between a measure and its use.
const maxTraceDepth = 256

var noLimit = linear.Constant(linear.Infinity)

// newMeasure makes a length that is at most two others. Its taint is that of the data that it measures.
func (f *function) newMeasure(at ir.Value, taint untrusted.Taint, most, alsoMost linear.Expr) *linear.Symbol {
	s := f.leaf(linear.Measure, lengthType, at)
	s.X, s.Y = most, alsoMost
	setTaint(s, taint)
	return s
}

// transferred gives the result of a call that reads or writes at most size bytes of a buffer.
func (f *function) transferred(at ir.Value, size, buffer linear.Expr) linear.Expr {
	s := f.unknown(linear.Transferred, at)
	s.X, s.Y, s.Type, s.Taint = size, buffer, lengthType, f.labels.ReadBy(f.body, at)
	return s.Expr()
}

// countsWholeDatagram says whether a call has MSG_TRUNC. Linux then returns the length that was sent, also if the buffer is shorter.
func (f *function) countsWholeDatagram(name string, args []ir.Value) bool {
	const msgTrunc = 0x20
	at, takesFlags := map[string]int{"recv": 3, "recvfrom": 3, "recvmsg": 2}[name]
	return takesFlags && at < len(args) && setsBit(f.value(args[at]), msgTrunc)
}

// setsBit says whether some flags are a constant with a bit, or are joined with one by |.
func setsBit(flags linear.Expr, bit int64) bool {
	if s := flags.AsSymbol(); s != nil && s.Kind == linear.BitOr {
		return setsBit(s.X, bit) || setsBit(s.Y, bit)
	}
	return flags.IsConstant() && flags.Constant&bit != 0
}

// found gives the result of strchr or its kin in untrusted data, as their argument plus a length.
func (f *function) found(at ir.Value, args []ir.Value, facts *library.Facts) linear.Expr {
	var end linear.Expr
	if size := facts.Size; size != nil && int(size.Count) < len(args) {
		end = f.value(args[size.Count])
	} else {
		end = f.lengthOf(args[0], at)
	}
	wanted := linear.Constant(1)
	switch {
	case facts.Is(library.FindsWhole) && facts.Size == nil:
		wanted = f.lengthOf(args[1], at)
	case facts.Is(library.FindsWhole):
		wanted = f.value(args[len(args)-1])
	case facts.Size == nil && f.value(args[1]).Equal(linear.Expr{}):
		wanted = linear.Expr{}
	}
	return f.value(args[0]).Plus(f.newMeasure(at, f.dataTaint(args[0]), end.Minus(wanted), noLimit).Expr())
}

// countsScannedInput says whether an argument of sscanf gets, by %n, how much of some input has been read.
func (f *function) countsScannedInput(call *ir.Instr, arg ir.Value) bool {
	return slices.Contains(untrusted.ScannedCounts(f.body, call), arg) && !f.isSource(call) && f.dataTaint(call.Extra.Args[0]) != nil
}

// lineOfWord gives the text that a call of strtok or its kin cuts a word from. For a null pointer that is the text of the last call with one.
func (f *function) lineOfWord(at ir.Value) (line, call ir.Value) {
	callee := f.body.Callee(f.body.At(at))
	for ; at > 0; at-- {
		in := f.body.At(at)
		if in.Op == ir.Call && f.body.Callee(in) == callee && len(in.Extra.Args) > 0 && !f.body.Uncast(in.Extra.Args[0]).Is(ir.Known) {
			return in.Extra.Args[0], at
		}
	}
	return 0, 0
}

// measureOf gives the taint of the input that a value may be measured from, or nil.
func (f *function) measureOf(e linear.Expr) untrusted.Taint {
	if e.IsConstant() {
		return nil
	}
	t := tracer{Program: f.Program}
	found := t.inExpr(f, e)
	if found == nil {
		for s := range t.seen {
			f.measures[s] = nil
		}
	}
	return found
}

// tracer is one such question.
type tracer struct {
	*Program
	seen  map[*linear.Symbol]bool
	depth int
}

func (t *tracer) inExpr(f *function, e linear.Expr) untrusted.Taint {
	for _, term := range e.Terms {
		var found untrusted.Taint
		switch {
		case !term.IsComputed():
			found = t.inLeaf(f, term.Symbol)
		case term.IsArithmetic():
			term.EachLeaf(func(leaf *linear.Symbol) {
				if found == nil {
					found = t.inLeaf(f, leaf)
				}
			})
		}
		if found != nil {
			return found
		}
	}
	return nil
}

func (t *tracer) inLeaf(f *function, s *linear.Symbol) untrusted.Taint {
	if s.Pointer && !s.IsChoice() && s.Kind != linear.Parameter && s.Kind != linear.Returned && !isCursor(s) {
		return nil
	}
	if s.Type == lengthType {
		return s.Taint
	}
	if found, known := t.measures[s]; known || t.seen[s] || t.depth == maxTraceDepth {
		return found
	}
	if t.seen == nil {
		t.seen = map[*linear.Symbol]bool{}
	}
	t.seen[s] = true
	t.depth++
	found := t.behind(f, s)
	t.depth--
	if found != nil {
		t.measures[s] = found
	}
	return found
}

// isCursor says whether a pointer lies in a local that helpers move, or is what such a helper is given: skip_name(&p); get16(&p);
func isCursor(s *linear.Symbol) bool {
	place := s.X.AsSymbol()
	return place != nil && (s.Kind == linear.Modified && isLocal(place) || place.Kind == linear.Parameter && (s.FromCaller || s.Kind == linear.Modified))
}

// behind goes one step back from a leaf.
func (t *tracer) behind(f *function, s *linear.Symbol) untrusted.Taint {
	if found := f.appendedBehindPointer(s); found != nil {
		return found
	}
	switch s.Kind {
	case linear.Distance:
		if found := t.inExpr(f, s.X); found != nil {
			return found
		}
		return f.dataTaint(f.body.At(s.At).X)
	case linear.Counter:
		if found := f.driverOf(f.blocks[s.Block].loop); found != nil || s.N == 0 {
			return found
		}
		return t.inExpr(f, s.X)
	case linear.Phi, linear.Selected:
		return t.inJoin(f, s)
	case linear.Parameter:
		return t.inCallers(f, s)
	case linear.Returned:
		return t.inCallee(f, s)
	case linear.Modified:
		if found := t.inCallee(f, s); found != nil {
			return found
		}
		return t.inStores(s.X)
	case linear.Initial, linear.Filled:
		if _, isNamed := writeByName(s.X); isNamed || !s.FromCaller || s.X.AsSymbol() == nil || s.X.AsSymbol().Kind != linear.Parameter {
			return t.inStores(s.X)
		}
		return t.inCallers(f, s)
	}
	return nil
}

func (t *tracer) inJoin(f *function, s *linear.Symbol) untrusted.Taint {
	if l := f.blocks[s.Block].loop; l != nil && s.Kind == linear.Phi && f.moves(s) {
		if found := f.driverOf(l); found != nil {
			return found
		}
	}
	for _, e := range f.blocks[s.Block].predecessors {
		if found := t.inExpr(f, f.incoming(s, e)); found != nil {
			return found
		}
	}
	return nil
}

func (t *tracer) inCallers(f *function, s *linear.Symbol) untrusted.Taint {
	calls := t.callersOf(f.body)
	for _, call := range calls[:min(len(calls), maxStores)] {
		if call.Body.Func == nil {
			continue
		}
		caller := t.function(call.Body).prepare()
		if outer, known := caller.valueInCaller(call.Instr, s); known && caller.runs(call.Instr) {
			if found := t.inExpr(caller, outer); found != nil {
				return found
			}
		}
	}
	return nil
}

func (t *tracer) inCallee(f *function, s *linear.Symbol) untrusted.Taint {
	call := f.body.At(s.At)
	callee := t.callee(f.body, call)
	if callee == nil {
		// A function behind a pointer that fills a buffer with input most likely returns a count.
		if f.body.Callee(call) == nil && t.readsThroughPointer(ir.Point{Body: f.body, Instr: s.At}) {
			return f.labels.ReadBy(f.body, s.At)
		}
		return nil
	}
	g := t.function(callee).prepare()
	for _, exit := range g.returns {
		if found := t.inExpr(g, f.valueAtExit(g, s, exit)); found != nil {
			return found
		}
	}
	return nil
}

func (t *tracer) inStores(address linear.Expr) untrusted.Taint {
	write, isNamed := writeByName(address)
	if !isNamed || write.field != nil && guess.IsKernelNumber(write.field.Name) {
		return nil
	}
	stores := t.direct[write]
	for _, store := range stores[:min(len(stores), maxStores)] {
		if found := t.inWrite(store); found != nil {
			return found
		}
	}
	return nil
}

func (t *tracer) inWrite(write ir.Point) untrusted.Taint {
	op := write.Body.At(write.Instr).Op
	if write.Body.Func == nil || op != ir.Store && op != ir.Ref {
		return nil
	}
	f := t.function(write.Body).prepare()
	if op == ir.Ref {
		return f.appendedByHelper(write.Instr)
	}
	stored, _ := f.update(write.Instr)
	found := t.inExpr(f, stored)
	if found == nil {
		return f.inputCountedBy(write.Instr)
	}
	return found
}

// inputCountedBy gives the taint of the input that a Store counts, or nil. That is input which its function appends at the count,
// or puts in an array of structs while it adds 1 with no limit near: memcpy(nodes[place].id, id, 4); count++;
func (f *function) inputCountedBy(store ir.Value) untrusted.Taint {
	old := f.countedUpBy(store)
	if old == nil {
		return nil
	}
	if appended := f.appendedAt()[old]; appended != nil {
		return appended
	}
	write, isNamed := writeByName(f.value(f.body.At(store).X))
	if _, added := f.update(store); added.Constant > 1 || !isNamed || f.limitsNear(write) != nil {
		return nil
	}
	for number := range f.liveBlocks {
		for _, at := range f.blocks[number].writes {
			if target, input := f.inputWrittenBy(f.body.At(at)); input != nil && isInItem(f.value(target)) {
				return input
			}
		}
	}
	return nil
}

// isInItem says whether an address is that of a member of some element of an array.
func isInItem(address linear.Expr) bool {
	for member := address.Object(); member != nil && member.Kind == linear.MemberAddress; member = member.X.Object() {
		if array := member.X.Object(); array != nil && array.IsComputed() && len(member.X.Terms) > 1 {
			return true
		}
	}
	return false
}

// appendedByHelper is appendedBehindPointer for the function that an address is passed to: put(line, &used, c);
func (f *function) appendedByHelper(address ir.Value) untrusted.Taint {
	t := f.body.At(address).Type.Pointee()
	for at := address; at < f.body.Blocks[f.body.BlockOf(address)].End && t.Kind == ir.Arithmetic; at++ {
		call := f.body.At(at)
		if call.Op != ir.Call || f.callee(f.body, call) == nil {
			continue
		}
		helper := f.function(f.callee(f.body, call))
		if i := slices.Index(call.Extra.Args, address); i >= 0 && i < len(helper.params) {
			position := helper.prepare().readAtEntry(helper.location(helper.params[i].Expr(), t))
			return helper.appendedBehindPointer(position.AsSymbol())
		}
	}
	return nil
}

// appendedBehindPointer gives the taint of the input that a function appends at a position which a parameter points to: line[(*at)++] = c;
func (f *function) appendedBehindPointer(s *linear.Symbol) untrusted.Taint {
	if place := s.X.AsSymbol(); s.Pointer || place == nil || place.Kind != linear.Parameter || f.appendedAt()[s] == nil {
		return nil
	}
	for number := range f.liveBlocks {
		for _, at := range f.blocks[number].writes {
			if f.body.At(at).Op == ir.Store && f.countedUpBy(at) == s {
				return f.appendedAt()[s]
			}
		}
	}
	return nil
}

// appendedAt has the symbols that say where the function stores input, as used does in line[used++] = c.
func (f *function) appendedAt() map[*linear.Symbol]untrusted.Taint {
	if f.positions != nil {
		return f.positions
	}
	f.positions = map[*linear.Symbol]untrusted.Taint{}
	for number := range f.liveBlocks {
		for _, at := range f.blocks[number].writes {
			if target, input := f.inputWrittenBy(f.body.At(at)); input != nil {
				f.value(target).EachLeaf(func(s *linear.Symbol) { f.positions[s] = input })
			}
		}
	}
	return f.positions
}

// inputWrittenBy gives where an instruction puts input behind a pointer, and the taint of that, or nil:
//
//	peers[n].address = received; memcpy(&peers[n], packet, 4);
func (f *function) inputWrittenBy(in *ir.Instr) (target ir.Value, input untrusted.Taint) {
	switch {
	case in.Op == ir.Store && f.body.At(f.wholeOf(in.X)).Op == ir.Deref && isDirect(f.numberTaint(in.Y)):
		return in.X, f.numberTaint(in.Y)
	case in.Op == ir.Call && f.body.Callee(in).Facts().Is(library.Duplicates|library.CopiesText) && len(in.Extra.Args) > 1:
		return in.Extra.Args[0], f.dataTaint(in.Extra.Args[1])
	}
	return 0, nil
}

// isSource says whether a call is one that input starts at.
func (f *function) isSource(call *ir.Instr) bool { return f.fillsWithInput(f.body, call) }

func (p *Program) fillsWithInput(b *ir.Body, call *ir.Instr) bool {
	isFilled := func(arg ir.Value) bool { return p.labels.IsFilled(b, arg) }
	return b.InputsOf(call).Has(annot.Fills) && (!untrusted.NeedsSocket(b, call) || slices.ContainsFunc(call.Extra.Args, isFilled))
}
