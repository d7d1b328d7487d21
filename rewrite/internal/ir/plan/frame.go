package plan

// This file has frames, and says which places are inferred in one.

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/steer"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

// Frame is a body under one set of options. A body has more than one where
// options are switched on function by function, and where constants steer it.
type Frame struct {
	Plan    *Plan
	Body    *ir.Body
	Options annot.Options
	// Number counts the frames of a plan from 0, and Group indexes Plan.Groups. Frames that call each other have the same Cycle.
	Number, Group, Cycle int
	// Entered says that its unannotated parameters and result are inferred.
	Entered bool
	// Root says that it runs other than by a direct call from another frame.
	Root bool
	// Entry says that it is entered, and must also pass as it is declared.
	Entry bool
	// Labelled says that it mentions an annotation, and LeadsToLabel that it, or something that it calls, does.
	Labelled, LeadsToLabel bool
	// Recursive says that it lies on a cycle of calls, and Merged that its own group calls it.
	// Cut says that it may be called by earlier groups.
	Recursive, Merged, Cut bool
	// Named counts the places in other frames that call it or take its address.
	Named int

	// Choice is what the constants of its calls decide, or nil. Unused says that every call goes to a frame with one instead.
	Choice *steer.Choice
	Unused bool

	callees []*Frame
	general *Frame
	// steered has the calls that go to a frame with a choice.
	steered map[steer.Call]*Frame
}

// Enters says whether calls from here are followed into a function's body.
func (f *Frame) Enters(callee *ir.Function) bool {
	return f.Options.Has(annot.Infer) && f.Plan.Enters(callee)
}

// Callees gives the frames that a call from here enters.
func (f *Frame) Callees(callee *ir.Function) []*Frame {
	if !f.Enters(callee) {
		return nil
	}
	frames := make([]*Frame, len(callee.Bodies))
	for i, b := range callee.Bodies {
		frames[i] = f.Plan.frames[frameKey{b, true, (f.Options | b.Options) &^ annot.Body}]
	}
	return frames
}

// Declared gives the frame in which a body is checked against its annotations, or nil.
func (p *Plan) Declared(b *ir.Body) *Frame { return p.frames[frameKey{b, false, b.Options}] }

// Entered gives the frame in which a body is inferred under its own options, or nil.
func (p *Plan) Entered(b *ir.Body) *Frame {
	return p.frames[frameKey{b, true, b.Options &^ annot.Body}]
}

// Contract is that of the frame's function, or nil at file scope.
func (f *Frame) Contract() *ir.Contract {
	if f.Body.Func == nil {
		return nil
	}
	return f.Body.Func.Contract
}

// Trusted says that the body is not checked against its own annotations.
func (f *Frame) Trusted() bool {
	c := f.Contract()
	return c != nil && c.Annotated() && !f.Entered && (c.By == nil || !f.Body.Options.Has(annot.Body))
}

// Open says whether a slot of an entered function takes the labels that reach it.
func Open(s *ir.Slot) bool {
	return s.Accepted == nil && s.Own.Plain() && !s.Fills && (s.Contract == nil || !s.Contract.Annotated())
}

// InfersResult says whether the result has the labels of what is returned.
func (f *Frame) InfersResult() bool { return f.Entered && Open(f.Contract().Result) }

// infersLocals says whether unannotated locals take the secrecy that they need.
func (f *Frame) infersLocals() bool {
	// No annotation could name the secrecy of "any" for a local to hold it.
	c := f.Contract()
	return f.Options.Has(annot.Infer) || f.Options.Has(annot.Body) && c != nil && c.By != nil && c.TakesAny()
}

// Infers says whether a variable takes the secrecy that reaches it.
func (f *Frame) Infers(v *ir.Var) bool {
	if v.Annotated || v.Policy.HasSteps() || len(v.Parts) > 0 || v.Contract != nil && v.Contract.Annotated() {
		return false
	}
	switch {
	case v.Global():
		return f.Plan.Whole && (v.Defined || f.Plan.Partial && !v.System || f.keepsOutsideGlobal(v))
	case v.Storage == ir.Temporary:
		return f.Body.Func != nil && v.Policy.Endorsed.Empty() || f.Plan.Whole
	case !f.IsParam(v):
		return f.infersLocals()
	}
	slot := f.Contract().Param(int(v.Index))
	if f.Entered {
		return Open(slot)
	}
	// The parameter can be used as a local. What it points to is the caller's, and keeps its label.
	return f.infersLocals() && !v.Labelled() && slot.Accepted == nil && f.Inside(slot).Plain() &&
		!v.Type.IsCode() && (v.Type.Kind == ir.Pointer || !v.Type.HoldsPointer())
}

// KnowsTargets says whether calls through a global are followed to the functions of its initialiser.
func (f *Frame) KnowsTargets(v *ir.Var) bool {
	return v.Sealed && !f.Plan.Whole && !v.Annotated && f.Options.Has(annot.Infer)
}

// IsParam says whether a variable is a parameter of this body, and not of one around it.
func (f *Frame) IsParam(v *ir.Var) bool {
	return v.Storage == ir.Param && int(v.Index) < f.Body.Params && f.Body.Locals[v.Index] == v
}

// Inside is what a parameter's annotation makes it in the body.
func (f *Frame) Inside(slot *ir.Slot) policy.Value {
	var v policy.Value
	switch {
	case f.Trusted() && slot.Accepted != nil:
		v.Loose = slot.Mentions.Minus(slot.Policy.Mentions())
	case f.Trusted():
	case slot.Accepted != nil:
		v = policy.In(slot.Accepted.Inside())
		fallthrough
	default:
		v.Secrecy = v.Secrecy.Union(f.Contract().StandIns(slot))
	}
	return v
}

// InsideBy is the annotation that Inside comes from.
func (f *Frame) InsideBy(slot *ir.Slot) *ir.Annotation {
	return cmp.Or(slot.AcceptedBy, f.Contract().By)
}

// Counts stands for the secrecy of numbers that are taken as "any". It must not
// leak, but such a number is most often a size, and may be branched on.
func (f *Frame) Counts() policy.Set {
	var names policy.Set
	if c := f.Contract(); c != nil && !f.Trusted() {
		for _, slot := range c.Params {
			if slot.Type != nil && !slot.Type.Address() && !slot.Source {
				names = names.Union(slot.StandIn())
			}
		}
	}
	return names
}

// InfersAnything says whether the frame has an inferred place.
func (f *Frame) InfersAnything() bool {
	return f.infersLocals() || slices.ContainsFunc(f.Body.Locals, f.Infers)
}

// FollowsCallback says whether a slot is the function of a calls directive, or one of its arguments, and inference follows that call.
func (f *Frame) FollowsCallback(callee *ir.Contract, slot *ir.Slot) bool {
	return f.Options.Has(annot.Infer) && callee.CallsBack(slot.Number)
}
