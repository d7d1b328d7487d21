package flow

// This file makes the calls that cleanup attributes stand for. Each is judged
// once, in the join of the states in which its variable goes out of scope.

import (
	"slices"

	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/sema"
)

// cleanup is a variable in scope that has a cleanup attribute.
type cleanup struct {
	of *variable
	// The call runs whenever the declaration did, and under its directives.
	control control
	escape  sema.Escape
	// left is the state in which break, continue and return leave the scope.
	left state
	// gotos leave it too, unless their label is one of those inside.
	gotos  []departure
	inside []lex.Sym
}

type departure struct {
	to    lex.Sym
	state state
}

func (c *checker) deferCleanup(x *variable) {
	c.frame.cleanups = append(c.frame.cleanups, &cleanup{of: x, control: c.control, escape: c.escape, left: state{dead: true}})
}

// leaveScopes notes a jump out of the scope of all cleanups but the first few.
func (c *checker) leaveScopes(kept int) {
	for _, due := range c.frame.cleanups[kept:] {
		due.left = c.join(due.left, c.state)
	}
}

func (c *checker) mayLeaveScopes(label lex.Sym) {
	for _, due := range c.frame.cleanups {
		due.gotos = append(due.gotos, departure{label, c.state})
	}
}

func (c *checker) labelInScopes(label lex.Sym) {
	for _, due := range c.frame.cleanups {
		due.inside = append(due.inside, label)
	}
}

// endScope runs all cleanups but the first few.
func (c *checker) endScope(kept int) {
	state, control, escape, detached := c.state, c.control, c.escape, c.detached
	for _, due := range slices.Backward(c.frame.cleanups[kept:]) {
		c.state, c.control, c.escape, c.detached = c.join(state, due.left), due.control, due.escape, true
		for _, jump := range due.gotos {
			if !slices.Contains(due.inside, jump.to) {
				c.state = c.join(c.state, jump.state)
			}
		}
		arg := argument{value: addressOf(c.read(due.of), sema.PointerTo(due.of.obj.Type)), span: lex.At(due.of.obj.At)}
		c.callContract(c.ContractOf(due.of.obj.Cleanup), &call{span: arg.span, args: []argument{arg}})
	}
	c.frame.cleanups = c.frame.cleanups[:kept]
	c.state, c.control, c.escape, c.detached = state, control, escape, detached
}
