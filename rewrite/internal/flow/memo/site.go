package memo

// This file describes the IR that a graph points to. It must tell all that the checks read there while they
// place an error, retrace it and find its cause. What only the wording reads is left out, as that is never stored.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
	"flowcc/rewrite/internal/report"
)

// Site describes a use of a value, and names all of the IR that an answer about it may point to.
func (d *Digest) Site(s *violation.Site) {
	d.body(s.Body)
	if s.Body == nil {
		return
	}
	d.Numbers(int(s.Use), int(s.Delay))
	for _, v := range [...]ir.Value{s.Instr, s.Value, s.Target} {
		d.expression(s.Body, v)
	}
	for _, at := range [...]ir.Span{s.At(), s.TargetAt(), s.Body.At(s.Instr).At, s.Body.At(s.Value).Outer} {
		d.positions.mention(d, s.Body.Pos(at))
	}
	d.contract(s.Callee)
	d.slots.mention(d, s.Slot)
	d.texts(violation.ParameterName(s))
	d.excuse(excuse{s.Body, s.Release()})
}

func (d *Digest) body(b *ir.Body) {
	if d.bodies.mention(d, b) {
		d.texts(b.Name())
		d.function(b.Func)
		d.Flags(b.Disables(annot.Compare) != nil)
	}
}

// expression follows a value as far as the variable or the call that a note would name.
func (d *Digest) expression(b *ir.Body, v ir.Value) {
	for d.points.mention(d, ir.Point{Body: b, Instr: v}) && v != 0 {
		in := b.At(v)
		d.Numbers(int(in.Op))
		d.pointee(in.Type)
		switch in.Op {
		case ir.Name:
			d.decl(&in.Var.Decl)
		case ir.Member:
			d.field(in.Field)
		case ir.Addr:
			d.function(in.Extra.Func)
			d.texts(in.Extra.Text)
		case ir.Call:
			d.contract(in.Extra.Bare)
		case ir.Compute:
			d.Numbers(int(min(in.Operator, ir.Hold+1)))
			if in.Operator > ir.Hold {
				return
			}
		default:
		}
		v = in.X
	}
}

// pointee tells what a value of a type, which may be nil, leads to.
func (d *Digest) pointee(t *ir.Type) {
	d.Flags(t != nil)
	if t != nil {
		d.Numbers(int(t.Kind), int(t.Pointee().Kind))
		d.Flags(t.Pointee().Size <= 1, t.End().Record != nil)
	}
}

func (d *Digest) decl(decl *ir.Decl) {
	if d.decls.mention(d, decl) {
		d.texts(decl.Name)
		d.pointee(decl.Type)
	}
}

func (d *Digest) field(f *ir.Field) {
	if f == nil {
		d.decl(nil)
		return
	}
	d.decl(&f.Decl)
}

func (d *Digest) function(f *ir.Function) {
	if d.functions.mention(d, f) {
		d.Flags(f.Facts().Is(library.Sends))
		d.contract(f.Contract)
	}
}

func (d *Digest) contract(c *ir.Contract) {
	if d.contracts.mention(d, c) {
		d.texts(c.Name)
		d.Flags(c.Builtin, c.Annotated())
		d.pointee(c.Result.Type)
		d.function(c.Func)
	}
}

// excuse is all that can keep an error from being raised at a site.
type excuse struct {
	body    *ir.Body
	release *ir.Release
}

func (d *Digest) excuse(e excuse) {
	if d.excuses.mention(d, e) {
		for _, code := range report.Codes() {
			d.Flags(e.release.Ignores(code), e.body.Excuse(e.release, code) != nil)
		}
	}
}

func (d *Digest) trail(hops []violation.Hop) {
	d.Numbers(len(hops))
	for _, hop := range hops {
		d.Numbers(int(hop.Kind))
		d.Sets(hop.Names)
		d.annotations.mention(d, hop.By)
		d.positions.mention(d, hop.At)
		d.texts(hop.Name, hop.Other)
		d.Flags(hop.Copies)
	}
}
