package audit

// This file lists the secrets of which the option wipe says nothing, since no path wipes them.

import (
	"slices"

	"flowcc/rewrite/internal/flow/wipe"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/report"
)

func neverWiped(p *plan.Plan, words Placer) []report.NeverWiped {
	if !p.Whole || p.Partial || !slices.ContainsFunc(p.Bodies, func(b *ir.Body) bool { return b.Options.Has(annot.Wipes) }) {
		return nil
	}
	var secrets []report.NeverWiped
	for _, d := range wipe.NewFinder(track.NewProgram(), p.Bodies, p.TargetsOf).NeverWiped() {
		if d.At.Source != nil {
			secrets = append(secrets, report.NeverWiped{Name: d.Name, Names: d.Secrecy().Names(), Pos: words.Pos(d.At)})
		}
	}
	return secrets
}
