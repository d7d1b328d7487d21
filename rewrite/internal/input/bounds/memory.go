package bounds

// This file finds what memory holds at an instruction, by going back to the last write.
//
// Package ssa does the same for the flow graph, but only for locals, whose writes are all known before a
// read is asked for. Here any address is a location, as in p->items[i].len, so a write is only found to
// bear on it when it is read. And a join gets a Phi only if the values differ, since each Phi may split a case.

import (
	"slices"

	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/library"
)

// maxVisits bounds the blocks that the reads of one function go back through.
// Past it, a read knows only of the writes in its own block.
const maxVisits = 2_000_000

type memory struct {
	locations map[locationKey][]*location
	visits    int
}

func newMemory() memory { return memory{locations: map[locationKey][]*location{}} }

type locationKey struct {
	hash     uint64
	values   linear.Interval
	isLength bool
}

// location is an address, read as one type.
type location struct {
	address linear.Expr
	typ     *ir.Type
	// register is set if it is such a variable, and write is what a store to it counts as.
	register *ir.Var
	write    action
	// birth is the block where the address is computed, and fromCaller says that the caller knows it.
	birth      int32
	fromCaller bool
	// atStart has what it holds at the start of a block, and after what a write has left.
	atStart map[int32]linear.Expr
	after   map[ir.Value]*linear.Expr
	// changed remembers whether the function leaves something else there than it found.
	changed *bool
}

// location guesses that two addresses are the same only if their expressions show it.
// A wrong guess hides input that is stored through another pointer after a test.
func (f *function) location(address linear.Expr, t *ir.Type) *location {
	key := locationKey{address.Hash(), guess.RangeOf(t), t == lengthType}
	for _, l := range f.locations[key] {
		if l.address.Equal(address) {
			return l
		}
	}
	l := &location{address: address, typ: t, fromCaller: true, atStart: map[int32]linear.Expr{}, write: action{kind: writesThrough}}
	f.locations[key] = append(f.locations[key], l)
	if s := address.AsSymbol(); s != nil && (s.Kind == linear.VarAddress || s.Kind == linear.MemberAddress) {
		l.write = action{variable: s.Var, field: s.Field}
		if f.isRegister(s.Var) {
			l.register = s.Var
		}
	}
	address.EachLeaf(func(s *linear.Symbol) {
		l.fromCaller = l.fromCaller && s.FromCaller
		if f.isAfter(s.Block, l.birth) {
			l.birth = s.Block
		}
	})
	if root := address.Root(); root != nil && isLocal(root) {
		l.fromCaller = false
	}
	return l
}

// sharesText says whether a location of text lies in the object of an address, or the address in that of the text.
func (l *location) sharesText(address linear.Expr) bool {
	_, inside := partOf(l.address, address.Object())
	_, holds := partOf(address, l.address.AsSymbol().X.Object())
	return inside || holds
}

// partOf gives the address of the part of an object that an address lies in, and says whether there is one.
func partOf(address linear.Expr, object *linear.Symbol) (linear.Expr, bool) {
	for {
		switch own := address.Object(); {
		case own == nil:
			return linear.Expr{}, false
		case own == object:
			return address, true
		case !own.IsPart():
			return linear.Expr{}, false
		default:
			address = own.X
		}
	}
}

// contents gives what an address holds just before an instruction, and contentsAfter just after it.
func (f *function) contents(address linear.Expr, t *ir.Type, at ir.Value) linear.Expr {
	return f.read(f.location(address, t), f.body.BlockOf(at), at)
}

func (f *function) contentsAfter(address linear.Expr, t *ir.Type, at ir.Value) linear.Expr {
	return f.read(f.location(address, t), f.body.BlockOf(at), at+1)
}

func (f *function) contentsAtEnd(address linear.Expr, t *ir.Type, number int32) linear.Expr {
	return f.read(f.location(address, t), number, f.body.Blocks[number].End)
}

func (f *function) readAtEntry(l *location) linear.Expr { return f.read(l, 0, 0) }

// read gives what a location holds in a block, before an instruction.
func (f *function) read(l *location, number int32, before ir.Value) linear.Expr {
	writes := f.blocks[number].writes
	end, _ := slices.BinarySearch(writes, before)
	for _, write := range slices.Backward(writes[:end]) {
		if held := f.writtenBy(l, write); held != nil {
			return *held
		}
	}
	held, known := l.atStart[number]
	if !known {
		held = f.readAtStart(l, number)
		l.atStart[number] = held
	}
	return held
}

func (f *function) readAtStart(l *location, number int32) linear.Expr {
	f.visits++
	if number == 0 || !f.isAfter(number, l.birth) || f.visits > maxVisits {
		return f.readAtBirth(l, number)
	}
	if held, agree := f.readInPredecessors(l, number); agree {
		return held
	}
	s := f.leaf(linear.Phi, l.typ, 0)
	s.Block, s.X = number, l.address
	return s.Expr()
}

// readInPredecessors says whether a location holds the same on all ways into a block, and gives that.
func (f *function) readInPredecessors(l *location, number int32) (held linear.Expr, agree bool) {
	block := &f.blocks[number]
	if block.loop != nil && (f.changesIn(l, block.loop) || f.isJumpedInto(number)) {
		return held, false
	}
	first := true
	for _, e := range block.predecessors {
		if f.isBackEdge(e, number) {
			continue
		}
		other := f.read(l, e.From, f.body.Blocks[e.From].End)
		if !first && !other.Equal(held) {
			return held, false
		}
		held, first = other, false
	}
	return held, true
}

func (f *function) readAtBirth(l *location, number int32) linear.Expr {
	v := l.write.variable
	isOwnParameter := v != nil && v.Storage == ir.Param && int(v.Index) < len(f.params) && f.body.Locals[v.Index] == v
	if number == 0 && isOwnParameter {
		return f.params[v.Index].Expr()
	}
	if l.typ == lengthType {
		if length, isKnown := f.lengthAtBirth(l.address.AsSymbol().X); isKnown {
			return length
		}
	}
	s := f.leaf(linear.Initial, l.typ, 0)
	s.Block, s.X = number, l.address
	s.FromCaller = number == 0 && (l.fromCaller || isPassedByValue(l.address))
	return s.Expr()
}

// isPassedByValue says whether an address is that of a member of a parameter.
func isPassedByValue(address linear.Expr) bool {
	root := address.Root()
	return root != nil && isParameter(root) && !address.HasLeaf(func(*linear.Symbol) bool { return true })
}

// changesIn says whether a loop may write to a location. It guesses that a pointer changes only by name.
// A wrong guess hides a position that a helper moves through a char **, in a loop of its caller.
func (f *function) changesIn(l *location, in *loop) bool {
	if byName := f.loopMay(in, l.write); byName || l.register != nil {
		return byName
	}
	if v := variableAround(l.address); v != nil && f.loopMay(in, action{variable: v}) {
		return true
	}
	return !l.typ.Address() && f.loopMay(in, action{kind: writesThrough})
}

// writtenBy gives what an instruction leaves in a location, or nil if it leaves it alone.
func (f *function) writtenBy(l *location, at ir.Value) *linear.Expr {
	in := f.body.At(at)
	if in.Op == ir.Store && l.register != nil && f.body.At(in.X).Var == l.register {
		f.value(at)
		return f.values[at]
	}
	if f.namesAnother(l, in) {
		return nil
	}
	if held, known := l.after[at]; known {
		return held
	}
	var held *linear.Expr
	switch {
	case in.Op == ir.Store:
		held = f.afterStore(l, at, in)
	case in.Op == ir.Call:
		held = f.afterCall(l, at, in)
	case variableAround(l.address) == in.Var && l.typ == lengthType && lengthDeclared(l, in) != nil:
		held = lengthDeclared(l, in)
	case variableAround(l.address) == in.Var:
		held = f.fresh(linear.Unwritten, l, at)
	}
	if held != nil || in.Op == ir.Call { // what a call leaves may take a read of what was there before
		if l.after == nil {
			l.after = map[ir.Value]*linear.Expr{}
		}
		l.after[at] = held
	}
	return held
}

// namesAnother says whether a write is plainly to another register or member, so that its address need not be worked out.
func (f *function) namesAnother(l *location, write *ir.Instr) bool {
	target := f.body.At(write.X)
	switch {
	case l.register != nil:
		return write.Op == ir.Store || write.Var != l.register
	case write.Op == ir.Store:
		isOtherMember := target.Field != nil && l.write.field != nil && target.Field != l.write.field && unionAround(l.address) == nil
		return f.isRegister(target.Var) || isOtherMember && target.Type.Kind != ir.Composite
	}
	return write.Op == ir.Declare && f.isRegister(write.Var)
}

// fresh makes a symbol for what an instruction leaves in a location.
func (f *function) fresh(k linear.Kind, l *location, at ir.Value) *linear.Expr {
	s := f.leaf(k, l.typ, at)
	s.X = l.address
	return new(s.Expr())
}

func (f *function) afterStore(l *location, at ir.Value, in *ir.Instr) *linear.Expr {
	target, t := f.value(in.X), f.body.At(in.X).Type
	if l.typ == lengthType {
		return f.lengthAfterStore(l, at, in)
	}
	if l.typ == textType {
		if l.sharesText(target) && (l.address.IsBytes() || f.carriesInput(in.Y)) {
			return f.fresh(linear.Filled, l, at)
		}
		return nil
	}
	part, inside := partOf(l.address, target.Object())
	if !inside {
		return f.afterStoreToUnion(l, at, in)
	}
	apart, source := part.Minus(target), f.body.Uncast(in.Y)
	isExact, isWhole := apart.Equal(linear.Expr{}), part.Equal(l.address)
	switch {
	case apart.IsConstant() && !isExact:
		return nil
	case in.Is(ir.Element) && f.isInArray(in.X):
		return f.fresh(linear.Filled, l, at) // the IR does not say which element
	case isExact && isWhole && t.Size == l.typ.Size && t.Kind != ir.Composite:
		return new(f.value(at))
	case isExact && !isWhole && t.Kind == ir.Composite && source.Op == ir.Load: // *to = *from, and l is to->member
		return new(f.contents(f.rebased(l.address, target, f.value(source.X)), l.typ, at))
	case isExact || isWhole && f.numberTaint(in.Y) != nil:
		return f.fresh(linear.Filled, l, at)
	}
	return nil
}

// afterStoreToUnion is for a Store to another member of a union that a location lies in: w.as_sent = n; t[w.as_used]++;
func (f *function) afterStoreToUnion(l *location, at ir.Value, in *ir.Instr) *linear.Expr {
	target := f.value(in.X)
	own, other := unionAround(l.address), unionAround(target)
	if own == nil || other == nil || own == other || !own.X.Equal(other.X) {
		return nil
	}
	t := f.body.At(in.X).Type
	if f.inBytes(target).Equal(f.inBytes(l.address)) && t.Kind != ir.Composite && guess.RangeOf(t) == guess.RangeOf(l.typ) {
		return new(f.value(at))
	}
	return f.fresh(linear.Filled, l, at)
}

// unionAround gives the member of the outermost union that an address lies in, or nil.
func unionAround(address linear.Expr) (member *linear.Symbol) {
	for object := address.Object(); object != nil && object.Kind == linear.MemberAddress; object = object.X.Object() {
		if object.Field.Owner.Union {
			member = object
		}
	}
	return member
}

func (f *function) isInArray(place ir.Value) bool {
	in := f.body.At(f.wholeOf(place))
	return in.Op != ir.Name || in.Type.Kind == ir.Array
}

// rebased gives the address that lies in the struct at to as a given one does in the struct at from.
func (f *function) rebased(address, from, to linear.Expr) linear.Expr {
	object := address.Object()
	if object == from.Object() {
		return address.Minus(from).Plus(to)
	}
	return address.Minus(object.Expr()).Plus(f.symbols.Intern(object.Shape, f.rebased(object.X, from, to), linear.Expr{}))
}

func (f *function) afterCall(l *location, at ir.Value, call *ir.Instr) *linear.Expr {
	f.work.Spend(plan.StepsPerInstr * (1 + len(call.Extra.Args)))
	callee := f.callee(f.body, call)
	switch isOutside := callee == nil || f.isSource(call); {
	case isOutside && l.typ == lengthType:
		return f.lengthAfterCall(l, at, call)
	case f.body.Callee(call) == nil && f.callbackMayChange(l, at):
		return f.fresh(linear.Filled, l, at)
	case isOutside:
		return f.afterOutsideCall(l, at, call)
	case f.mayChange(callee, l, call):
		return f.fresh(linear.Modified, l, at)
	case f.fillsUnseen(callee, l, at):
		return f.fresh(linear.Filled, l, at)
	}
	return nil
}

// afterOutsideCall guesses that code with no body and no contract ends no bound.
// A wrong guess hides new input that it puts in a place which has been tested.
func (f *function) afterOutsideCall(l *location, at ir.Value, call *ir.Instr) *linear.Expr {
	callee, variable := f.body.Callee(call), variableAround(l.address)
	facts := callee.Facts()
	if facts.Is(library.Scatters) && !l.typ.Address() && variable != nil && variable.Escapes {
		return f.fresh(linear.Filled, l, at)
	}
	for i, arg := range call.Extra.Args {
		if !writesArgument(f.body, call, i) || !f.writeCovers(l, arg, facts, call) {
			continue
		}
		hasContract := callee != nil && callee.Contract.Annotated()
		switch {
		case l.address.Equal(f.value(arg)) && !l.isText() && f.countsScannedInput(call, arg):
			text := call.Extra.Args[0]
			return new(f.newMeasure(at, f.dataTaint(text), f.lengthOf(text, at), noLimit).Expr())
		case f.isSource(call), l.address.IsBytes(), hasContract && f.handsOnInput(call, i):
			return f.fresh(linear.Filled, l, at)
		case callee == nil && !l.typ.Address() && f.dataTaint(arg) != nil && f.readsThroughPointer(ir.Point{Body: f.body, Instr: at}):
			return f.fresh(linear.Filled, l, at)
		case hasContract && l.typ != textType:
			return f.fresh(linear.Unwritten, l, at)
		case hasContract:
			return nil
		}
		// In int n = 0; get(&n);, n does not keep its first value.
		isGiven := variable != nil || f.value(arg).Equal(l.address)
		if isGiven && (f.dataTaint(arg) == nil || f.contents(l.address, l.typ, at).IsConstant()) {
			return f.fresh(linear.Filled, l, at)
		}
	}
	return nil
}

// writeCovers says whether a write through an argument may cover a location. It guesses that
// recv(fd, buf + used, n, 0) leaves a header at a constant offset in buf alone.
// A wrong guess hides a header that is read anew after its test.
func (f *function) writeCovers(l *location, arg ir.Value, facts *library.Facts, call *ir.Instr) bool {
	start := f.value(arg).Substitute(f.firstValue)
	if l.isText() {
		return l.sharesText(start)
	}
	part, inside := partOf(l.address, start.Object())
	if !inside {
		return false
	}
	apart := part.Minus(start)
	isHeader := !apart.IsConstant() && part.Minus(start.Object().Expr()).IsConstant()
	if apart.Range().High < 0 || isHeader {
		return false
	}
	size := facts.Size
	hasSizeInBytes := size != nil && size.Each == nil && !facts.Is(library.Wide) && int(size.Count) < len(call.Extra.Args)
	if hasSizeInBytes && start.Equal(f.value(arg)) {
		return apart.Minus(f.value(call.Extra.Args[size.Count])).Range().Low < 0
	}
	return true
}

// handsOnInput says whether a call is given something untrusted besides one argument.
func (f *function) handsOnInput(call *ir.Instr, except int) bool {
	for i, arg := range call.Extra.Args {
		if i != except && f.carriesInput(arg) {
			return true
		}
	}
	return false
}
