package flow

// This file enters and leaves function bodies: parameters and return.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// frame is the function body that is being walked.
type frame struct {
	def      *sema.Definition
	contract *sema.Contract
	// trusted says that the body is not checked against its own annotations.
	trusted bool
	// variadic is what "..." holds.
	variadic policy.Value
	// counts stands for the secrecy of numbers that are taken as "any". It must
	// not leak, but such a number is most often a size, and may be branched on.
	counts policy.Set
	graph  *graph

	breaks, continues, cases *exits
	passed                   map[lex.Sym]state
	yield                    *yield
	inLoopTest               bool
	cleanups                 []*cleanup
}

// enter walks a function's body.
func (c *checker) enter(def *sema.Definition) {
	contract, options := c.ContractOf(def.Object), c.inst.options
	c.frame = &frame{def: def, contract: contract, passed: map[lex.Sym]state{}}
	c.frame.trusted = contract.Annotated() && (contract.At == nil || !c.Options(def.Object).Has(annot.Body))
	if options.Has(annot.Implicit) {
		c.frame.graph = c.graphOf(def)
	}
	c.frame.variadic = c.inside(contract.Rest)
	c.frame.variadic.Secrecy = c.frame.variadic.Secrecy.Union(c.inst.context.rest.secrecy)
	for i, param := range def.Params {
		if c.inst.context.inferred && def == c.inst.def {
			c.bindArgument(param, i)
		} else {
			c.bindParameter(param, contract.Param(i))
		}
	}
	c.stmt(def.Body)
	c.leave()
}

// nested walks a GNU nested function where it is defined.
func (c *checker) nested(def *sema.Definition) {
	outer, before, control := c.frame, c.state, c.control
	c.state = state{}
	c.enter(def)
	c.frame, c.state, c.control = outer, before, control
}

// standIn names the unknown secrecy of an argument for a parameter that takes any.
func standIn(slot *sema.Slot) policy.Set {
	if !slot.Source && !slot.Target && (slot.Accepted == nil || !slot.Accepted.Any) || slot.Number == annot.Result {
		return policy.Set{}
	}
	return policy.SetOf(standInPrefix + slot.Number.String() + ")")
}

const standInPrefix = "any(parameter "

// standIns is standIn together with those of all that flows to the slot.
func standIns(of *sema.Contract, slot *sema.Slot) policy.Set {
	var names policy.Set
	for queue := []*sema.Slot{slot}; len(queue) > 0; queue = queue[1:] {
		names = names.Union(standIn(queue[0]))
		for _, flow := range of.Flows {
			for _, from := range flow.From {
				if source := of.Slot(from); flow.To == queue[0].Number && !names.Covers(standIn(source)) {
					queue = append(queue, source)
				}
			}
		}
	}
	return names
}

// takesAny says whether a function has a parameter that takes any secrecy.
func takesAny(contract *sema.Contract) bool {
	return slices.ContainsFunc(contract.Slots(), func(s *sema.Slot) bool { return !standIn(s).Empty() })
}

// inside is what a parameter's annotation makes it in the body.
func (c *checker) inside(slot *sema.Slot) policy.Value {
	var v policy.Value
	switch {
	case c.frame.trusted && slot.Accepted != nil:
		v.Loose = slot.Mentions.Minus(slot.Place.Policy.Mentions())
	case c.frame.trusted:
	case slot.Accepted != nil:
		v = policy.In(slot.Accepted.Inside())
		fallthrough
	default:
		v.Secrecy = v.Secrecy.Union(standIns(c.frame.contract, slot))
		if slot.Type != nil && !slot.Type.Address() && !slot.Source {
			c.frame.counts = c.frame.counts.Union(standIn(slot))
		}
	}
	return v
}

// bindParameter sets a parameter up as the function's annotations say.
func (c *checker) bindParameter(param *sema.Object, slot *sema.Slot) {
	inside := c.inside(slot)
	// A copy of the argument may be overwritten, but not the caller's endorsed data.
	mayLose := !param.Escapes && !aliases(param.Type) && !inside.HasSteps()
	x := c.inst.locals[param.Index]
	if x == nil {
		x = c.variable(param)
		own := inside.Policy
		if mayLose {
			own.Endorsed = policy.Set{}
		}
		x.declared.label(own)
		x.declared.Loose, x.annotated = x.declared.Loose.Union(inside.Loose), x.annotated || !own.Plain()
		if at := cmp.Or(slot.At, c.frame.contract.At); !inside.Plain() && at != nil {
			x.declared.origins = concat(x.declared.origins, labelledAt(param.Name, inside.Policy, at))
			x.declared.entity.by = at
		}
		if param.Type.End().Kind == sema.Void && !inside.Secrecy.Empty() {
			x.declared.flags |= untyped
		}
		c.inferParameter(x, slot)
	}
	if x.followed && !inside.Endorsed.Empty() {
		c.revise(x, nil, func(p *policy.Value) { p.Endorsed = p.Endorsed.Union(inside.Endorsed) })
	}
}

// inferParameter lets an unannotated parameter be used as a local. What it
// points to is the caller's, and stays plain.
func (c *checker) inferParameter(x *variable, slot *sema.Slot) {
	t := x.obj.Type
	if !c.inst.infersLocals || x.annotated || slot.Accepted != nil || isCode(t) || t.Kind != sema.Pointer && t.HoldsPointer() {
		return
	}
	if x.infer(); t.Kind == sema.Pointer {
		x.shape = &shape{flags: pinned}
	}
}

func (c *checker) returnStmt(s *syntax.Jump) {
	defer c.leave()
	if s.X == nil {
		return
	}
	v, contract := c.expr(s.X), c.frame.contract
	to := sinkAt(asReturned, s.X)
	to.callee = contract
	dst := *c.placeOf(contract.Result, contract.Name())
	switch {
	case dst.typ.Kind == sema.Void:
	case c.inst.context.inferred && c.frame.def == c.inst.def:
		c.returnInferred(v, to)
	case c.frame.trusted && contract.Result.Own.At != nil:
		c.returnTrusted(dst, v, to)
	default:
		if !c.frame.trusted {
			dst.label(policy.Secret(standIns(contract, contract.Result)))
			if !standIns(contract, contract.Result).Empty() {
				v.Fresh = true
			}
		}
		c.put(dst, c.arriving(v, &dst), to, nil)
	}
}

// returnTrusted gives the function's policy to what it returns.
func (c *checker) returnTrusted(dst, v value, to sink) {
	v = c.seenIn(c.arriving(v, &dst), dst.typ, dst.parts)
	mentions := c.frame.contract.Mentions.Union(dst.Secrecy)
	verdict, on := v.judge(func(p policy.Value) policy.Verdict { return policy.Return(p, mentions) })
	to.place = dst.asPlace()
	verdict = verdict.Worse(c.fitsCode(&dst, &v, &to))
	g := c.guardOf(&dst, &v, &to)
	if guarded := policy.Within(policy.Control, g.control, mentions); verdict.Allowed() && !guarded.Allowed() {
		c.refuseGuard(guarded, g, dst.Policy, &dst, to)
		return
	}
	c.site(verdict, on, dst.Policy, &v, to)
}
