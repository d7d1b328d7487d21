package flow

// This file deals with code that could not be parsed. It is harmless unless a
// label can reach it.

import (
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// bad refuses a statement that was not understood, if a label can be in it.
func (c *checker) bad(s *syntax.Bad) {
	to := sink{kind: asUnparsed, at: lex.At(s.At), detached: true}
	for _, ref := range c.inst.unit.Suspects[s] {
		if v, labelled := c.suspect(ref); labelled {
			to.at = lex.At(ref.At)
			to.target = lex.At(s.At)
			c.site(policy.Refuse(policy.Opaque, v.secrecy()), v.Value, policy.Policy{}, &v, to)
			return
		}
	}
	if cause := c.controlValue(); !cause.Secrecy.Empty() {
		to.target = to.at
		c.site(policy.Refuse(policy.Opaque, cause.Secrecy), cause.Value, policy.Policy{}, &cause, to)
	}
}

// suspect says whether a name in such a statement may bring a label in, or ask for one.
func (c *checker) suspect(ref sema.Ref) (value, bool) {
	o := ref.Object
	switch {
	case o == nil:
		return value{}, true
	case o.Class == sema.Constant:
		return value{}, false
	case o.Class == sema.Func:
		contract := c.ContractOf(o)
		v := c.resultOf(contract)
		c.needRoot(o)
		return v, contract.At != nil || c.carries(&v)
	case o.Class == sema.Typedef:
		v := c.described(o.Name, o.At, o.Type, c.NotesOf(o.Notes, o.Type))
		return v, c.carries(&v)
	}
	v := c.read(c.variable(o))
	return v, c.carries(&v)
}

// carries says whether a label can be reached from a value.
func (a *analysis) carries(v *value) bool {
	return !v.secrecy().Empty() || !v.Held.Empty() || v.entity != nil && v.entity.by != nil ||
		a.reaches(v.typ, map[*sema.Record]bool{})
}

func (a *analysis) reaches(t *sema.Type, seen map[*sema.Record]bool) bool {
	r := t.End().Record
	if r == nil || seen[r] {
		return false
	}
	seen[r] = true
	for _, f := range r.Fields {
		if a.field(f).entity.by != nil || a.reaches(f.Type, seen) {
			return true
		}
	}
	return false
}
