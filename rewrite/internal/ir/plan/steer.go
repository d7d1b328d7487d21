package plan

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/steer"
)

// This file gives a function a frame for each choice that its callers' constants make.

// leastCopies, and one for every two instructions of the program, is how many instructions such frames
// have in all. Past that, the other calls go to the general frame, and are not told apart by their constants.
const leastCopies = 100_000

// scanShare is what an instruction that cannot run costs, as one in so many.
const scanShare = 8

type steeredKey struct {
	general *Frame
	choice  *steer.Choice
}

// steering is the state of Steer.
type steering struct {
	*Plan
	choices *steer.Table
	frames  map[steeredKey]*Frame
	// used are the frames that something runs, and copied the general frames that have a copy.
	used, copied map[*Frame]bool
	queue        []*Frame
	room         int
}

// Steer adds the frames of the calls whose constants decide something. It comes after package typing, which has no use for them.
func (p *Plan) Steer() {
	if !p.Whole {
		return
	}
	s := &steering{Plan: p, choices: steer.New(p.Bodies, p.Enters, p.calleesOf), frames: map[steeredKey]*Frame{}, used: map[*Frame]bool{}, copied: map[*Frame]bool{}, room: leastCopies}
	for _, b := range p.Bodies {
		s.room += len(b.Instrs) / 2
	}
	// Callers come first, so that a frame with no copy by its turn will get none.
	for _, group := range slices.Backward(p.Groups) {
		for _, f := range group {
			if f.Root || !s.copied[f] {
				s.use(f)
			}
		}
	}
	for _, f := range p.all {
		f.Unused = !s.used[f]
	}
	p.reorder()
}

func (s *steering) use(first *Frame) {
	s.enqueue(first)
	for ; len(s.queue) > 0; s.queue = s.queue[1:] {
		f := s.queue[0]
		live := f.Choice.Paths(f.Body).Live
		for i, block := range f.Body.Blocks {
			for at := block.Start; at < block.End && live[i]; at++ {
				if in := f.Body.At(at); in.Op == ir.Call {
					for _, callee := range s.calleesOf(f.Body, in) {
						s.steerCall(f, steer.Call{At: at, Callee: callee})
					}
				}
			}
		}
	}
}

func (s *steering) enqueue(f *Frame) {
	if !s.used[f] {
		s.used[f], s.queue = true, append(s.queue, f)
	}
}

func (s *steering) steerCall(from *Frame, call steer.Call) {
	for _, callee := range from.Callees(call.Callee) {
		if copied := s.copyFor(callee, s.choices.AtCall(from.Body, from.Choice, call)); copied != nil {
			callee = copied
			callee.Named++
			if from.steered == nil {
				from.steered = map[steer.Call]*Frame{}
			}
			from.steered[call], from.callees = callee, append(from.callees, callee)
		}
		s.enqueue(callee)
	}
}

// copyFor gives the frame for a choice, or nil if the general one must do.
func (s *steering) copyFor(general *Frame, choice *steer.Choice) *Frame {
	key := steeredKey{general, choice}
	if choice == nil || s.frames[key] != nil || s.room < 0 {
		return s.frames[key]
	}
	s.room -= choice.Size + len(general.Body.Instrs)/scanShare
	f := &Frame{
		Plan: s.Plan, Body: general.Body, Options: general.Options, Number: len(s.all), Entered: true, Labelled: general.Labelled,
		Choice: choice, general: general, callees: slices.DeleteFunc(slices.Clone(general.callees), func(f *Frame) bool { return f.Choice != nil }),
	}
	s.frames[key], s.copied[general], s.all = f, true, append(s.all, f)
	return f
}

// General gives the frame of the same body and options in which no constant is known.
func (f *Frame) General() *Frame { return cmp.Or(f.general, f) }

// SteeredAt gives the frame that the constants of a Call choose in one of its callees, or nil.
func (f *Frame) SteeredAt(call ir.Value, callee *ir.Function) *Frame {
	return f.steered[steer.Call{At: call, Callee: callee}]
}

// CalleesAt is Callees for a Call that names its function.
func (f *Frame) CalleesAt(call ir.Value, callee *ir.Function) []*Frame {
	if steered := f.SteeredAt(call, callee); steered != nil {
		return []*Frame{steered}
	}
	return f.Callees(callee)
}
