// Package track follows one object through one body, for the checks that ask what has happened to it on a path.
// It names objects by their access paths, and knows no aliases but a local pointer that always leads to the same one.
// So it finds faults and proves nothing: an object that is also reached another way may be missed.
package track

// This file names the objects.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Path is a variable, or something that is reached from one. Equal paths of one body are the same pointer.
// All the numbers in an array have the path of the array.
type Path struct {
	// Parent is nil for a variable.
	Parent *Path
	Var    *ir.Var
	// Field is set for parent.field, and Behind for *parent. Otherwise it is the element parent[Index + Offset].
	Field  *ir.Field
	Behind bool
	Index  *ir.Var
	Offset int64
}

// Root is the variable that the path starts from.
func (p *Path) Root() *ir.Var {
	for p.Parent != nil {
		p = p.Parent
	}
	return p.Var
}

// Within says whether p is outer or a part of it, with no pointer in between.
func (p *Path) Within(outer *Path) bool {
	for p != nil && p != outer && !p.Behind {
		p = p.Parent
	}
	return p != nil && p == outer
}

// Overlaps says whether one of two paths lies within the other.
func (p *Path) Overlaps(other *Path) bool { return p.Within(other) || other.Within(p) }

// DependsOn says whether a store to a place makes p name another object.
func (p *Path) DependsOn(place *Path) bool {
	for ; p != nil && place != nil; p = p.Parent {
		if p.Behind && p.Parent.Within(place) || p.Index != nil && p.Index == place.Var {
			return true
		}
	}
	return false
}

// IsInVariable says that no pointer leads to the object.
func (p *Path) IsInVariable() bool {
	for ; p != nil; p = p.Parent {
		if p.Behind {
			return false
		}
	}
	return true
}

// Decl is the last variable or member on the path.
func (p *Path) Decl() *ir.Decl {
	for p.Field == nil && p.Var == nil {
		p = p.Parent
	}
	if p.Field != nil {
		return &p.Field.Decl
	}
	return &p.Var.Decl
}

// Secrecy gives the names that an annotation puts on the object, that annotation and what it stands on.
func (p *Path) Secrecy() (policy.Set, *ir.Annotation, *ir.Decl) {
	fields := map[*ir.Field]bool{}
	for ; p != nil; p = p.Parent {
		if p.Field == nil && p.Var == nil {
			continue
		}
		d := p.Decl()
		if !d.Policy.Secrecy.Empty() {
			return d.Policy.Secrecy, d.LabelledBy, d
		}
		for _, part := range d.Parts {
			if last := part.Path[len(part.Path)-1]; fields[last] && !part.Policy.Secrecy.Empty() {
				return part.Policy.Secrecy, part.By, &last.Decl
			}
		}
		fields[p.Field] = true
	}
	return policy.Set{}, nil, nil
}

// String spells the variable and the members, as in "session.key".
func (p *Path) String() string {
	switch {
	case p.Parent == nil:
		return p.Var.Name
	case p.Field != nil && p.Field.Name != "":
		return p.Parent.String() + "." + p.Field.Name
	}
	return p.Parent.String()
}

func (b *Body) intern(p Path) *Path {
	if p.Parent == nil && p.Var == nil {
		return nil
	}
	known := b.paths[p]
	if known == nil {
		known = new(p)
		b.paths[p] = known
	}
	return known
}

// Behind gives the object that the pointer in a place leads to. It is nil for nil.
func (b *Body) Behind(pointer *Path) *Path { return b.intern(Path{Parent: pointer, Behind: true}) }

// BehindParam gives the object that a parameter leads to.
func (b *Body) BehindParam(i int) *Path { return b.Behind(b.intern(Path{Var: b.Locals[i]})) }

// ParamOf gives the number of the parameter that a path starts from, or -1.
func (b *Body) ParamOf(p *Path) int {
	if v := p.Root(); v.Storage == ir.Param && int(v.Index) < b.Params && b.Locals[v.Index] == v {
		return int(v.Index)
	}
	return -1
}

// Rebase gives the path that leads from onto as p does from base, which may be another body's. It is nil if p does not go through base.
func (b *Body) Rebase(p, base, onto *Path) *Path {
	switch {
	case p == base:
		return onto
	case p.Parent == nil:
		return nil
	}
	step := *p
	step.Parent = b.Rebase(p.Parent, base, onto)
	return b.intern(step)
}

// Place gives the path of a place, or nil if it has none.
func (b *Body) Place(v ir.Value) *Path {
	if b.places == nil {
		b.places = make([]*Path, len(b.Instrs))
	}
	if b.places[v] == nil {
		b.places[v] = b.findPlace(v)
	}
	return b.places[v]
}

func (b *Body) findPlace(v ir.Value) *Path {
	switch in := b.At(v); {
	case in.Op == ir.Name:
		return b.intern(Path{Var: in.Var})
	case in.Op == ir.Member && in.Field != nil:
		return b.intern(Path{Parent: b.Place(in.X), Field: in.Field})
	case in.Op == ir.Member:
		return b.Place(in.X)
	case in.Op != ir.Deref:
		return nil
	case in.Type.Kind != ir.Arithmetic && b.Uncast(in.X).Op == ir.Offset:
		return b.element(b.Uncast(in.X))
	default:
		target, _ := b.Target(in.X)
		return target
	}
}

// element is for argv[i + 1], whose elements are no numbers.
func (b *Body) element(offset *ir.Instr) *Path {
	array, moved := b.Target(offset.X)
	step, index := Path{Parent: array}, b.Uncast(offset.Y)
	if index.Op == ir.Compute && index.Operator == ir.Add && b.Uncast(index.Y).Is(ir.Known) {
		step.Offset, index = b.Uncast(index.Y).Int, b.Uncast(index.X)
	}
	switch {
	case moved:
		return nil
	case index.Is(ir.Known):
		step.Offset += index.Int
	case (index.Op == ir.Load || index.Op == ir.Store) && b.At(index.X).Op == ir.Name:
		step.Index = b.At(index.X).Var
	default:
		return nil
	}
	return b.intern(step)
}

// Target gives the object that a pointer leads to, or nil, and says whether it may point past its start.
func (b *Body) Target(pointer ir.Value) (object *Path, moved bool) {
	switch in := b.Uncast(pointer); {
	case in.Op == ir.Ref:
		place := b.At(in.X)
		if place.Op == ir.Deref && place.Type.Kind == ir.Arithmetic {
			return b.Target(place.X)
		}
		return b.Place(in.X), false
	case (in.Op == ir.Load || in.Op == ir.Store) && in.Type.Kind == ir.Pointer:
		return b.Behind(b.Place(in.X)), false
	case in.Op == ir.Offset:
		object, moved = b.Target(in.X)
		by := b.Uncast(in.Y)
		return object, moved || !by.Is(ir.Known) || by.Int != 0
	case in.Op == ir.Compute && (in.Operator == ir.Was || in.Operator == ir.Given):
		return b.Target(in.X)
	}
	return nil, false
}
