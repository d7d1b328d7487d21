package ir

// This file checks the invariants that later stages count on.

import "fmt"

// GivesPlace says whether the instruction gives a place and not a value.
func (in *Instr) GivesPlace() bool { return in.Op == Name || in.Op == Deref || in.Op == Member }

// Verify says what is wrong with the body, if anything is.
func (b *Body) Verify() error {
	next := Value(1)
	for i, block := range b.Blocks {
		if block.Start != next || block.End < block.Start {
			return fmt.Errorf("%s: block %d does not follow the one before it", b.Name(), i)
		}
		for _, succ := range block.Succs {
			if succ <= 0 || int(succ) >= len(b.Blocks) {
				return fmt.Errorf("%s: block %d leads to block %d", b.Name(), i, succ)
			}
		}
		for ; next < block.End; next++ {
			if problem := b.problem(next, next == block.End-1); problem != "" {
				return fmt.Errorf("%s: v%d = %s: %s", b.Name(), next, b.At(next), problem)
			}
		}
	}
	if int(next) != len(b.Instrs) {
		return fmt.Errorf("%s: v%d is in no block", b.Name(), next)
	}
	for _, f := range b.Pointees() {
		if f.Contract.Bare == nil {
			return fmt.Errorf("%s: it points to %s, which has no bare contract", b.Name(), f.Name)
		}
	}
	return nil
}

func (b *Body) problem(v Value, last bool) string {
	in := b.At(v)
	if in.Type == nil {
		return "it has no type"
	}
	if (in.Op == Branch || in.Op == Return) && !last {
		return "it does not end its block"
	}
	takesPlace := in.Op == Member || in.Op == Ref || in.Op == Load || in.Op == Store
	for i, operand := range in.Operands() {
		switch {
		case operand <= 0 || operand >= v:
			return "an operand is not computed before it"
		case b.At(operand).GivesPlace() != (takesPlace && i == 0):
			return "a place stands for a value, or a value for a place"
		}
	}
	return ""
}
