package flow

// This file treats builtins and intrinsics as operators from their inputs to
// their outputs.

import (
	"strings"

	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

func (a *analysis) intrinsicOf(f *sema.Object) sema.Intrinsic {
	kind, known := a.intrinsics[f]
	if !known {
		kind = a.IntrinsicOf(f)
		a.intrinsics[f] = kind
	}
	return kind
}

func (c *checker) intrinsic(e *syntax.Call, f *sema.Object, kind sema.Intrinsic) value {
	// The arguments of a builtin may have to stay constants or lvalues.
	defer func(was bool) { c.detached = was }(c.detached)
	c.detached = true
	if kind == sema.Inspection {
		sites, state := len(c.inst.sites), c.state
		c.arguments(e)
		c.inst.sites, c.state = c.inst.sites[:sites], state
		return constant(c.TypeOf(e))
	}
	made := &call{expr: e, span: e.Span, args: c.arguments(e)}
	switch {
	case f.NoReturn:
		c.state = c.state.killed()
	case len(made.args) == 0:
	case kind == sema.Identity:
		return made.args[0].value
	case kind == sema.Atomic && made.args[0].typ.Indirect():
		return c.atomic(f, made)
	}
	return c.operator(f, made)
}

// operator gives the secrecy of all inputs to the result, and to the data behind
// each writable pointer.
func (c *checker) operator(f *sema.Object, made *call) value {
	callee, result := c.ContractOf(f), constant(c.TypeOf(made.expr))
	var outputs []int
	for i := range made.args {
		arg, t := &made.args[i], callee.Param(i).Type
		if t == nil {
			t = arg.typ.Decayed()
		}
		if aliases(t) && !arg.Constant && !onlyReads(f.Name) {
			if outputs = append(outputs, i); strings.Contains(f.Name, "_overflow") || result.typ.Kind == sema.Void {
				continue
			}
		}
		if i > 0 && made.args[i-1].typ.Address() && strings.Contains(f.Name, "gather") {
			c.timed(made.expr.Args[i], arg.value, byIndex)
		}
		seen := c.convert(arg.value, nil)
		result.mix(c.operand(made.expr.Args[i], seen), &seen)
	}
	for _, i := range outputs {
		to := argumentSink(asWritten, callee, callee.Param(i), &made.args[i], made)
		to.at, to.target = made.span, made.args[i].span
		c.store(c.bytesAt(&made.args[i]), result, to)
	}
	result.Fresh = true
	return result
}

// onlyReads says whether an intrinsic leaves the data behind its pointers alone.
// The compiler's own builtins have no declaration that would tell.
func onlyReads(name string) bool {
	for _, word := range []string{"load", "lddqu", "gather", "prefetch", "broadcast", "_vld", "flush", "clear_cache", "align", "addressof"} {
		if strings.Contains(name, word) {
			return true
		}
	}
	return false
}

// atomic is an operation on the object that the first argument points to.
func (c *checker) atomic(f *sema.Object, made *call) value {
	args, callee := made.args, c.ContractOf(f)
	at := func(i int) value { return deref(args[i].value, args[i].typ.Elem) }
	write := func(i int, v value, from *argument) {
		to := argumentSink(asWritten, callee, callee.Param(i), from, made)
		to.target = args[i].span
		c.store(at(i), v, to)
	}
	object, result := at(0), c.TypeOf(made.expr)
	read, written := atomicOperands(f.Name)
	if 0 < read && read < len(args) && args[read].typ.Indirect() {
		write(read, object, &args[0])
	}
	if written <= 0 || written >= len(args) {
		return c.convert(object, result)
	}
	v := args[written].value
	switch {
	case strings.Contains(f.Name, "fetch"):
		v = c.apply(lex.OpAssign, object.typ, made.expr.Args[0], made.expr.Args[written], object, v)
	case byReference(f.Name) && v.typ.Indirect():
		v = at(written)
	}
	write(0, v, &args[written])
	if result.Basic == sema.Bool && written > 1 {
		expected := args[1].value
		if read == 1 && expected.typ.Indirect() {
			expected = at(1)
		}
		return tested(result, object, expected)
	}
	return c.convert(object, result)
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
