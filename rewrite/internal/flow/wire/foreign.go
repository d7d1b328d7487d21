package wire

import (
	"flowcc/rewrite/internal/flow/heap"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/policy"
)

// This file finds the secrets that a cast to a struct may bring into sight.

// foreignSecrets remembers what it has found. Its zero value is ready for use.
type foreignSecrets struct {
	// records are those that have secret members. It is nil until it is needed.
	records []*ir.Record
	known   map[*ir.Record]policy.Set
}

// to gives the secrecy of members that no struct has which a pointer to r may lead to.
func (s *foreignSecrets) to(r *ir.Record, p *plan.Plan, cells *heap.Heap) policy.Set {
	if s.records == nil {
		s.known, s.records = map[*ir.Record]policy.Set{}, []*ir.Record{}
		for _, u := range p.Units {
			for _, other := range u.Records {
				if !p.MembersOf(other).Secrecy.Empty() {
					s.records = append(s.records, other)
				}
			}
		}
	}
	names, known := s.known[r]
	if !known {
		var own policy.Set
		for _, other := range s.records {
			if secrecy := p.MembersOf(other).Secrecy; cells.Holds(other, r) || cells.Holds(r, other) || r.CommonStart(other) == len(r.Fields) {
				own = own.Union(secrecy)
			} else {
				names = names.Union(secrecy)
			}
		}
		names = names.Minus(own)
		s.known[r] = names
	}
	return names
}
