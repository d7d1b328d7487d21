package flow

// This file has variables: their declared labels, and how they are read.

import (
	"flowcc/rewrite/internal/annot"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/policy"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// entity is something that a message can name and a user can annotate.
type entity struct {
	name string
	// at is its name in its declaration, or lex.None.
	at lex.Index
	// by is its annotation, if it has one.
	by *annot.Directive
}

// variable is a global, a local of one copy of a function, or a temporary.
type variable struct {
	obj *sema.Object // nil for a temporary
	// declared is the variable as its annotations describe it.
	declared value
	// annotated says that its label was written, by itself or on its type.
	annotated bool
	// inferred says that its secrecy rises to fit what is stored; shape holds it.
	inferred bool
	shape    *shape
	// shallower is how much less deep than maxDepth its members are told apart.
	shallower int
	// followed says that its endorsements and stage are known at each statement.
	followed bool
	// group holds the followed pointers that may point to the same data.
	group []*variable
	// borrowed marks a pointer that was copied from a place that is not followed.
	borrowed bool
	// reassigned marks a parameter that no longer holds its argument.
	reassigned bool
	// readIn is the number of the last pass that read it.
	readIn int
	// raw marks a void * that was given secret data other than a view of a struct.
	raw bool
	// scratch marks a temporary whose rising calls for no further pass.
	scratch bool
}

// described is the value of a place with these annotations.
func (a *analysis) described(name string, at lex.Index, t *sema.Type, notes sema.Notes) value {
	v := value{typ: t, Value: policy.In(notes.Policy), entity: &entity{name, at, notes.First()}}
	if notes.At != nil {
		v.origins = labelledAt(name, notes.Policy, notes.At)
	}
	for _, part := range notes.Parts {
		why := labelledAt(name+"."+part.Path[len(part.Path)-1].Name, part.Policy, part.At)
		v.parts = join(v.parts, under(part.Path, &shape{Policy: part.Policy, why: why}))
	}
	if isCode(t) {
		v.callees = []*sema.Contract{a.PointerContract(notes.Terms, t)}
	}
	if t.End().Kind == sema.Void && !notes.Policy.Secrecy.Empty() {
		v.flags |= untyped
	}
	return v
}

func (a *analysis) newVariable(o *sema.Object) *variable {
	notes := a.NotesOf(a.OwnNotes(o), o.Type)
	return &variable{obj: o, declared: a.described(o.Name, o.At, o.Type, notes), annotated: notes.Labels()}
}

// temporary makes an inferred variable that the source has no name for.
func temporary(name string, t *sema.Type) *variable {
	x := &variable{declared: value{typ: t, entity: &entity{name: name, at: lex.None}}}
	x.infer()
	return x
}

func (x *variable) infer() {
	x.inferred, x.declared.callees = true, nil
	x.settle()
}

// settle gives the variable's values a way back to it, if stores can change it.
func (x *variable) settle() {
	if x.inferred || x.followed {
		x.declared.homes = []home{{v: x, declared: x.declared.typ}}
	}
}

// variable gives the variable that an object is in the current copy of a function.
func (c *checker) variable(o *sema.Object) *variable {
	if !o.Local() || o.Static {
		if c.statics[o] == nil {
			c.statics[o] = c.newLocalOrGlobal(o)
		}
		return c.statics[o]
	}
	if c.inst.locals[o.Index] == nil {
		c.inst.locals[o.Index] = c.newLocalOrGlobal(o)
	}
	return c.inst.locals[o.Index]
}

func (c *checker) newLocalOrGlobal(o *sema.Object) *variable {
	x := c.newVariable(o)
	if !o.Local() {
		return x
	}
	x.followed = !o.Escapes
	x.declared.Loose = o.Released
	if o.Type.VaList {
		x.declared.Value, x.declared.origins = c.frame.variadic, c.inst.context.rest.why
	}
	if (o.Temporary || c.inst.infersLocals) && !o.Param && mayInfer(x, o.Notes) {
		x.infer()
	}
	x.settle()
	return x
}

// mayInfer says whether nothing that is written about a local fixes its label.
func mayInfer(x *variable, own sema.Notes) bool {
	d := &x.declared
	return own.First() == nil && !d.HasSteps() && d.parts == nil && (d.callees == nil || !d.callees[0].Annotated())
}

// place is the variable without what is known of it at this statement.
func (x *variable) place() value {
	v := x.declared
	x.addInferred(&v)
	return v
}

func (x *variable) addInferred(v *value) {
	if x.inferred {
		v.apply(x.shape)
	}
	if x.raw {
		v.flags &^= untyped
	}
}

// read is the variable at this statement.
func (c *checker) read(x *variable) value {
	x.readIn = c.number
	return c.peek(x)
}

// peek is read for a use that does not depend on the inferred labels.
func (c *checker) peek(x *variable) value {
	v := x.declared
	if x.followed {
		if known := c.state.get(x); known != nil {
			v.setPaths(known.paths)
			v.demoteNull()
			v.origins = concat(known.origins, v.origins)
		}
	}
	x.addInferred(&v)
	return v
}

// demoteNull sees to a pointer that is null on some path. There it has any
// secrecy that is wanted, but the variable is no constant.
func (v *value) demoteNull() {
	if !v.Constant {
		return
	}
	if v.editable() > 1 {
		v.Value, v.others[0] = v.others[0], v.Value
	}
	v.Constant = false
}

func (c *checker) ident(e *syntax.Ident) value {
	o := c.ObjectOf(e)
	c.visited[e.First] = true
	switch o.Class {
	case sema.Func:
		v := constant(o.Type)
		v.callees, v.root = c.calleesOf(o), e.First
		return v
	case sema.Variable:
		v := c.read(c.variable(o))
		v.root = e.First
		if o.Init != nil {
			c.addKnownTargets(&v, o)
		}
		return v
	}
	return constant(o.Type)
}

func (a *analysis) calleesOf(f *sema.Object) []*sema.Contract {
	if a.functions[f] == nil {
		a.functions[f] = []*sema.Contract{a.ContractOf(f)}
	}
	return a.functions[f]
}
