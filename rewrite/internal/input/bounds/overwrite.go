package bounds

// This file finds where a buffer that holds input at other times has been overwritten by trusted text:
//
//	recv(fd, scratch, n, 0);                                   // in one function
//	while (fgets(scratch, n, settings)) set_option(scratch);   // in another
//
// The flow graph has one label for all the life of a global or a member.

import (
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// Overwrites lists the calls whose trusted text is what a pointer or a character holds on every path to an instruction. It is nil if there is
// another path. It guesses that only the text is read, that no pointer to it is kept for later, and that a helper brings in no input from a global.
// A wrong guess hides fgets(line, n, settings); keep(line); recv(fd, line, n, 0); system(kept).
func (p *Program) Overwrites(at ir.Point, v ir.Value) []ir.Value {
	if at.Body.Func == nil || !p.textWriters[at.Body] {
		return nil
	}
	f := p.function(at.Body)
	if !f.runs(at.Instr) {
		return nil
	}
	if in := f.body.Uncast(v); in.Op == ir.Load && in.Type.Kind == ir.Arithmetic {
		v = in.X
	} else if f.readsInputWithin(at.Instr) {
		return nil // the callee may receive into the buffer before it reads the text
	}
	for _, buffer := range f.textBuffers() {
		if f.pointsInto(f.value(v), buffer, map[*linear.Symbol]bool{}) {
			return f.overwritesBefore(at.Instr, buffer)
		}
	}
	return nil
}

// readsInputWithin says whether an instruction calls a function of the program that may read input.
func (f *function) readsInputWithin(at ir.Value) bool {
	call := f.body.At(at)
	if call.Op != ir.Call {
		return false
	}
	if callee := f.callee(f.body, call); callee != nil {
		return f.may(callee, action{kind: readsInput})
	}
	return f.readsThroughPointer(ir.Point{Body: f.body, Instr: at})
}

// textBuffers lists the objects that hold input, and that the function writes trusted text to.
func (f *function) textBuffers() []*linear.Symbol {
	if f.overwritten != nil {
		return f.overwritten
	}
	f.overwritten = []*linear.Symbol{}
	for number := range f.prepare().liveBlocks {
		for _, at := range f.blocks[number].writes {
			if target := f.targetOfTrustedText(at); target != 0 {
				if buffer := f.value(target).AsSymbol(); buffer != nil && !isLocal(buffer) && !slices.Contains(f.overwritten, buffer) {
					f.overwritten = append(f.overwritten, buffer)
				}
			}
		}
	}
	return f.overwritten
}

// startsText says whether a call writes new text to the start of an argument.
func startsText(facts *library.Facts) bool {
	writesAll := facts.Size == nil && facts.Is(library.ReadsLine|library.CopiesText|library.PrintsText)
	return (writesAll || facts.Is(library.Terminates)) && !facts.Is(library.Appends)
}

// targetOfTrustedText gives the argument that holds input at other times, and that an instruction gives trusted text, or 0.
func (f *function) targetOfTrustedText(at ir.Value) ir.Value {
	call := f.body.At(at)
	if call.Op != ir.Call || !startsText(f.body.Callee(call).Facts()) || len(call.Extra.Args) == 0 || f.isSource(call) {
		return 0
	}
	target, sources := call.Extra.Args[0], call.Extra.Args[1:]
	if f.dataTaint(target) == nil || slices.ContainsFunc(sources, f.carriesInput) {
		return 0
	}
	return target
}

// pointsInto says whether a pointer is null or lies in a buffer, however it came about.
func (f *function) pointsInto(pointer linear.Expr, buffer *linear.Symbol, seen map[*linear.Symbol]bool) bool {
	object := pointer.Object()
	switch {
	case object == nil:
		return pointer.IsConstant()
	case object == buffer || seen[object]:
		return true
	}
	seen[object] = true
	switch {
	case object.IsChoice():
		return !slices.ContainsFunc(f.blocks[object.Block].predecessors, func(e ir.Edge) bool {
			return !f.pointsInto(f.incoming(object, e), buffer, seen)
		})
	case object.Kind == linear.Returned && f.body.Callee(f.body.At(object.At)).Facts().Is(library.Splits):
		line, _ := f.lineOfWord(object.At)
		return line != 0 && f.pointsInto(f.value(line), buffer, seen)
	}
	return false
}

// overwritesBefore goes back from an instruction to the calls that have given a buffer trusted text.
func (f *function) overwritesBefore(at ir.Value, buffer *linear.Symbol) (calls []ir.Value) {
	isBuffer := func(target ir.Value) bool { return target != 0 && f.value(target).AsSymbol() == buffer }
	seen := map[int32]bool{}
	var holdsBefore func(number int32, before ir.Value) bool
	holdsBefore = func(number int32, before ir.Value) bool {
		for _, write := range slices.Backward(f.blocks[number].writes) {
			switch {
			case write >= before:
			case isBuffer(f.targetOfTrustedText(write)):
				calls = append(calls, write)
				return true
			case f.mayPutInput(write, buffer):
				return false
			}
		}
		return number != 0 && !slices.ContainsFunc(f.blocks[number].predecessors, func(e ir.Edge) bool {
			isNew := !seen[e.From]
			seen[e.From] = true
			return isNew && !holdsBefore(e.From, f.body.Blocks[e.From].End)
		})
	}
	if !holdsBefore(f.body.BlockOf(at), at) {
		return nil
	}
	return calls
}

// mayPutInput says whether an instruction may write input to a buffer, other than what it has read there.
func (f *function) mayPutInput(at ir.Value, buffer *linear.Symbol) bool {
	isOtherInput := func(v ir.Value) bool { return !f.isMadeFrom(v, buffer) }
	in := f.body.At(at)
	if in.Op == ir.Store {
		return f.body.At(in.X).Op == ir.Deref && f.dataTaint(in.X) != nil && isOtherInput(in.Y)
	}
	if in.Op != ir.Call {
		return false
	}
	if f.body.Callee(in) == nil || f.isSource(in) {
		return true
	}
	if callee := f.callee(f.body, in); callee != nil {
		return f.may(callee, action{kind: readsInput}) || f.may(callee, action{kind: writesThrough}) && slices.ContainsFunc(in.Extra.Args, isOtherInput)
	}
	for i, target := range in.Extra.Args {
		sources := slices.Delete(slices.Clone(in.Extra.Args), i, i+1)
		if writesArgument(f.body, in, i) && f.dataTaint(target) != nil && slices.ContainsFunc(sources, isOtherInput) {
			return true
		}
	}
	return false
}

// isMadeFrom says whether a value has no input but that of one buffer, as *p = tolower(*p) has.
func (f *function) isMadeFrom(v ir.Value, buffer *linear.Symbol) bool {
	in := f.body.At(v)
	isOther := func(part ir.Value) bool { return !f.isMadeFrom(part, buffer) }
	switch {
	case v == 0 || !f.carriesInput(v):
		return true
	case in.Type.Address():
		return f.pointsInto(f.value(v), buffer, map[*linear.Symbol]bool{})
	case in.Op == ir.Load:
		return f.body.At(in.X).Op == ir.Deref && f.pointsInto(f.value(in.X), buffer, map[*linear.Symbol]bool{})
	case in.Op == ir.Call:
		callee := f.callee(f.body, in)
		isConversion := f.body.Callee(in).Facts().Is(library.Pure) || callee != nil && !f.may(callee, action{kind: readsInput})
		return isConversion && !slices.ContainsFunc(in.Extra.Args, isOther)
	}
	return (in.Op == ir.Compute || in.Op == ir.Convert || in.Op == ir.Select) && !isOther(in.X) && !isOther(in.Y)
}
