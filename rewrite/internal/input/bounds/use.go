package bounds

// This file lists the places where a function uses a number as an index, an offset or a size.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// slack is how many elements must be left over for a use to speak for those at a nearby constant offset.
const slack = 64

type use struct {
	goal
	sink library.Sink
	// at is the instruction, value what an error names, and buffer the argument that goes with a size.
	at, value, buffer ir.Value
	// digits is how many more bytes the sender's numbers may take in a printed text, or nil.
	digits *linear.Symbol
	// These are as its search has found them.
	tight, fails bool
}

func (f *function) eachUse(visit func(use)) {
	onlyAddressed, written := map[ir.Value]bool{}, map[ir.Value]bool{}
	for i := range f.body.Instrs {
		if in := &f.body.Instrs[i]; in.Op == ir.Ref {
			onlyAddressed[in.X] = true
		} else if in.Op == ir.Store {
			written[f.wholeOf(in.X)] = true
		}
	}
	for number := range f.liveBlocks {
		inUntrustedLoop := slices.ContainsFunc(f.blocks[number].loops, func(l *loop) bool { return f.limitOf(l) != nil })
		matters := func(v ir.Value) bool {
			return inUntrustedLoop || f.numberTaint(v) != nil || f.measureOf(f.value(v)) != nil ||
				f.isSizedByInput(f.value(v).Object()) || f.unlimitedPosition(v) != nil || f.lengthBeside(f.value(v)) != nil
		}
		f.eachInstr(number, func(at ir.Value, in *ir.Instr) {
			switch {
			case in.Op == ir.Deref && !onlyAddressed[at] && matters(in.X): // *p, a[i]
				f.usesByDeref(at, in, written[at], visit)
			case in.Op == ir.Observe && in.Delay == ir.BySize && matters(in.X): // char a[n];
				visit(f.useOfNumber(at, in.X, library.ArraySizeSink))
			case in.Op == ir.Call:
				f.usesByCall(at, in, matters, visit)
				f.usesByText(at, in, matters, visit)
				f.usesByVector(at, in, visit)
			}
		})
	}
}

// wholeOf gives the place that a member, or a member of one, lies in.
func (f *function) wholeOf(place ir.Value) ir.Value {
	for f.body.At(place).Op == ir.Member {
		place = f.body.At(place).X
	}
	return place
}

// useKey is the same for uses whose goals differ only in constants.
type useKey struct{ count, pointer, sibling uint64 }

func (u *use) key() useKey {
	hash := func(e *linear.Expr) uint64 {
		if e == nil {
			return 0
		}
		return e.WithoutConstant().PlusConstant(1).Hash() // the 1 tells a constant from nil
	}
	return useKey{hash(&u.count), hash(u.pointer), hash(u.sibling)}
}

// covers says whether the answer for a use holds for another with the same key.
func (u *use) covers(other *use) bool {
	further := other.count.Constant - u.count.Constant
	if u.pointer != nil {
		further += other.pointer.Constant - u.pointer.Constant
	}
	if u.readsInput && !other.readsInput && !u.fails {
		return false
	}
	if u.fails || further == 0 && other.count.Constant == u.count.Constant {
		return true
	}
	return !u.tight && further >= 0 && other.count.Constant >= u.count.Constant && further < slack*u.unit
}

// isMovedElsewhere says whether all that is untrusted about a use has happened to its pointer in another
// function, or in an earlier round of a loop. One fault of such a pointer stands for the later ones.
func (u *use) isMovedElsewhere() bool {
	return u.pointer != nil && u.count.IsConstant() && u.pointer.WithoutConstant().AsSymbol() != nil
}

func (f *function) useOfNumber(at, number ir.Value, sink library.Sink) use {
	return use{goal: goal{count: f.value(number), outward: true}, sink: sink, at: at, value: number}
}

// useOfPointer asks only that the pointer is not past the end of its buffer.
func (f *function) useOfPointer(at, pointer ir.Value) use {
	g := goal{pointer: new(f.value(pointer)), unit: 1, indexes: true, outward: true, readsInput: f.dataTaint(pointer) != nil}
	return use{goal: g, sink: library.OffsetSink, at: at, value: pointer}
}

func (f *function) usesByDeref(at ir.Value, in *ir.Instr, isWritten bool, visit func(use)) {
	u := f.useOfPointer(at, in.X)
	u.readsInput = u.readsInput && !isWritten
	u.count = linear.Constant(1)
	if in.Type.Kind != ir.Composite {
		u.count = linear.Constant(max(1, f.sizeOf(in.Type)))
	}
	if moved := f.body.At(in.X); moved.Op == ir.Offset {
		if f.isLibraryTable(moved.X) {
			return
		}
		u.unit = f.stride(moved.Type)
		isSubscript := moved.At == in.At
		if isSubscript && (f.numberTaint(moved.Y) != nil || f.numberTaint(moved.X) == nil && !f.value(moved.Y).IsConstant()) {
			u.sink, u.value = library.IndexSink, moved.Y
		}
	}
	visit(u)
}

// isLibraryTable guesses that the argument of isalpha or tolower is a character, and that of FD_SET a descriptor from the kernel.
// A wrong guess hides a number from a peer that is given to one of those macros.
func (f *function) isLibraryTable(pointer ir.Value) bool {
	return untrusted.TableOf(f.body, pointer) != untrusted.NoTable
}

func (f *function) usesByCall(at ir.Value, call *ir.Instr, matters func(ir.Value) bool, visit func(use)) {
	args, callee := call.Extra.Args, f.body.Callee(call)
	facts := callee.Facts()
	size := facts.Size
	hasSize := size != nil && int(size.Count) < len(args) && f.body.At(args[size.Count]).Type.Kind == ir.Arithmetic
	for i, arg := range args {
		isAddress := f.body.At(arg).Type.Indirect()
		switch {
		case hasSize && slices.Contains(size.Buffers, annot.Slot(i)):
			if matters(arg) || matters(args[size.Count]) || size.Each != nil && matters(args[*size.Each]) {
				visit(f.useOfSize(at, args, facts, i))
			}
		case f.readsBytesAsText(call, i) && matters(args[len(args)-1]):
			u := f.useOfNumber(at, args[len(args)-1], library.SizeSink)
			u.buffer, u.pointer, u.unit, u.readsInput = arg, new(f.value(arg)), 1, true
			visit(u)
		case !matters(arg):
		case !isAddress && f.isSink(call, i):
			visit(f.useOfNumber(at, arg, library.DeclaredSink))
		case i == 0 && facts.Is(library.OnStack):
			visit(f.useOfNumber(at, arg, library.ArraySizeSink))
		case isAddress && callee.LibraryName() != "" && !facts.Is(library.Frees) && !f.isPrintedAsAddress(call, arg):
			visit(f.useOfPointer(at, arg))
		}
	}
}

// readsBytesAsText says whether a call such as strncpy or strndup is given untrusted bytes for its text. No zero need
// end those, so the count that is its last argument must: strncpy(name, (char *)packet + 3, n);
func (f *function) readsBytesAsText(call *ir.Instr, i int) bool {
	args, callee := call.Extra.Args, f.body.Callee(call)
	if !callee.Facts().Is(library.CopiesText|library.Appends|library.ReturnsCopy) || callee.Facts().Is(library.Terminates) {
		return false
	}
	count, bytes := args[len(args)-1], f.body.Uncast(args[i])
	if bytes.Op == ir.Offset {
		bytes = f.body.Uncast(bytes.X)
	}
	isSource := i == len(args)-2 && f.body.At(count).Type.Kind == ir.Arithmetic
	return isSource && bytes.Type.Pointee().Number == ir.Unsigned && isDirect(f.numberTaint(count)) && f.dataTaint(args[i]) != nil
}

func (f *function) isPrintedAsAddress(call *ir.Instr, arg ir.Value) bool {
	format, _ := untrusted.FormatOf(f.body, call)
	isPrinted := func(c untrusted.Conversion) bool { return c.Arg == arg && c.Letter == 'p' }
	return !f.body.Callee(call).Facts().Is(library.Scans) && slices.ContainsFunc(format.Conversions, isPrinted)
}

func (f *function) isSink(call *ir.Instr, i int) bool {
	inputs := f.body.InputsOf(call)
	return inputs.Find(annot.Sink, annot.Slot(i)) != nil || f.isRest(call, i) && inputs.Find(annot.Sink, annot.Rest) != nil
}

// useOfSize is for one buffer of a call such as memcpy(to, from, n) or fread(to, each, n, file).
func (f *function) useOfSize(at ir.Value, args []ir.Value, facts *library.Facts, buffer int) use {
	size := facts.Size
	u := f.useOfNumber(at, args[size.Count], library.SizeSink)
	u.buffer, u.pointer, u.unit = args[buffer], new(f.value(args[buffer])), 1
	u.readsInput = f.dataTaint(args[buffer]) != nil && !writesArgument(f.body, f.body.At(at), buffer)
	if size.Each != nil {
		u.count = f.symbols.Compute(linear.Shape{Kind: linear.Product, Range: linear.AnyNumber}, u.count, f.value(args[*size.Each]))
		if f.numberTaint(u.value) == nil {
			u.value = args[*size.Each]
		}
	} else if facts.Is(library.Wide) {
		u.count = u.count.Times(f.stride(f.body.At(args[buffer]).Type))
	}
	for _, other := range size.Buffers {
		if int(other) != buffer {
			u.sibling = new(f.value(args[other]))
		}
	}
	return u
}
