package flow

// This file follows a pointer from a member of an inferred local back to the
// struct around it.

import (
	"slices"

	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/sema"
)

// climb moves from a member back to the struct r around it, as container_of does.
func (v *value) climb(r *sema.Record) {
	if len(v.homes) != 1 {
		return
	}
	h := v.homes[0]
	for i, f := range slices.Backward(h.path) {
		if f.Type.Element().Kind == sema.Pointer {
			return
		}
		if f.Owner == r {
			h.path = h.path[:i]
			v.homes, v.parts = []home{h}, h.v.shape.at(h.path)
			return
		}
	}
}

// widen makes a pointer to a member a view of the whole struct, if some code
// gets back to that. Once the pointer is stored, climb could not find the way.
func (v *value) widen() {
	if !v.typ.Indirect() || !slices.ContainsFunc(v.homes, home.leadsOut) {
		return
	}
	v.homes, v.parts = slices.Clone(v.homes), nil
	for i := range v.homes {
		h := &v.homes[i]
		for h.leadsOut() {
			h.path = h.path[:len(h.path)-1]
		}
		v.parts = join(v.parts, h.v.shape.at(h.path))
	}
}

func (h home) leadsOut() bool {
	n := len(h.path)
	return n > 0 && h.path[n-1].LeadsOut && h.path[n-1].Type.Element().Kind != sema.Pointer
}

// outOfView says whether a member is only in a view of r because it was widened.
func (a *analysis) outOfView(f *sema.Field, r *sema.Record) bool {
	return a.Anywhere.Has(annot.Infer) && f.Beside(r) && a.field(f).entity.by == nil
}
