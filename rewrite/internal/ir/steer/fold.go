package steer

import (
	"maps"
	"math"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// This file works out the values of a body for some constant parameters. It knows only the
// numbers from 0 to the greatest int, which mean the same in every type that holds them.

const unknown = -1

// parameters is a set of the first 64 parameters.
type parameters uint64

func (s parameters) has(i int) bool { return s&(1<<i) != 0 }

// body is a body, and what is known of it under any constants.
type body struct {
	*ir.Body
	// steering are the parameters that decide something.
	steering parameters
	// constant marks, by local, the numbers that are never changed once they are set.
	constant    []bool
	live        []bool
	byConstants map[string]*Choice
	byOutcome   map[string]*Choice
}

func (t *Table) bodyOf(of *ir.Body) *body {
	if t.bodies[of] != nil || t.depth >= maxDepth {
		return t.bodies[of]
	}
	b := &body{Body: of, constant: constantLocals(of)}
	t.bodies[of] = b
	t.depth++
	b.steering = t.steeringOf(b)
	t.depth--
	if b.steering != 0 {
		b.live, b.byConstants, b.byOutcome = of.Paths().Live, map[string]*Choice{}, map[string]*Choice{}
	}
	return b
}

// localAt gives the index of the local that a place is, or -1.
func localAt(b *ir.Body, place ir.Value) int32 {
	if in := b.At(place); in.NamesLocal() && int(in.Var.Index) < len(b.Locals) && b.Locals[in.Var.Index] == in.Var {
		return in.Var.Index
	}
	return -1
}

func constantLocals(b *ir.Body) []bool {
	changes := make([]int, len(b.Locals))
	for i := range b.Instrs {
		in := &b.Instrs[i]
		switch local := localAt(b, in.X); {
		case local < 0:
		case in.Op == ir.Store && int(local) >= b.Params:
			changes[local]++
		case in.Op != ir.Load:
			changes[local] += 2
		}
	}
	constant := make([]bool, len(b.Locals))
	for i, v := range b.Locals {
		constant[i] = changes[i] <= 1 && v.Type.Kind == ir.Arithmetic
	}
	return constant
}

// steeringOf finds the parameters from which a branch, an index or a steering argument is computed, with constants alone.
func (t *Table) steeringOf(b *body) (steering parameters) {
	if !slices.Contains(b.constant[:b.Params], true) {
		return 0
	}
	from, ofLocal := make([]parameters, len(b.Instrs)), make([]parameters, len(b.Locals))
	for i := range b.Params {
		ofLocal[i] = 1 << i
	}
	folds := func(v ir.Value) bool { return v == 0 || from[v] != 0 || b.At(v).Op == ir.Const }
	for at := range b.Instrs {
		in := &b.Instrs[at]
		switch local := localAt(b.Body, in.X); {
		case local >= 0 && b.constant[local] && in.Op == ir.Load:
			from[at] = ofLocal[local]
		case local >= 0 && b.constant[local] && in.Op == ir.Store:
			ofLocal[local] = from[in.Y]
		case (in.Op == ir.Convert || in.Op == ir.Compute) && folds(in.X) && folds(in.Y):
			from[at] = from[in.X] | from[in.Y]
		case in.Op == ir.Branch:
			steering |= from[in.X]
		case in.Op == ir.Offset && ArrayOf(b.Body, in.X) != nil:
			steering |= from[in.Y]
		case in.Op == ir.Call:
			steering |= t.handedOn(b, in, from)
		}
	}
	return steering
}

func (t *Table) handedOn(b *body, call *ir.Instr, from []parameters) (steering parameters) {
	for i, arg := range call.Extra.Args {
		if from[arg] == 0 {
			continue
		}
		for _, f := range t.callees(b.Body, call) {
			if callee := t.entered(f); callee != nil && callee.steering.has(i) {
				steering |= from[arg]
			}
		}
	}
	return steering
}

func literal(in *ir.Instr) int64 {
	if in.Op != ir.Const || !in.Is(ir.Known) {
		return unknown
	}
	return converted(in.Int, in.Type)
}

// converted gives a number if the type holds it.
func converted(n int64, t *ir.Type) int64 {
	greatest := int64(math.MaxInt32)
	switch {
	case t.Kind != ir.Arithmetic || t.Number == ir.Float:
		return unknown
	case t.Number == ir.Bool:
		greatest = 1
	case t.Size == 1:
		greatest = math.MaxInt8
	case t.Size == 2:
		greatest = math.MaxInt16
	}
	if n < 0 || n > greatest {
		return unknown
	}
	return n
}

// fold gives the value of each instruction.
func (b *body) fold(constants []int64) []int64 {
	values, ofLocal := make([]int64, len(b.Instrs)), slices.Repeat([]int64{unknown}, len(b.Locals))
	copy(ofLocal, constants)
	for at := range b.Instrs {
		in := &b.Instrs[at]
		n := literal(in)
		switch local := localAt(b.Body, in.X); {
		case local >= 0 && b.constant[local] && in.Op == ir.Load:
			n = ofLocal[local]
		case local >= 0 && b.constant[local] && in.Op == ir.Store:
			ofLocal[local] = converted(values[in.Y], b.Locals[local].Type)
		case in.Op == ir.Convert:
			n = values[in.X]
		case in.Op == ir.Compute && values[in.X] != unknown && (in.Y == 0 || values[in.Y] != unknown):
			n = compute(in, values[in.X], values[in.Y])
		}
		values[at] = converted(n, in.Type)
	}
	return values
}

func compute(in *ir.Instr, x, y int64) int64 {
	switch op := in.Operator; {
	case op == ir.Same:
		return x
	case op == ir.Not:
		return truth(x == 0)
	case op == ir.Compare:
		return truth(annot.Condition{Relation: in.Relation, Value: y}.Holds(x))
	case op == ir.Add:
		return x + y
	case op == ir.Subtract:
		return x - y
	case op == ir.Multiply:
		return x * y
	case op == ir.And:
		return x & y
	case op == ir.Right:
		return x >> y
	case op == ir.Divide && y != 0:
		return x / y
	case op == ir.Modulo && y != 0:
		return x % y
	}
	return unknown
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// branchesTaken gives the successor of each block whose branch has a known value, if control can get there.
func (b *body) branchesTaken(values []int64) map[int32]int {
	taken := map[int32]int{}
	for i, block := range b.Blocks {
		if branch := b.At(block.End - 1); block.End > block.Start && block.Exit == ir.ToAny && branch.Op == ir.Branch && values[branch.X] != unknown {
			if successor := b.successorFor(branch, values[branch.X]); successor >= 0 {
				taken[int32(i)] = successor
			}
		}
	}
	live := b.PathsTaking(taken).Live
	maps.DeleteFunc(taken, func(block int32, _ int) bool { return !live[block] })
	return taken
}

// successorFor is -1 if it cannot be told.
func (b *body) successorFor(branch *ir.Instr, n int64) int {
	if branch.Extra == nil {
		return int(truth(n == 0))
	}
	for i, label := range branch.Extra.Cases {
		switch in := b.At(label); {
		case label == 0:
		case !in.Is(ir.Known) || in.Is(ir.Ranges):
			return -1
		case in.Int == n:
			return i
		}
	}
	return slices.Index(branch.Extra.Cases, 0)
}

// losesCode says whether some block that moves data is not among the live ones. One that only returns a constant moves none.
func (b *body) losesCode(live []bool) bool {
	for i, block := range b.Blocks {
		if b.live[i] && !live[i] && slices.ContainsFunc(b.Instrs[block.Start:block.End], func(in ir.Instr) bool {
			return in.Op == ir.Load || in.Op == ir.Ref || in.Op == ir.Call
		}) {
			return true
		}
	}
	return false
}
