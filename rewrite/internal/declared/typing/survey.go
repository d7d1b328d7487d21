package typing

// This file looks a program over before it is checked, so that nothing is followed which no annotation asks about.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/policy"
)

// hasTypestate says whether any frame mentions an endorsement or a sequence. It errs towards yes, which only costs time.
func hasTypestate(p *plan.Plan) bool {
	seen := map[*ir.Contract]bool{nil: true}
	inContract := func(c *ir.Contract) bool {
		if seen[c] {
			return false
		}
		seen[c] = true
		return contractHasTypestate(c)
	}
	inDecl := func(d *ir.Decl) bool { return declHasTypestate(d) || inContract(d.Contract) }
	inInstr := func(in ir.Instr) bool {
		return in.Op == ir.Addr && inContract(in.Extra.Func.Contract) ||
			in.Release != nil && !in.Release.Endorse.Empty() ||
			in.Var != nil && inDecl(&in.Var.Decl) ||
			in.Field != nil && inDecl(&in.Field.Decl) ||
			!p.MembersOf(in.Type.End().Record).Endorsed.Empty()
	}
	return slices.ContainsFunc(p.Frames(), func(f *plan.Frame) bool {
		return f.Labelled && (inContract(f.Contract()) || slices.ContainsFunc(f.Body.Instrs, inInstr) || f.Trusted() && f.Contract().By != nil)
	})
}

// askedTypes has the data that some parameter wants untracked or constant. The key nil stands for all that is no struct.
type askedTypes map[*ir.Record]bool

func findAskedTypes(p *plan.Plan) askedTypes {
	asked, seen := askedTypes{}, map[*ir.Contract]bool{nil: true}
	note := func(c *ir.Contract) {
		if seen[c] {
			return
		}
		seen[c] = true
		for _, s := range c.Slots() {
			if hasChoice(s, func(c policy.Choice) bool { return c.Untracked || c.Constant }) {
				asked[cmp.Or(s.Type, ir.AnyType).End().Record] = true
			}
		}
	}
	for _, b := range p.Bodies {
		for i := range b.Instrs {
			switch in := &b.Instrs[i]; {
			case in.Op == ir.Addr:
				note(in.Extra.Func.Contract)
			case in.Var != nil:
				note(in.Var.Contract)
			case in.Field != nil:
				note(in.Field.Contract)
			}
		}
	}
	return asked
}

// mayInclude errs towards yes: a void * and an array of bytes may be cast to any struct.
func (asked askedTypes) mayInclude(t *ir.Type) bool {
	end := t.End()
	return asked[nil] || asked[end.Record] || end.Kind <= ir.Void || t.Kind == ir.Array && end.Size == 1
}

func declHasTypestate(d *ir.Decl) bool {
	return !d.Policy.Endorsed.Empty() || d.Policy.HasSteps() || len(d.Parts) > 0
}

func contractHasTypestate(c *ir.Contract) bool {
	return c.Steps() || slices.ContainsFunc(append(c.Slots(), c.Result), slotHasTypestate)
}

func slotHasTypestate(s *ir.Slot) bool {
	return declHasTypestate(&s.Decl) || s.Ensures != nil ||
		hasChoice(s, func(c policy.Choice) bool { return c.HasSteps() || !c.Endorsed.Empty() })
}

// asksForHistory says whether a function asks for an endorsement or a constant. The flow graph holds neither.
func asksForHistory(f *ir.Contract) bool {
	return slices.ContainsFunc(f.Slots(), func(s *ir.Slot) bool {
		return !s.Policy.Endorsed.Empty() || hasChoice(s, func(c policy.Choice) bool { return c.Constant || !c.Endorsed.Empty() })
	})
}

func hasChoice(s *ir.Slot, such func(policy.Choice) bool) bool {
	return s.Accepted != nil && slices.ContainsFunc(s.Accepted.Choices, such)
}

// hasValidator says whether any function or pointer has a conditional ensures.
func hasValidator(p *plan.Plan) bool {
	return slices.ContainsFunc(p.Units, func(u *ir.Unit) bool {
		return slices.ContainsFunc(u.Annotations, func(a *ir.Annotation) bool { return a.When != nil })
	})
}

// statusVariables finds the locals that may tell how a call went: those that are given the result of a call or
// of a test, and the flags. A counter is left out, since it would only cost another pass over its loop.
//
//	int err = vet(p);      char *q = parse(p);      ok = 1;      but not i = 0; i++;
func statusVariables(b *ir.Body) map[*ir.Var]bool {
	counters := map[*ir.Var]bool{}
	for _, in := range b.Instrs {
		if in.Op == ir.Store && in.Is(ir.Updates) {
			counters[b.At(in.X).Var] = true
		}
	}
	statuses := map[*ir.Var]bool{}
	for _, in := range b.Instrs {
		if in.Op != ir.Store || b.At(in.X).Op != ir.Name || in.Is(ir.Updates) {
			continue
		}
		v, stored := b.At(in.X).Var, b.Uncast(in.Y)
		isInteger := v.Type.Kind == ir.Arithmetic && v.Type.Number != ir.Float
		resetsCounter := stored.Op == ir.Const && counters[v]
		if isInteger && !resetsCounter || v.Type.Kind == ir.Pointer && stored.Op == ir.Call {
			statuses[v] = true
		}
	}
	return statuses
}
