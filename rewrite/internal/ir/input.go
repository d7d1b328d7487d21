package ir

// This file has what annotations say about untrusted input.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/lang/annot"
)

// Input is one source, sink or cleaner.
type Input struct {
	// Kind is Requires for data that is untrusted. For a function, or a pointer
	// to one, it is what is said of Slot: Return, Param, Fills, Sink or Cleans.
	Kind annot.Kind
	Slot annot.Slot
	// Members are set if only those members of the data are meant.
	Members []string
	By      *Annotation
}

// Inputs is all that is said of one thing.
type Inputs []Input

// Find gives the annotation that says this of a slot, or nil.
func (list Inputs) Find(kind annot.Kind, slot annot.Slot) *Annotation {
	for _, in := range list {
		if in.Kind == kind && in.Slot == slot {
			return in.By
		}
	}
	return nil
}

// Has says whether anything of a kind is said.
func (list Inputs) Has(kind annot.Kind) bool {
	return slices.ContainsFunc(list, func(in Input) bool { return in.Kind == kind })
}

// With adds what another unit says of the same thing.
func (list Inputs) With(more Inputs) Inputs {
	for _, in := range more {
		if !slices.ContainsFunc(list, func(known Input) bool {
			return known.Kind == in.Kind && known.Slot == in.Slot && known.By.Names == in.By.Names && slices.Equal(known.Members, in.Members)
		}) {
			list = append(slices.Clip(list), in)
		}
	}
	return list
}

// InputsOf gives what is said of the function, or of the pointer, that a Call names.
func (b *Body) InputsOf(call *Instr) Inputs {
	if f := b.Callee(call); f != nil {
		return f.Input
	}
	for in := b.At(call.X); ; in = b.At(in.X) {
		switch {
		case in.Op == Name:
			return in.Var.Input
		case in.Field != nil:
			return in.Field.Input
		case in.X == 0 || in.Op == Call:
			return nil
		}
	}
}

// Untrusts gives the annotation that makes a Name or a Member a source, or nil.
func (b *Body) Untrusts(place *Instr) *Annotation {
	own, name := place.declared()
	for _, in := range own {
		if in.Kind == annot.Requires && in.Members == nil {
			return in.By
		}
	}
	if place.Op != Member {
		return nil
	}
	whole := b.At(place.X)
	for whole.Op == Deref || whole.Op == Load || whole.Op == Offset || whole.Op == Ref {
		whole = b.At(whole.X)
	}
	outer, _ := whole.declared()
	for _, in := range outer {
		if slices.Contains(in.Members, name) {
			return in.By
		}
	}
	return nil
}

func (in *Instr) declared() (Inputs, string) {
	switch {
	case in.Op == Name:
		return in.Var.Input, in.Var.Name
	case in.Op == Member && in.Field != nil:
		return in.Field.Input, in.Field.Name
	}
	return nil, ""
}

// Presetting is the integers that a braced list gives one member, in all the elements of any arrays on the way there.
type Presetting struct {
	// Path numbers the members that lead there. It is empty for an array of integers.
	Path      []int32
	Low, High int64
}

// LongestOption is how many characters a literal has at most that StartsCommand.
const LongestOption = 6

// StartsCommand says whether a value is a literal such as "-c" or "-ec", after which a shell takes
// its command. The element of a list that holds it is kept, and so is the next, even if constant.
func (in *Instr) StartsCommand() bool {
	if in.Op != Const || in.Extra == nil {
		return false
	}
	letters, isOption := strings.CutPrefix(in.Extra.Text, "-")
	const ofShells = "acefilmpuvxC"
	return isOption && strings.Count(letters, "c") == 1 && strings.Trim(letters, ofShells) == ""
}
