package check

// This file groups the errors about untrusted numbers: by the test that they lack, and by the global or member that brings the number to them.

import (
	"slices"

	"flowcc/rewrite/internal/input/bounds"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// carrier is a global or a member, and the statements that store an untrusted number in it.
type carrier struct {
	place   *ir.Decl
	entries []violation.CauseEntry
}

// carrierOf has no place unless all of a taint comes from stores to one global or member.
func (c *inputChecker) carrierOf(number *taint) (found carrier) {
	origins, complete := number.Origins()
	for _, o := range origins {
		store := o.Body.At(o.Instr)
		target := o.Body.At(store.X)
		isShared := target.Field != nil || target.Op == ir.Name && target.Var.OutlivesCall()
		if !complete || store.Op != ir.Store || !isShared || found.place != nil && found.place != o.Body.DeclOf(store.X) {
			return carrier{}
		}
		site := violation.StoreSite(o.Body, o.Instr)
		if stored := c.direct(site); stored != nil {
			state := stored.states[0]
			label := c.Labels(state)[0]
			found.place = o.Body.DeclOf(store.X)
			entry := violation.CauseEntry{Site: site, Names: policy.SetOf(c.Name(label)), Storage: found.place.Name, Trail: c.trail(state, label)}
			found.entries = append(found.entries, entry)
		}
	}
	return found
}

// linkByStorage lets one fault stand for the others whose number is kept in the same place, unless they are enough for a cause.
func (c *inputChecker) linkByStorage(faults []*bounds.Fault) {
	places, counts := map[*bounds.Fault]*ir.Decl{}, map[*ir.Decl]int{}
	for _, fault := range faults {
		if number, _ := fault.Taint.(*taint); number != nil && fault.Repeats == nil {
			places[fault] = c.carrierOf(number).place
			counts[places[fault]]++
		}
	}
	for _, fault := range faults {
		if place := places[fault]; fault.Repeats == nil && (place == nil || counts[place] < leastFolded) {
			fault.Repeats = fault.SharesStorage
		}
	}
}

// inputCauses groups the findings that have one carrier.
func (c *checker) inputCauses(findings [][]*violation.Violation) []violation.Cause {
	var causes []violation.Cause
	index := map[*ir.Decl]int{}
	for i, violations := range findings {
		own := c.carriers[violations[0]]
		if own.place == nil || slices.ContainsFunc(violations, func(v *violation.Violation) bool { return c.carriers[v].place != own.place }) {
			continue
		}
		if _, known := index[own.place]; !known {
			index[own.place], causes = len(causes), append(causes, violation.Cause{})
		}
		cause := &causes[index[own.place]]
		cause.Findings = append(cause.Findings, i)
		for _, entry := range own.entries {
			if !slices.ContainsFunc(cause.Entries, func(known violation.CauseEntry) bool { return known.Site == entry.Site }) {
				cause.Entries = append(cause.Entries, entry)
			}
		}
	}
	return slices.DeleteFunc(causes, func(cause violation.Cause) bool { return len(cause.Findings) < leastFolded })
}

// addRepeats makes final sinks of the further uses that an error stands for. So a baseline that has the error does not cover a new one.
func (c *checker) addRepeats() {
	for v, sites := range c.repeats {
		for i := range sites {
			site := &sites[i]
			isThere := func(known violation.FinalSink) bool { return known.Point() == site.Point() }
			isOwn := v.Point() == site.Point()
			if len(v.Sinks) > 0 && !isOwn && !slices.ContainsFunc(v.Sinks, isThere) {
				v.Sinks = append(v.Sinks, violation.FinalSink{Site: site, Reason: v.Reason, Names: v.Names})
			}
		}
	}
}
