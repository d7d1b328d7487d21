package check

import (
	"slices"

	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir/violation"
)

// This file finds the calls at which an error would stand if every function on the way were shared.
// They stay the same when a plain call moves the error, so a baseline knows a finding by them.

// maxSenders bounds those of one violation.
const maxSenders = 64

type labelledState struct {
	state summary.State
	label summary.Label
}

func addSenders(senders, more []violation.Sender) []violation.Sender {
	for _, sender := range more {
		if len(senders) < maxSenders && !slices.Contains(senders, sender) {
			senders = append(senders, sender)
		}
	}
	return senders
}

// sendersOf gives the senders of a label that is in a state at a site.
func (c *checker) sendersOf(state summary.State, l summary.Label, at *violation.Site) []violation.Sender {
	if !c.Whole || !c.cameByParameter(state) {
		return []violation.Sender{{Function: at.Body.Name(), Callee: at.Subject()}}
	}
	key := labelledState{c.Entry(state), l}
	if _, known := c.senders[key]; !known {
		c.senders[key] = nil // calls through pointers can lead back here
		var senders []violation.Sender
		for caller := range c.Callers(state, l) {
			if step := c.g.Edge(caller.Arc).Step; step != 0 {
				senders = addSenders(senders, c.sendersOf(caller.State, l, &c.g.Steps[step].Site))
			}
		}
		c.senders[key] = senders
	}
	return c.senders[key]
}
