package machine

// This file has calls. A function that others may call gets its arguments as the source and the calling convention say.
// The compiler is free to change the parameters of any other, so that gets what its callers have in their registers.

import (
	"math"
	"slices"
	"strings"

	"flowcc/rewrite/internal/flow/machine/assembly"
)

const (
	wordSize = 8
	// restOfStack is a size that covers all the arguments from some one on.
	restOfStack = math.MaxInt32
)

func (c *checker) newEntry() *state {
	s := &state{}
	s.write(c.StackPointer, value{region: stackSlot})
	return s
}

// withParams gives the state in which the calling convention starts the function.
func (f *function) withParams() *state {
	s, inStack := f.newEntry(), f.FirstStackArgument
	params, hasLargeResult := f.source.Params()
	free := [...][][]assembly.Register{Integer: f.Integers, Float: f.Floats}
	if hasLargeResult && f.ResultTakesArgument {
		free[Integer] = free[Integer][1:]
	}
	for i, param := range params {
		switch {
		case param.Class == Other:
			v := anyOf(params[i:])
			s.write(slices.Concat(slices.Concat(free[Integer], free[Float])...), v)
			s.store(inStack, restOfStack, v)
			return s
		case len(free[param.Class]) == 0:
			s.store(inStack, wordSize, valueOf(param))
			inStack += wordSize
		default:
			s.write(free[param.Class][0], valueOf(param))
			free[param.Class] = free[param.Class][1:]
		}
	}
	return s
}

func valueOf(param Param) value {
	v := value{Secrecy: param.Secrecy}
	switch {
	case param.Data.Certainty == Surely:
		v.region, v.offset = secretData, int64(param.Data.Witness)
	case param.LeadsToSecret:
		v.region = anyRegion
	case param.IsPointer:
		v.region = plainData
	}
	return v
}

// anyOf is a value that may be any of some parameters.
func anyOf(params []Param) value {
	var v value
	for _, param := range params {
		v = mix(v, value{Secrecy: param.Secrecy})
	}
	v.Certainty = min(v.Certainty, Perhaps)
	return v
}

func (c *checker) findCallers() {
	for _, code := range c.Functions {
		f := c.functions[code]
		for _, in := range f.instrs() {
			if callee := c.functions[c.Symbols[in.Target]]; callee != nil && !slices.Contains(callee.callers, f) {
				callee.callers = append(callee.callers, f)
			}
		}
	}
}

// findWritten lists the registers that each function may write. gcc keeps values in the others across a call.
func (c *checker) findWritten() {
	for _, code := range c.Functions {
		f := c.functions[code]
		for _, in := range f.instrs() {
			for _, m := range in.Moves {
				f.noteWritten(m.To)
			}
			if _, isInFile := c.Labels[in.Target]; !isInFile && (in.Kind == assembly.Call || in.Kind == assembly.Jump) {
				f.noteWritten(slices.Concat(c.Results...))
			}
		}
	}
}

// noteWritten notes some registers for the function and for all that call it.
func (f *function) noteWritten(registers []assembly.Register) {
	for _, r := range registers {
		if f.written[r] {
			continue
		}
		f.written[r] = true
		for _, caller := range f.callers {
			caller.noteWritten([]assembly.Register{r})
		}
	}
}

// startUncalled starts the functions that code with no secret calls, which is not followed, with plain arguments.
func (c *checker) startUncalled() {
	for _, code := range c.Functions {
		f := c.functions[code]
		if f.entry == nil && !slices.ContainsFunc(f.callers, func(caller *function) bool { return caller.source != nil && caller != f }) {
			f.entry = c.newEntry()
		}
	}
}

// call carries out a call, or a jump to another function. That finds its arguments in the stack at some distance more than the caller does.
func (f *function) call(at int, s *state, distance int64) {
	in := &f.Instrs[at]
	callee := f.functions[f.Symbols[in.Target]]
	if callee != nil && !callee.code.IsExposed {
		callee.enter(s, distance)
	}
	if isDivision(in.Target) {
		f.judge(InDivision, at, s.read(slices.Concat(f.Integers[:wordsOfDivision]...)))
	}
	result := f.resultOf(in, callee, s)
	for _, registers := range f.Results {
		if callee == nil || callee.written[registers[0]] {
			s.write(registers, result)
		}
	}
}

// enter adds what a caller hands the function to what others do.
func (f *function) enter(caller *state, distance int64) {
	s, top := f.newEntry(), caller.read(f.StackPointer).offset
	for _, registers := range slices.Concat(f.Integers, f.Floats) {
		for _, r := range registers {
			s.registers[r] = outOfFrame(caller.registers[r])
		}
	}
	for _, held := range caller.slots {
		// Arguments lie in the caller's own frame. Its own arguments are handed on only where they are, as by a jump.
		if top <= held.from && (held.to <= 0 || top == distance) {
			s.addSlot(slot{held.from - top + distance, held.to - top + distance, outOfFrame(held.value)})
		}
	}
	if f.entry == nil {
		f.entry = s
	} else if !f.entry.join(s, f.StackPointer) {
		return
	}
	f.schedule(f)
}

// outOfFrame is a value as another function sees it.
func outOfFrame(v value) value {
	if v.region == stackSlot {
		v.region, v.offset = anyRegion, 0
	}
	return v
}

func (f *function) resultOf(call *assembly.Instr, callee *function, s *state) value {
	returned, isKnown := f.source.Result(call.Line)
	isPart := strings.Contains(call.Target, ".part") // gcc has split it off, so it is no call of the source's
	switch {
	case isKnown && !isPart:
		return value{Secrecy: returned, via: call.Line, setAt: call.Line}
	case callee != nil:
		return callee.result
	case isArithmetic(call.Target):
		return perhapsFrom(s.read(slices.Concat(f.Integers[0], f.Floats[0])))
	}
	return value{}
}

// perhapsFrom is a result that may or may not be made from a value.
func perhapsFrom(v value) value {
	return value{Secrecy: Secrecy{min(v.Certainty, Perhaps), v.Witness}, via: v.via}
}

// leave notes what the function returns. Which register has that is not known, so it is only perhaps secret.
func (f *function) leave(s *state) {
	if f.result.add(perhapsFrom(s.read(f.Results[0]))) {
		for _, caller := range f.callers {
			f.schedule(caller)
		}
	}
}

// wordsOfDivision are the arguments of the routines that divide numbers of 128 bits.
const wordsOfDivision = 4

func isDivision(routine string) bool {
	return slices.Contains([]string{"__divti3", "__udivti3", "__modti3", "__umodti3", "__divmodti4", "__udivmodti4"}, routine)
}

// isArithmetic is true of the compiler's own routines, such as __popcountdi2 and __floatuntidf.
func isArithmetic(routine string) bool {
	return strings.HasPrefix(routine, "__") && !strings.Contains(routine[len("__"):], "_")
}

func neverReturns(routine string) bool {
	return slices.Contains([]string{"abort", "exit", "_exit", "__assert_fail", "__stack_chk_fail"}, routine)
}
