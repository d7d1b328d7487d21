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
	// Root is the name of the variable or function that the value comes straight
	// from, or 0.
	Root lex.Index
	// From and To are shared by all sites: equal policies are the same pointer.
	From, To *policy.Policy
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
	// target is the expression that names the place.
	target lex.Span
	place  place
	callee *sema.Contract
	slot   *sema.Slot
	called called
	delay  delay
	misfit *misfit

	detached bool
	initial  bool // it is an initialiser
	updates  bool // it is x += y or x++
	readOnly bool // a pointer stored here counts as const
	private  bool // no caller can see the place
	roomy    bool // inference has made room already
	lacking  bool // the place is labelled, but may be an alias of plain data
	entered  bool // the place is a parameter of a function that inference entered
}

// place is what a message needs to know of a place.
type place struct {
	typ     *sema.Type
	entity  *entity
	origins []*origin
	parts   *shape
}

func (v *value) asPlace() place { return place{v.typ, v.entity, v.origins, v.parts} }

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
}

// siteKind is all that the compiler sees of a granted site.
type siteKind struct {
	from, to *policy.Policy
	root     lex.Sym
}

// maxRepeats is how often one function puts the very same granted flow before the
// compiler. More would tell nothing new, and triple its time on generated code.
const maxRepeats = 16

// site records a flow, unless it has no label on either side. It tells whether
// the flow is refused.
func (c *checker) site(verdict policy.Verdict, from policy.Value, into policy.Policy, v *value, to sink) bool {
	if slices.Contains(c.escape.Ignore, verdict.Code) {
		verdict = policy.Verdict{}
	}
	shown := from.Add(policy.Secret(from.Released))
	if verdict.Allowed() && (from.Constant || shown.Plain() && into.Plain()) {
		return false
	}
	s := Site{Span: to.anchor, From: c.shared(shown), To: c.shared(into), Root: v.root}
	if kind := (siteKind{s.From, s.To, c.File.Sym(s.Root)}); verdict.Allowed() {
		if c.repeats[kind]++; c.repeats[kind] > maxRepeats {
			return false
		}
	}
	// Around a constant, a site would change what the expression means.
	s.Detached = c.detached || to.detached || v.Constant || to.anchor.Last == 0
	if s.Detached {
		s.Span = to.at
	}
	if !verdict.Allowed() {
		s.refusal = &refusal{analysis: c.analysis, Verdict: verdict, sink: to, inst: c.inst, from: from, value: *v}
	}
	c.inst.sites = append(c.inst.sites, s)
	return !verdict.Allowed()
}

func (a *analysis) shared(p policy.Policy) *policy.Policy {
	known := a.policies[p]
	if known == nil {
		known = new(p)
		a.policies[p] = known
	}
	return known
}
