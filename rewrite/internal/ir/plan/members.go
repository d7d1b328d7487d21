package plan

// This file sums up what the definition of a struct or union says about its members.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Members is what a record holds by value, at any depth.
type Members struct {
	// Label adds up the labels of all the members.
	policy.Label
	// Common is the secrecy that every byte has.
	Common policy.Set
	// Secret are the members that have secrecy, one for each set of names.
	Secret []*ir.Field
}

// MembersOf sums up a record, which may be nil.
func (p *Plan) MembersOf(r *ir.Record) *Members {
	if known := p.members[r]; known != nil {
		return known
	}
	sum := &Members{}
	p.members[r] = sum
	if r == nil {
		return sum
	}
	var labels []policy.Label
	for i, f := range r.Fields {
		inner := p.MembersOf(f.Type.Element().Record)
		own := f.Policy.Label
		for _, part := range f.Parts {
			own = own.Add(part.Policy.Label)
		}
		if !own.Secrecy.Empty() {
			sum.addSecret(f)
		}
		for _, g := range inner.Secret {
			sum.addSecret(g)
		}
		own = own.Add(inner.Label)
		if own != (policy.Label{}) {
			labels = append(labels, own)
		}
		switch all := f.Policy.Secrecy.Union(inner.Common); {
		case i == 0 || r.Union:
			sum.Common = sum.Common.Union(all)
		default:
			sum.Common = sum.Common.Intersect(all)
		}
	}
	sum.Label = policy.Sum(labels)
	return sum
}

func (m *Members) addSecret(f *ir.Field) {
	const recent = 8 // keeps a struct with thousands of labels cheap
	if !slices.ContainsFunc(m.Secret[max(0, len(m.Secret)-recent):], func(g *ir.Field) bool { return g.Secrecy() == f.Secrecy() }) {
		m.Secret = append(m.Secret, f)
	}
}
