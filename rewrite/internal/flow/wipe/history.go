package wipe

// This file follows one object along the paths of a body.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// content is what an object holds, as a set.
type content uint8

const (
	// nothing is no secret.
	nothing content = 1 << iota
	// given is what it held when the function was called.
	given
	// written is a secret that the function has put there.
	written
	// failed is what a call leaves that was to fill it, and has failed.
	failed
	// wiped is nothing, after a wipe of something.
	wiped

	held = given | written
)

type state struct {
	content content
	// filler is the call that has filled it, as long as nothing has read it since.
	filler ir.Value
}

// history has what an object may hold at the places that matter.
type history struct {
	*body
	object *track.Path
	// isSecret says whether a value leads to a secret.
	isSecret func(ir.Value) bool
	// atExits has the contents at each way out, and before those ahead of each wipe and free.
	atExits map[ir.Value]content
	before  map[touch]content
	// secret is a value that names the object and has a secret, or 0.
	secret ir.Value
	isRead bool
	// failing remembers what hasFailed has found.
	failing map[[2]ir.Value]bool
}

func (b *body) historyOf(object *track.Path, isSecret func(ir.Value) bool) *history {
	h := &history{
		body: b, object: object, isSecret: isSecret,
		atExits: map[ir.Value]content{}, before: map[touch]content{}, failing: map[[2]ir.Value]bool{},
	}
	start := state{content: given}
	if root := object.Root(); root.Storage != ir.Param && (!root.OutlivesCall() || object.IsInVariable()) {
		start.content = nothing
	}
	track.Walk(b.Body, track.Machine[state]{Start: start, Step: h.step, Take: h.take})
	return h
}

func (h *history) step(s state, at ir.Value) state {
	for _, t := range h.touches[at] {
		s = h.apply(s, t)
	}
	if in := h.At(at); in.Op == ir.Return || in.Op == ir.Call && h.Callee(in).Facts().Is(library.Exits) {
		h.atExits[at] |= s.content
	}
	return s
}

func (h *history) apply(s state, t touch) state {
	switch {
	case t.action == writes && h.object.DependsOn(t.object):
		return h.repoint(s, t)
	case !t.object.Overlaps(h.object):
	case t.action == wipes:
		h.before[t] |= s.content
		if s.content != nothing {
			return state{content: wiped}
		}
	case t.action == frees:
		h.before[t] |= s.content
	case t.action == reads:
		h.isRead = true
		s.filler = 0
	case s.content == written:
	case h.isSecret(t.value):
		h.secret = t.value
		if h.At(t.by).Op == ir.Call && s.content != given {
			return state{written, t.by}
		}
		return state{content: written}
	case s.content == wiped:
		return state{content: nothing}
	}
	return s
}

// repoint is for a store to the pointer that leads to the object.
func (h *history) repoint(s state, t touch) state {
	in := h.At(t.by)
	if in.Op == ir.Call {
		if t.object != h.object.Parent {
			return s // the struct around the pointer goes to a function
		}
		return state{written, t.by}
	}
	switch value := h.Uncast(in.Y); {
	case h.Object(in.Y) == h.object, value.Op == ir.Const && s.content == wiped:
		return s
	case value.Op == ir.Const, value.Op == ir.Call && h.givesEmptyObject(value):
		return state{content: nothing}
	}
	return state{content: given}
}

func (h *history) givesEmptyObject(call *ir.Instr) bool {
	for _, arg := range call.Extra.Args {
		if track.IsBytes(h.At(arg).Type) && h.Uncast(arg).Op != ir.Const {
			return false // strdup, realloc
		}
	}
	return call.Is(ir.Allocates) || h.Callee(call).Facts().Allocates != nil
}

func (h *history) take(s state, block int32, succ int) (state, bool) {
	test, _ := h.TestOf(block, succ)
	tested := h.Uncast(test.Of)
	isNull := test.Condition == annot.Condition{Relation: annot.Equal} && (tested.Op == ir.Load || tested.Op == ir.Store) && tested.Type.Kind == ir.Pointer
	switch {
	case test.Of == 0:
	case isNull && s.content != wiped && h.object.DependsOn(h.Resolve(h.Place(tested.X))):
		return state{content: nothing}, true
	case s.content&held != 0 && h.showsEmpty(test):
		return state{content: nothing}, true
	case s.filler != 0 && h.isAnswer(test.Of, s.filler) && h.hasFailed(s.filler, h.Blocks[block].Succs[succ]):
		return state{content: failed}, true
	}
	return s, true
}

// showsEmpty says whether a test leaves only an empty text or a constant: *text == 0, strlen(text) == 0 or memcmp(key, zeros, 32) == 0.
func (h *history) showsEmpty(test track.Test) bool {
	isObject := func(pointer ir.Value) bool {
		target, moved := h.Target(pointer)
		return !moved && h.Resolve(target) == h.object
	}
	switch in := h.Uncast(test.Of); {
	case test.Condition != annot.Condition{Relation: annot.Equal}:
	case in.Op == ir.Load && h.At(in.X).Op == ir.Deref:
		return in.Type.Kind == ir.Arithmetic && isObject(h.At(in.X).X)
	case in.Op != ir.Call || h.Callee(in) == nil:
	case h.Callee(in).Facts().Role == library.Measures:
		return slices.ContainsFunc(in.Extra.Args, isObject)
	case strings.HasSuffix(h.Callee(in).Name, "cmp") && len(in.Extra.Args) > 1:
		x, y := in.Extra.Args[0], in.Extra.Args[1]
		return isObject(x) && h.constants.Is(h.Body.Body, y) || isObject(y) && h.constants.Is(h.Body.Body, x)
	}
	return false
}

// isAnswer says whether a value is made from the result of a call, also by way of a variable.
func (h *history) isAnswer(v, call ir.Value) bool {
	switch in := h.At(v); {
	case v == call:
		return true
	case v == 0 || in.Op == ir.Call:
		return false
	case in.Op == ir.Load:
		for at := call + 1; at < h.Blocks[h.BlockOf(call)].End; at++ {
			if store := h.At(at); store.Op == ir.Store && h.Uncast(store.Y) == h.At(call) {
				return h.Place(store.X) == h.Place(in.X)
			}
		}
		return false
	default:
		return h.isAnswer(in.X, call) || h.isAnswer(in.Y, call)
	}
}

// hasFailed guesses which side of a test of the filler's answer is the failure: one on which nothing reads what it was to write.
// A wrong guess misses a return that follows a success at once.
func (h *history) hasFailed(filler ir.Value, block int32) bool {
	key := [2]ir.Value{filler, ir.Value(block)}
	if known, found := h.failing[key]; found {
		return known
	}
	isUsed := false
	h.Search(block, h.Blocks[block].Start, h.Next, func(at ir.Value) bool {
		isUsed = isUsed || at != filler && h.uses(at, h.object)
		return at != filler && !isUsed && !h.does(at, wipes, h.object)
	})
	h.failing[key] = !isUsed
	return !isUsed
}

// atAllExits sums the contents at the ways out.
func (h *history) atAllExits() content {
	var all content
	for _, c := range h.atExits {
		all |= c
	}
	return all
}
