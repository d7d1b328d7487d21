package check

// This file runs the options wipe and verify. Both go by the paths of a body, and know of the labels only what some nodes hold.

import (
	"slices"

	"flowcc/rewrite/internal/flow/compare"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/verify"
	"flowcc/rewrite/internal/flow/wipe"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) everyday() {
	if c.Whole && !c.Partial {
		c.wipes()
		c.verifications()
	}
}

func (c *checker) verifications() {
	c.eachInstr(annot.Verify, func(f *graph.Frame, at ir.Value, in *ir.Instr) {
		if in.Op != ir.Call || !f.Body.InputsOf(in).Has(annot.Verifies) {
			return
		}
		fault, gaveUp := verify.Judge(c.tracked.Of(f.Body), at)
		if gaveUp {
			c.unfollowedAnswers = append(c.unfollowedAnswers, f.Body)
		}
		if fault != nil {
			site := violation.Site{Body: f.Body, Use: violation.Called, Instr: at}
			c.add(annot.Verify, &violation.Violation{Verdict: policy.Refuse(policy.Unverified, policy.Set{}), Site: site, Unverified: fault})
		}
	})
}

func (c *checker) wipes() {
	for _, f := range c.framesWith(annot.Wipes) {
		isSecret := func(v ir.Value) bool { return !c.heldSecret(f, v).Empty() }
		for _, fault := range c.finder.Faults(f.Body, isSecret) {
			if !c.isWorthWiping(f, &fault) {
				continue
			}
			v := &violation.Violation{
				Verdict: policy.Refuse(policy.Unwiped, c.heldSecret(f, fault.Secret)), Unwiped: &fault.Unwiped,
				Site: violation.Site{Body: f.Body, Use: violation.Called, Instr: fault.At},
			}
			v.From.Secrecy, v.Trail = v.Names, c.holdings[f.Nodes[fault.Secret]].Trail
			if f.Live[f.Body.BlockOf(fault.At)] {
				c.add(annot.Wipes, v)
			}
		}
	}
}

// isWorthWiping is false for what only has the label of a secret. An array that is wiped on some way out is taken for one.
func (c *checker) isWorthWiping(f *graph.Frame, fault *wipe.Fault) bool {
	isWipedArray := fault.Lapse == violation.LeftOnExit && f.Body.Uncast(fault.Secret).Type.End().Kind == ir.Arithmetic
	return isWipedArray || compare.NamesSecret(fault.Name, "key") || c.holdings[f.Nodes[fault.Secret]].IsNear
}

// inMemory are the channels in which a buffer holds a secret, and notHeld the modes in which it has only a length or the label of another.
const inMemory, notHeld = graph.Data | graph.Members, graph.Harmless | graph.Carried

// holding is the secrets that a node holds in memory.
type holding struct {
	Names  policy.Set
	IsNear bool
	Trail  []violation.Hop
}

func (c *checker) findHoldings() {
	for _, n := range c.held {
		if names := c.Secrecy(n, inMemory, notHeld); !names.Empty() {
			c.holdings[n] = holding{names, c.isNear(n, inMemory), c.trailTo(n)}
		}
	}
}

// heldSecret gives the secrets in the object that a place is or that a pointer leads to. A struct that has no array only points to its secrets.
func (c *checker) heldSecret(f *graph.Frame, v ir.Value) policy.Set {
	t := f.Body.Uncast(v).Type
	if in := f.Body.At(v); in.Op != ir.Name && in.Op != ir.Member && in.Op != ir.Deref {
		t = t.Pointee()
	}
	names := c.holdings[f.Nodes[v]].Names
	switch r := t.Element().Record; {
	case t.Element().Kind == ir.Pointer && t.Element().Pointee().Record != nil:
		return policy.Set{}
	case r == nil || !r.Complete:
		return names
	case !holdsArray(r):
		return policy.Set{}
	default:
		for _, field := range r.Fields {
			if field.Type.Kind == ir.Array {
				names = names.Union(field.Policy.Secrecy)
			}
		}
		return names
	}
}

func holdsArray(r *ir.Record) bool {
	return slices.ContainsFunc(r.Fields, func(f *ir.Field) bool {
		inner := f.Type.Element()
		return f.Type.Kind == ir.Array && inner.Kind == ir.Arithmetic || inner.Record != nil && holdsArray(inner.Record)
	})
}

func (c *checker) trailTo(n graph.Node) []violation.Hop {
	for _, state := range c.At(n, inMemory, notHeld) {
		for _, l := range c.Labels(state) {
			if c.Kind(l) == graph.Secret {
				return c.trail(state, l)
			}
		}
	}
	return nil
}

// add notes a violation that no sink has made, unless its statement has one of that code or is let off.
func (c *checker) add(option annot.Options, v *violation.Violation) {
	here := position{body: v.Body, instr: v.Instr, code: v.Code}
	if c.byPosition[here] == nil && !c.excused(&v.Site, v.Code) && !c.Disabled(v.Body, option) {
		c.byPosition[here], c.found = v, append(c.found, v)
	}
}
