package steer

import (
	"math"
	"slices"

	"flowcc/rewrite/internal/ir"
)

// This file finds the indexes that a subscript may have.

// Range is the numbers from Least to Most. The least and the greatest int64 stand for no bound.
type Range struct{ Least, Most int64 }

// Anything is the range of an index of which nothing is known.
var Anything = Range{math.MinInt64, math.MaxInt64}

// Has says whether a number is in the range.
func (r Range) Has(n int64) bool { return r.Least <= n && n <= r.Most }

// ArrayOf gives the variable or member of which a value is the address, if that is an array of pointers
// or structs whose elements can be told apart. Those of numbers are told apart by their offsets instead.
func ArrayOf(b *ir.Body, address ir.Value) *ir.Decl {
	if b.At(address).Op != ir.Ref {
		return nil
	}
	switch place := b.At(b.At(address).X); {
	case place.Op == ir.Name && canSplit(&place.Var.Decl):
		return &place.Var.Decl
	case place.Field != nil && canSplit(&place.Field.Decl) && !place.Field.Inline():
		return &place.Field.Decl
	}
	return nil
}

func canSplit(d *ir.Decl) bool {
	t := d.Type
	return t.Kind == ir.Array && (t.Elem.Kind == ir.Pointer || t.Elem.Kind == ir.Composite) && !t.Elem.Const && !t.IsCode() && d.By == nil
}

// Index gives the index of an Offset if it is a constant, or the choice makes it one.
func (c *Choice) Index(b *ir.Body, offset ir.Value) (index int64, known bool) {
	in := b.At(offset)
	if index = literal(b.At(in.Y)); c != nil && index == unknown {
		index, known = c.indexes[offset]
	} else {
		known = index != unknown
	}
	if in.Operator == ir.Subtract {
		index = -index
	}
	return index, known && !in.Is(ir.Unsure)
}

// Indexes finds the ranges of the subscripts of one body, under a choice that may be nil.
type Indexes struct {
	body   *ir.Body
	choice *Choice
	paths  ir.Paths
	// least has, for each counter that has been asked for, its least value at each of its loads.
	least map[int32]map[ir.Value]int64
	// uses lists, by local, the instructions whose operand it is. It is nil until it is needed.
	uses [][]ir.Value
}

// NewIndexes starts on a body.
func NewIndexes(b *ir.Body, c *Choice, paths ir.Paths) *Indexes {
	return &Indexes{body: b, choice: c, paths: paths}
}

// Of gives the range by which an Offset moves its pointer, in elements.
func (x *Indexes) Of(offset ir.Value) Range {
	if n, known := x.choice.Index(x.body, offset); known {
		return Range{n, n}
	}
	in := x.body.At(offset)
	if in.Is(ir.Unsure) || in.Operator == ir.Subtract {
		return Anything
	}
	return x.rangeOf(in.Y)
}

func (x *Indexes) rangeOf(v ir.Value) Range {
	in := x.body.At(v)
	least := int64(unknown)
	switch {
	case literal(in) != unknown:
		return Range{in.Int, in.Int}
	case in.Op == ir.Load:
		least = x.leastAt(v)
	case in.Op == ir.Compute && in.Operator == ir.Was:
		return x.rangeOf(in.X)
	case in.Op == ir.Compute && in.Operator == ir.Add && isWide(in.Type):
		if a, b := x.rangeOf(in.X), x.rangeOf(in.Y); a != Anything && b != Anything {
			least = a.Least + b.Least
		}
	case in.Op == ir.Compute && in.Operator == ir.Multiply && isWide(in.Type):
		if a, b := x.rangeOf(in.X), x.rangeOf(in.Y); isSmallCount(a.Least) && isSmallCount(b.Least) {
			least = a.Least * b.Least
		}
	}
	if least == unknown {
		return Anything
	}
	return Range{least, math.MaxInt64}
}

// isSmallCount says whether a number is not negative, and too small for a product of two to overflow.
func isSmallCount(n int64) bool { return 0 <= n && n <= math.MaxInt16 }

// isWide says whether counting up in a type takes too long to wrap within one array.
func isWide(t *ir.Type) bool {
	return t.Kind == ir.Arithmetic && t.Size != 1 && t.Size != 2 && t.Number != ir.Float
}

// maxCounters is how many locals of one body are followed.
const maxCounters = 32

// leastAt gives the least value of a counter that is set to constants and only counts up from there, or unknown.
func (x *Indexes) leastAt(load ir.Value) int64 {
	local := localAt(x.body, x.body.At(load).X)
	if local < 0 || !isWide(x.body.Locals[local].Type) {
		return unknown
	}
	if x.least == nil {
		x.least, x.uses = map[int32]map[ir.Value]int64{}, usesOfLocals(x.body)
	}
	if _, followed := x.least[local]; !followed && len(x.least) < maxCounters {
		x.least[local] = x.follow(x.uses[local])
	}
	if least, known := x.least[local][load]; known {
		return least
	}
	return unknown
}

func usesOfLocals(b *ir.Body) [][]ir.Value {
	uses := make([][]ir.Value, len(b.Locals))
	for at := range b.Instrs {
		if local := localAt(b, b.Instrs[at].X); local >= 0 {
			uses[local] = append(uses[local], ir.Value(at))
		}
	}
	return uses
}

// follow is a forward analysis of one local, which has these uses. It gives nil if its address is taken.
func (x *Indexes) follow(uses []ir.Value) map[ir.Value]int64 {
	const unreached = math.MaxInt64
	b := x.body
	if slices.ContainsFunc(uses, func(at ir.Value) bool { return b.At(at).Op != ir.Load && b.At(at).Op != ir.Store }) {
		return nil
	}
	atLoad, atEnd := map[ir.Value]int64{}, slices.Repeat([]int64{unreached}, len(b.Blocks))
	for changed := true; changed; {
		changed = false
		rest := uses
		for i, block := range b.Blocks {
			least := int64(unreached)
			if i == 0 {
				least = unknown
			}
			for _, edge := range x.paths.Into[i] {
				least = min(least, atEnd[edge.From])
			}
			for ; len(rest) > 0 && rest[0] < block.End; rest = rest[1:] {
				if in := b.At(rest[0]); in.Op == ir.Store {
					least = x.afterStore(in, least)
				} else if least != unreached {
					atLoad[rest[0]] = least
				}
			}
			if least < atEnd[i] {
				atEnd[i], changed = least, true
			}
		}
	}
	return atLoad
}

func (x *Indexes) afterStore(store *ir.Instr, before int64) int64 {
	stored := x.body.At(store.Y)
	if store.Is(ir.Updates) && stored.Op == ir.Compute && stored.Operator == ir.Add && literal(x.body.At(stored.Y)) != unknown {
		return before
	}
	return literal(stored)
}
