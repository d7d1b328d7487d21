package ir

import (
	"slices"

	"flowcc/rewrite/internal/lang/annot"
)

// This file says what a contract means for one call: how each argument is taken, and which
// data moves where. Every engine reads a contract through these, and adds only what it follows itself.

// Intake is how a parameter takes its argument.
type Intake uint8

// The intakes.
const (
	// AsPlace: the parameter is a place with the label that it is declared with, which may be none.
	AsPlace Intake = iota
	// AsAccepted: the argument must meet the parameter's choices.
	AsAccepted
	// AsOutput: the function writes there, and a Transfer or Fills says what.
	AsOutput
	// AsSource: it takes any secrecy, and a Transfer says where that goes.
	AsSource
)

// Intake says how the slot takes its argument.
func (s *Slot) Intake() Intake {
	switch {
	case s.Accepted != nil:
		return AsAccepted
	case s.Target || s.Fills:
		return AsOutput
	case s.Source:
		return AsSource
	}
	return AsPlace
}

// ToResult is the Target of a transfer to the result.
const ToResult = -1

// Transfer is one move of data in a call, between its arguments by their indexes.
type Transfer struct {
	// Kind is annot.Flow, Copy, Wipe or Derive.
	Kind    annot.Kind
	Sources []int
	Target  int
}

// IsCopy says whether the data behind one source is stored as it is, member by member.
func (t Transfer) IsCopy() bool { return t.Kind == annot.Copy && len(t.Sources) == 1 }

// Transfers lists the moves of a call with so many arguments, in the order of the directives.
func (c *Contract) Transfers(arguments int) []Transfer {
	var all []Transfer
	for _, flow := range c.Flows {
		sources := c.Arguments(arguments, flow.From...)
		if flow.To == annot.Result {
			all = append(all, Transfer{flow.Kind, sources, ToResult})
		}
		for _, target := range c.Arguments(arguments, flow.To) {
			all = append(all, Transfer{flow.Kind, sources, target})
		}
	}
	return all
}

// Arguments lists those of so many arguments that go to some slots.
func (c *Contract) Arguments(count int, slots ...annot.Slot) []int {
	var indexes []int
	for i := range count {
		if slices.Contains(slots, c.Param(i).Number) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// Pick gives the arguments at some indexes, in whatever form an engine keeps them.
func Pick[Argument any](args []Argument, indexes []int) []*Argument {
	picked := make([]*Argument, len(indexes))
	for i, index := range indexes {
		picked[i] = &args[index]
	}
	return picked
}

// Wipes says whether a wipe directive has argument i as its target.
func (c *Contract) Wipes(i int) bool {
	return slices.ContainsFunc(c.Flows, func(f Flow) bool { return f.Kind == annot.Wipe && f.To == c.Param(i).Number })
}
