package lower

// This file lowers jumps, and what runs when a scope is left: cleanup functions
// and deferred statements. Those are lowered anew for each way out.

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
)

// jumps is where the jumps of the current statement go.
type jumps struct {
	breaks, continues exit
	cases             *cases
	labels            map[lex.Sym]*block
	// placed lists the labels in order, and computed the blocks that may go to any of them.
	placed, computed []*block
	cleanups         []*cleanup
	departures       []departure
}

// exit is where a break or continue goes, and how many cleanups stay in scope there.
type exit struct {
	to       *block
	cleanups int
}

// cleanup is a variable in scope that has a cleanup attribute, or a deferred statement.
type cleanup struct {
	of       *sema.Object
	declared ir.Value
	deferred syntax.Stmt
	release  *ir.Release
	// inside are the labels in its scope.
	inside []lex.Sym
}

// departure is a goto that may leave the scope of cleanups. That shows only
// once its label has been seen.
type departure struct {
	from     *block
	to       lex.Sym
	cleanups []*cleanup
}

func (f *builder) labelBlock(label lex.Sym) *block {
	if f.labels[label] == nil {
		f.labels[label] = &block{}
	}
	return f.labels[label]
}

func (f *builder) label(label lex.Sym) {
	b := f.labelBlock(label)
	if b.number > 0 {
		// A __label__ of the same name has been placed. Which one a goto means is not
		// worked out: each may go to either.
		again := &block{}
		f.edge(again)
		f.start(&block{})
		b.next = append(b.next, again)
		b = again
	}
	f.fallInto(b)
	f.placed = append(f.placed, b)
	f.fallInto(&block{})
	for _, due := range f.cleanups {
		due.inside = append(due.inside, label)
	}
}

func (f *builder) goTo(label lex.Sym) {
	if len(f.cleanups) == 0 {
		f.edge(f.labelBlock(label))
	} else {
		f.departures = append(f.departures, departure{f.current(), label, slices.Clone(f.cleanups)})
	}
}

func (f *builder) jump(s *syntax.Jump) {
	switch {
	case s.Op == lex.Return:
		in := ir.Instr{Op: ir.Return}
		if s.X != nil {
			in.X = f.value(s.X)
			in.Release = f.resultRelease()
		}
		f.clean(f.cleanups)
		f.emit(in, s.Span)
	case s.Op == lex.Break:
		f.leave(f.breaks)
	case s.Op == lex.Continue:
		f.leave(f.continues)
	case s.X != nil:
		target := f.emit(ir.Instr{Op: ir.Convert, X: f.value(s.X), Type: ir.IntType}, s.X.Base().Span)
		f.emit(ir.Instr{Op: ir.Branch, X: target, Extra: &ir.Extra{}}, s.X.Base().Span)
		f.computed = append(f.computed, f.current())
	default:
		f.goTo(s.Label)
	}
	f.start(&block{})
}

// resultRelease adds for(f.return) declassify to the directives that cover a return.
func (f *builder) resultRelease() *ir.Release {
	if f.def == nil {
		return f.release
	}
	return f.released(f.release, f.ResultReleases(f.def.Object))
}

func (f *builder) leave(e exit) {
	if e.to != nil {
		f.clean(f.cleanups[e.cleanups:])
		f.edge(e.to)
	}
}

// endScope runs all cleanups but the first few, and forgets them.
func (f *builder) endScope(kept int) {
	f.clean(f.cleanups[kept:])
	f.cleanups = f.cleanups[:kept]
}

func (f *builder) clean(due []*cleanup) {
	if len(due) == 0 {
		return
	}
	release, inScope := f.release, f.cleanups
	defer f.with(ir.Detached)()
	f.cleanups = nil
	for _, c := range slices.Backward(due) {
		f.release = c.release
		if c.deferred != nil {
			f.stmt(c.deferred)
			continue
		}
		at := lex.At(c.of.At)
		extra := &ir.Extra{Args: []ir.Value{f.ref(f.name(f.local(c.of), at), at)}, Scope: c.declared}
		f.emit(ir.Instr{Op: ir.Call, X: f.functionAddress(c.of.Cleanup, at), Extra: extra}, at)
	}
	f.release, f.cleanups = release, inScope
}

// finishJumps adds the edges that had to wait until every label was placed.
func (f *builder) finishJumps() {
	for _, b := range f.computed {
		b.next = append(b.next, f.placed...)
	}
	for _, d := range f.departures {
		f.start(&block{})
		d.from.next = append(d.from.next, f.current())
		f.clean(slices.DeleteFunc(d.cleanups, func(c *cleanup) bool { return slices.Contains(c.inside, d.to) }))
		f.edge(f.labelBlock(d.to))
	}
}
