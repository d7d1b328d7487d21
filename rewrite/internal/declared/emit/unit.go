package emit

// This file writes one unit. The edits are queued by token,
// and applied in one walk over the original text.

import (
	"slices"
	"strconv"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
)

// edits are what is left to do to a unit, each list in the order of the tokens.
type edits struct {
	unit     *sema.Unit
	refs     []sema.Ref
	opens    []*typing.Flow
	closes   []lex.Index // a stack: where each open site ends
	declared []sema.Declared
	detached []*typing.Flow
}

func newEdits(u *sema.Unit, sites []typing.Flow) *edits {
	q := &edits{unit: u, refs: u.Refs}
	q.declared = slices.SortedStableFunc(slices.Values(u.Declared), func(a, b sema.Declared) int { return int(a.After - b.After) })
	for i := range sites {
		if s := &sites[i]; s.Detached {
			q.detached = append(q.detached, s)
		} else {
			q.opens = append(q.opens, s)
		}
	}
	slices.SortStableFunc(q.opens, func(a, b *typing.Flow) int {
		if a.Span.First != b.Span.First {
			return int(a.Span.First - b.Span.First)
		}
		return int(b.Span.Last - a.Span.Last)
	})
	return q
}

// unit writes a unit. Unless it is judged, a function's body is left out.
func (e *emitter) unit(u *sema.Unit, sites []typing.Flow, judged bool) {
	span := u.Span
	if !judged {
		span, sites = u.Head(), nil
	}
	q := newEdits(u, sites)
	e.out.grow(int(e.File.Tokens[span.Last].End - e.File.Tokens[span.First].Off))
	for i := span.First; i <= span.Last; i++ {
		e.gap(i, i == span.First)
		for ; len(q.opens) > 0 && lex.Index(q.opens[0].Span.First) == i; q.opens = q.opens[1:] {
			e.out.site(q.opens[0])
			e.out.write("(")
			e.check(q, q.opens[0])
			e.out.write(", ")
			q.closes = append(q.closes, lex.Index(q.opens[0].Span.Last))
		}
		e.out.token(e.File.Bytes(i), i)
		e.rename(q, i)
		for n := len(q.closes); n > 0 && q.closes[n-1] == i; n-- {
			e.out.write(")")
			q.closes = q.closes[:n-1]
		}
		e.wrappers(q, i)
	}
	if span != u.Span {
		e.out.write(" { for (;;) {} }")
		q.declared = slices.DeleteFunc(q.declared, func(d sema.Declared) bool { return d.After != u.Last })
		e.wrappers(q, u.Last)
	}
	e.out.endLine()
	e.detached(q)
}

// rename points a labelled name at its C type, if the analysis followed this use.
func (e *emitter) rename(q *edits, i lex.Index) {
	if len(q.refs) == 0 || q.refs[0].At > i {
		return
	}
	ref := &q.refs[0]
	for len(q.refs) > 0 && q.refs[0].At <= i {
		q.refs = q.refs[1:]
	}
	if e.lowered.Wraps(e.Program, ref) && (!ref.Evaluated || e.lowered.Visited[i]) {
		e.out.write(Mark)
	}
}

// wrappers declares the labelled names whose declarations end at token i.
func (e *emitter) wrappers(q *edits, i lex.Index) {
	for ; len(q.declared) > 0 && q.declared[0].After <= i; q.declared = q.declared[1:] {
		o := q.declared[0].Object
		switch p := e.lowered.PolicyOf(e.Program, o); {
		case p.Plain():
		case o.Class == sema.Func:
			e.out.write(" ", e.types.of(p), " ", o.Name, "();")
		case o.Local():
			e.out.write(" ", e.types.of(p), " ", o.Name, ";")
		default:
			e.out.write(" extern ", e.types.of(p), " ", o.Name, ";")
		}
	}
}

// check writes the expression that the compiler judges for a site.
func (e *emitter) check(q *edits, s *typing.Flow) {
	from, to := e.types.of(*s.From), e.types.of(*s.To)
	switch {
	case from == to && s.Violation != nil:
		// The labels agree, and something else is amiss: a step, a contract.
		e.out.write(e.types.declare(nothing), "_r(", e.operand(q, s), ")")
	case from == to || s.Violation != nil:
		e.out.write(to, "_r(", e.operand(q, s), ")")
	default:
		e.out.write(to, "_r(", e.types.relabelling(from, to), "(", e.operand(q, s), "))")
	}
}

// operand is a site's value in its struct: the labelled variable or function
// itself, if the value comes straight from one.
func (e *emitter) operand(q *edits, s *typing.Flow) string {
	switch root := e.rootOf(q, s); {
	case root == nil:
		return e.types.of(*s.From) + "_w()"
	case root.Class == sema.Func:
		return root.Name + "()"
	default:
		return root.Name
	}
}

// rootOf gives what a site's value comes straight from, if that is declared with the value's struct there. Otherwise it is nil.
func (e *emitter) rootOf(q *edits, s *typing.Flow) *sema.Object {
	if s.Root == 0 || s.Detached || s.From.Plain() {
		return nil
	}
	i, found := slices.BinarySearchFunc(q.refs, lex.Index(s.Root), func(r sema.Ref, at lex.Index) int { return int(r.At - at) })
	if !found || !q.refs[i].Settled || e.lowered.PolicyOf(e.Program, q.refs[i].Object) != *s.From {
		return nil
	}
	return q.refs[i].Object
}

// detached writes the sites that cannot stand where their expressions do.
func (e *emitter) detached(q *edits) {
	if len(q.detached) == 0 {
		return
	}
	e.detachedFuncs++
	e.out.write("void ", Mark, "_apart", strconv.Itoa(e.detachedFuncs), "(void) {")
	for _, s := range q.detached {
		e.out.endLine()
		e.out.line = Line{lex.Index(s.Span.First), s}
		e.out.write("    ")
		e.check(q, s)
		e.out.write(";")
	}
	e.out.endLine()
	e.out.write("}")
	e.out.endLine()
}
