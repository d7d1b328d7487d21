package track

// This file holds what is found once for each body, and sees through local pointers.

import "flowcc/rewrite/internal/ir"

// Program has the bodies that have been looked at.
type Program struct {
	bodies map[*ir.Body]*Body
	writes map[parameter]Write
}

// NewProgram starts with none.
func NewProgram() *Program {
	return &Program{bodies: map[*ir.Body]*Body{}, writes: map[parameter]Write{}}
}

// Body is a body with its paths and loops.
type Body struct {
	*ir.Body
	paths map[Path]*Path
	// places has, by value, what Place has found.
	places []*Path
	// stores has the stores to each variable, and addressed the variables whose address is taken.
	stores    map[*ir.Var][]ir.Value
	addressed map[*ir.Var]bool
	aliases   map[*ir.Var]*Path
	// loops has the innermost loop of each block, and tested the places that some branch tests. They are nil until they are needed.
	loops  []*Loop
	tested map[*Path]bool
}

// Of gives a body's.
func (p *Program) Of(body *ir.Body) *Body {
	if known := p.bodies[body]; known != nil {
		return known
	}
	b := &Body{Body: body, paths: map[Path]*Path{}, stores: map[*ir.Var][]ir.Value{}, addressed: map[*ir.Var]bool{}, aliases: map[*ir.Var]*Path{}}
	for at := range body.Instrs {
		in := &body.Instrs[at]
		switch place := body.At(in.X); {
		case place.Op != ir.Name:
		case in.Op == ir.Store:
			b.stores[place.Var] = append(b.stores[place.Var], ir.Value(at))
		case in.Op == ir.Ref:
			b.addressed[place.Var] = true
		}
	}
	p.bodies[body] = b
	return b
}

// Stores lists the stores to a variable as a whole.
func (b *Body) Stores(v *ir.Var) []ir.Value { return b.stores[v] }

// IsRegister says that only those stores change a variable.
func (b *Body) IsRegister(v *ir.Var) bool {
	return v != nil && !v.OutlivesCall() && !b.addressed[v] && v.Type.Kind != ir.Composite
}

// Resolve gives the path of an object without the local pointers that always lead to the same one:
//
//	char *to = job->key; strcpy(to, text);     *to is *job->key
func (b *Body) Resolve(p *Path) *Path {
	if p == nil || p.Parent == nil {
		return p
	}
	if v := p.Parent.Var; p.Behind && v != nil && b.aliasOf(v) != nil {
		return b.aliasOf(v)
	}
	step := *p
	step.Parent = b.Resolve(p.Parent)
	return b.intern(step)
}

// Object is Target and Resolve in one.
func (b *Body) Object(pointer ir.Value) *Path {
	target, _ := b.Target(pointer)
	return b.Resolve(target)
}

func (b *Body) aliasOf(v *ir.Var) *Path {
	if known, found := b.aliases[v]; found || !b.IsRegister(v) || v.Storage == ir.Param {
		return known
	}
	b.aliases[v] = nil
	var only *Path
	for _, store := range b.stores[v] {
		value := b.At(store).Y
		if b.Uncast(value).Op == ir.Const {
			continue
		}
		target := b.Object(b.searchedIn(value))
		switch {
		case target != nil && target.Behind && target.Parent.Var == v: // p++
		case target == nil || only != nil && target != only || target.Root() == v:
			return nil
		default:
			only = target
		}
	}
	b.aliases[v] = only
	return only
}

// searchedIn gives line for strchr(line, ':') + 1, and any other value as it is.
func (b *Body) searchedIn(v ir.Value) ir.Value {
	in := b.Uncast(v)
	if in.Op == ir.Offset {
		in = b.Uncast(in.X)
	}
	if in.Op != ir.Call || b.Callee(in) == nil {
		return v
	}
	for i, arg := range in.Extra.Args {
		if b.Callee(in).Contract.Param(i).Points && b.At(arg).Type.Pointee().Kind != ir.Pointer {
			return b.searchedIn(arg)
		}
	}
	return v
}

// IsBytes says whether a type is a pointer to text or bytes.
func IsBytes(t *ir.Type) bool {
	return t.Indirect() && (t.Pointee().Kind == ir.Void || t.Pointee().Kind == ir.Arithmetic && t.Pointee().Size <= 1)
}
