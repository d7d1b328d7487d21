package check

// This file tells package machine what the source has at each line of a function's code.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/machine"
	"flowcc/rewrite/internal/flow/machine/assembly"
	"flowcc/rewrite/internal/flow/machine/locate"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
)

// sizeOfPointer holds on both architectures.
const sizeOfPointer = 8

// compiledFunction implements machine.Source.
type compiledFunction struct {
	*compiledUnit
	body  *ir.Body
	calls *callTree
	// loads remembers what Load has found.
	loads   map[loadKey]loaded
	anyLoad machine.Secrecy
}

type loadKey struct {
	line machine.Line
	size int64
}

type loaded struct {
	machine.Secrecy
	isKnown bool
}

func (u *compiledUnit) Spend(steps int) { u.Budget.Spend(steps) }

func (u *compiledUnit) IsOptimised() bool { return u.isOptimised }

func (u *compiledUnit) Function(code *assembly.Function) machine.Source {
	body := u.bodyOf(code)
	if body == nil {
		return nil
	}
	u.Budget.SpendOn(body, 1)
	f := &compiledFunction{compiledUnit: u, body: body, calls: u.callTreeOf(body), loads: map[loadKey]loaded{}}
	if !slices.ContainsFunc(f.calls.bodies, func(b *ir.Body) bool { return u.firstSecret(b, f.calls) != 0 }) {
		return nil
	}
	f.anyLoad = f.findAnyLoad()
	return f
}

func (u *compiledUnit) locatedAt(line machine.Line) (*locate.Body, int32) {
	body, token := u.bodyAt(line)
	if body == nil {
		return nil, 0
	}
	return u.locatedBody(body), token
}

func (u *compiledUnit) locatedBody(body *ir.Body) *locate.Body {
	if u.tokens[body] == nil {
		u.tokens[body] = locate.New(body, u.file)
	}
	return u.tokens[body]
}

func surely(state summary.State) machine.Secrecy {
	if state == 0 {
		return machine.Secrecy{}
	}
	return machine.Secrecy{Certainty: machine.Surely, Witness: int32(state)}
}

// channelsOf gives those in which a label is one of a value's own bits.
func channelsOf(t *ir.Type) graph.Channels {
	if t.PointerLike() {
		return graph.Bits
	}
	return graph.Whole
}

func (f *compiledFunction) Params() (params []machine.Param, hasLargeResult bool) {
	const largestInRegisters = 16
	for _, v := range f.body.Locals[:f.body.Params] {
		param := machine.Param{Class: classOf(v.Type), IsPointer: v.Type.Indirect(), Secrecy: surely(f.stateOfParam(v, channelsOf(v.Type)))}
		param.LeadsToSecret = param.IsPointer && f.stateOfParam(v, graph.Whole) != 0
		param.Data = surely(f.stateOfAllData(v))
		params = append(params, param)
	}
	result := f.body.Func.Contract.Result.Type
	return params, result.Kind == ir.Composite && result.Size > largestInRegisters
}

func classOf(t *ir.Type) machine.Class {
	switch {
	case t.Address():
		return machine.Integer
	case t.Kind != ir.Arithmetic || t.Size > sizeOfPointer:
		return machine.Other
	case t.Number == ir.Float:
		return machine.Float
	}
	return machine.Integer
}

// stateOfParam goes by the first read of a parameter, which an annotation or a release has acted on.
// It may be given a secret later on, but the data behind it counts at every read.
func (f *compiledFunction) stateOfParam(v *ir.Var, channels graph.Channels) summary.State {
	for at := range f.body.Instrs {
		in := &f.body.Instrs[at]
		if f.body.At(in.X).Var != v || f.body.At(in.X).Op != ir.Name {
			continue
		}
		state := f.stateOf(f.body, ir.Value(at), channels, f.calls)
		if isData := v.Type.Indirect() && channels == graph.Whole; in.Op == ir.Store && !isData {
			return 0
		} else if state != 0 || !isData {
			return state
		}
	}
	return 0
}

// stateOfAllData gives the secret behind a parameter that points to numbers, if the function reads some itself, and none that is plain.
func (f *compiledFunction) stateOfAllData(v *ir.Var) (state summary.State) {
	whole := f.stateOfParam(v, graph.Whole)
	if whole == 0 || !f.Fact(whole).Extent.IsAll() || v.Type.Pointee().Kind != ir.Arithmetic {
		return 0
	}
	for at := range ir.Value(len(f.body.Instrs)) {
		switch in := f.body.At(at); {
		case in.Op != ir.Load || f.body.DeclOf(at) != &v.Decl:
		case f.stateOf(f.body, asReleased(f.body, at), graph.Whole, f.calls) == 0:
			return 0
		case in.Type.Kind == ir.Arithmetic:
			state = whole
		}
	}
	return state
}

func (f *compiledFunction) Value(at machine.Line) machine.Secrecy {
	body, token := f.locatedAt(at)
	if body == nil {
		return machine.Secrecy{}
	}
	v := body.Token(token).Innermost
	if in := body.At(v); in.Type.Kind != ir.Arithmetic || in.Op == ir.Call {
		return machine.Secrecy{}
	}
	return surely(f.stateOf(body.Body, v, graph.Whole, f.calls))
}

func (f *compiledFunction) AnyLoad() machine.Secrecy { return f.anyLoad }

func (f *compiledFunction) findAnyLoad() machine.Secrecy {
	for _, body := range f.calls.bodies {
		if f.firstSecret(body, f.calls) == 0 {
			continue
		}
		b := f.locatedBody(body)
		for at := range ir.Value(len(body.Instrs)) {
			if !b.IsRead(at) {
				continue
			}
			if state := f.stateOfRead(body, at); state != 0 {
				return machine.Secrecy{Certainty: machine.Perhaps, Witness: int32(state)}
			}
		}
	}
	return machine.Secrecy{}
}

func (f *compiledFunction) Load(at machine.Line, size int64) (machine.Secrecy, bool) {
	key := loadKey{at, size}
	found, isDone := f.loads[key]
	if body, token := f.locatedAt(at); !isDone && body != nil {
		found = f.loadAmong(body.Body, likeliestReads(body, token, size))
		f.loads[key] = found
	}
	return found.Secrecy, found.isKnown
}

// likeliestReads gives the reads at a token that are of some size, or else all that a load of that size may be part of.
func likeliestReads(body *locate.Body, token int32, size int64) []ir.Value {
	sizeOf := func(read ir.Value) int64 {
		if t := body.At(read).Type; !t.PointerLike() {
			return cmp.Or(t.Size, size)
		}
		return sizeOfPointer
	}
	isLoad := func(read ir.Value) bool { return body.At(read).Op == ir.Load }
	all := slices.DeleteFunc(slices.Clone(body.Reads(token)), func(read ir.Value) bool {
		return isLoad(read) && body.At(read).Type.PointerLike() && size < sizeOfPointer
	})
	if alike := slices.DeleteFunc(slices.Clone(all), func(read ir.Value) bool { return isLoad(read) && sizeOf(read) != size }); len(alike) > 0 {
		return alike
	}
	return all
}

func (f *compiledFunction) loadAmong(body *ir.Body, reads []ir.Value) loaded {
	found, isAllSecret := loaded{isKnown: len(reads) > 0}, true
	for _, read := range reads {
		state := f.stateOfRead(body, read)
		if state != 0 {
			found.Secrecy = surely(state)
		}
		isAllSecret = isAllSecret && state != 0 && f.Fact(state).Channels != graph.Members // a copy of a struct has its plain members too
	}
	if !isAllSecret {
		found.Certainty = min(found.Certainty, machine.Perhaps)
	}
	return found
}

// stateOfRead gives a secret that an instruction reads from memory, or 0.
func (f *compiledFunction) stateOfRead(body *ir.Body, read ir.Value) summary.State {
	in := body.At(read)
	if in.Op != ir.Call {
		return f.stateOf(body, asReleased(body, read), channelsOf(in.Type), f.calls)
	}
	for _, arg := range f.locatedBody(body).ReadBy(in) {
		if state := f.stateOf(body, arg, graph.Whole, f.calls); state != 0 {
			return state
		}
	}
	return 0
}

// asReleased gives the value that a release makes of another at once, or else that itself.
func asReleased(body *ir.Body, v ir.Value) ir.Value {
	if next := v + 1; int(next) < len(body.Instrs) && body.At(next).Operator == ir.Given && body.At(next).X == v {
		return next
	}
	return v
}

func (f *compiledFunction) Result(at machine.Line) (machine.Secrecy, bool) {
	body, token := f.locatedAt(at)
	if body == nil {
		return machine.Secrecy{}, false
	}
	v := body.Token(token).Innermost
	call := body.At(v)
	if call.Operator == ir.Given {
		call = body.At(call.X)
	}
	if call.Op != ir.Call {
		return machine.Secrecy{}, false
	}
	return surely(f.stateOf(body.Body, v, channelsOf(call.Type), f.calls)), true
}

func (f *compiledFunction) IsReleased(at machine.Line) bool {
	body, token := f.locatedAt(at)
	if body == nil {
		return false
	}
	v := body.Token(token).Innermost
	channels := channelsOf(body.At(v).Type)
	return f.isSecretButForReleases(body.Body, v, channels) && (f.stateOf(body.Body, v, channels, f.calls) == 0 || body.At(v).Release.Declassifies())
}

func (f *compiledFunction) Has(use machine.Use, at machine.Line) bool {
	body, token := f.locatedAt(at)
	switch {
	case body == nil:
		return false
	case use == machine.InJump:
		return body.Token(token).InCondition
	case use == machine.InDivision:
		return body.Token(token).InDivision
	}
	return f.hasSecretAddress(body, token)
}

// hasSecretAddress says whether an access at a token has an address that the source shows to be secret, or releases.
func (f *compiledFunction) hasSecretAddress(body *locate.Body, token int32) bool {
	span := body.At(body.Token(token).Innermost).At
	for at := ir.Value(1); int(at) < len(body.Instrs); at++ {
		in := body.At(at)
		isNear := in.At.First <= token && token <= in.At.Last || span.First <= in.At.First && in.At.Last <= span.Last
		if in.Op == ir.Deref && isNear && f.isSecretButForReleases(body.Body, in.X, graph.Bits) {
			return true
		}
	}
	return false
}
