package typing

// This file has the state that the rules work on, and the few small steps that they all take.

import (
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// analysis is the state of a whole program.
type analysis struct {
	*plan.Plan
	// hasTypestate says that the program has endorsements or sequences, so that calls must be followed.
	hasTypestate bool
	// correlates says that a test of a number may tell the typestate of a variable.
	correlates bool
	asked      askedTypes

	types     *types
	subtyping *subtyping
	instances *instances
	globals   map[*ir.Var]*variable
	// policies has one copy of each that a Flow points to.
	policies map[policy.Policy]*policy.Policy
	// forgetful becomes Result.Forgetful.
	forgetful map[*ir.Body]bool
	// depth is how many calls are being followed, and tables holds the values of each.
	depth  int
	tables []*table
}

func newAnalysis(p *plan.Plan) *analysis {
	a := &analysis{
		Plan:         p,
		hasTypestate: hasTypestate(p),
		types:        newTypes(p.Tracks),
		instances:    newInstances(len(p.Frames())),
		globals:      map[*ir.Var]*variable{},
		policies:     map[policy.Policy]*policy.Policy{},
		forgetful:    map[*ir.Body]bool{},
	}
	a.correlates = a.hasTypestate && (p.Whole || hasValidator(p))
	if a.hasTypestate {
		a.asked = findAskedTypes(p)
	}
	a.subtyping = newSubtyping(p, a.types)
	return a
}

// checker is the state of the passes over one instance.
type checker struct {
	*analysis
	inst  *instance
	frame *plan.Frame
	body  *ir.Body
	vars  variables
	// values has what is known of the instructions that the current one can use.
	values *table
	// entries has the state at the start of each block, and backEdges what jumps backwards have brought there in any pass.
	entries, backEdges []typestate.State
	// incoming has the state on each edge into a block. It is nil unless correlates is set.
	incoming map[int32][]typestate.State

	// at is the current instruction, and state what holds before it.
	at    ir.Value
	state typestate.State
	// unreachable says that control cannot get to it.
	unreachable bool
	// summary sums up the returns of this pass.
	summary typestate.Summary
	// repeats counts the granted flows of each kind.
	repeats map[flowKind]int
	// changed says that this pass learnt something, so another is due.
	changed bool
}

// flowKind is all that the compiler sees of a granted flow.
type flowKind struct {
	from, to *policy.Policy
	decl     *ir.Decl
}

func (c *checker) instr() *ir.Instr { return c.body.At(c.at) }

// hopHere is a hop at the current instruction.
func (c *checker) hopHere(kind violation.HopKind, name, other string) violation.Hop {
	return violation.Hop{Kind: kind, At: c.body.Pos(c.instr().At), Name: name, Other: other}
}

// noteLabel tells the flow graph the secrecy that a value has here.
func (c *checker) noteLabel(at ir.Value, v *value) {
	label := Label{Trail: v.trails.Trace(v.secrecy())}
	for _, p := range v.paths() {
		if p.Pending() {
			label.Pending = label.Pending.Union(p.Secrecy)
		} else {
			label.Secrecy = label.Secrecy.Union(p.Secrecy)
		}
	}
	c.inst.facts.addLabel(at, label)
}

// weaken notes that the data of v may have been overwritten with something that has only these endorsements.
func (c *checker) weaken(v *value, endorsed policy.Set) {
	c.state.Weaken(v.bases, typestate.Write{Endorsed: endorsed, Secrets: c.Secrets})
}

// escape notes that v was stored where it is not followed. Through a writable
// pointer, its data can then change at any time: global = p;
func (c *checker) escape(v *value) {
	if v.typ.Aliases() {
		c.weaken(v, policy.Set{})
	}
}
