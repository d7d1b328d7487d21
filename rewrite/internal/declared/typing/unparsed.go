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
	to := &sink{Site: violation.Site{Body: c.body, Use: violation.Unparsed, Instr: c.at}}
	for _, at := range in.Extra.Args {
		v, annotated := *c.values.at(at), false
		if named := c.body.At(at); named.Op == ir.Addr {
			v, annotated = c.resultOf(named.Extra.Func.Contract), named.Extra.Func.Contract.By != nil
		}
		if annotated || c.carries(&v) {
			to.Value = at
			c.record(policy.Refuse(policy.Opaque, v.secrecy()), v.Value, policy.Policy{}, &v, to)
			return
		}
	}
	if in.Is(ir.Annotates) {
		c.record(policy.Refuse(policy.Opaque, policy.Set{}), policy.Value{}, policy.Policy{}, &value{}, to)
	}
}

// carries says whether a label can be reached from a value.
func (*analysis) carries(v *value) bool {
	return !v.secrecy().Empty() || !v.Held.Empty() || v.entity != nil && v.entity.By != nil || leadsToLabel(v.typ, map[*ir.Record]bool{})
}

func leadsToLabel(t *ir.Type, seen map[*ir.Record]bool) bool {
	r := t.End().Record
	if r == nil || seen[r] {
		return false
	}
	seen[r] = true
	for _, f := range r.Fields {
		if f.By != nil || leadsToLabel(f.Type, seen) {
			return true
		}
	}
	return false
}
