// Package mark finds the reads that a declassifies contract covers:
//
//	VALGRIND_MAKE_MEM_DEFINED(job->tag, 16);
//	if (job->tag[0]) ...
//
// A read is covered if it names the object as the mark did, and on every path to it such a mark came after the last
// write that may be to that object. A mark of a whole local needs none of this: it starts a new version.
package mark

// This file follows the marks from block to block.

import (
	"math"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/track"
)

// Bytes are those from From up to To, counted from the start of an object.
type Bytes struct{ From, To int64 }

// Release is what the marks leave of an object.
type Release struct {
	// Left are the parts of an array of numbers that are still secret.
	Left []Bytes
	// Record is the struct or union that the object is, if any.
	Record *ir.Record
}

// mark is some bytes that calls release. Two calls may make the same one, as in both arms of an if.
type mark struct {
	object *track.Path
	record *ir.Record
	bytes  Bytes
}

// finder holds the marks of one body.
type finder struct {
	*track.Body
	effects *effect.Body
	marks   []mark
	// calls has, by mark, those that make it.
	calls map[mark][]ir.Value
	// escaped are the locals that some pointer may lead to.
	escaped map[*ir.Var]bool
	covered map[ir.Value]Release
}

// inForce says, by mark, that it holds.
type inForce []bool

// Find gives the places and pointers that marks cover, and through which the data is only read.
func Find(body *ir.Body, effects *effect.Body, paths ir.Paths) map[ir.Value]Release {
	if !slices.ContainsFunc(body.Instrs, func(in ir.Instr) bool { return body.IsReleasingMark(&in) }) || effects.Jumps {
		return nil
	}
	f := &finder{Body: track.NewProgram().Of(body), effects: effects, calls: map[mark][]ir.Value{}, escaped: escapedLocals(body, effects)}
	f.findMarks()
	atEnd := make([]inForce, len(body.Blocks))
	for changed := true; changed; {
		changed, f.covered = false, map[ir.Value]Release{}
		for i := range body.Blocks {
			holds := f.atStart(i, paths, atEnd)
			f.walk(&body.Blocks[i], holds)
			changed = changed || !slices.Equal(holds, atEnd[i])
			atEnd[i] = holds
		}
	}
	return f.covered
}

func (f *finder) findMarks() {
	for at := range f.Instrs {
		call := &f.Instrs[at]
		if !f.IsReleasingMark(call) {
			continue
		}
		for i := range call.Extra.Args {
			if m, isKnown := f.markOf(ir.Value(at), i); isKnown && f.Callee(call).Contract.Param(i).Declassifies() {
				f.addMark(m, ir.Value(at))
			}
		}
	}
}

func (f *finder) addMark(m mark, call ir.Value) {
	if f.calls[m] == nil {
		f.marks = append(f.marks, m)
	}
	f.calls[m] = append(f.calls[m], call)
}

// atStart gives the marks that hold on all the ways into a block. A way that has not been walked yet rules out none.
func (f *finder) atStart(block int, paths ir.Paths, atEnd []inForce) inForce {
	holds := slices.Repeat(inForce{block > 0}, len(f.marks))
	for _, edge := range paths.Into[block] {
		for i, held := range atEnd[edge.From] {
			holds[i] = holds[i] && held
		}
	}
	return holds
}

func (f *finder) walk(block *ir.Block, holds inForce) {
	for at := block.Start; at < block.End; at++ {
		f.noteRead(at, holds)
		in := f.At(at)
		for i, m := range f.marks {
			isMade := in.Op == ir.Call && slices.Contains(f.calls[m], at)
			holds[i] = isMade || holds[i] && !f.mayChange(in, m.object)
		}
	}
}

// noteRead notes what the marks leave of the object that a value names, if any.
func (f *finder) noteRead(v ir.Value, holds inForce) {
	object := f.objectOf(v)
	if object == nil || f.effects.Uses[v]&(effect.Writes|effect.Kept|effect.Copied|effect.Returned) != 0 {
		return
	}
	release := Release{Left: []Bytes{{0, math.MaxInt64}}}
	for i, m := range f.marks {
		if holds[i] && m.object == object {
			release = Release{Left: without(release.Left, m.bytes), Record: m.record}
			f.covered[v] = release
		}
	}
}

// without takes some bytes out of others.
func without(parts []Bytes, gap Bytes) []Bytes {
	var left []Bytes
	for _, part := range parts {
		if part.From < gap.From {
			left = append(left, Bytes{part.From, min(part.To, gap.From)})
		}
		if gap.To < part.To {
			left = append(left, Bytes{max(part.From, gap.To), part.To})
		}
	}
	return left
}
