package typing

// This file keeps what is known of the instructions of a body, for as long as a later one can use it.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// table holds the values of one stretch of a body. No instruction has an operand in an earlier
// stretch, so a function of many statements needs no more room than its longest one.
type table struct {
	// starts marks the first instruction of each stretch.
	starts []bool
	// slots has the absent operand, 0, and then the values from first on.
	slots []value
	first ir.Value
}

// reset readies the table for a body, in the room that it had for the last one.
func (t *table) reset(body *ir.Body) {
	count := len(body.Instrs)
	t.starts = slices.Grow(t.starts[:0], count)[:count]
	// Going backwards, earliest is the first value that the rest of the body uses.
	earliest, end, longest := ir.Value(count), ir.Value(count), ir.Value(0)
	var operands []ir.Value
	for v := end - 1; v >= 0; v-- {
		operands = body.At(v).AppendOperands(operands[:0])
		for _, operand := range operands {
			earliest = min(earliest, operand)
		}
		t.starts[v] = earliest >= v
		if t.starts[v] {
			longest, end = max(longest, end-v), v
		}
	}
	t.slots = slices.Grow(t.slots[:0], int(longest)+1)[:longest+1]
}

// set records the value of an instruction. A pass calls it for each, in order.
func (t *table) set(v ir.Value, known value) {
	if t.starts[v] {
		t.first = v
	}
	*t.at(v) = known
}

// at gives the value of an operand of the current instruction, or of one of its operands.
func (t *table) at(v ir.Value) *value {
	if v == 0 {
		return &t.slots[0]
	}
	return &t.slots[1:][v-t.first]
}
