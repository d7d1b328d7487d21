package sema

// This file puts together all that is known of calls to a function or through
// a function pointer: its type, the user's annotations and the built-in policy.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Contract is what a call must keep to, and what it gives.
type Contract struct {
	// ID orders the contracts of a translation unit.
	ID int
	// Func is the function, or nil for a pointer.
	Func *Object
	Type *Type
	// Params are the named parameters. Rest takes all later arguments.
	Params       []*Slot
	Rest, Result *Slot
	Flows        []Flow
	Callbacks    []Callback
	// Mentions are the names that the function is trusted with.
	Mentions policy.Set
	// At is the user's first annotation of it, if there is one.
	At *annot.Directive
	// Builtin says that a built-in policy speaks of it.
	Builtin bool
}

// Slot is one parameter of a contract, or its result.
type Slot struct {
	SlotTerms
	Number annot.Slot
	// Decl is the parameter's declaration, if there is one.
	Decl *Object
	// Type is nil for an argument that no declaration speaks of.
	Type *Type
	// Place is what Own and the type together say.
	Place Notes
	// Mentions are the names that Accepted mentions.
	Mentions policy.Set
	// Source and Target say that a flow names it.
	Source, Target bool
	// Writable says that the function may write through it.
	Writable bool
}

// Annotated says whether anything but its C type is known of the function.
func (c *Contract) Annotated() bool { return c.At != nil || c.Builtin }

// Slots gives the parameters, with Rest last.
func (c *Contract) Slots() []*Slot { return append(slices.Clip(c.Params), c.Rest) }

// Steps says whether the function takes one label and returns another.
func (c *Contract) Steps() bool {
	return !c.Result.Own.Policy.Plain() && slices.ContainsFunc(c.Slots(), func(s *Slot) bool {
		return !s.Mentions.Empty()
	})
}

type contractKey struct {
	terms *Terms
	typ   *Type
}

// ContractOf gives the contract of a function.
func (p *Program) ContractOf(f *Object) *Contract {
	if f.contract == nil {
		user := p.NotesOf(f.Notes, f.Type).Terms
		if user == nil {
			user = p.termsFor(f)
		}
		f.contract = p.newContract(f.Type, user, p.builtinTerms(f))
		f.contract.Func = f
	}
	return f.contract
}

// PointerContract gives the contract of a function pointer with these terms.
func (p *Program) PointerContract(terms *Terms, t *Type) *Contract {
	key := contractKey{terms, t.End()}
	if p.contracts[key] == nil {
		var own Notes
		own.stack(Notes{Terms: terms})
		own.stack(ownTerms(key.typ.Sig))
		p.contracts[key] = p.newContract(key.typ, own.Terms, nil)
	}
	return p.contracts[key]
}

func (p *Program) newContract(t *Type, user, builtin *Terms) *Contract {
	p.contractIDs++
	c := &Contract{ID: p.contractIDs, Type: t, Builtin: builtin != nil}
	if user != nil {
		c.At = user.At
	}
	terms := overridden(builtin, user)
	c.Flows, c.Callbacks = terms.Flows, terms.Callbacks
	for i := range max(len(t.Sig.Params), terms.arity()) {
		c.Params = append(c.Params, p.newSlot(c, terms, annot.Slot(i)))
	}
	c.Rest, c.Result = p.newSlot(c, terms, annot.Rest), p.newSlot(c, terms, annot.Result)
	return c
}

func (p *Program) newSlot(c *Contract, terms *Terms, n annot.Slot) *Slot {
	s, sig := &Slot{Number: n}, c.Type.Sig
	given := terms.Slots[n]
	if given == nil && n >= 0 && !sig.Prototype && terms.arity() == 0 {
		given = terms.Slots[annot.Rest] // "param" stood before "f()"
	}
	if given != nil {
		s.SlotTerms = *given
	}
	s.Place = s.Own
	if n == annot.Result {
		s.Type = c.Type.Elem
	} else if n >= 0 && int(n) < len(sig.Params) {
		s.Decl, s.Type = sig.Params[n], sig.Params[n].Type
		s.Writable = sig.Prototype && s.Type.Writable()
	}
	if s.Type != nil {
		s.Place = p.NotesOf(s.Own, s.Type)
	}
	s.Source, s.Target = terms.flowsFrom(n), terms.flowsTo(n)
	if n != annot.Result {
		s.trust()
	}
	if s.Accepted != nil {
		s.Mentions = s.Accepted.Mentions()
	}
	c.Mentions = c.Mentions.Union(s.Mentions).Union(s.Own.Policy.Mentions())
	return s
}

// trust works out what a parameter accepts from all that is said of it.
func (s *Slot) trust() {
	if own := s.Own.Policy; !own.Plain() {
		only := policy.Only(own)
		s.stack(&SlotTerms{Accepted: &only, At: s.Own.At})
	}
	if s.Ensures != nil && s.Accepted == nil {
		plain := policy.Only(policy.Policy{})
		plain.Any = s.Source || s.Target || s.Fills
		s.Accepted, s.At = &plain, s.EnsuresAt
	}
	if s.Accepted != nil {
		widened := *s.Accepted
		widened.Also = widened.Also.Union(s.Place.Policy.Mentions())
		if s.Ensures != nil {
			widened.Also = widened.Also.Union(*s.Ensures)
		}
		s.Accepted = &widened
	}
}

// arity is the number of parameters that the terms need.
func (t *Terms) arity() int {
	highest := annot.Slot(-1)
	for n := range t.Slots {
		highest = max(highest, n)
	}
	for _, f := range t.Flows {
		highest = max(highest, f.To, slices.Max(append([]annot.Slot{-1}, f.From...)))
	}
	return int(highest) + 1
}

func (t *Terms) flowsFrom(n annot.Slot) bool {
	return slices.ContainsFunc(t.Flows, func(f Flow) bool { return slices.Contains(f.From, n) })
}

func (t *Terms) flowsTo(n annot.Slot) bool {
	return slices.ContainsFunc(t.Flows, func(f Flow) bool { return f.To == n })
}

// overridden lays the user's terms over the built-in ones, parameter by
// parameter. What a built-in flow writes to a parameter is still checked.
func overridden(builtin, user *Terms) *Terms {
	var sum Notes
	sum.terms().stack(user)
	if builtin == nil {
		return sum.Terms
	}
	mine := func(n annot.Slot) bool {
		if user == nil {
			return false
		}
		s := user.Slots[n]
		return user.flowsFrom(n) || s != nil && (s.Accepted != nil || s.Own.Labels())
	}
	for n, s := range builtin.Slots {
		kept := *s
		if mine(n) {
			kept = SlotTerms{Varies: s.Varies, Fills: s.Fills, Points: s.Points, Replaces: s.Replaces, TagAt: s.TagAt, MarkAt: s.MarkAt}
			kept.Ensures, kept.EnsuresAt, kept.When = s.Ensures, s.EnsuresAt, s.When
		}
		sum.Terms.slot(n).stack(&kept)
	}
	sum.Terms.stack(&Terms{Callbacks: builtin.Callbacks})
	for _, f := range builtin.Flows {
		f.From = slices.DeleteFunc(slices.Clone(f.From), mine)
		sum.Terms.Flows = append(sum.Terms.Flows, f)
	}
	return sum.Terms
}

// Name is how messages call the contract's function.
func (c *Contract) Name() string {
	if c.Func == nil {
		return ""
	}
	if strings.HasSuffix(c.Func.Name, "chk") {
		return libcName(c.Func.Name) // the user wrote the plain name
	}
	return c.Func.Name
}
