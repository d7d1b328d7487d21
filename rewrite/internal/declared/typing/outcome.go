package typing

// This file takes what a function has done to its arguments back to the caller.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// returned is the result of a call, and the numbers that it may be.
type returned struct {
	*value
	answers numbers
}

// noteParameters notes what is known of the pointer parameters as the function returns.
func (c *checker) noteParameters(leave *ir.Instr) {
	var told *verdict
	if leave.X != 0 {
		told = c.answerAt(leave.X, c.frame.Contract().Result.Type).verdict
	}
	left := outcome{params: make([]parameter, c.body.Params), answers: told.possible()}
	for i, param := range c.body.Locals[:c.body.Params] {
		x := c.variable(param)
		if x.followed() && (param.Type.Aliases() && !x.reassigned || c.correlates && param.Type.Kind == ir.Pointer && !x.moved) {
			left.params[i] = c.stateLeft(x, told)
		} else {
			left.params[i] = parameter{paths: []policy.Value{{}}, options: []option{{numbers: left.answers}}}
		}
	}
	c.next = c.next.joined(left)
}

// stateLeft gives what is known of a parameter or a member of one, for a result with this verdict.
func (c *checker) stateLeft(x *variable, told *verdict) parameter {
	order := func(paths ...policy.Value) []policy.Value {
		var now value
		if now.setPaths(paths); x.inferred() && x.whole == nil {
			return orderOf(&now, false)
		}
		return paths
	}
	left := parameter{paths: order(c.state.pathsOf(x)...)}
	for _, o := range told.optionsOf(x, c.state) {
		left.options = joinOptions(left.options, optionsFor(order(o.path), o.numbers))
	}
	for _, m := range c.membersOf(x) {
		left.members = append(left.members, memberState{m.field, c.stateLeft(c.memberVariable(x, m.field), told)})
	}
	return left
}

// writeBack gives an argument what the function did to the data behind it.
func (c *checker) writeBack(made *call, arg *argument, after parameter, result returned) {
	x := followedBy(arg.value)
	if x == nil || after.paths == nil || arg.is(inner) {
		c.weaken(arg.value, policy.Set{})
		return
	}
	if c.weaken(arg.value, after.paths[0].Endorsed); arg.inSequence() {
		c.advance(arg.value, after.paths, made.callee)
		return
	}
	c.forgetMembers(x)
	c.takeState(x, after, result, false)
}

// takeState gives a variable and its members the state in which a function left them.
// One that could only read them may have added endorsements, and has taken none.
func (c *checker) takeState(x *variable, after parameter, result returned, onlyRead bool) {
	f := c.factsOf(x)
	before := f.paths
	if !onlyRead {
		f, before = facts{of: x}, before[:1]
	}
	mapped := func(p policy.Value) (paths []policy.Value) {
		for _, now := range before {
			if onlyRead {
				now.Endorsed, now.Tracked = now.Endorsed.Union(p.Endorsed), now.Tracked || p.Tracked && len(before) == 1
			} else {
				now.Endorsed, now.Tracked = now.Held.Union(p.Endorsed), p.Tracked
			}
			paths = append(paths, now)
		}
		return paths
	}
	f.paths = nil
	for _, p := range after.paths {
		f.paths = joinPaths(f.paths, mapped(p))
	}
	var options []option
	for _, o := range after.options {
		options = joinOptions(options, optionsFor(mapped(o.path), o.numbers))
	}
	if c.state = c.state.with(x, &f); c.correlates && len(options) > 1 {
		result.tell(result.answers, x, options)
	}
	for _, m := range after.members {
		c.takeState(c.memberVariable(x, m.field), m.parameter, result, onlyRead)
	}
}

func (c *checker) takeResult(result *value, given parameter) {
	declared := result.Value
	result.setPaths(given.paths)
	result.edit(func(p policy.Value) policy.Value {
		p.Policy, p.Held, p.Tracked = p.Add(declared.Policy), p.Held.Union(declared.Held), p.Tracked || declared.Tracked
		return p
	})
	if result.inSequence() {
		result.flags, result.origins = result.flags|stepped, concat(given.why, result.origins)
		c.noteLabel(c.at, result)
	}
}
