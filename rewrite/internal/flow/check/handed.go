package check

// This file finds the stores of a secret in memory that outside code has handed over. They are no errors, but an audit lists them.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// OutsideStore is one such store.
type OutsideStore struct {
	violation.Site
	Names policy.Set
	// Giver is the call that has handed the memory over.
	Giver *ir.Contract
}

// OutsideStores lists them, where errors would stand.
func (o Outcome) OutsideStores() []OutsideStore {
	if o.checker == nil {
		return nil
	}
	c := newChecker(o.checker.Plan, o.checker.typed, o.checker.g, o.Secrets)
	var stores []OutsideStore
	index := map[ir.Point]int{}
	c.errors.tell = func(r *refusal, site violation.Site, _ []stopID) {
		at := site.Point()
		if _, known := index[at]; !known {
			index[at], stores = len(stores), append(stores, OutsideStore{Site: site, Giver: r.sink.Callee})
		}
		store := &stores[index[at]]
		store.Names = store.Names.Union(policy.SetOf(c.Name(r.label)))
	}
	c.judgeAll(c.g.Handed)
	return stores
}
