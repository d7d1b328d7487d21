package typing

// This file deals with code that could not be parsed. It is harmless unless a
// label can reach it.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// unparsed refuses a statement that was not understood, if it names something labelled.
func (c *checker) unparsed(in *ir.Instr) {
	for _, at := range in.Extra.Args {
		v, annotated := *c.values.at(at), false
		if named := c.body.At(at); named.Op == ir.Addr {
			contract := named.Extra.Func.Contract
			v, annotated = c.types.resultOf(contract), contract.By != nil
		}
		if annotated || reachesLabel(&v) {
			c.addFlow(policy.Refuse(policy.Opaque, v.secrecy()), v.Value, policy.Policy{}, &v, c.sinkHere(violation.Unparsed, at))
			return
		}
	}
	if in.Is(ir.Annotates) {
		c.addUnchecked(c.sinkHere(violation.Unparsed, 0))
	}
}

// reachesLabel says whether a label can be reached from a value.
func reachesLabel(v *value) bool {
	labelled := !v.secrecy().Empty() || !v.Held.Empty()
	annotated := v.decl != nil && v.decl.By != nil
	return labelled || annotated || hasAnnotatedMember(v.typ, map[*ir.Record]bool{})
}

// hasAnnotatedMember looks at any depth, and through pointers.
func hasAnnotatedMember(t *ir.Type, seen map[*ir.Record]bool) bool {
	r := t.End().Record
	if r == nil || seen[r] {
		return false
	}
	seen[r] = true
	for _, f := range r.Fields {
		if f.By != nil || hasAnnotatedMember(f.Type, seen) {
			return true
		}
	}
	return false
}
