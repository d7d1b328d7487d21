package typing

// This file has variables: their declared labels, and what they are in a state.

import (
	"flowcc/rewrite/internal/declared/typing/trail"
	"flowcc/rewrite/internal/declared/typing/typestate"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
)

// variable is a global, or a local of one instance.
type variable struct {
	typestate.Var
	of *ir.Var
	// declared is the variable as its annotations describe it. Var.Declared points into it.
	declared value
	// reassigned marks a parameter that no longer holds its argument: p = q.
	reassigned bool
	// moved marks one that may have been changed at all: p = q, or p++.
	moved bool
}

// variables makes the variables that one instance names, as it meets them.
type variables struct {
	frame *plan.Frame
	// locals is indexed as the body's are. An entry is nil until it is met.
	locals []*variable
	// globals is the same for all instances. It also has the locals that a nested function uses.
	globals map[*ir.Var]*variable
	// statuses are the locals that get a correlation.
	statuses map[*ir.Var]bool
	scope    typestate.Scope
}

// of gives the variable of a declaration. A local is followed if its address is used only as an argument.
func (vs *variables) of(v *ir.Var) *variable {
	isLocal := !v.Global() && int(v.Index) < len(vs.locals) && vs.frame.Body.Locals[v.Index] == v
	if !isLocal {
		if vs.globals[v] == nil {
			vs.globals[v] = vs.newVariable(v)
		}
		return vs.globals[v]
	}
	if known := vs.locals[v.Index]; known != nil {
		return known
	}
	x := vs.newVariable(v)
	vs.locals[v.Index] = x
	if v.Captured {
		vs.globals[v] = x
	} else if !v.Escapes {
		vs.scope.Follow(&x.Var)
		x.HoldsStatus = vs.statuses[v]
		x.declared.bases = []*typestate.Var{&x.Var}
	}
	return x
}

// parameter is of for a parameter, and says whether it is met for the first time.
func (vs *variables) parameter(v *ir.Var) (x *variable, isNew bool) {
	isNew = vs.locals[v.Index] == nil
	return vs.of(v), isNew
}

func (vs *variables) newVariable(v *ir.Var) *variable {
	frame := vs.frame
	x := &variable{of: v, declared: describe(&v.Decl)}
	x.Var = typestate.Var{Decl: &v.Decl, Declared: &x.declared.Value, Annotated: v.Labelled(), Inferred: frame.Infers(v)}
	if v.Release != nil {
		x.declared.Loose = v.Release.Declassify.Union(v.Release.Takes(frame.Plan.Secrets))
	}
	// va_list ap; has the label of the function's "...".
	isOwnList := v.Type.Number == ir.VaList && !v.Global() && !frame.IsParam(v)
	if contract := frame.Contract(); isOwnList && contract != nil {
		x.declared.Value = frame.Inside(contract.Rest)
		x.declared.trails = trail.FromAnnotation("...", x.declared.Policy, frame.InsideBy(contract.Rest))
	}
	if x.Inferred {
		x.declared.flags |= inGraph
		x.declared.markInferred()
	}
	return x
}

// read is the value of the variable in a state.
func (x *variable) read(s *typestate.State) value {
	v := x.declared
	if known := s.Lookup(&x.Var); known != nil {
		v.setPaths(known.Paths)
		demoteNull(&v)
		v.trails = known.Trails.Plus(v.trails)
		v.predicate.Correlation = known.Correlation
		if x.Inferred {
			v.callees = known.Callees
		}
	}
	if x.HoldsStatus {
		v.predicate.Subject = &x.Var
	}
	return v
}

// demoteNull sees to a pointer that is null on its first path: p = 0; if (c) p = key;
// There it has any secrecy that is wanted, but the variable is no constant.
func demoteNull(v *value) {
	if !v.Constant {
		return
	}
	if paths := v.paths(); len(paths) > 1 {
		paths[0], paths[1] = paths[1], paths[0]
		v.setPaths(paths)
	}
	v.Constant = false
}
