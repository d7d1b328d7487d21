package typestate

// This file has the variables that are followed, their members and their aliases.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Var is a variable or a member of one. A State tells of it once a Scope follows it.
type Var struct {
	Decl *ir.Decl
	// Declared is its value where a State has no binding. It is a pointer, since
	// a parameter's is settled only after the variable has been made.
	Declared *policy.Value
	// Annotated says that its label was written, on itself or on its type.
	Annotated bool
	// Inferred says that it takes any secrecy.
	Inferred bool
	// HoldsStatus marks a local whose bindings have a Correlation: int err = vet(p);
	HoldsStatus bool
	// UnseenAliases marks a pointer that was copied from a place that is not followed: c = conn->cipher;
	UnseenAliases bool

	scope *Scope
	// number is its key in a State. It is 0 unless it is followed.
	number int
	// parent is the variable that a member lies in, and members are those of its own that are followed.
	parent  *Var
	field   *ir.Field
	members []*Var
	// aliasClass has the followed pointers that may point to the same data. It is nil if there is no other.
	aliasClass []*Var
	// correlated says that some Correlation may speak of it.
	correlated bool
}

// Scope numbers the followed variables of one function.
type Scope struct {
	// HistoryMatters says whether some parameter asks if data of a type is tracked, or constant. If it is nil, any may.
	HistoryMatters func(*ir.Type) bool
	count          int
}

// Follow lets states tell of a variable.
func (s *Scope) Follow(x *Var) {
	s.count++
	x.scope, x.number = s, s.count
}

// Followed says whether the typestate of the variable is known at each statement.
func (x *Var) Followed() bool { return x.number > 0 }

// Name spells the variable for a message, as "conn.cipher".
func (x *Var) Name() string {
	if x.parent == nil {
		return x.Decl.Name
	}
	return x.parent.Name() + "." + x.Decl.Name
}

// Field is the member that x is, or nil for a whole variable.
func (x *Var) Field() *ir.Field { return x.field }

// Outermost is the whole variable that x is or lies in.
func (x *Var) Outermost() *Var {
	for x.parent != nil {
		x = x.parent
	}
	return x
}

// plain is how every member counts as declared. Its own labels are in the shape of its struct. It is never changed.
var plain policy.Value

// Member gives x.f or x->f of a followed variable, and follows that from now on.
func (x *Var) Member(f *ir.Field) *Var {
	if known := x.knownMember(f); known != nil {
		return known
	}
	member := &Var{Decl: &f.Decl, Declared: &plain, Inferred: x.Inferred, parent: x, field: f}
	x.scope.Follow(member)
	x.members = append(x.members, member)
	return member
}

func (x *Var) knownMember(f *ir.Field) *Var {
	for _, m := range x.members {
		if m.field == f {
			return m
		}
	}
	return nil
}

// Unify notes that two followed variables may name the same data, as after p = q. That holds for the whole function.
func Unify(x, y *Var) {
	if x == y || slices.Contains(x.aliasClass, y) {
		return
	}
	class := slices.Concat(x.aliases(), y.aliases())
	for _, alias := range class {
		alias.aliasClass = class
	}
}

// aliases has x, and all that it was unified with.
func (x *Var) aliases() []*Var {
	if x.aliasClass == nil {
		return []*Var{x}
	}
	return x.aliasClass
}

// throughAliases has x as it is reached through each alias of its outermost variable: p->a and q->a, after p = q.
func (x *Var) throughAliases() []*Var {
	if x.parent == nil {
		return x.aliases()
	}
	var same []*Var
	for _, parent := range x.parent.throughAliases() {
		if m := parent.knownMember(x.field); m != nil {
			same = append(same, m)
		}
	}
	return same
}
