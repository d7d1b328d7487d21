package check

// This file says which values of a body are secret in the calls that one function makes.
// A helper that is inlined in two functions is secret only in the one that gives it a secret.

import (
	"slices"
	"sync"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// secretValues answers for a whole program. A summary is known by the state that it starts from.
type secretValues struct {
	*checker
	frames map[*ir.Body][]*graph.Frame
	// summaries has those of each body, and ownCalls those that it enters with a label that no caller gave it.
	summaries, ownCalls map[*ir.Body][]summary.State
	// inner has the summaries that each one enters.
	inner map[summary.State][]summary.State
	// unreleased has followed the labels as if there were no release and no mark.
	unreleased func() *checker
}

// callTree is the bodies of a unit that one function may call, and the summaries of those calls.
type callTree struct {
	bodies    []*ir.Body
	summaries map[summary.State]bool
}

func newSecretValues(c *checker) *secretValues {
	s := &secretValues{
		checker: c, frames: c.framesByBody(), summaries: map[*ir.Body][]summary.State{},
		ownCalls: map[*ir.Body][]summary.State{}, inner: map[summary.State][]summary.State{}, unreleased: sync.OnceValue(c.withoutAnyRelease),
	}
	for entry, caller := range c.Calls() {
		s.noteCall(entry, caller)
	}
	return s
}

func (s *secretValues) noteCall(entry summary.State, caller summary.Caller) {
	e := s.g.Edge(caller.Arc)
	add := func(to []summary.State) []summary.State {
		if len(to) > 0 && to[len(to)-1] == entry {
			return to
		}
		return append(to, entry)
	}
	if callee := s.g.Calls[e.Call].Callee; callee != nil {
		s.summaries[callee.Body] = add(s.summaries[callee.Body])
	}
	if outer := s.Entry(caller.State); outer != 0 {
		s.inner[outer] = add(s.inner[outer])
	} else {
		from := s.g.Steps[e.Step].Body
		s.ownCalls[from] = add(s.ownCalls[from])
	}
}

func (c *checker) withoutAnyRelease() *checker {
	isRelease := func(f graph.Filter) bool { return f.Release != nil || f.ByMark }
	if !slices.ContainsFunc(c.g.Filters, isRelease) {
		return c
	}
	open := *c.g
	open.Filters = slices.Clone(open.Filters)
	for i, f := range open.Filters {
		if isRelease(f) {
			open.Filters[i] = graph.Filter{}
		}
	}
	other := newChecker(c.Plan, c.typed, &open, nil)
	other.followSecrets(summary.Solve) // past its limit, less counts as released
	return other
}

func (s *secretValues) callTreeOf(root *ir.Body) *callTree {
	tree := &callTree{bodies: s.bodiesBelow(root), summaries: map[summary.State]bool{}}
	queue := slices.Concat(s.summaries[root], s.ownCalls[nil]) // the last are calls whose place is not known
	for _, body := range tree.bodies {
		queue = append(queue, s.ownCalls[body]...)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if !tree.summaries[queue[0]] {
			s.Budget.Spend(len(s.inner[queue[0]]))
			tree.summaries[queue[0]], queue = true, append(queue, s.inner[queue[0]]...)
		}
	}
	return tree
}

// bodiesBelow lists a body, and those of its unit that it or any of those names.
func (s *secretValues) bodiesBelow(root *ir.Body) []*ir.Body {
	bodies, isListed := []*ir.Body{root}, map[*ir.Body]bool{root: true}
	for i := 0; i < len(bodies); i++ {
		s.Budget.Spend(len(bodies[i].Instrs))
		for at := range bodies[i].Instrs {
			in := &bodies[i].Instrs[at]
			if in.Op != ir.Addr {
				continue
			}
			for _, callee := range in.Extra.Func.Bodies {
				if callee.Unit == root.Unit && !isListed[callee] {
					bodies, isListed[callee] = append(bodies, callee), true
				}
			}
		}
	}
	return bodies
}

// stateOf gives a state in which a value is secret in some calls, or 0. Nil stands for all calls.
func (s *secretValues) stateOf(body *ir.Body, v ir.Value, channels graph.Channels, calls *callTree) summary.State {
	for _, f := range s.frames[body] {
		for _, state := range s.At(f.Nodes[v], channels, graph.Addressed) {
			entry := s.Entry(state)
			if (entry == 0 || calls == nil || calls.summaries[entry]) && s.holdsSecret(f, state) {
				return state
			}
		}
	}
	return 0
}

// holdsSecret says whether a state has a label that the option timing refuses in a frame.
func (c *checker) holdsSecret(f *graph.Frame, state summary.State) bool {
	return slices.ContainsFunc(c.Labels(state), func(l summary.Label) bool { return c.Kind(l) == graph.Secret && !f.Counts().Has(c.Name(l)) })
}

func (s *secretValues) isSecretButForReleases(body *ir.Body, v ir.Value, channels graph.Channels) bool {
	c := s.unreleased()
	return slices.ContainsFunc(s.frames[body], func(f *graph.Frame) bool {
		return slices.ContainsFunc(c.At(f.Nodes[v], channels, graph.Addressed), func(state summary.State) bool { return c.holdsSecret(f, state) })
	})
}

// firstSecret gives the first number of a body that is secret in some calls, or 0.
func (s *secretValues) firstSecret(body *ir.Body, calls *callTree) ir.Value {
	s.Budget.Spend(len(body.Instrs))
	for at := range ir.Value(len(body.Instrs)) {
		if in := body.At(at); !in.GivesPlace() && !in.Type.PointerLike() && s.stateOf(body, at, graph.Whole, calls) != 0 {
			return at
		}
	}
	return 0
}

func (s *secretValues) firstSecretIn(body *ir.Body) violation.Site {
	return violation.Site{Body: body, Instr: max(1, s.firstSecret(body, nil))}
}

func (s *secretValues) hasMachine(body *ir.Body) bool {
	return slices.ContainsFunc(s.frames[body], func(f *graph.Frame) bool { return f.Options.Has(annot.Machine) })
}

// firstChecked gives the first function of a unit that has the option and works on a secret, or nil.
func (s *secretValues) firstChecked(unit *ir.Unit) *ir.Body {
	for _, body := range unit.Bodies {
		if body.Func != nil && s.hasMachine(body) && s.firstSecret(body, nil) != 0 && !s.Disabled(body, annot.Machine) {
			return body
		}
	}
	return nil
}
