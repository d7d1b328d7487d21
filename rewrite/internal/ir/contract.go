package ir

// This file has contracts: all that is known of calls to a function, or through
// a function pointer, without its body.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
)

// Contract is what a call must keep to, and what it gives.
type Contract struct {
	// Func is the function, or nil for a pointer.
	Func *Function
	// Name is how messages call the function. It is empty for a pointer.
	Name string
	Type *Type
	// Params are the named parameters. Rest takes all later arguments.
	Params       []*Slot
	Rest, Result *Slot
	Flows        []Flow
	Callbacks    []Callback
	// Mentions are the names that the function is trusted with.
	Mentions policy.Set
	// By is the user's first annotation of it, if there is one.
	By *Annotation
	// Builtin says that a built-in policy speaks of it.
	Builtin bool
	// Allocator marks the contract that the directive allocator stands for.
	Allocator bool
	Role      library.Role
	// Bare is the contract of a pointer of this type that has no annotation. It may be the contract itself.
	// That of a function is nil unless the function is annotated, has labels, or is one of the Pointees of a body.
	Bare *Contract
}

// Slot is one parameter of a contract, or its result.
type Slot struct {
	// Decl is the parameter as a place. Its Type is nil for an argument that no declaration speaks of.
	Decl
	Number annot.Slot
	// Accepted is what an annotated parameter takes, and AcceptedBy says so.
	Accepted   *policy.Accepted
	AcceptedBy *Annotation
	// Mentions are the names that Accepted mentions.
	Mentions policy.Set
	// Own is the policy that stands on the slot itself, without that of its type.
	Own policy.Policy
	// Ensures is set if the call leaves the data with exactly these endorsements,
	// provided that its result meets When, if that is set.
	Ensures *policy.Set
	When    *annot.Condition
	// Tag says that a MAC or a tag is written here.
	Tag *Annotation
	// Mark is the classifies or declassifies directive that acts on the data behind it, or nil.
	Mark *Annotation
	// Source and Target say that a flow names it.
	Source, Target bool
	// Writable says that the function may write through it.
	Writable bool
	// These are the directives of the same names.
	Fills, Points, Keeps, Varies, Replaces bool
	// Text says that the function reads no further than the first zero.
	Text bool
	// Format says that it is the format of a function of the printf family.
	Format bool
}

// Flow is a flow, copy, wipe or derive directive.
type Flow struct {
	Kind annot.Kind
	From []annot.Slot
	To   annot.Slot
}

// Callback is a calls directive.
type Callback struct {
	Function annot.Slot
	With     []annot.Slot
}

// Annotated says whether anything but its C type is known of the function.
func (c *Contract) Annotated() bool { return c.By != nil || c.Builtin }

// HasLabels says whether a call asks for a label, or gives one.
func (c *Contract) HasLabels() bool {
	labelled := func(s *Slot) bool {
		return s.Labelled() || s.Ensures != nil || s.Tag != nil || s.Mark != nil || s.Accepted != nil && slices.ContainsFunc(s.Accepted.Choices, func(c policy.Choice) bool { return c != policy.Choice{} })
	}
	return !c.Mentions.Empty() || labelled(c.Result) || labelled(c.Rest) || slices.ContainsFunc(c.Params, labelled)
}

// Param gives the slot of argument i.
func (c *Contract) Param(i int) *Slot {
	if i < len(c.Params) {
		return c.Params[i]
	}
	return c.Rest
}

// Slots gives the parameters, with Rest last.
func (c *Contract) Slots() []*Slot { return append(slices.Clip(c.Params), c.Rest) }

// Slot gives the slot of that number.
func (c *Contract) Slot(n annot.Slot) *Slot {
	switch n {
	case annot.Result:
		return c.Result
	case annot.Rest:
		return c.Rest
	}
	return c.Param(int(n))
}

// Steps says whether the function takes one label and returns another.
func (c *Contract) Steps() bool {
	return !c.Result.Own.Plain() && slices.ContainsFunc(c.Slots(), func(s *Slot) bool { return !s.Mentions.Empty() })
}

// TakesAny says whether some parameter takes any secrecy.
func (c *Contract) TakesAny() bool {
	return c.Rest.TakesAny() || slices.ContainsFunc(c.Params, (*Slot).TakesAny)
}

// Classifies says whether a call gives the data behind the slot a secrecy.
func (s *Slot) Classifies() bool { return s.Mark != nil && s.Mark.Kind == annot.Classifies }

// Declassifies says whether a call releases that data.
func (s *Slot) Declassifies() bool { return s.Mark != nil && s.Mark.Kind == annot.Declassifies }

// IsReleasingMark says whether an instruction calls a function that has such a slot.
func (b *Body) IsReleasingMark(in *Instr) bool {
	return in.Op == Call && b.Callee(in) != nil && slices.ContainsFunc(b.Callee(in).Contract.Params, (*Slot).Declassifies)
}

// TakesAny says whether the slot is a parameter that takes any secrecy.
func (s *Slot) TakesAny() bool {
	return s.Number != annot.Result && (s.Source || s.Target || s.Accepted != nil && s.Accepted.Any)
}

// OnlySizes says whether the target is filled or copied to, so that a flow to it
// only tells how much is.
func (c *Contract) OnlySizes(target annot.Slot) bool {
	return c.Slot(target).Fills || slices.ContainsFunc(c.Flows, func(f Flow) bool { return f.Kind == annot.Copy && f.To == target })
}

// Rule is the parameter as the rule for arguments sees it. It must have Accepted.
func (s *Slot) Rule(result policy.Policy) policy.Call {
	return policy.Call{Accepted: *s.Accepted, Mentioned: s.Mentions, Writable: s.Writable, Result: result}
}

const standInPrefix = "any(parameter "

// StandIn names the unknown secrecy of an argument for a parameter that takes any.
func (s *Slot) StandIn() policy.Set {
	if !s.TakesAny() {
		return policy.Set{}
	}
	return policy.SetOf(standInPrefix + s.Number.String() + ")")
}

// StandsIn gives the parameter whose unknown secrecy a name stands for, if it does.
func StandsIn(name string) (parameter string, ok bool) {
	parameter, ok = strings.CutPrefix(name, standInPrefix)
	return strings.TrimSuffix(parameter, ")"), ok
}

// StandIns is the slot's StandIn together with those of all that flows to it, or that it points into.
func (c *Contract) StandIns(slot *Slot) policy.Set {
	var names policy.Set
	queue := []*Slot{slot}
	for _, param := range c.Params {
		if slot == c.Result && param.Points {
			queue = append(queue, param)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		names = names.Union(queue[0].StandIn())
		for _, flow := range c.Flows {
			for _, from := range flow.From {
				if source := c.Slot(from); flow.To == queue[0].Number && !names.Covers(source.StandIn()) {
					queue = append(queue, source)
				}
			}
		}
	}
	return names
}

// CallsBack says whether a calls directive names the slot, as the function or as an argument.
func (c *Contract) CallsBack(slot annot.Slot) bool {
	return slices.ContainsFunc(c.Callbacks, func(b Callback) bool { return b.Function == slot || slices.Contains(b.With, slot) })
}

// Required is the secrecy that every argument for the slot has.
func (s *Slot) Required() policy.Set {
	if s.Accepted == nil {
		return s.Policy.Secrecy
	}
	common := s.Accepted.Choices[0].Secrecy
	for _, choice := range s.Accepted.Choices {
		common = common.Intersect(choice.Secrecy)
	}
	return s.Policy.Secrecy.Union(common)
}
