package plan

// This file has the calls through pointers whose targets an earlier graph has shown.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// CallSite is a Call in a frame.
type CallSite struct {
	Frame *Frame
	At    ir.Value
}

// Callees are all that a call through a pointer may go to. If they are Guessed, it may go to others as well.
type Callees struct {
	Contracts []*ir.Contract
	Guessed   bool
}

// Targets has the callees of some such calls.
type Targets map[CallSite]Callees

// Resolve makes those calls direct ones, and orders the frames again. It says whether any has become one.
func (p *Plan) Resolve(targets Targets) bool {
	p.Resolved = Targets{}
	for _, f := range p.all {
		for at := range f.Body.Instrs {
			site := CallSite{f, ir.Value(at)}
			if f.Body.Instrs[at].Op != ir.Call || targets[site].Contracts == nil {
				continue
			}
			var callees []*Frame
			for _, target := range targets[site].Contracts {
				callees = append(callees, f.Callees(target.Func)...)
			}
			if !slices.Contains(callees, nil) { // a target has no frame for this caller's options
				p.Resolved[site], f.callees = targets[site], append(f.callees, callees...)
			}
		}
		f.Cut = false
	}
	p.Groups = nil
	p.order()
	return len(p.Resolved) > 0
}
