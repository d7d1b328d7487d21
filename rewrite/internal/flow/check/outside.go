package check

// This file finds the secrets in the globals that outside objects can read.

import (
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Exposure is a secret in a global that outside code has.
type Exposure struct {
	link.SharedGlobal
	Names policy.Set
	// Called says that the global does not hold the secret: a function that it points to is given it.
	Called bool
	// Trail leads back to an annotation.
	Trail []violation.Hop
}

// exposed are the channels of a global that outside code can get at.
const exposed = graph.Forward | graph.CallArgument

// Exposures judges the program's shared globals. The graph and its solver are nil if nothing had to be inferred.
func Exposures(p *plan.Plan, g *graph.Graph, secrets *summary.Solver) []Exposure {
	c := newChecker(p, nil, g, secrets)
	var found []Exposure
	for _, shared := range p.Shared {
		e := Exposure{SharedGlobal: shared}
		c.addDeclared(&e)
		if g != nil {
			c.addInferred(&e)
		}
		if !e.Names.Empty() && !c.ignoresUnchecked(shared.Var) {
			found = append(found, e)
		}
	}
	return found
}

func (c *checker) addDeclared(e *Exposure) {
	members := c.MembersOf(e.Var.Type.End().Record)
	e.Names = e.Var.Secrecy().Union(members.Secrecy)
	labelled := &e.Var.Decl
	if labelled.Secrecy().Empty() && len(members.Secret) > 0 {
		labelled = &members.Secret[0].Decl
	}
	if !e.Names.Empty() {
		e.Trail = []violation.Hop{{Kind: violation.Annotated, By: labelled.LabelledBy, Name: labelled.Name}}
	}
}

func (c *checker) addInferred(e *Exposure) {
	for _, state := range c.At(c.g.Globals[e.Var], exposed, graph.Harmless) {
		for _, l := range c.Labels(state) {
			if c.Kind(l) != graph.Secret {
				continue
			}
			if e.Names.Empty() {
				e.Trail, e.Called = c.trail(state, l), c.Fact(state).Channels&graph.Forward == 0
			}
			e.Names = e.Names.Union(policy.SetOf(c.Name(l)))
		}
	}
}

// ignoresUnchecked says whether the unit that declares a global has ignore_all(flow-unchecked).
func (c *checker) ignoresUnchecked(v *ir.Var) bool {
	for _, u := range c.Units {
		if u.Source == v.At.Source {
			return c.Excuses(&ir.Body{Unit: u}, nil, report.Unchecked)
		}
	}
	return false
}
