package dispatch

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
)

// This file follows untrusted input through a function pointer that has come back from outside code,
// as in the user data of an event loop. No flow shows its targets, but the member that holds it does.
// A wrong guess refuses correct code.

// guess gives each call through a member the functions that are stored in that member, and that no call is known to reach.
func guess(p *plan.Plan, all plan.Targets, reached map[*ir.Contract]bool) {
	stored := map[*ir.Field][]*ir.Contract{}
	eachInstr(p, func(f *plan.Frame, _ ir.Value, in *ir.Instr) {
		if member, value := f.Body.At(in.X).Field, f.Body.Uncast(in.Y); in.Op == ir.Store && member != nil && value.Op == ir.Addr {
			if c := value.Extra.Func.Contract; len(value.Extra.Func.Bodies) > 0 && !reached[c] && !slices.Contains(stored[member], c) {
				stored[member] = append(stored[member], c)
			}
		}
	})
	if len(stored) == 0 {
		return
	}
	eachInstr(p, func(f *plan.Frame, at ir.Value, in *ir.Instr) {
		if in.Op != ir.Call || f.Body.Uncast(in.X).Op != ir.Load {
			return
		}
		site, targets := plan.CallSite{Frame: f, At: at}, stored[f.Body.At(f.Body.Uncast(in.X).X).Field]
		if len(targets) > 0 && len(targets) <= maxTargets && all[site].Contracts == nil {
			all[site] = plan.Callees{Contracts: targets, Guessed: true}
		}
	})
}

func eachInstr(p *plan.Plan, visit func(*plan.Frame, ir.Value, *ir.Instr)) {
	for _, f := range p.Frames() {
		for at := range f.Body.Instrs {
			visit(f, ir.Value(at), &f.Body.Instrs[at])
		}
	}
}
