package typing

// This file follows endorsements and stages through the functions that inference
// enters. Such a function is checked once for each state of its arguments.

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// MaxStates is how many states of its arguments one function is checked for.
const MaxStates = 1024

// maxDepth bounds the recursion of the analysis. A deeper call waits its turn.
const maxDepth = 1000

// parameter is what is known of an argument or a result, other than its secrecy.
type parameter struct {
	// paths is nil where nothing tells.
	paths   []policy.Value
	why     []*origin
	members []memberState
	// options tie the paths of an outcome to the function's result.
	options []option
}

type memberState struct {
	field *ir.Field
	parameter
}

// outcome is what an instance does for its caller.
type outcome struct {
	// params are as the function leaves them.
	params []parameter
	result parameter
	// answers are the numbers that it may return.
	answers numbers
}

type instanceKey struct {
	frame *plan.Frame
	given string
}

func (p *parameter) blank() bool {
	return len(p.members) == 0 && !slices.ContainsFunc(p.paths, func(v policy.Value) bool { return v != policy.Value{} })
}

func (p *parameter) appendKey(key []byte) []byte {
	for _, path := range p.paths {
		key = strconv.AppendBool(path.Held.AppendKey(path.Loose.AppendKey(path.AppendKey(key))), path.Tracked)
	}
	for _, o := range p.options {
		key = o.numbers.appendKey(strconv.AppendBool(o.path.AppendKey(key), o.path.Tracked))
	}
	for _, m := range p.members {
		key = m.appendKey(strconv.AppendInt(append(key, '.'), int64(m.field.ID), 10))
	}
	return append(key, ')')
}

func keyOf(params []parameter) []byte {
	var key []byte
	for i := range params {
		key = params[i].appendKey(key)
	}
	return key
}

func (o *outcome) key() string {
	return string(o.answers.appendKey(o.result.appendKey(keyOf(o.params))))
}

// joined is the outcome that allows for both.
func (o outcome) joined(other outcome) outcome {
	both := outcome{params: make([]parameter, max(len(o.params), len(other.params))), result: o.result.joined(other.result)}
	both.answers = o.answers.or(other.answers)
	copy(both.params, o.params)
	for i, p := range other.params {
		both.params[i] = both.params[i].joined(p)
	}
	return both
}

func (p parameter) joined(other parameter) parameter {
	if p.paths == nil {
		return other
	} else if other.paths == nil {
		return p
	}
	both := parameter{paths: joinPaths(p.paths, other.paths), why: p.why, options: joinOptions(p.options, other.options)}
	for _, m := range slices.Concat(p.members, other.members) {
		if !slices.ContainsFunc(both.members, func(n memberState) bool { return n.field == m.field }) {
			both.members = append(both.members, memberState{m.field, p.member(m.field).joined(other.member(m.field))})
		}
	}
	return both
}

// member gives what is known of a member. One that is not listed is out of sight.
func (p *parameter) member(f *ir.Field) parameter {
	if i := slices.IndexFunc(p.members, func(m memberState) bool { return m.field == f }); i >= 0 {
		return p.members[i].parameter
	}
	unseen := parameter{paths: []policy.Value{{}}}
	for _, o := range p.options {
		unseen.options = joinOptions(unseen.options, []option{{numbers: o.numbers}})
	}
	return unseen
}

// instanceOf gives the instance of a frame for a state of its arguments, and says
// whether it is new. It is nil past the limit.
func (a *analysis) instanceOf(f *plan.Frame, given []parameter) (inst *instance, made bool) {
	key := instanceKey{f, string(keyOf(given))}
	if known := a.instances[key]; known != nil || a.counts[f.Number] >= MaxStates && given != nil {
		return known, false
	}
	a.instances[key] = &instance{frame: f, given: given}
	a.counts[f.Number]++
	return a.instances[key], true
}

// orderOf is the part of a value that the flow graph does not hold: its
// endorsements, and its stage if it is in a sequence.
func orderOf(v *value, alias bool) []policy.Value {
	var paths []policy.Value
	for _, p := range v.paths() {
		kept := policy.Value{Policy: policy.Of(policy.Label{Endorsed: p.Endorsed}), Loose: p.Loose, Tracked: p.Tracked}
		if v.inSequence() {
			kept.Policy = p.Policy
		} else if alias {
			kept.Held = p.Held
		}
		paths = joinPaths(paths, []policy.Value{kept})
	}
	return paths
}

// membersOf gives what is known of the followed members of a variable.
func (c *checker) membersOf(x *variable) []memberState {
	var members []memberState
	for _, m := range x.members {
		if inside := c.membersOf(m); c.state.get(m) != nil || inside != nil {
			members = append(members, memberState{m.field, parameter{paths: c.factsOf(m).paths, members: inside}})
		}
	}
	slices.SortFunc(members, func(a, b memberState) int { return int(a.field.ID - b.field.ID) })
	return members
}

func (c *checker) setMembers(x *variable, members []memberState) {
	c.forgetMembers(x)
	for _, m := range members {
		part := c.memberVariable(x, m.field)
		c.state = c.state.with(part, &facts{of: part, paths: m.paths})
		c.setMembers(part, m.members)
	}
}

// followCall takes the state of the arguments into the function, and brings back what it leaves.
func (c *checker) followCall(made *call, result *value) {
	if !c.ordered {
		return
	}
	var sum outcome
	for _, frame := range c.frame.Callees(made.callee.Func) {
		given := c.prepare(made, frame.Body)
		if given == nil && !frame.LeadsToLabel {
			continue
		}
		inst, isNew := c.instanceOf(frame, given)
		if inst == nil {
			to := &sink{Site: violation.Site{Body: c.body, Use: violation.TooManyStates, Instr: c.at, Callee: made.callee}}
			c.record(policy.Refuse(policy.Opaque, policy.Set{}), policy.Value{}, policy.Policy{}, &value{}, to)
			continue
		}
		if isNew {
			c.start(inst)
		}
		if n := len(inst.readers); n == 0 || inst.readers[n-1] != c.inst {
			inst.readers = append(inst.readers, c.inst)
		}
		c.inst.callees, sum = append(c.inst.callees, inst), sum.joined(inst.outcome)
	}
	for i := range made.args {
		var after parameter
		if i < len(sum.params) {
			after = sum.params[i]
		}
		switch arg := &made.args[i]; {
		case !plan.Open(arg.slot):
		case arg.slot.Writable:
			c.writeBack(made, arg, after, returned{result, sum.answers})
		case c.correlates && arg.typ.Indirect() && after.paths != nil && followedBy(arg.value) != nil && !arg.is(inner) && !arg.inSequence():
			c.takeState(followedBy(arg.value), after, returned{result, sum.answers}, true)
		}
	}
	if sum.result.paths != nil && plan.Open(made.callee.Result) {
		c.takeResult(result, sum.result)
	}
}

func (c *checker) start(inst *instance) {
	if inst.caller, inst.calledAt = c.inst, c.instr().At; c.depth < maxDepth {
		c.solve(inst)
	} else {
		c.enqueue(inst)
	}
}

// prepare gives what the arguments bring to the parameters, or nil if that is nothing.
func (c *checker) prepare(made *call, body *ir.Body) []parameter {
	given, blank := make([]parameter, body.Params), true
	for i := range given {
		if given[i].paths = []policy.Value{{}}; i >= len(made.args) || !plan.Open(made.args[i].slot) {
			continue
		}
		arg, param := &made.args[i], body.Locals[i]
		v := c.seenIn(c.given(c.convert(*arg.value, param.Type)), param.Type, nil)
		v.adopt()
		to := c.sinkFor(violation.Passed, made, arg)
		if verdict := c.fitsInferred(&v, to); !verdict.Allowed() {
			c.record(verdict, v.Value, policy.Policy{}, &v, to)
		}
		given[i].paths = orderOf(&v, param.Type.Aliases())
		if x := followedBy(&v); x != nil && !v.is(inner) {
			given[i].members = c.membersOf(x)
		}
		if v.inSequence() {
			given[i].why = hopFrom(violation.HopAt(violation.PassedTo, &to.Site), v.Names(), v.origins)
		}
		blank = blank && given[i].blank()
	}
	if blank {
		return nil
	}
	return given
}

// bindArgument sets a parameter up as this instance's callers give it.
func (c *checker) bindArgument(param *ir.Var, given *parameter) {
	first := c.locals[param.Index] == nil
	x := c.variable(param)
	if i := slices.IndexFunc(given.paths, policy.Value.HasSteps); first && i >= 0 {
		// An argument in a sequence acts as if the parameter were annotated with it.
		x.declared.Value, x.declared.origins, x.annotated = policy.In(given.paths[i].Policy), given.why, true
		x.declared.flags &^= inferred
	} else if first {
		x.declared.Loose = x.declared.Loose.Union(given.paths[0].Loose)
	}
	paths := slices.Clone(given.paths)
	for i := range paths {
		if p := &paths[i]; !x.followed() {
			x.declared.Value = x.declared.Borrow(p.Secrecy)
			x.declared.Held = x.declared.Held.Union(p.Held)
		} else if p.Loose = x.declared.Loose; x.inferred() {
			p.Policy, p.Held = p.Add(x.declared.Policy), p.Held.Union(x.declared.Held)
		} else {
			p.Held = p.Endorsed
		}
	}
	if x.followed() {
		c.state = c.state.with(x, &facts{of: x, paths: paths})
		c.setMembers(x, given.members)
	}
}

func (c *checker) returnInferred(dst, v value, to *sink) {
	dst.flags, dst.callees = dst.flags|inferred, nil
	v = c.arriving(v, &dst)
	if v.adopt(); !c.state.dead {
		c.next.result = c.next.result.joined(parameter{paths: orderOf(&v, dst.typ.Aliases()), why: v.origins})
	}
	switch {
	case c.frame.Entry && c.inst.given == nil: // outside code takes it as it is declared
	case v.inSequence():
		v = constant(v.typ)
	default:
		v.unhold(v.place().Endorsed)
	}
	c.put(dst, v, to, nil)
}
