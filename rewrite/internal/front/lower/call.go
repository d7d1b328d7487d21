package lower

// This file lowers calls. Builtins and intrinsics become the operators, loads
// and stores that they stand for.

import (
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
)

func (f *builder) call(e *syntax.Call, flags ir.Flags) ir.Value {
	callee := f.Callee(e)
	if callee != nil && callee.NoReturn {
		defer f.noReturn()
	}
	if callee != nil && f.intrinsicOf(callee) != sema.NotIntrinsic {
		return f.intrinsic(e, callee)
	}
	in := ir.Instr{Op: ir.Call, Flags: flags, X: f.value(e.Fun), Type: f.typeOf(e), Extra: &ir.Extra{}}
	in.Extra.Args = f.arguments(e)
	if callee != nil {
		f.releaseArguments(callee, in.Extra.Args)
	}
	if f.at(in.X).Op != ir.Addr {
		t := f.TypeOf(e.Fun)
		if t.End().Kind != sema.Function {
			t = &sema.Type{Kind: sema.Function, Elem: &sema.Type{}, Sig: &sema.Signature{}}
		}
		in.Extra.Bare = f.contract(f.PointerContract(nil, t))
	}
	if name := f.calledName(e); name != "" && f.def != nil {
		if escape := f.CallEscape(f.def.Object.Name, name); escape != nil {
			in.Release = f.released(f.release, escape.Lines)
		}
	}
	return f.releaseResult(callee, f.emit(in, e.Span))
}

// releaseResult carries out for(f.return) declassify at a call, for a function whose returns are not in the unit or are not followed.
func (f *builder) releaseResult(callee *sema.Object, call ir.Value) ir.Value {
	if callee == nil || f.at(call).Type.Kind == ir.Void || f.ResultReleases(callee) == nil {
		return call
	}
	release := f.released(f.release, f.ResultReleases(callee))
	return f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Given, X: call, Type: f.at(call).Type, Release: release}, f.spanOf(call))
}

// clientRequest lowers one of valgrind's macros as a call of the function that stands for it.
func (f *builder) clientRequest(e *syntax.StmtExpr, request *sema.Object, operands []syntax.Expr) ir.Value {
	defer f.with(ir.Detached)()
	function := f.function(request)
	callee := f.emit(ir.Instr{Op: ir.Addr, Type: function.Contract.Type, Extra: &ir.Extra{Func: function}}, lex.At(e.First))
	call := ir.Instr{Op: ir.Call, Flags: ir.Discarded, X: callee, Type: function.Contract.Result.Type, Extra: &ir.Extra{}}
	for _, operand := range operands {
		call.Extra.Args = append(call.Extra.Args, f.value(operand))
	}
	f.emit(call, e.Span)
	return f.emit(ir.Instr{Op: ir.Const, Type: f.typeOf(e)}, e.Span)
}

// releaseArguments carries out for(function.parameter) declassify, since passing an argument stores it there.
func (f *builder) releaseArguments(callee *sema.Object, args []ir.Value) {
	for i, arg := range args {
		if lines := f.ParameterReleases(callee, i); lines != nil && f.at(arg).Op != ir.Const {
			args[i] = f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Given, X: arg, Type: f.at(arg).Type, Release: f.released(nil, lines)}, f.spanOf(arg))
		}
	}
}

// calledName gives the function, pointer or member that a call names, if any.
func (f *builder) calledName(e *syntax.Call) string {
	if last := syntax.Unparen(e.Fun).Base().Last; f.File.Sym(last).IsName() {
		return f.File.Name(f.File.Sym(last))
	}
	return ""
}

// noReturn ends the block after a call that does not come back.
func (f *builder) noReturn() {
	f.current().Exit = ir.ToNone
	f.fallInto(&block{})
}

func (f *builder) arguments(e *syntax.Call) []ir.Value {
	args := make([]ir.Value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = f.value(arg)
	}
	return args
}

func (l *lowerer) intrinsicOf(o *sema.Object) sema.Intrinsic {
	kind, known := l.intrinsics[o]
	if !known {
		kind = l.IntrinsicOf(o)
		l.intrinsics[o] = kind
	}
	return kind
}

func (f *builder) intrinsic(e *syntax.Call, callee *sema.Object) ir.Value {
	kind := f.intrinsicOf(callee)
	if kind == sema.Inspection {
		// Its arguments are not evaluated, so whatever they name is used rightly.
		for i := e.First; i <= e.Last; i++ {
			f.Visited[i] = true
		}
		return f.constant(e)
	}
	if kind == sema.ArgumentPack {
		return f.argumentPack(e)
	}
	// The arguments of a builtin may have to stay constants or lvalues.
	restore := f.with(ir.Detached)
	args := f.arguments(e)
	var v ir.Value
	switch {
	case kind == sema.Identity && len(args) > 0:
		v = args[0]
	case kind == sema.Atomic && len(args) > 0 && f.at(args[0]).Type.Indirect():
		v = f.atomic(e, callee, args)
	default:
		v = f.operator(e, callee, args)
	}
	restore()
	return f.emit(ir.Instr{Op: ir.Compute, Operator: ir.Same, X: v, Type: f.at(v).Type}, e.Span)
}

// argumentPack lowers gcc's __builtin_va_arg_pack() to a va_list that has just been started.
func (f *builder) argumentPack(e *syntax.Call) ir.Value {
	defer f.with(ir.Detached)()
	list := f.temporary(&sema.Type{Kind: sema.Arithmetic, VaList: true})
	f.initialise(list, nil, e.Span)
	return f.read(f.name(list, e.Span))
}

// operator gives the secrecy of all inputs to the result, and to the data behind
// each writable pointer.
func (f *builder) operator(e *syntax.Call, callee *sema.Object, args []ir.Value) ir.Value {
	contract, result := f.function(callee).Contract, f.constant(e)
	var outputs []ir.Value
	for i, arg := range args {
		t := contract.Param(i).Type
		if t == nil {
			t = f.at(arg).Type
		}
		if t.Aliases() && !f.isConstant(arg) && !onlyReads(callee.Name) {
			outputs = append(outputs, arg)
			if strings.Contains(callee.Name, "_overflow") || f.typeOf(e).Kind == ir.Void {
				continue
			}
		}
		if i > 0 && f.at(args[i-1]).Type.Address() && strings.Contains(callee.Name, "gather") {
			f.emit(ir.Instr{Op: ir.Observe, Delay: ir.ByIndex, X: arg}, f.spanOf(arg))
		}
		result = f.emit(ir.Instr{Op: ir.Compute, Flags: ir.Fresh, X: result, Y: arg, Type: f.typeOf(e)}, e.Span)
	}
	for _, out := range outputs {
		f.emit(ir.Instr{Op: ir.Store, X: f.bytesAt(out), Y: result, Extra: &ir.Extra{Func: contract.Func, Blame: span(e.Span)}}, e.Span)
	}
	return result
}

// bytesAt is the data that a pointer points to, as a place for bytes.
func (f *builder) bytesAt(pointer ir.Value) ir.Value {
	at := f.spanOf(pointer)
	return f.deref(f.emit(ir.Instr{Op: ir.Convert, X: pointer, Type: ir.BytesType}, at), ir.AnyType, at)
}

// onlyReads says whether an intrinsic leaves the data behind its pointers alone.
// The compiler's own builtins have no declaration that would tell.
func onlyReads(name string) bool {
	for _, word := range []string{
		"load", "lddqu", "gather", "prefetch", "broadcast", "_vld", "svld", "svprf", "__riscv_vl", "flush", "clear_cache", "align", "addressof",
	} {
		if strings.Contains(name, word) {
			return true
		}
	}
	return strings.HasPrefix(name, "vld")
}

// atomic is an operation on the object that the first argument points to.
func (f *builder) atomic(e *syntax.Call, callee *sema.Object, args []ir.Value) ir.Value {
	points := func(i int) bool { return f.at(args[i]).Type.Indirect() }
	at := func(i int) ir.Value { return f.deref(args[i], f.at(args[i]).Type.Elem, f.spanOf(args[i])) }
	write := func(i int, v, from ir.Value) {
		extra := &ir.Extra{Func: f.function(callee), Blame: f.at(from).Outer}
		f.emit(ir.Instr{Op: ir.Store, X: at(i), Y: v, Extra: extra}, e.Span)
	}
	object, result := f.read(at(0)), f.typeOf(e)
	read, written := atomicOperands(callee.Name)
	if 0 < read && read < len(args) && points(read) {
		write(read, object, args[0])
	}
	if 0 < written && written < len(args) {
		v := args[written]
		switch {
		case strings.Contains(callee.Name, "fetch"):
			v = f.apply("", object, v, f.at(object).Type, e.Span)
		case byReference(callee.Name) && points(written):
			v = f.read(at(written))
		}
		write(0, v, args[written])
		if strings.Contains(callee.Name, "fetch") {
			object = v
		}
	}
	if result.Number == ir.Bool && 1 < written && written < len(args) {
		expected := args[1]
		if read == 1 && points(1) {
			expected = f.read(at(1))
		}
		return f.apply("==", object, expected, result, e.Span)
	}
	return f.emit(ir.Instr{Op: ir.Convert, X: object, Type: result}, e.Span)
}

// atomicOperands gives the argument behind which the object's value is left, and
// the one that is written to the object. Either may be 0 for none.
func atomicOperands(name string) (read, written int) {
	switch {
	case name == "__atomic_load":
		return 1, 0
	case name == "__atomic_exchange":
		return 2, 1
	case strings.Contains(name, "compare_exchange"):
		return 1, 2
	case strings.Contains(name, "compare_and_swap"):
		return 0, 2
	case strings.Contains(name, "load") || strings.Contains(name, "lock_free"):
		return 0, 0
	}
	return 0, 1
}

func byReference(name string) bool {
	return name == "__atomic_store" || name == "__atomic_exchange" || name == "__atomic_compare_exchange"
}
