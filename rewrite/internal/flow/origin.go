package flow

// This file keeps the trail of a label, from its annotation to where it is now.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/report"
)

type originKind uint8

const (
	noHop originKind = iota
	annotation
	storedHop
	returnedHop
	passedHop
	writtenHop
	resultHop
	aliasHop
	demandHop
	steeredHop
	branchHop
	callHop
	stepHop
	stepResultHop
	ensureHop
)

// origin is an annotation, or one hop that some names made after it.
type origin struct {
	kind  originKind
	names policy.Set
	by    *annot.Directive
	at    lex.Span
	// name is what got the label, and other the function or variable involved.
	name, other string
	before      []*origin
}

func labelledAt(name string, p policy.Policy, by *annot.Directive) []*origin {
	return []*origin{{kind: annotation, names: p.Mentions(), by: by, name: name}}
}

func hopFrom(hop origin, names policy.Set, before []*origin) []*origin {
	if names.Empty() || hop.kind == noHop {
		return before
	}
	hop.names, hop.before = names, before
	return []*origin{&hop}
}

// stamped adds a hop to every label in a shape.
func stamped(s *shape, hop origin) *shape {
	return s.edited(func(s *shape) { s.why = hopFrom(hop, s.Secrecy.Union(s.addr), s.why) })
}

// origins gathers those of a shape's members.
func (s *shape) origins() []*origin {
	if s == nil {
		return nil
	} else if known := s.known(); known != nil {
		return concat(s.why, known.why)
	}
	all := slices.Clip(s.why)
	for _, m := range s.members {
		if more := m.shape.origins(); len(more) > 0 && (len(more) == 1 || !slices.Contains(all, more[0])) {
			all = append(all, more...)
		}
	}
	return all
}

// hop is the hop that a store into dst is.
func (to *sink) hop(dst *value) origin {
	hop := origin{kind: storedHop, at: to.at}
	if len(dst.homes) > 0 {
		hop.name = dst.homes[0].String()
	}
	switch to.kind {
	case asReturned:
		hop.kind, hop.other = returnedHop, to.callee.Name()
	case asWritten:
		hop.kind, hop.other = writtenHop, to.callee.Name()
	}
	return hop
}

// aliasHop is the hop by which v gets the label of its alias.
func (to *sink) aliasHop(dst, v *value) origin {
	hop := origin{kind: aliasHop, at: to.at}
	if len(v.homes) > 0 {
		hop.name = v.homes[0].String()
	}
	if to.entered {
		hop.kind, hop.other = writtenHop, to.callee.Name()
	} else if dst.entity != nil {
		hop.other = dst.entity.name
	}
	return hop
}

func (h home) String() string {
	name := h.v.declared.entity.name
	for _, f := range h.path {
		if f.Name != "" {
			name += "." + f.Name
		}
	}
	return name
}

// maxHops is the longest trail that is shown. The middle of a longer one is left out.
const maxHops = 40

// hopsOf follows one of the names back to its annotation.
func hopsOf(from []*origin, names policy.Set) []*origin {
	var hops []*origin
	for len(from) > 0 {
		o := from[max(0, slices.IndexFunc(from, func(o *origin) bool { return o.names.Meets(names) }))]
		hops, from = append(hops, o), o.before
	}
	return hops
}

// trail gives the notes that lead from a value back to the annotation of one of the names.
func (a *analysis) trail(from []*origin, names policy.Set) (notes []report.Note, throughCalls bool) {
	hops := hopsOf(from, names)
	throughCalls = slices.ContainsFunc(hops, func(o *origin) bool { return o.kind == passedHop || o.kind == callHop })
	if len(hops) > maxHops {
		hops = slices.Delete(hops, maxHops/2, len(hops)-maxHops/2)
	}
	for _, o := range hops {
		if o.kind == annotation {
			notes = append(notes, report.Note{Kind: report.Origin, Pos: o.by.Pos, Message: o.String()})
		} else {
			notes = append(notes, report.Note{Kind: report.Hop, Pos: a.File.Pos(o.at), Message: o.String()})
		}
	}
	return notes, throughCalls
}

func (o *origin) String() string {
	name, other := quoted(o.name, "a temporary"), quoted(o.other, "a function pointer")
	switch o.kind {
	case annotation:
		switch {
		case o.by.Kind == annot.Return && o.name != "":
			return "the result of " + name + " is labelled here"
		case o.name == "":
			return "its type is labelled here"
		}
		return name + " is labelled here"
	case storedHop:
		return "it is stored in " + name + " here"
	case returnedHop:
		return other + " returns it here"
	case passedHop:
		return "it is passed to " + other + " as " + quoted(o.name, "an argument") + " here"
	case writtenHop:
		return other + " writes it to " + name + " here"
	case resultHop:
		return "it comes out of " + other + " here"
	case aliasHop:
		return name + " shares its data with " + quoted(o.other, "a pointer") + " from here"
	case demandHop:
		return name + " gets the label because " + other + " asks for it here"
	case steeredHop:
		return "this store to " + name + " depends on it"
	case branchHop:
		return "the branch on it is here"
	case callHop:
		return other + " is called depending on it here"
	case stepHop:
		return other + " moves " + name + " to this stage here"
	case stepResultHop:
		return "it is the result of the step " + other + " here"
	}
	return other + " sets the endorsements of " + name + " here"
}

func quoted(name, otherwise string) string {
	if name == "" {
		return otherwise
	}
	return "'" + name + "'"
}
