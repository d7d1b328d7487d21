// Package emit writes the translation: the user's own tokens, with edits.
//
// Each policy is a distinct struct type. A labelled variable or function gets
// that type under its own name, and keeps its C type under a name that the
// user's code cannot mention:
//
//	int key;      becomes      int key__fln; extern __fln_KeyS key;
//
// Only a use that the analysis has followed is pointed at the C type. Any other
// is left with the struct, which the compiler refuses. Each flow hands the value,
// in its struct, to the reader of the place's struct. If the two differ, it gets
// through only by a relabelling that the rules grant:
//
//	print(key)      becomes      print((__fln_plain_r(key), key__fln))
//	key = n         becomes      key__fln = (__fln_KeyS_r(__fln_plain_to__fln_KeyS(__fln_plain_w())), n)
package emit

import (
	"slices"

	"flowcc/rewrite/internal/declared/typing"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/lower"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// Chunk is a run of declarations from one inclusion of one file.
type Chunk struct {
	Within *lex.Inclusion
	// Generated declares the types that Text is the first to need.
	Generated, Text []byte
	// Lines tells of each line of Text.
	Lines []Line
}

// Line is what one line of the translation stands for. It holds at most one
// site, so that a compiler's error needs no column to be understood.
type Line struct {
	Token lex.Index
	Site  *typing.Flow
}

type emitter struct {
	*sema.Program
	lowered *lower.Result
	types   *types
	chunks  []Chunk
	out     *writer
	pragmas pragmas
	// detachedFuncs counts the functions that hold detached sites.
	detachedFuncs int
}

// Translate writes the units that the compiler has something to judge in, and
// all that they need. With everything, it writes all that labels touch.
func Translate(p *sema.Program, lowered *lower.Result, flows map[*ir.Body][]typing.Flow, everything bool) []Chunk {
	e := &emitter{Program: p, lowered: lowered, types: newTypes(), pragmas: pragmas{rest: p.File.Pragmas}}
	sites := map[*sema.Unit][]typing.Flow{}
	for _, body := range lowered.Unit.Bodies {
		u := lowered.Bodies[body]
		sites[u] = append(sites[u], flows[body]...)
	}
	bound, judged := map[*outline.Unit]*sema.Unit{}, map[*outline.Unit]bool{}
	var roots []*outline.Unit
	for _, u := range p.Units {
		bound[u.Unit] = u
		slices.SortFunc(u.Refs, func(a, b sema.Ref) int { return int(a.At - b.At) })
		own, isLowered := sites[u]
		isTouchedDeclaration := u.Touched && u.Def == nil
		if !isLowered && !isTouchedDeclaration {
			continue
		}
		if everything && u.Touched || e.worthJudging(u, own) {
			roots = append(roots, u.Unit)
			judged[u.Unit] = true
		}
	}
	for _, u := range p.Outline.Needs(roots, func(u *outline.Unit) bool { return judged[u] }) {
		if within := e.File.Inclusion(u.First); e.out == nil || e.out.chunk.Within != within {
			e.endChunk()
			e.out = &writer{chunk: Chunk{Within: within}}
		}
		e.unit(bound[u], sites[bound[u]], judged[u])
	}
	e.endChunk()
	return e.chunks
}

// worthJudging says whether a unit has a site, or a use of something labelled.
// Under program, where the flow graph has followed every use, only a refused site counts.
func (e *emitter) worthJudging(u *sema.Unit, sites []typing.Flow) bool {
	isLabelledUse := func(ref sema.Ref) bool { return ref.Evaluated && e.lowered.Wraps(e.Program, &ref) }
	if !e.Everywhere.Has(annot.Program) {
		return len(sites) > 0 || u.Unresolved || slices.ContainsFunc(u.Refs, isLabelledUse)
	}
	isRefused := func(s typing.Flow) bool { return s.Violation != nil }
	isMissed := func(ref sema.Ref) bool { return !e.lowered.Visited[ref.At] && isLabelledUse(ref) }
	return slices.ContainsFunc(sites, isRefused) || slices.ContainsFunc(u.Refs, isMissed)
}

func (e *emitter) endChunk() {
	if e.out != nil {
		e.out.chunk.Generated = e.types.flush()
		e.chunks = append(e.chunks, e.out.chunk)
	}
}

// writer builds a chunk line by line.
type writer struct {
	chunk Chunk
	line  Line
}

// grow makes room for a unit of so many bytes, and for its edits.
func (w *writer) grow(size int) { w.chunk.Text = slices.Grow(w.chunk.Text, size+size/2) }

func (w *writer) write(parts ...string) {
	for _, part := range parts {
		w.chunk.Text = append(w.chunk.Text, part...)
	}
}

// token copies a token, which may span lines if it is a raw string.
func (w *writer) token(text []byte, at lex.Index) {
	w.line.Token = at
	w.chunk.Text = append(w.chunk.Text, text...)
	if text[len(text)-1] != '"' {
		return
	}
	for _, c := range text {
		if c == '\n' {
			w.chunk.Lines = append(w.chunk.Lines, w.line)
			w.line.Site = nil
		}
	}
}

func (w *writer) endLine() {
	w.chunk.Text = append(w.chunk.Text, '\n')
	w.chunk.Lines = append(w.chunk.Lines, w.line)
	w.line.Site = nil
}

// startLine ends the line unless it is empty.
func (w *writer) startLine() {
	if n := len(w.chunk.Text); n > 0 && w.chunk.Text[n-1] != '\n' {
		w.endLine()
	}
}

// site claims the line for a site, on a new line if need be.
func (w *writer) site(s *typing.Flow) {
	if w.line.Site != nil {
		w.endLine()
		w.write("        ")
	}
	w.line.Site = s
}
