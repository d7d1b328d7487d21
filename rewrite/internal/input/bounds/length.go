package bounds

// This file follows the length of text. It is kept like a number in memory, at the text's address, and each write to the text changes it.

import (
	"math/bits"
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/input/untrusted"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// lengthType is the type of the symbols that measure data. Their taint is that of the data.
var lengthType = &ir.Type{Kind: ir.Arithmetic}

func (l *location) isText() bool { return l.typ == textType || l.typ == lengthType }

// lengthOf gives what strlen would for a pointer, just before an instruction.
func (f *function) lengthOf(pointer, at ir.Value) linear.Expr {
	length := f.contents(f.symbols.TextAt(f.value(pointer)), lengthType, at)
	if s := length.AsSymbol(); s != nil && s.Type == lengthType && s.Taint == nil {
		setTaint(s, f.dataTaint(pointer))
	}
	return length
}

// lengthAtBirth gives the length of the text at a pointer that has just been computed, and says whether that tells it.
func (f *function) lengthAtBirth(pointer linear.Expr) (linear.Expr, bool) {
	switch s, skipped := pointer.WithoutConstant().AsSymbol(), pointer.Constant; {
	case s != nil && s.Kind == linear.StringLiteral && skipped >= 0 && skipped < s.N:
		return linear.Constant(s.N - 1 - skipped), true
	case s != nil && s.Kind == linear.Returned && skipped == 0:
		return f.lengthReturned(s.At)
	}
	return linear.Expr{}, false
}

// resultAt gives the result of a call whose text an address stands for, or nil.
func resultAt(text linear.Expr) *linear.Symbol {
	if pointer := text.AsSymbol().X.AsSymbol(); pointer != nil && pointer.Kind == linear.Returned {
		return pointer
	}
	return nil
}

// isNewBuffer says whether an object has just been allocated, so that the caller has no other name by which to write to it.
func (v *view) isNewBuffer(object *linear.Symbol) bool {
	if object == nil {
		return false
	}
	return object.Kind == linear.Allocated || object.Kind == linear.Returned && v.isResultOf(object, library.ReturnsCopy)
}

// lengthReturned is lengthAtBirth for the result of strdup or strtok.
func (f *function) lengthReturned(at ir.Value) (linear.Expr, bool) {
	call := f.body.At(at)
	args, facts := call.Extra.Args, f.body.Callee(call).Facts()
	switch {
	case len(args) == 0:
	case facts.Is(library.ReturnsCopy):
		return f.lengthUpTo(at, args[0], args[1:]), true
	case facts.Is(library.Splits) && f.body.At(args[0]).Type.Pointee().Kind != ir.Pointer:
		if line, first := f.lineOfWord(at); line != 0 && f.runs(first) {
			return f.newMeasure(at, f.dataTaint(line), f.lengthOf(line, first), noLimit).Expr(), true
		}
	}
	return linear.Expr{}, false
}

// lengthUpTo is lengthOf, but at most the first of some arguments, if there are any.
func (f *function) lengthUpTo(at, pointer ir.Value, limits []ir.Value) linear.Expr {
	length := f.lengthOf(pointer, at)
	if len(limits) == 0 {
		return length
	}
	cut := f.newMeasure(at, f.dataTaint(pointer), length, f.value(limits[0]))
	cut.N = 1
	return cut.Expr()
}

// lengthDeclared gives the length of the text that an array starts with, or nil: char name[16] = "none";
func lengthDeclared(l *location, declare *ir.Instr) *linear.Expr {
	start := l.address.AsSymbol().X.AsSymbol()
	if start == nil || start.Var != declare.Var || declare.Int == 0 {
		return nil
	}
	return new(linear.Constant(declare.Int - 1))
}

// lengthAfterStore gives nil if a Store leaves a length alone. It guesses that only new input overwrites the zero that ends a text.
// A wrong guess hides a text that grows by constants, as in name[n] = '/'.
func (f *function) lengthAfterStore(l *location, at ir.Value, store *ir.Instr) *linear.Expr {
	target, stored, start := f.value(store.X), f.value(at), l.address.AsSymbol().X
	if !l.sharesText(target) {
		return nil
	}
	if apart := target.Minus(start); stored.Equal(linear.Expr{}) && f.body.At(store.X).Type.Size == 1 && !apart.IsAddress() {
		switch {
		case apart.Equal(linear.Expr{}):
			return &apart
		case start.AsSymbol() == nil && apart.Range().Low < 0:
			return nil // the zero may lie before the text
		}
		old := f.read(l, f.body.BlockOf(at), at)
		return new(f.newMeasure(at, f.dataTaint(store.X), apart, old).Expr())
	}
	isInPlace := stored.HasLeaf(func(s *linear.Symbol) bool { return s.IsInMemory() && s.X.Equal(target) }) // *p = tolower(*p)
	if f.carriesInput(store.Y) && !isInPlace {
		return f.fresh(linear.Filled, l, at)
	}
	return nil
}

// lengthAfterCall gives nil if outside code leaves a length alone. It guesses that a zero follows what a call has written to the start of a text.
// A wrong guess hides recv(fd, line, 8, 0); strcpy(small, line), where line was longer before.
func (f *function) lengthAfterCall(l *location, at ir.Value, call *ir.Instr) *linear.Expr {
	facts, start := f.body.Callee(call).Facts(), l.address.AsSymbol().X
	for i, arg := range call.Extra.Args {
		if facts.Is(library.Splits) || !writesArgument(f.body, call, i) || !l.sharesText(f.value(arg).Substitute(f.firstValue)) {
			continue
		}
		if !f.value(arg).Equal(start) {
			return f.fresh(linear.Filled, l, at)
		}
		length, isKnown := f.lengthWritten(at, call, arg)
		most := noLimit
		if size := facts.Size; size != nil && size.Each == nil && int(size.Count) < len(call.Extra.Args) && !isUnlimitedAppend(facts) {
			most = f.value(call.Extra.Args[size.Count])
		}
		switch {
		case facts.Is(library.StoresByte) && len(call.Extra.Args) > 1 && f.value(call.Extra.Args[1]).Equal(linear.Expr{}):
			return &linear.Expr{}
		case facts.Is(library.Terminates) && facts.Is(library.Appends) && len(call.Extra.Args) > 1 && !most.Equal(noLimit):
			return new(f.lengthAppended(at, call, most.PlusConstant(-1)))
		case facts.Is(library.Terminates):
			most = most.PlusConstant(-1)
		case isKnown && most.Equal(noLimit):
			return &length
		case most.Equal(noLimit):
			return f.fresh(linear.Filled, l, at)
		}
		least := max(0, min(length.Range().Low, most.Range().Low))
		if !isKnown {
			length, least = noLimit, 0
		}
		s := f.newMeasure(at, nil, length, most)
		s.Range.Low = least
		s.TaintKnown = false
		f.textMeasured[s] = start
		return new(s.Expr())
	}
	return nil
}

// lengthAppended gives the length that strlcat leaves, which is at most some number and no less than before.
func (f *function) lengthAppended(at ir.Value, call *ir.Instr, most linear.Expr) linear.Expr {
	target, source := call.Extra.Args[0], call.Extra.Args[1]
	old := f.lengthOf(target, at)
	return old.Plus(f.newMeasure(at, f.dataTaint(target), f.lengthOf(source, at), most.Minus(old)).Expr())
}

// isUnlimitedAppend says whether a function is like strncat, whose size is not that of its buffer.
func isUnlimitedAppend(facts *library.Facts) bool {
	return facts.Is(library.Appends) && !facts.Is(library.Terminates)
}

// lengthWritten gives the length of the text that a call would leave at an argument if it had room, and says whether the call writes text there.
// A number counts as one digit, or as its width.
func (f *function) lengthWritten(at ir.Value, call *ir.Instr, target ir.Value) (linear.Expr, bool) {
	args, facts := call.Extra.Args, f.body.Callee(call).Facts()
	switch {
	case facts.Is(library.Scans):
		return f.lengthScanned(at, call, target)
	case target != args[0]:
	case facts.Is(library.ReadsLine):
		return f.newMeasure(at, f.labels.ReadBy(f.body, at), noLimit, noLimit).Expr(), true
	case len(args) < 2:
	case facts.Is(library.CopiesText):
		return f.lengthOf(args[1], at), true
	case isUnlimitedAppend(facts):
		return f.lengthOf(target, at).Plus(f.lengthUpTo(at, args[1], args[2:])), true
	case facts.Is(library.PrintsText):
		return f.lengthPrinted(at, call)
	}
	return linear.Expr{}, false
}

func (f *function) lengthPrinted(at ir.Value, call *ir.Instr) (linear.Expr, bool) {
	format, isRead := untrusted.FormatOf(f.body, call)
	length := linear.Constant(format.Plain)
	for _, c := range format.Conversions {
		switch {
		case !c.IsText():
			length = length.PlusConstant(max(1, c.Width))
		case c.MostBy != 0:
			length = length.Plus(f.lengthUpTo(at, c.Arg, []ir.Value{c.MostBy}))
		case c.Most >= 0:
			length = length.Plus(f.newMeasure(at, f.dataTaint(c.Arg), f.lengthOf(c.Arg, at), linear.Constant(c.Most)).Expr())
		default:
			length = length.Plus(f.lengthOf(c.Arg, at))
		}
	}
	return length, isRead
}

// printsExactLength says whether each conversion of a call is a character, or a number that fills its width and no more: "%02x" of a byte.
func (f *function) printsExactLength(call *ir.Instr) bool {
	const hexDigitBits = 4
	format, _ := untrusted.FormatOf(f.body, call)
	return !format.HasOthers && !slices.ContainsFunc(format.Conversions, func(c untrusted.Conversion) bool {
		values := f.value(c.Arg).Range()
		fillsWidth := (c.Letter == 'x' || c.Letter == 'X') && c.Most < 0 && c.MostBy == 0 && values.Low >= 0 && int64(bits.Len64(uint64(values.High))) <= c.Width*hexDigitBits
		return !fillsWidth && c.Letter != 'c' || c.MayGrow
	})
}

func (f *function) lengthScanned(at ir.Value, call *ir.Instr, target ir.Value) (linear.Expr, bool) {
	format, _ := untrusted.FormatOf(f.body, call)
	for _, c := range format.Conversions {
		if c.Arg != target || !c.IsText() {
			continue
		}
		whole, width, taint := noLimit, noLimit, f.labels.ReadBy(f.body, at)
		if source := call.Extra.Args[0]; f.body.Callee(call).Contract.Param(0).Source {
			whole, taint = f.lengthOf(source, at), f.dataTaint(source)
		}
		if c.Most >= 0 {
			width = linear.Constant(c.Most)
		}
		return f.newMeasure(at, taint, whole, width).Expr(), true
	}
	return linear.Expr{}, false
}

// usesByText visits the buffers that a call writes text to with no limit, and the text that it prints by "%.*s".
func (f *function) usesByText(at ir.Value, call *ir.Instr, matters func(ir.Value) bool, visit func(use)) {
	args, facts := call.Extra.Args, f.body.Callee(call).Facts()
	format, _ := untrusted.FormatOf(f.body, call)
	copyTo := func(target ir.Value, sources ...ir.Value) {
		length, isKnown := f.lengthWritten(at, call, target)
		digits := f.furtherDigits(at, call)
		if !isKnown || f.measureOf(length) == nil && !matters(target) && digits == nil {
			return
		}
		u := use{sink: library.TextCopySink, at: at, value: target, buffer: target, digits: digits}
		u.goal = goal{count: length.PlusConstant(1), pointer: new(f.value(target)), unit: 1, outward: true}
		for _, source := range sources {
			if u.value == target && f.body.At(source).Type.Indirect() && f.dataTaint(source) != nil {
				u.value = source
			}
		}
		visit(u)
	}
	for _, c := range format.Conversions {
		switch {
		case !c.IsText():
		case facts.Is(library.Scans):
			copyTo(c.Arg, args[0])
		case c.MostBy != 0 && matters(c.MostBy):
			u := f.useOfNumber(at, c.MostBy, library.SizeSink)
			u.buffer, u.pointer, u.unit = c.Arg, new(f.value(c.Arg)), 1
			u.readsInput = f.dataTaint(c.Arg) != nil
			visit(u)
		}
	}
	writesText := facts.Is(library.CopiesText | library.Appends | library.PrintsText | library.ReadsLine)
	if writesText && len(args) > 0 && (facts.Size == nil || isUnlimitedAppend(facts)) {
		copyTo(args[0], args[1:]...)
	}
}
