package audit

// This file finds where plain data is copied or decoded into an annotated secret.
// Up to there nothing protects it, so it may have been logged already.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/flow/summary"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

type entranceKey struct {
	body   *ir.Body
	at     ir.Value
	source string
}

func (s *survey) storeEnters(f *plan.Frame, at ir.Value) {
	in := f.Body.At(at)
	secret, names := secretAt(f, in.X, false)
	if names.Empty() {
		return
	}
	s.enter(f, at, in.Y, secret, names)
	// What strdup gives has the label of the place that it is stored in, and its argument has not.
	if call := f.Body.Uncast(in.Y); call.Op == ir.Call && call.Type.Kind == ir.Pointer && f.Body.Callee(call) != nil {
		for _, source := range s.movedTo(annot.Result, f, call, f.Body.Callee(call)) {
			s.enter(f, at, source, secret, names)
		}
	}
}

func (s *survey) callEnters(f *plan.Frame, at ir.Value, callee *ir.Function) {
	call := f.Body.At(at)
	for i, target := range call.Extra.Args {
		slot := callee.Contract.Param(i)
		if !slot.Writable && !slot.Target {
			continue
		}
		secret, names := secretAt(f, target, true)
		if r := f.Body.Uncast(target).Type.Pointee().Record; names.Empty() && r != nil && (slot.Type == nil || slot.Type.End().Record == nil) {
			secret, names = violation.PathOf(f.Body, target), f.Plan.MembersOf(r).Secrecy // a struct with a secret member, as bytes
		}
		if !names.Empty() {
			for _, source := range s.movedTo(annot.Slot(i), f, call, callee) {
				s.enter(f, at, source, secret, names)
			}
		}
	}
}

func (s *survey) enter(f *plan.Frame, at, source ir.Value, secret string, names policy.Set) {
	if !s.secrecyOf(f, source).Empty() {
		return
	}
	t := tracer{survey: s, frame: f, seen: map[*ir.Var]bool{}}
	t.trace(source)
	for _, h := range t.holders {
		key := entranceKey{f.Body, at, h.name}
		if s.entered[key] {
			continue
		}
		s.entered[key] = true
		s.facts.Entrances = append(s.facts.Entrances, report.Entrance{
			Pos: s.pos(f.Body.Pos(f.Body.At(source).Outer)), Source: h.name, Secret: secret, Names: names.Names(), Line: h.line(names),
		})
	}
}

// secretAt names the annotated secret that a place lies in, or that a pointer leads to, and gives its secrecy.
func secretAt(f *plan.Frame, v ir.Value, behind bool) (string, policy.Set) {
	var names policy.Set
	var local *ir.Var
	var members []*ir.Field
	for at := v; at != 0; at = f.Body.At(at).X {
		in := f.Body.At(at)
		if in.Op == ir.Call || in.Op == ir.Compute && in.Operator > ir.Hold {
			break
		}
		names, local, behind = names.Union(labelOf(f, in)), in.Var, behind || in.Op == ir.Deref
		members = append(members, in.Field)
		if in.Op == ir.Name {
			for _, part := range in.Var.Parts {
				if slices.Contains(members, part.Path[len(part.Path)-1]) {
					names = names.Union(part.Policy.Secrecy)
				}
			}
		}
	}
	if names.Empty() && behind && local != nil && local.Type.Kind == ir.Pointer && local.Storage == ir.Local {
		// One step is followed, as in: char *to = job->key; strcpy(to, text);
		for _, stored := range storesTo(f.Body, local) {
			if d := f.Body.DeclOf(stored); d != nil && !d.Policy.Secrecy.Empty() {
				return violation.PathOf(f.Body, stored), d.Policy.Secrecy
			}
		}
	}
	if names.Empty() {
		return "", names
	}
	return violation.PathOf(f.Body, v), names
}

func storesTo(b *ir.Body, v *ir.Var) []ir.Value {
	var values []ir.Value
	for i := range b.Instrs {
		if in := &b.Instrs[i]; in.Op == ir.Store && b.At(in.X).Op == ir.Name && b.At(in.X).Var == v {
			values = append(values, in.Y)
		}
	}
	return values
}

// movedTo lists the arguments whose data a call moves behind one of its parameters, or to its result. Sizes are no data.
func (s *survey) movedTo(slot annot.Slot, f *plan.Frame, call *ir.Instr, callee *ir.Function) []ir.Value {
	c, args := callee.Contract, call.Extra.Args
	contracted := flowingTo(c.Slot(slot).Number, call, c)
	hasBuffer := slices.ContainsFunc(c.Params, func(p *ir.Slot) bool { return p.Type != nil && p.Type.Indirect() })
	var moved []ir.Value
	for i, arg := range args {
		t := f.Body.At(arg).Type
		switch {
		case annot.Slot(i) == slot || hasBuffer && !t.Indirect() && i < len(c.Params) || f.Body.Uncast(arg).Op == ir.Const:
		case slices.Contains(contracted, arg),
			isBytes(t) && !c.Builtin && len(c.Flows) == 0 && !f.Enters(callee) && isDecoder(c.Name),
			t.End().Record == nil && slices.ContainsFunc(f.Callees(callee), func(body *plan.Frame) bool { return s.moves(body, i, slot) }):
			moved = append(moved, arg)
		}
	}
	return moved
}

func isBytes(t *ir.Type) bool {
	return t.Indirect() && (t.Pointee().Kind == ir.Void || t.Pointee().Kind == ir.Arithmetic && t.Pointee().Size <= 1)
}

// isDecoder goes by the name, for a function whose body is out of sight.
func isDecoder(name string) bool {
	return slices.ContainsFunc([]string{"decode", "parse", "from", "unhex", "2bin", "to_bin", "copy", "cpy", "dup", "unpack", "unescape"},
		func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
}

// probeStates is the most states for one summary. A decoder needs far fewer, and a whole library may need millions.
const probeStates = 20_000

// moves says whether data that enters a frame by a parameter gets behind another, or to the result.
// Data that spreads too far to be followed is taken to get there.
func (s *survey) moves(f *plan.Frame, from int, to annot.Slot) bool {
	if s.Graph == nil || f == nil || s.Graph.Frames[f.Number] == nil || int(to) >= f.Body.Params {
		return false
	}
	ports := s.Graph.Frames[f.Number].Ports
	in, out, channels := ports[min(from, f.Body.Params)], ports[f.Body.Params+1], graph.Forward
	if to != annot.Result {
		out, channels = ports[to], graph.Written|graph.WrittenInside
	}
	if in == 0 || out == 0 {
		return false
	}
	if s.spreads[in] {
		return true
	}
	if s.probe == nil {
		s.probe = summary.New(s.Graph)
	}
	if !s.probe.Summarise(in, probeStates) {
		s.probe, s.spreads[in] = nil, true
		return true
	}
	return slices.ContainsFunc(s.probe.At(out, channels, 0), func(state summary.State) bool {
		return s.probe.Fact(s.probe.Entry(state)).Node == in
	})
}

// holder is what a value is read from.
type holder struct {
	// name is how a message calls it. target is how a for(...) line does, and may be empty.
	name, target string
	kind         annot.Kind
}

func (h holder) line(names policy.Set) string {
	var lines []string
	for name := range names.All() {
		if h.target != "" {
			lines = append(lines, "#pragma flowcc for("+h.target+") "+h.kind.String()+" "+name+":secrecy")
		}
	}
	return strings.Join(lines, " and ")
}

// tracer goes from a value back to its holders.
type tracer struct {
	*survey
	frame   *plan.Frame
	holders []holder
	seen    map[*ir.Var]bool
}

func (t *tracer) trace(v ir.Value) {
	body := t.frame.Body
	switch in := body.At(v); {
	case v == 0 || in.Op == ir.Const || in.Op == ir.Addr || in.Op == ir.Compute && in.Operator.Tests():
	case in.Op == ir.Name:
		t.variable(in.Var)
	case in.Op == ir.Member && in.Field != nil && in.Field.Name != "":
		t.member(v, in.Field)
	case in.Op == ir.Call:
		t.result(in)
	case in.Op == ir.Offset && isTable(body.DeclOf(in.X)), in.Op == ir.Store:
		t.trace(in.Y)
	case in.Op == ir.Compute || in.Op == ir.Select:
		t.trace(in.X)
		t.trace(in.Y)
	default:
		t.trace(in.X)
	}
}

func isTable(d *ir.Decl) bool { return d != nil && d.Type.Kind == ir.Array && d.Type.Element().Const }

func (t *tracer) variable(v *ir.Var) {
	if t.seen[v] || isTable(&v.Decl) {
		return
	}
	t.seen[v] = true
	stores, before := storesTo(t.frame.Body, v), len(t.holders)
	if v.Storage == ir.Temporary || v.Storage == ir.Local && v.Type.Kind == ir.Arithmetic && stores != nil && !addressTaken(t.frame.Body, v) {
		// A number is only a step on the way, and a counter comes from nowhere.
		for _, stored := range stores {
			t.trace(stored)
		}
		if !slices.ContainsFunc(t.holders[before:], func(h holder) bool { return h.kind == annot.Return }) || v.Name == "" {
			return
		}
		t.holders = t.holders[:before] // labelling a function's result would say too much
	}
	h := holder{name: v.Name, target: v.Name}
	if !v.Global() {
		h.target = t.frame.Body.Name() + "." + v.Name
	}
	t.holders = append(t.holders, h)
}

func addressTaken(b *ir.Body, v *ir.Var) bool {
	return slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool { return in.Op == ir.Ref && b.At(in.X).Var == v })
}

func (t *tracer) member(v ir.Value, f *ir.Field) {
	h := holder{name: violation.PathOf(t.frame.Body, v)}
	if h.name == "" {
		h.name = f.Name
	}
	if f.Owner.Name != "" {
		h.target = f.Owner.Name + "." + f.Name
	} else if f.Owner.Typedef != "" {
		h.target = f.Owner.Typedef + "." + f.Name
	}
	t.holders = append(t.holders, h)
}

func (t *tracer) result(call *ir.Instr) {
	callee := t.frame.Body.Callee(call)
	if callee == nil || callee.Contract.Role == library.Measures {
		return
	}
	moved := t.movedTo(annot.Result, t.frame, call, callee)
	for _, arg := range moved {
		t.trace(arg)
	}
	// What an allocator gives is no data yet.
	if c := callee.Contract; moved == nil && len(c.Flows) == 0 && call.Type.Pointee().Kind != ir.Void && call.Type.End().Record == nil {
		t.holders = append(t.holders, holder{name: c.Name + "()", target: c.Name, kind: annot.Return})
	}
}
