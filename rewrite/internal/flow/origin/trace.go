package origin

// This file goes from one copy to all the variables that have its data, and through the code in which they do.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/lang/library"
)

// holder is a buffer that has the data at an instruction.
type holder struct {
	data *track.Path
	at   ir.Value
	// isLine says that the data is only a part of it.
	isLine bool
}

type foundUse struct {
	call, arg ir.Value
	isCopied  bool
}

// trace is the search from one copy.
type trace struct {
	*body
	goal move
	seen map[holder]bool
	// carriers are the calls by which the data gets to the copy. What happens inside them is judged there.
	carriers map[ir.Value]bool
	found    []foundUse
}

// follow notes where the source of a copy comes from, and where else it is used.
func (b *body) follow(at, source ir.Value, goal move) {
	goal.at = at
	t := &trace{body: b, goal: goal, seen: map[holder]bool{}, carriers: map[ir.Value]bool{}}
	t.value(source, at, goal.isPart)
	for _, use := range t.found {
		if !t.carriers[use.call] {
			b.uses[use.arg] = Use{b.uses[use.arg].Names.Union(goal.names), goal.trail, use.isCopied}
		}
	}
}

// value follows a pointer that has the data at an instruction.
func (t *trace) value(v, at ir.Value, isLine bool) {
	for t.At(v).Op == ir.Convert {
		v = t.At(v).X
	}
	switch in := t.At(v); {
	case in.Op == ir.Select:
		t.value(in.X, at, isLine)
		t.value(in.Y, at, isLine)
	case in.Op == ir.Offset && t.Uncast(in.X).Op == ir.Call:
		t.value(in.X, at, true)
	case in.Op == ir.Call:
		t.carried(v, isLine, func(m move) bool { return m.to == toResult })
	default:
		data, moved := t.Target(v)
		t.hold(holder{data, at, isLine || moved})
	}
}

// carried follows the arguments that a call moves to some targets.
func (t *trace) carried(at ir.Value, isLine bool, isWanted func(move) bool) {
	for _, m := range t.movesOf(t.At(at)) {
		if !isWanted(m) {
			continue
		}
		t.carriers[at] = true
		at := t.firstSplit(at)
		if arg := t.At(at).Extra.Args[m.from]; t.Uncast(arg).Type.Pointee().Kind == ir.Pointer { // strsep(&rest, ":")
			t.hold(holder{t.bufferOf(arg), at, true})
		} else {
			t.value(arg, at, isLine || m.isPart)
		}
	}
}

// firstSplit gives the strtok(line, ":") that a strtok(NULL, ":") goes on from, and any other call as it is.
func (t *trace) firstSplit(at ir.Value) ir.Value {
	callee := t.Callee(t.At(at))
	for first := at; first > 0 && callee.Facts().Is(library.Splits); first-- {
		if in := t.At(first); in.Op == ir.Call && t.Callee(in) == callee && t.Uncast(in.Extra.Args[0]).Op != ir.Const {
			return first
		}
	}
	return at
}

func (t *trace) hold(h holder) {
	if names, _, _ := h.data.Secrecy(); h.data == nil || t.seen[h] || !names.Empty() {
		return
	}
	t.seen[h] = true
	t.goBack(h)
	if t.goal.to != toSecret {
		return
	}
	t.Search(t.BlockOf(h.at), h.at, t.onward, func(at ir.Value) bool {
		if t.At(at).Op == ir.Call && at != h.at {
			t.noteUses(at, h)
		}
		write := t.writeAt(at, h)
		return write == track.Leaves || write == track.Cuts && !h.isLine
	})
}

// goBack goes through the code before a holder's instruction, up to where it got the data.
func (t *trace) goBack(h holder) {
	type start struct {
		block int32
		at    ir.Value
	}
	seen := map[int32]bool{}
	for stack := []start{{t.BlockOf(h.at), h.at - 1}}; len(stack) > 0; {
		here := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		first := t.Blocks[here.block].Start
		for here.at >= first && t.stepBack(here.at, h) {
			here.at--
		}
		if here.at >= first {
			continue
		}
		if here.block == 0 {
			t.noteParameter(h)
		}
		for _, from := range t.blocksBefore(here.block) {
			if !seen[from] {
				seen[from], stack = true, append(stack, start{from, t.Blocks[from].End - 1})
			}
		}
	}
}

// stepBack says whether the holder had the data before an instruction too.
func (t *trace) stepBack(at ir.Value, h holder) bool {
	switch in, write := t.At(at), t.writeAt(at, h); {
	case in.Op == ir.Call && write != track.Fills:
		t.noteUses(at, h)
	case in.Op == ir.Call:
		t.carried(at, h.isLine, func(m move) bool { return m.to >= 0 && t.bufferOf(in.Extra.Args[m.to]) == h.data })
		return false
	case write == track.Fills:
		if in.Op == ir.Store && t.Behind(t.Place(in.X)) == h.data {
			t.value(in.Y, at, h.isLine)
		}
		return false
	case in.Op == ir.Store && t.Place(in.X) == h.data && t.copiedByte(in) != 0:
		t.value(t.copiedByte(in), at, true)
	}
	return true
}

// writeAt says what an instruction does to a holder's data. To point it elsewhere is to fill it.
func (t *trace) writeAt(at ir.Value, h holder) track.Write {
	t.finder.budget.Spend(plan.StepsPerInstr)
	in, object := t.At(at), t.Resolve(h.data)
	switch in.Op {
	case ir.Store:
		place := t.Place(in.X)
		if from, _ := t.Target(in.Y); h.data.DependsOn(place) && from != h.data {
			return track.Fills
		}
		if t.Resolve(place) == object && t.Uncast(in.Y).Op == ir.Const {
			return track.Cuts
		}
	case ir.Call:
		most := track.Leaves
		for i, arg := range in.Extra.Args {
			target, _ := t.Target(arg)
			if target != nil && (target == h.data.Parent && h.data.Behind || object.Within(t.Resolve(target))) {
				most = max(most, t.finder.program.Writes(t.Body, in, i))
			}
		}
		if callee := t.Callee(in); h.data.Root().System && (callee == nil || callee.System && !callee.Contract.Builtin) {
			return track.Fills // getopt sets optarg
		}
		return most
	default:
	}
	return track.Leaves
}

func (t *trace) noteParameter(h holder) {
	m := t.goal
	m.from, m.isPart = t.ParamOf(h.data), h.isLine
	isSame := func(known move) bool {
		return known.from == m.from && known.to == m.to && (m.to != toSecret || known.at == m.at && known.names == m.names)
	}
	if m.from >= 0 && m.from != m.to && h.data == t.BehindParam(m.from) && !slices.ContainsFunc(t.moves, isSame) {
		t.moves = append(t.moves, m)
	}
}
