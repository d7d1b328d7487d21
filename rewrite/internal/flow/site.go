package flow

// This file records sites: the flows that the compiler is to judge.

import (
	"slices"

	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// Site is one flow of a value with policy From into a place with policy To.
type Site struct {
	// Span is the expression that the site goes around.
	Span lex.Span
	// Detached says that it must stand apart from that expression.
	Detached bool
	From, To policy.Policy
	// Root is the variable or function that the value comes straight from, or nil.
	Root *syntax.Ident
	// refusal is nil if the rules grant the flow.
	refusal *refusal
}

// Granted says whether the value may be relabelled for the place.
func (s *Site) Granted() bool { return s.refusal == nil }

// sinkKind is the way in which a value is used.
type sinkKind uint8

const (
	asStored sinkKind = iota
	asReturned
	asArgument
	asWritten // a function writes it behind an argument
	asFilled  // a function writes its own data there
	asIndexed // it chooses where a store goes
	asOperand
	asCalled // it decides whether a call is made
	asTimed
	asUnparsed
	asTooManyCopies
)

// sink is where a value goes.
type sink struct {
	kind sinkKind
	// at is where an error points, and anchor what the site goes around.
	at, anchor lex.Span
	// target is the expression that names the place, and place its value.
	target lex.Span
	place  *value
	callee *sema.Contract
	slot   *sema.Slot
	call   *call
	delay  delay
	misfit *misfit

	detached bool
	initial  bool // it is an initialiser
	updates  bool // it is x += y or x++
	readOnly bool // a pointer stored here counts as const
	private  bool // no caller can see the place
	entered  bool // the place is a parameter of a function that inference entered
}

func sinkAt(kind sinkKind, e syntax.Expr) sink {
	return sink{kind: kind, at: e.Base().Span, anchor: e.Base().Span}
}

// refusal is all that the message for a refused site needs.
type refusal struct {
	*analysis
	policy.Verdict
	sink
	inst *instance
	// from is the value on the path that is refused.
	from  policy.Value
	value value
	place value
}

// site records a flow, unless it has no label on either side. It tells whether
// the flow is refused.
func (c *checker) site(verdict policy.Verdict, from policy.Value, place policy.Policy, v *value, to sink) bool {
	if slices.Contains(c.escape.Ignore, verdict.Code) {
		verdict = policy.Verdict{}
	}
	shown := from.Add(policy.Secret(from.Released))
	if verdict.Allowed() && (from.Constant || shown.Plain() && place.Plain()) {
		return false
	}
	s := Site{Span: to.anchor, From: shown, To: place, Root: v.root}
	// Around a constant, a site would change what the expression means.
	s.Detached = c.detached || to.detached || v.Constant || to.anchor.Last == 0
	if s.Detached {
		s.Span = to.at
	}
	if !verdict.Allowed() {
		s.refusal = &refusal{analysis: c.analysis, Verdict: verdict, sink: to, inst: c.inst, from: from, value: *v}
		if to.place != nil {
			s.refusal.place = *to.place
		}
	}
	c.inst.sites = append(c.inst.sites, s)
	return !verdict.Allowed()
}
