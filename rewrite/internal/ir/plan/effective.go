package plan

// This file notes which releases have an effect, so that an audit can mark the others.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Excuses says whether an error that was found in a body, under a release that may be nil, is not raised.
func (p *Plan) Excuses(b *ir.Body, r *ir.Release, code report.Code) bool {
	line := b.Excuse(r, code)
	if line != nil {
		p.Effective[line] = true
	}
	return line != nil
}

// NoteRelease notes that a declassify has met data with these names, or an endorse data without them.
func (p *Plan) NoteRelease(r *ir.Release, kind annot.Kind, names policy.Set) {
	if r == nil || names.Empty() {
		return
	}
	for _, line := range r.By {
		if line.Kind == kind && (line.Any || line.Names.Meets(names)) {
			p.Effective[line] = true
		}
	}
}

// Disabled says whether a line takes an option off a body. Ask only where the option would have an effect, since that counts as the line's.
func (p *Plan) Disabled(b *ir.Body, option annot.Options) bool {
	line := b.Disables(option)
	if line != nil {
		p.Effective[line] = true
	}
	return line != nil
}
