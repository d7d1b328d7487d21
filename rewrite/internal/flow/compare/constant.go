package compare

// This file says whether a pointer leads to a constant: a literal, an entry of a constant table, or a parameter that only gets such.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
)

// Constants answers that for one program.
type Constants struct {
	program *track.Program
	bodies  []*ir.Body
	// calls has the calls of each function, and addressed those that are named in another way too. They are nil until they are needed.
	calls     map[*ir.Function][]ir.Point
	addressed map[*ir.Function]bool
	known     map[*ir.Var]bool
}

// NewConstants starts on the bodies of a whole program.
func NewConstants(program *track.Program, bodies []*ir.Body) *Constants {
	return &Constants{program: program, bodies: bodies, known: map[*ir.Var]bool{}}
}

// Is says whether a value, or the data that it leads to, is constant.
func (c *Constants) Is(body *ir.Body, v ir.Value) bool {
	switch in := body.At(v); {
	case in.Op == ir.Const:
		return true
	case in.Op == ir.Name:
		return c.isVariable(body, in.Var)
	case in.Op == ir.Select:
		return c.Is(body, in.X) && c.Is(body, in.Y)
	case in.Op == ir.Store:
		return c.Is(body, in.Y)
	case in.Op == ir.Call || in.X == 0:
		return false
	default:
		return c.Is(body, in.X)
	}
}

// OthersAre says whether a call has other text or bytes than one argument, and all of them are constant.
func (c *Constants) OthersAre(body *ir.Body, call *ir.Instr, but ir.Value) bool {
	others := slices.DeleteFunc(slices.Clone(call.Extra.Args), func(arg ir.Value) bool {
		t := body.At(arg).Type
		return arg == but || !t.Indirect() || t.Pointee().Kind != ir.Arithmetic && body.Uncast(arg).Op != ir.Ref && !track.IsBytes(t) || body.Uncast(arg).Is(ir.Known)
	})
	return len(others) > 0 && !slices.ContainsFunc(others, func(arg ir.Value) bool { return !c.Is(body, arg) })
}

func (c *Constants) isVariable(body *ir.Body, v *ir.Var) bool {
	if known, found := c.known[v]; found {
		return known
	}
	c.known[v] = true // for p = p + 1
	b := c.program.Of(body)
	var is bool
	switch {
	case !v.Secrecy().Empty():
	case v.OutlivesCall():
		is = v.Type.Element().Const || v.Type.Kind == ir.Array && v.Type.Element().Pointee().Const
	case b.IsRegister(v):
		is = (v.Storage != ir.Param || c.getsConstants(body, int(v.Index))) &&
			!slices.ContainsFunc(b.Stores(v), func(store ir.Value) bool { return !c.Is(body, body.At(store).Y) })
	default:
		is = v.Storage != ir.Param && !c.isWritten(b, v)
	}
	c.known[v] = is
	return is
}

// isWritten is false for the zeros in: char zeros[32] = {0}; memcmp(key, zeros, 32);
func (c *Constants) isWritten(b *track.Body, v *ir.Var) bool {
	isIn := func(p *track.Path) bool { return p != nil && p.Root() == v }
	for at := range b.Instrs {
		in := &b.Instrs[at]
		if in.Op == ir.Store && (isIn(b.Place(in.X)) && !c.Is(b.Body, in.Y) || isIn(b.Object(in.Y))) {
			return true
		}
		for i := 0; in.Op == ir.Call && i < len(in.Extra.Args); i++ {
			callee := b.Callee(in)
			clears := callee != nil && callee.Contract.Wipes(i)
			if isIn(b.Object(in.Extra.Args[i])) && !clears && c.program.Writes(b, in, i) != track.Leaves {
				return true
			}
		}
	}
	return false
}

func (c *Constants) getsConstants(body *ir.Body, param int) bool {
	if c.calls == nil {
		c.findCalls()
	}
	calls := c.calls[body.Func]
	return len(calls) > 0 && !c.addressed[body.Func] && !body.Func.CalledFromOutside && !slices.ContainsFunc(calls, func(call ir.Point) bool {
		args := call.Body.At(call.Instr).Extra.Args
		return param >= len(args) || !c.Is(call.Body, args[param])
	})
}

func (c *Constants) findCalls() {
	c.calls, c.addressed = map[*ir.Function][]ir.Point{}, map[*ir.Function]bool{}
	named := map[*ir.Function]int{}
	for _, b := range c.bodies {
		for at := range b.Instrs {
			if in := &b.Instrs[at]; in.Op == ir.Addr {
				named[in.Extra.Func]++
			} else if in.Op == ir.Call {
				c.calls[b.Callee(in)] = append(c.calls[b.Callee(in)], ir.Point{Body: b, Instr: ir.Value(at)})
			}
		}
	}
	for f, count := range named {
		c.addressed[f] = count > len(c.calls[f])
	}
}
