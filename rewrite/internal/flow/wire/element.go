package wire

import (
	"cmp"
	"math"
	"slices"

	"flowcc/rewrite/internal/flow/alias"
	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/steer"
	"flowcc/rewrite/internal/ir/violation"
)

// This file tells apart the elements of an array of pointers or structs. The array is split into a part for each
// constant index that the program has for it, and one for all others. An instruction on job.text[i] is
// evaluated once for each part that i may pick, so that to[i] = from[i] mixes no two of them.

// maxParts bounds the split of one array. The elements at further indexes are one part.
const maxParts = 256

func (w *program) findArrays() {
	w.arrays = map[*ir.Decl][]int64{}
	note := func(array *ir.Decl, index int64) {
		if known := w.arrays[array]; array != nil && len(known) < maxParts {
			if i, found := slices.BinarySearch(known, index); !found {
				w.arrays[array] = slices.Insert(known, i, index)
			}
		}
	}
	for _, f := range w.Frames() {
		for at := 0; w.Whole && !f.Unused && at < len(f.Body.Instrs); at++ {
			switch in := &f.Body.Instrs[at]; {
			case in.Op == ir.Deref && !in.Is(ir.Unsure):
				note(steer.ArrayOf(f.Body, in.X), in.Int)
			case in.Op == ir.Offset:
				if index, known := f.Choice.Index(f.Body, ir.Value(at)); known {
					note(steer.ArrayOf(f.Body, in.X), index)
				}
			}
		}
	}
}

// splitAt gives the array that a value is the address of, if that is split and its label is not declared.
// A table of functions is not, since its copy has all the entries in one element.
func (b *builder) splitAt(address ir.Value) *ir.Decl {
	if array := steer.ArrayOf(b.body, address); b.arrays[array] != nil {
		named := b.body.At(address).X
		if place := b.value(named); place.declared == nil && place.node != 0 && b.frame.Table(b.body.At(named).Var) == nil {
			return array
		}
	}
	return nil
}

// elementsOf gives the addresses of the parts of an array that a range of indexes may pick.
func (b *builder) elementsOf(whole operand, array *ir.Decl, picks steer.Range) operand {
	indexes, found := b.arrays[array], &elements{array: array}
	for part, index := range indexes {
		if picks.Has(index) {
			found.parts = append(found.parts, part)
		}
	}
	if picks.Least != picks.Most || found.parts == nil {
		found.parts = append(found.parts, len(indexes))
	}
	for _, part := range found.parts {
		found.each = append(found.each, b.partOf(whole, part))
	}
	if len(found.each) == 1 {
		return found.each[0]
	}
	return operand{elements: found}
}

// partOf gives the address of one part of an array.
func (b *builder) partOf(whole operand, part int) operand {
	storage := operand{node: b.cells.Member(whole.node, alias.Element(part)), typ: ir.BytesType, inferred: true}
	v := b.alias(storage, graph.Edge{})
	b.edge(graph.Part, whole.node, v.node)
	return v
}

// anyElement is the address of an array as a pointer that may be moved to any element.
func (b *builder) anyElement(whole operand, array *ir.Decl) operand {
	v := b.elementsOf(whole, array, steer.Anything)
	return b.elementOrAll(&v)
}

// isSubscripted says whether the next instructions only pick elements of the array whose address the current one gives.
func (b *builder) isSubscripted() bool {
	for at := b.at + 1; int(at) < len(b.body.Instrs) && at < b.body.Blocks[b.block].End; at++ {
		switch in := b.body.At(at); {
		case in.X == b.at:
			return in.Op == ir.Deref || in.Op == ir.Offset && b.staysInElement(at)
		case in.Y == b.at || in.Op == ir.Call && slices.Contains(in.Extra.Args, b.at):
			return false
		}
	}
	return false
}

// staysInElement says whether the pointer that an Offset gives is only used for its one element. That of &a[i] may be moved on.
func (b *builder) staysInElement(offset ir.Value) bool {
	place := b.body.At(offset + 1)
	if place.Op != ir.Deref || place.X != offset {
		return false
	}
	next := b.body.At(min(offset+2, ir.Value(len(b.body.Instrs)-1)))
	return next.Op != ir.Ref || next.X != offset+1 || b.effects.Uses[offset+2]&(effect.Moved|effect.Kept|effect.Returned) == 0
}

// subscript is an Offset.
func (b *builder) subscript(in *ir.Instr) operand {
	picks, by := b.indexes.Of(b.at), b.value(in.Y)
	if whole := b.value(in.X); !whole.split {
		return b.offset(b.beforeStep(whole, in, picks), by, extentOf(picks, in.Type))
	}
	v := b.elementsOf(b.value(in.X), steer.ArrayOf(b.body, in.X), picks)
	if v.elements == nil {
		return b.indexedBy(v, by)
	}
	for i, one := range v.elements.each {
		v.elements.each[i] = b.indexedBy(one, by)
		v.elements.each[i].typ = in.Type
	}
	if index := b.body.At(in.Y); index.Op == ir.Load {
		v.elements.index = b.body.At(index.X).Var
	}
	return v
}

func (b *builder) indexedBy(address, index operand) operand {
	b.add(graph.Edge{Kind: graph.Read, From: index.node, To: address.node, Input: graph.Moves})
	return address
}

// extentOf gives the distances in bytes by which some indexes move a pointer to numbers.
func extentOf(indexes steer.Range, pointer *ir.Type) graph.Extent {
	const far = 1 << 20
	if pointer.Kind != ir.Pointer || pointer.Pointee().Kind != ir.Arithmetic || pointer.Elem.Size == 0 || pointer.Elem.Size > far {
		return graph.Extent{}
	}
	bytes := func(index int64) int64 { return max(-far, min(index, far)) * pointer.Elem.Size }
	return graph.Between(bytes(indexes.Least), bytes(indexes.Most)+1)
}

// keepsExtents says whether a copy of data of some types is the current call of memcpy or memmove, to an array of numbers.
func (b *builder) keepsExtents(place operand, to, from *ir.Type, site violation.Site) bool {
	name := site.Callee.Func.LibraryName()
	isCurrent := b.instr().Op == ir.Call && b.body.Callee(b.instr()) == site.Callee.Func && len(b.instr().Extra.Args) > sizeOfCopy
	return b.Whole && place.declared == nil && to.Kind == ir.Arithmetic && !effect.MovesPointers(to, from) && isCurrent && (name == "memcpy" || name == "memmove")
}

// sizeOfCopy is the argument of such a call that has its size.
const sizeOfCopy = 2

func (b *builder) copyNumbers(place, source operand, site violation.Site) {
	if source.node == 0 {
		return
	}
	e := graph.Edge{Kind: graph.CopyRest, From: source.node, To: place.node, Step: b.stepAt(site), Extent: graph.Between(0, math.MaxInt32)}
	if size, isKnown := b.foldSize(b.instr().Extra.Args[sizeOfCopy]); isKnown && size > 0 {
		e.Extent = graph.Between(0, size)
	}
	b.add(e)
	e.Kind = graph.CopyNumbers
	b.add(e)
}

// derefAt is a Deref.
func (b *builder) derefAt(in *ir.Instr) operand {
	pointer, picks := b.value(in.X), steer.Range{Least: in.Int, Most: in.Int}
	if in.Is(ir.Unsure) {
		picks = steer.Anything
	}
	if pointer.split {
		return b.elementsOf(pointer, steer.ArrayOf(b.body, in.X), picks)
	}
	place := b.deref(pointer)
	if t := in.Type; b.Whole && t.Kind == ir.Arithmetic && t.Size > 0 && !in.Is(ir.Unsure) {
		place.extent = graph.Between(in.Int*t.Size, (in.Int+1)*t.Size)
	}
	return place
}

// evaluateEach gives the value of the current instruction, element by element if an operand has elements.
func (b *builder) evaluateEach(in *ir.Instr) operand {
	lead := b.leadingElements(in)
	if lead == nil {
		return b.evaluateOnce(in)
	}
	found := &elements{array: lead.array, index: lead.index, parts: lead.parts}
	for _, part := range lead.parts {
		b.element = &element{lead, part}
		v := b.evaluateOnce(in)
		b.element = nil
		found.each = append(found.each, b.elementOrAll(&v))
	}
	return operand{typ: in.Type, at: b.at, elements: found}
}

// leadingElements gives the elements of the first operand that has any, if the instruction can be evaluated for each.
func (b *builder) leadingElements(in *ir.Instr) *elements {
	switch {
	case len(b.arrays) == 0, in.Op == ir.Select, in.Op == ir.Opaque:
		return nil
	case in.Op == ir.Store && b.values[in.X].register != nil: // each would overwrite the last
		return nil
	}
	var room [8]ir.Value
	for _, v := range in.AppendOperands(room[:0]) {
		if found := b.values[v].elements; found != nil {
			return found
		}
	}
	return nil
}

// elementOrAll gives what a value is for the current element, or else a value that may be any of its own.
func (b *builder) elementOrAll(v *operand) operand {
	own := v.elements
	if own == nil {
		return *v
	}
	var one operand
	if i := b.positionOfCurrent(v); i >= 0 {
		one = own.each[i]
	} else {
		if own.all == nil {
			own.all = new(b.oneOf(own.each))
		}
		one = *own.all
	}
	one.typ, one.at = cmp.Or(v.typ, one.typ), v.at
	return one
}

// positionOfCurrent finds the current element among those of a value, if both are picked by the same subscript. Otherwise it is -1.
func (b *builder) positionOfCurrent(v *operand) int {
	own := v.elements
	if b.element == nil {
		return -1
	}
	lead := b.element.of
	if own != lead && (own.array != lead.array || own.index == nil || own.index != lead.index || !b.isSettled(own.index)) {
		return -1
	}
	return slices.Index(own.parts, b.element.part)
}

// isSettled says whether a variable is a register that is not written in the statement of the current instruction.
func (b *builder) isSettled(v *ir.Var) bool {
	if !effect.Owns(b.body, v) || !b.effects.Registers[v.Index] {
		return false
	}
	first := b.at
	var room [8]ir.Value
	for at := b.at; at >= first; at-- {
		in := b.body.At(at)
		if at < b.at && in.Op == ir.Store && b.body.At(in.X).Var == v {
			return false
		}
		for _, operand := range in.AppendOperands(room[:0]) {
			first = min(first, operand)
		}
	}
	return true
}

// nodeForAll gives a node that has the labels of a value, whichever element it is.
func (b *builder) nodeForAll(v *operand) graph.Node {
	if v.elements == nil {
		return v.node
	}
	all := b.cells.NewNode(graph.Join)
	for _, one := range v.elements.each {
		b.edge(graph.Value, one.node, all)
	}
	return all
}
